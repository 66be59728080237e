//! Values that others have published, through the C ABI. `tests/data/README.md` gives the sources.

use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::search::{count_words, least_word};
use crate::support::word_search::Search;
use serde_json::Value;

fn cases(lines: &str) -> impl Iterator<Item = (Rule, Value)> {
    lines.lines().map(|line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let rule = Rule {
            exponent: serde_json::from_value(case["exponent"].clone()).unwrap(),
            strict: case["strict"] == true,
            periods: (case["min_period"].as_u64().unwrap(), case["max_period"].as_u64().unwrap_or(u64::MAX)),
            min_length: 0,
        };
        (rule, case)
    })
}

/// The same counts as `count_words`, from a search that only tries what look-ahead allows.
fn count_by_look_ahead(handle: &mut Handle, letters: u64, counts: &mut [u64]) {
    counts[0] += 1;
    let mut forbidden = [0; 3];
    let (_, count) = handle.forbidden(&mut forbidden);
    for letter in (0..letters).filter(|letter| !forbidden[..count].contains(letter)) {
        if counts.len() > 1 {
            assert_eq!(handle.push(letter), SQ_OK);
            count_by_look_ahead(handle, letters, &mut counts[1..]);
            handle.pop();
        }
    }
}

#[test]
fn oeis_counts() {
    for (rule, case) in cases(include_str!("../data/word-counts.jsonl")) {
        let expected: Vec<u64> = serde_json::from_value(case["counts"].clone()).unwrap();
        let letters = case["letters"].as_u64().unwrap();
        let (mut by_trying, mut by_looking) = (vec![0; expected.len()], vec![0; expected.len()]);
        count_words(&mut Handle::with_rule(rule), letters as u8, &mut by_trying);
        count_by_look_ahead(&mut Handle::with_rule(rule), letters, &mut by_looking);
        assert_eq!((&by_trying, &by_looking), (&expected, &expected), "{}", case["oeis"]);
        let mut search = Search::new(rule, &[], letters as u32, expected.len() - 1, None);
        assert_eq!(search.counts(), Ok(expected), "{}", case["oeis"]);
    }
}

/// Berstel and Karhumäki, "Combinatorics on words: a tutorial", section 5.3.
#[test]
fn ternary_words_without_exponent_seven_quarters_end_at_38_letters() {
    let mut counts = [0; 60];
    count_words(&mut Handle::with_rule(Rule { exponent: (7, 4), ..SQUARES }), 3, &mut counts);
    assert_eq!(counts.iter().rposition(|&count| count > 0), Some(38));
}

/// OEIS A085794.
#[test]
fn the_least_square_free_word() {
    let expected = "010201202101201020120210201021012010201202101201021012021020102101201020120210121020102101201020120210201";
    let word = least_word(&mut Handle::with_rule(SQUARES), 2000);
    assert_eq!(word[..expected.len()], expected.bytes().map(|digit| digit - b'0').collect::<Vec<_>>());
    let searched = Search::new(SQUARES, &[], 3, 2000, None).words(1, u64::MAX, 1);
    assert_eq!(searched, [word.into_iter().map(u32::from).collect::<Vec<_>>()]);
}

#[test]
fn the_genome_of_phage_lambda() {
    let genome = include_bytes!("../data/lambda-phage.txt");
    for (rule, case) in cases(include_str!("../data/lambda-phage.jsonl")) {
        let field = |name| case["first"][name].as_u64();
        let expected =
            field("start").map(|start| (start, field("period").unwrap(), field("length").unwrap()));
        let (mut in_bulk, mut singly) = (Handle::with_rule(rule), Handle::with_rule(rule));
        in_bulk.push_bytes(genome);
        genome.iter().for_each(|&base| assert!(singly.push(base.into()) >= SQ_OK));
        for handle in [in_bulk, singly] {
            assert_eq!(
                handle.first().map(|first| (first.start, first.period, first.length)),
                expected,
                "{rule:?}"
            );
        }
    }
}

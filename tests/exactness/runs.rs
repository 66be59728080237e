//! The lister against the definition of a run, and against counts that others have published.

use sq::Match;

use crate::support::handle::list;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::{REPETITIVE, fibonacci, repetitive, square_free, widened};

/// The Fibonacci counts follow Kolpakov and Kucherov's formula. `linear-time-runs` gave the last.
#[test]
fn published_counts() {
    let cases = [(fibonacci(233), 175), (fibonacci(610), 463), (fibonacci(832_040), 635_619)];
    for (word, expected) in cases.into_iter().chain([(repetitive("thue-morse", 1 << 20), 873_784)]) {
        let runs = list(SQUARES, &word, usize::MAX);
        assert_eq!(runs.len(), expected);
        assert!([1, 5000].iter().all(|&piece| list(SQUARES, &word, piece) == runs));
    }
}

#[test]
fn a_genome_and_the_hard_words_however_they_arrive() {
    let mut texts = vec![include_bytes!("../data/lambda-phage.txt").to_vec()];
    texts.extend(REPETITIVE.map(|name| repetitive(name, 9000)));
    let short = Rule { periods: (1, 6), min_length: 12, ..SQUARES };
    let guard = Rule { exponent: (3, 1), periods: (8, 2000), ..SQUARES };
    for rule in [SQUARES, short, guard, Rule { min_length: 150, ..SQUARES }] {
        for text in &texts {
            let expected = all_runs(rule, &widened(text));
            for piece in [1, 7, 100, 1024, usize::MAX] {
                assert!(list(rule, text, piece) == expected, "{rule:?} in pieces of {piece}");
            }
        }
    }
}

/// In a block of wide letters, rows and three bands of the sampler share these periods.
#[test]
fn a_square_of_each_short_period_among_wide_letters() {
    for period in 1..70 {
        let mut text: Vec<u64> = (0..3000).map(|at| at * 1_000_003).collect();
        text.copy_within(2000 - period..2000, 2000);
        let square = Match { start: 2000 - period as u64, period: period as u64, length: 2 * period as u64 };
        assert_eq!(list(SQUARES, &text, usize::MAX), [square]);
    }
}

#[test]
fn a_run_counts_under_its_smallest_period_alone() {
    let from = |shortest| Rule { periods: (shortest, u64::MAX), ..SQUARES };
    assert_eq!(list(from(1), &[b'-'; 100], 100), [Match { start: 0, period: 1, length: 100 }]);
    for (root, shortest) in [(1, 9), (3, 4), (70, 71), (1000, 1500), (5000, 5001)] {
        let text = [&square_free("thue", root - 1)[..], &[9]].concat().repeat(40_000 / root);
        assert!([1, 3000].iter().all(|&piece| list(from(shortest), &text, piece).is_empty()), "{root}");
    }
}

/// In `(ab)^k a (ab)^k a`, every alignment of the two stretches is a run.
#[test]
fn layers_at_every_length_with_rollback_across_each() {
    for (root, joint) in [(&[0][..], &[1][..]), (&[0, 1], &[0]), (&[0, 1, 1, 0, 1], &[0, 1, 1])] {
        for (first, second) in [(150, 150), (90, 200), (200, 90)] {
            let text = [&root.repeat(first), joint, &root.repeat(second), joint, &[7]].concat();
            let mut pair = Lockstep::lister(SQUARES, u64::MAX);
            text.iter().for_each(|&letter| pair.push(&[letter]));
            for length in (0..text.len()).rev().step_by(7) {
                pair.truncate(length);
                pair.push(&text[length..]);
            }
        }
    }
}

/// `make genome` gives it the bases of E. coli 536 (NC_008253), on which `linear-time-runs` and mreps agree.
#[test]
#[ignore = "it needs the genome, in the FASTA file that SQ_GENOME names"]
fn the_genome_of_e_coli() {
    let fasta = std::fs::read_to_string(std::env::var("SQ_GENOME").unwrap()).unwrap();
    let bases: String = fasta.lines().filter(|line| !line.starts_with('>')).collect();
    let long = Rule { min_length: 12, ..SQUARES };
    for (rule, expected) in [(SQUARES, 1_208_475), (long, 2844), (Rule { periods: (1, 6), ..long }, 2439)] {
        assert_eq!([1, 1 << 16].map(|piece| list(rule, bases.as_bytes(), piece).len()), [expected; 2]);
    }
}

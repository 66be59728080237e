//! The lister against the definition of a run, and against counts that others have published.

mod support;

use sq::{Error, Lister, Match, Summary};
use support::handle::rust_lister as lister;
use support::lockstep::Lockstep;
use support::oracle::{Rule, SQUARES};
use support::stretches::all_runs;
use support::words::{REPETITIVE, fibonacci, repetitive, square_free, widened};

fn list(mut lister: Lister, text: &[u8], piece: usize) -> Vec<Match> {
    let mut runs = Vec::new();
    for piece in text.chunks(piece) {
        lister.extend(piece).unwrap();
        runs.extend(lister.closed_runs());
    }
    [&runs[..], lister.open_runs()].concat()
}

/// The Fibonacci counts follow Kolpakov and Kucherov's formula. `linear-time-runs` gave the last.
#[test]
fn published_counts() {
    let cases = [(fibonacci(233), 175), (fibonacci(610), 463), (fibonacci(832_040), 635_619)];
    for (word, expected) in cases.into_iter().chain([(repetitive("thue-morse", 1 << 20), 873_784)]) {
        let runs = list(Lister::new(), &word, usize::MAX);
        assert_eq!(runs.len(), expected);
        assert!([1, 5000].iter().all(|&piece| list(Lister::new(), &word, piece) == runs));
    }
}

/// Kusano (2008). It walks all binary words by pushes and pops.
#[test]
fn the_most_runs_of_any_binary_word() {
    fn explore(lister: &mut Lister, closed: usize, most: &mut [usize]) {
        let Some((here, deeper)) = most.split_first_mut() else { return };
        for letter in 0..2 {
            lister.push(letter).unwrap();
            let closed = closed + lister.closed_runs().len();
            *here = (*here).max(closed + lister.open_runs().len());
            explore(lister, closed, deeper);
            lister.pop().unwrap();
        }
    }
    let (mut lister, mut most) = (Lister::new(), [0; 16]);
    lister.set_history(16).unwrap();
    explore(&mut lister, 0, &mut most);
    assert_eq!(most, [0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 7, 8, 8, 10, 10, 11]);
}

#[test]
fn a_genome_and_the_hard_words_however_they_arrive() {
    let mut texts = vec![include_bytes!("data/lambda-phage.txt").to_vec()];
    texts.extend(REPETITIVE.map(|name| repetitive(name, 9000)));
    let short = Rule { periods: (1, 6), min_length: 12, ..SQUARES };
    let guard = Rule { exponent: (3, 1), periods: (8, 2000), ..SQUARES };
    for rule in [SQUARES, short, guard, Rule { min_length: 150, ..SQUARES }] {
        for text in &texts {
            let expected = all_runs(rule, &widened(text));
            for piece in [1, 7, 100, 1024, usize::MAX] {
                assert!(list(lister(rule), text, piece) == expected, "{rule:?} in pieces of {piece}");
            }
        }
    }
}

#[test]
fn a_run_counts_under_its_smallest_period_alone() {
    let from = |shortest| lister(Rule { periods: (shortest, u64::MAX), ..SQUARES });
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

#[test]
fn a_run_far_longer_than_what_is_stored_keeps_its_start_through_rollbacks() {
    let mut lister = lister(Rule { periods: (1, 300), ..SQUARES });
    lister.set_history(50).unwrap();
    lister.extend(b"xyz").unwrap();
    let copies = [&square_free("thue", 199)[..], &[9]].concat().repeat(350);
    (0..30).for_each(|_| assert_eq!(lister.extend(&copies), Ok(true)));
    let run = Match { start: 3, period: 200, length: 2_100_000 };
    assert_eq!((lister.extend(b"uvw"), lister.closed_runs()), (Ok(false), &[run][..]));
    assert_eq!(lister.letters(run.end() - 400, &mut [0; 400]), Ok(()));
    assert_eq!(lister.letters(run.start, &mut [0]), Err(Error::NotStored));
    assert!(lister.memory_usage() < 400_000);

    let shorter = Match { length: run.length - 40, ..run };
    assert_eq!((lister.truncate(shorter.end()), lister.open_runs()), (Ok(true), &[shorter][..]));
    assert_eq!(lister.truncate(run.end() - 48), Err(Error::History));
    assert_eq!((lister.push(1 << 40), lister.closed_runs()), (Ok(false), &[shorter][..]));
}

#[test]
fn nothing_piles_up_in_a_lister_that_is_never_asked() {
    let mut lister = lister(Rule { periods: (1, 100), ..SQUARES });
    lister.set_history(1000).unwrap();
    let word = fibonacci(100_000);
    let usage = [0; 4].map(|_| {
        word.iter().for_each(|&letter| assert!(lister.push(letter.into()).is_ok()));
        word.chunks(5000).for_each(|piece| assert!(lister.extend(piece).is_ok()));
        lister.memory_usage()
    });
    assert!(usage[3] == usage[2] && usage[3] < 1_000_000, "{usage:?}");
}

/// `make genome` gives it the bases of E. coli 536 (NC_008253), on which `linear-time-runs` and mreps agree.
#[test]
#[ignore = "it needs the genome, in the FASTA file that SQ_GENOME names"]
fn the_genome_of_e_coli() {
    let fasta = std::fs::read_to_string(std::env::var("SQ_GENOME").unwrap()).unwrap();
    let bases: String = fasta.lines().filter(|line| !line.starts_with('>')).collect();
    let long = Rule { min_length: 12, ..SQUARES };
    for (rule, expected) in [(SQUARES, 1_208_475), (long, 2844), (Rule { periods: (1, 6), ..long }, 2439)] {
        assert_eq!(
            [1, 1 << 16].map(|piece| list(lister(rule), bases.as_bytes(), piece).len()),
            [expected; 2]
        );
    }
}

#[test]
fn summaries_are_those_of_the_runs() {
    let long = REPETITIVE.map(|name| repetitive(name, 70_000));
    let texts: Vec<&[u8]> = long.iter().flat_map(|text| [&text[..], &text[..0], &text[5..300]]).collect();
    for rule in [SQUARES, Rule { exponent: (5, 2), periods: (2, 700), min_length: 12, ..SQUARES }] {
        let summaries = lister(rule).summarize(texts.iter().copied()).unwrap();
        assert_eq!(summaries.len(), texts.len());
        for (text, summary) in texts.iter().zip(summaries) {
            let mut runs = list(lister(rule), text, 5000);
            runs.sort_by_key(|run| run.start);
            let is_covered = |at: u64, reached: &mut u64, next: &mut usize| {
                while let Some(run) = runs.get(*next).filter(|run| run.start <= at) {
                    (*reached, *next) = (run.end().max(*reached), *next + 1);
                }
                at < *reached
            };
            let (mut reached, mut next) = (0, 0);
            let covered =
                (0..text.len() as u64).filter(|&at| is_covered(at, &mut reached, &mut next)).count() as u64;
            let longest = runs.iter().rev().max_by_key(|run| run.length).copied();
            let longest = longest.unwrap_or(Match { start: 0, period: 0, length: 0 });
            assert_eq!(
                summary,
                Summary { letters: text.len() as u64, runs: runs.len() as u64, covered, longest }
            );
        }
    }
}

//! Summaries against the definition, and across the edges of their pieces.

use crate::support::handle::{list, rust_lister as lister};
use crate::support::oracle::{Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::{REPETITIVE, fibonacci, repetitive, square_free, widened};
use sq::{Match, Summary};

/// A summary pushes this many letters at a time.
const PIECE: usize = 1 << 16;

fn summary(rule: Rule, text: &[u8]) -> Summary {
    lister(rule).summarize([text]).unwrap()[0]
}

fn by_definition(rule: Rule, text: &[u8]) -> Summary {
    summary_of(text, &all_runs(rule, &widened(text)))
}

fn summary_of(text: &[u8], runs: &[Match]) -> Summary {
    let mut is_covered = vec![false; text.len()];
    let mut runs = runs.to_vec();
    runs.sort_by_key(|run| run.start);
    for run in &runs {
        is_covered[run.start as usize..run.end() as usize].fill(true);
    }
    let longest = runs.iter().rev().max_by_key(|run| run.length).copied();
    Summary {
        letters: text.len() as u64,
        runs: runs.len() as u64,
        covered: is_covered.iter().filter(|&&letter| letter).count() as u64,
        longest: longest.unwrap_or(Match { start: 0, period: 0, length: 0 }),
    }
}

/// The run has the longest period. By the end of the first piece it has any number of letters, from none to
/// well past its span, and the letters that are released then end at each place in a word of bits.
#[test]
fn a_run_that_starts_at_each_distance_from_the_end_of_a_piece() {
    let background = square_free("thue", PIECE + 200);
    let looping = [7, 7, 8, 9, 8].repeat(40);
    for min_length in [0, 64, 65, 66] {
        let rule = Rule { periods: (1, 5), min_length, ..SQUARES };
        for start in PIECE - 140..=PIECE {
            let mut text = background.clone();
            text[start..][..looping.len()].copy_from_slice(&looping);
            assert_eq!(summary(rule, &text), by_definition(rule, &text), "{min_length} {start}");
        }
    }
}

#[test]
fn runs_and_gaps_that_last_for_many_pieces() {
    let gap = square_free("thue", 2 * PIECE + 1);
    let text = [&gap[..], &[7, 7, 8].repeat(PIECE), &gap, &fibonacci(PIECE), &[9; 2 * PIECE]].concat();
    for min_length in [0, 12, PIECE as u64 + 9, 3 * PIECE as u64, u64::MAX] {
        let rule = Rule { periods: (1, 40), min_length, ..SQUARES };
        let expected = by_definition(rule, &text);
        assert_eq!(lister(rule).summarize([&text[..], &text]).unwrap(), [expected; 2], "{min_length}");
    }
}

#[test]
fn many_long_runs_within_each_other() {
    let mirrored = [[0, 1].repeat(700), [1, 0].repeat(700)].concat();
    let rising: Vec<u8> = (1020..1026).flat_map(|zeros| [vec![0; zeros], vec![1]].concat()).collect();
    for text in [[&[5], &mirrored[..], &[6], &mirrored, &[6]].concat(), rising] {
        for rule in [SQUARES, Rule { periods: (3, u64::MAX), ..SQUARES }] {
            assert_eq!(summary(rule, &text), by_definition(rule, &text));
        }
    }
}

#[test]
fn many_texts_in_one_call() {
    let long = REPETITIVE.map(|name| repetitive(name, 70_000));
    let texts: Vec<&[u8]> = long.iter().flat_map(|text| [&text[..], &text[..0], &text[5..300]]).collect();
    for rule in [SQUARES, Rule { exponent: (5, 2), periods: (2, 700), min_length: 12, ..SQUARES }] {
        let expected: Vec<_> = texts.iter().map(|text| summary_of(text, &list(rule, text, 5000))).collect();
        assert_eq!(lister(rule).summarize(texts.iter().copied()).unwrap(), expected);
    }
}

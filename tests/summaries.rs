//! Summaries against the definition, across the edges of their pieces, and the memory that they take.

mod support;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use sq::{Lister, Match, Summary};
use support::handle::rust_lister as lister;
use support::oracle::{Rule, SQUARES};
use support::stretches::all_runs;
use support::words::{fibonacci, square_free};

/// A summary pushes this many letters at a time.
const PIECE: usize = 1 << 16;

thread_local! {
    static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
    static PEAK_BYTES: Cell<isize> = const { Cell::new(0) };
}

fn count(bytes: isize) {
    LIVE_BYTES.set(LIVE_BYTES.get() + bytes);
    PEAK_BYTES.set(PEAK_BYTES.get().max(LIVE_BYTES.get()));
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: it only passes calls on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

fn peak_bytes(call: impl FnOnce()) -> isize {
    LIVE_BYTES.set(0);
    PEAK_BYTES.set(0);
    call();
    PEAK_BYTES.get()
}

fn summary(rule: Rule, text: &[u8]) -> Summary {
    lister(rule).summarize([text]).unwrap()[0]
}

fn by_definition(rule: Rule, text: &[u8]) -> Summary {
    let runs = all_runs(rule, &text.iter().map(|&letter| letter.into()).collect::<Vec<u64>>());
    let mut is_covered = vec![false; text.len()];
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

/// A run of two letters and then a letter in no run, again and again.
fn a_run_in_every_three(length: usize) -> Vec<u8> {
    square_free("thue", length / 3).into_iter().flat_map(|letter| [9, 9, letter]).collect()
}

#[test]
fn with_a_longest_period_memory_is_constant() {
    let rule = Rule { periods: (1, 64), ..SQUARES };
    let long_runs = [vec![0; 1100], vec![1]].concat().repeat(3000);
    for text in [a_run_in_every_three(3_000_000), long_runs] {
        let [short, long] = [&text[..600_000], &text].map(|text| peak_bytes(|| _ = summary(rule, text)));
        assert!(long <= short + 10_000 && long < 10_000_000, "{short} and then {long} bytes");
    }
}

#[test]
fn without_one_it_is_a_listers_and_about_a_bit_a_letter() {
    let text = a_run_in_every_three(3_000_000);
    let listing = peak_bytes(|| {
        let mut lister = Lister::new();
        text.chunks(PIECE).for_each(|piece| _ = lister.extend(piece).unwrap());
    });
    let beyond = peak_bytes(|| _ = summary(SQUARES, &text)) - listing;
    assert!(beyond < text.len() as isize / 6, "{beyond} bytes");
}

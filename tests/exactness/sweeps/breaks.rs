//! Breaks a loop at every length.

use sq::Match;

use super::{BOUNDED, BREAK, Reader, Seen, assert_lists_in_bulk, plain_loop, push_in_pieces, scaled};
use crate::support::handle::list;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Oracle, Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::widened;

/// The letters that follow a break, enough to complete the longest minimum length here.
const TAIL: usize = 330;

/// Breaks the last loop of `text` at each of `lengths`, and goes on with the period that the break leaves.
/// Each reader starts afresh, since a clone would have no forecast.
fn sweep_breaks(rule: Rule, lists: bool, text: &[u64], root: usize, lengths: std::ops::Range<usize>) {
    let mut oracle = Oracle::new(rule);
    oracle.lists = lists;
    oracle.extend(&text[..lengths.start]);
    let mut closed = oracle.closed.clone();
    for length in lengths {
        let (head, rest) = text.split_at(length);
        let new_root = [&[BREAK], &head[length + 1 - root..]].concat();
        let tail: Vec<u64> = new_root.into_iter().cycle().take(TAIL).collect();
        let mut broken = oracle.clone();
        broken.extend(&tail);
        let expected: Seen = ([&closed[..], &broken.closed].concat(), broken.open_runs(), broken.first);

        let mut singly = Reader::new(rule, lists, 0);
        singly.push(head, 1);
        singly.push(&tail[..1], 1);
        singly.push(&tail[1..], 1);
        assert_eq!(singly.seen(), expected, "singly, root {root}, length {length}");

        let mut in_bulk = Reader::new(rule, lists, 0);
        in_bulk.push(&[head, &tail].concat(), [usize::MAX, 1100, 33, 300][length % 4]);
        assert_eq!(in_bulk.seen(), expected, "in bulk, root {root}, length {length}");

        // The depths cross the counters' ring, and the start of a forecast.
        let depth = [1, 17, 32, 140, 5][length % 5];
        let mut rolled_back = Reader::new(rule, lists, 200);
        rolled_back.push(&text[..length + depth], [1, 1, 700][length % 3]);
        rolled_back.truncate(length);
        rolled_back.push(&tail, [1, usize::MAX][length % 2]);
        assert_eq!(rolled_back.seen(), expected, "rolled back, root {root}, length {length}");

        oracle.extend(&rest[..1]);
        closed.extend(&oracle.closed);
    }
}

/// A stretch of `first` letters, another letter, and a long stretch with the same root.
fn two_loops(root: usize, first: usize) -> Vec<u64> {
    [plain_loop(root, first), vec![253], plain_loop(root, 4000)].concat()
}

/// Forecasts begin after a few hundred letters, and reach their full length within these.
#[test]
fn a_listers_loop_breaks_at_every_length() {
    let guard = Rule { exponent: (3, 1), periods: (2, 100), ..SQUARES };
    for (root, rule) in [(1, Rule { min_length: 150, ..BOUNDED }), (2, BOUNDED), (37, guard), (70, BOUNDED)] {
        sweep_breaks(rule, true, &two_loops(root, 265), root, 266..1500);
    }
}

#[test]
fn a_detectors_loop_breaks_at_every_length() {
    let long = Rule { min_length: 300, ..BOUNDED };
    let faint = Rule { exponent: (6, 5), periods: (52, 450), min_length: 1100, ..SQUARES };
    let slow = Rule { exponent: (400, 1), periods: (3, 100), ..SQUARES };
    sweep_breaks(long, false, &two_loops(1, 240), 1, 241..560);
    sweep_breaks(faint, false, &two_loops(7, 240), 7, 241..1400);
    sweep_breaks(slow, false, &two_loops(3, 100), 3, 101..1400);
}

/// Each copy of the root has runs of its own, which are replayed.
#[test]
fn a_loop_with_inner_runs_breaks_at_every_length() {
    let text = widened(&[vec![0; 110], vec![1]].concat().repeat(30));
    sweep_breaks(BOUNDED, true, &text, 111, 200..1300);
}

/// A block is split where a loop of some two thousand letters begins and ends.
#[test]
fn a_loop_within_a_block_has_every_length() {
    for length in 1950..2750 {
        let root = [1, 3, 70][length % 3];
        let text =
            [plain_loop(90, 200), plain_loop(root, length), vec![253], plain_loop(root, 1100)].concat();
        assert_lists_in_bulk(BOUNDED, &text, (root, length));
    }
}

/// The break follows an earlier stretch too, so it completes a repetition at many offsets.
#[test]
fn a_break_at_every_offset() {
    let guard = Rule { exponent: (3, 1), periods: (8, 200), ..SQUARES };
    let tolerant = Rule { periods: (420, u64::MAX), ..SQUARES };
    for (root, scale) in [(1, 1), (2, 1 << 8), (5, 1 << 56), (37, 1), (100, 1 << 24)] {
        let (stretch, joint) = (scaled(&plain_loop(root, 800), scale), [BREAK * scale]);
        let pairs = [Lockstep::lister(SQUARES, 0), Lockstep::lister(guard, 0), Lockstep::auto(tolerant, 0)];
        for mut pair in pairs {
            pair.push(&stretch);
            pair.push(&joint);
            for (offset, letter) in stretch.iter().enumerate() {
                let mut broken = pair.replayed();
                if offset % 5 == 0 {
                    broken.look_ahead(4);
                }
                push_in_pieces(&mut broken, &[&joint, &stretch[..6]].concat(), 1 + offset % 2 * 6);
                pair.push(&[*letter]);
            }
        }
    }
}

/// Here the engine falls asleep and wakes within one push.
#[test]
fn a_break_at_every_offset_of_a_block() {
    for root in [1, 3, 70] {
        let stretch = plain_loop(root, 1300);
        for offset in 380..stretch.len() {
            let text = [&stretch[..900], &[BREAK], &stretch[..offset], &[BREAK], &stretch[..500]].concat();
            assert_eq!(list(SQUARES, &text, usize::MAX), all_runs(SQUARES, &text), "{root}, {offset}");
        }
    }
}

/// A level had followed its stretch over the letters of a forecast, and then offered that as the suffix.
#[test]
fn a_loop_after_a_forecast_that_failed() {
    let text = |first, second, third| [vec![0; first], vec![1], vec![0; second], vec![2; third]].concat();

    let mut lister = Lockstep::lister(Rule { min_length: 150, ..SQUARES }, 0);
    push_in_pieces(&mut lister, &text(265, 117, 200), 1);
    assert_eq!(lister.handle.open_runs(), Some(&[Match { start: 383, period: 1, length: 200 }][..]));

    let mut detector = Lockstep::auto(Rule { min_length: 300, ..SQUARES }, u64::MAX);
    push_in_pieces(&mut detector, &text(240, 270, 400), 1);
    assert_eq!(detector.handle.first(), Some(Match { start: 511, period: 1, length: 300 }));
}

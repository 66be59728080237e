//! Loops in which some periods may sleep, and others must not.

use super::{BREAK, plain_loop, push_in_pieces, scaled};
use crate::support::handle::list;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::{fibonacci, widened};

/// Only the periods that are silent inside the outer loop may sleep, however rare the inner runs are.
#[test]
fn a_loop_inside_a_loop() {
    let filler = |length: usize| plain_loop(length, length);
    let roots = [
        [&filler(40)[..], &[7, 7]].concat(),
        [&filler(900)[..], &[7, 7]].concat(),
        [filler(300), plain_loop(70, 140)].concat(),
        [filler(50), plain_loop(3, 900)].concat(),
        [plain_loop(100, 700), vec![BREAK]].concat(),
        widened(&fibonacci(610)),
    ];
    // With a longest period, old letters are discarded in the middle of the loop.
    let rules = [SQUARES, Rule { periods: (1, 1000), ..SQUARES }, Rule { periods: (50, 1000), ..SQUARES }];
    for (root, scale) in roots.iter().zip([1, 1, 1 << 8, 1, 1 << 56, 1]) {
        let looping = root.repeat(25_000 / root.len());
        let text = scaled(&[&looping[..], &[253], &looping].concat(), scale);
        for rule in rules {
            let expected = all_runs(rule, &text);
            for piece in [1, 13, 700, 5000, usize::MAX] {
                assert!(list(rule, &text, piece) == expected, "{}, {rule:?}, {piece}", root.len());
            }
        }
    }
}

/// Longer periods stay awake: their runs begin at every copy where two stretches touch, and once where
/// a whole stretch is repeated.
#[test]
fn repetitions_that_end_deep_in_a_stretch() {
    let tolerant = Rule { periods: (760, u64::MAX), ..SQUARES };
    for root in [2, 3, 37] {
        let (stretch, marked) = (plain_loop(root, 1501), [vec![BREAK], plain_loop(root, 1400)].concat());
        for text in [stretch.repeat(2), marked.repeat(2)] {
            for piece in [1, 20, usize::MAX] {
                push_in_pieces(&mut Lockstep::lister(SQUARES, 0), &text, piece);
                push_in_pieces(&mut Lockstep::auto(tolerant, 0), &text, piece);
            }
        }
    }
}

/// The report of a period depends on the letter before its span too. So the first copies of the root, whose
/// runs reach back into other letters or are cut short by them, must not be replayed or taken for silence.
#[test]
fn runs_at_the_start_of_a_loop_differ_from_the_later_ones() {
    for (zeros, rest) in [(2, 1), (30, 1), (110, 1), (140, 300), (70, 600)] {
        let root = [vec![0; zeros], plain_loop(rest, rest)].concat();
        for (lead, phase) in [(0, 0), (0, 1), (0, zeros / 2), (0, zeros), (500, 0), (500, zeros / 2)] {
            let looping = root.iter().copied().cycle().skip(phase).take(6000);
            let text: Vec<u64> = [BREAK].into_iter().chain(vec![0; lead]).chain(looping).collect();
            for rule in [SQUARES, Rule { min_length: zeros as u64, ..SQUARES }] {
                let expected = all_runs(rule, &text);
                for piece in [1, 90, 1100, usize::MAX] {
                    assert!(list(rule, &text, piece) == expected, "{zeros}, {lead}, {phase}, {piece}");
                }
            }
        }
    }
}

/// Fine and Wilf's bound is tight: a stretch can have a second period until it is almost a root longer than that.
#[test]
fn a_run_that_begins_just_before_its_period_may_sleep() {
    for (root, period) in [(5, 1024), (37, 1024), (37, 4096), (60, 1530)] {
        let looping = [vec![1], vec![0; root - 1]].concat().repeat(3 * period / root);
        let text = [&[BREAK], &looping[..period], &looping].concat();
        let rule = Rule { periods: (1, period as u64), ..SQUARES };
        let expected = all_runs(rule, &text);
        assert!(expected.iter().any(|run| run.period == period as u64));
        for piece in [1, 700, usize::MAX] {
            assert!(list(rule, &text, piece) == expected, "{root}, {period}, {piece}");
        }
    }
}

/// Each copy is one stretch, which reaches up to a root into the next. So two copies nearly pass for a smallest period.
#[test]
fn a_loop_of_one_stretch_that_is_cut_off_at_every_phase() {
    for (root, least) in [([vec![1], vec![0; 19]].concat(), 600), (widened(&fibonacci(89)), 1100)] {
        for period in (least..least + root.len()).step_by(root.len() / 20) {
            for lead in [250, 500, 750] {
                let text = [root.repeat(lead / root.len()), root.repeat(period)[..period].repeat(5)].concat();
                assert!(list(SQUARES, &text, 1) == all_runs(SQUARES, &text), "{period}, {lead}");
            }
        }
    }
}

/// The letter that would break the loop completes a repetition of period 120, which sleeps. The lead moves that letter
/// over a whole window.
#[test]
fn looking_ahead_wakes_the_levels() {
    let root = [plain_loop(20, 79), (200..221).collect()].concat();
    for lead in 0..55 {
        let mut pair = Lockstep::auto(Rule { exponent: (3, 2), periods: (110, 150), ..SQUARES }, u64::MAX);
        pair.push(&[&(1000..1000 + lead).collect::<Vec<_>>(), &root.repeat(60)[..5979]].concat());
        pair.look_ahead(4);
    }
}

/// Zeros match the margin before the text too, which can fill a counter before its period has a span.
#[test]
fn a_text_starts_with_zeros_of_every_length() {
    let rule = Rule { periods: (60, 64), min_length: 185, ..SQUARES };
    for zeros in 120..190 {
        let text = [vec![0; zeros], [vec![1], vec![0; 59]].concat().repeat(4)].concat();
        for mut pair in [Lockstep::auto(rule, 0), Lockstep::lister(rule, 0)] {
            push_in_pieces(&mut pair, &text, 1);
        }
    }
}

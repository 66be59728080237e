//! Falling asleep in a periodic stretch and waking, against the definition.

mod support;

use sq::Match;
use support::abi::SQ_OK;
use support::handle::Handle;
use support::lockstep::Lockstep;
use support::oracle::{Rule, SQUARES};
use support::stretches::all_runs;
use support::words::{fibonacci, repetitive, widened};

const BREAK: u64 = 254;

fn plain_loop(root: usize, length: usize) -> Vec<u64> {
    widened(&support::words::plain_loop(root, length))
}

fn scaled(text: &[u64], scale: u64) -> Vec<u64> {
    text.iter().map(|letter| letter * scale).collect()
}

fn push_in_pieces(pair: &mut Lockstep, text: &[u64], piece: usize) {
    text.chunks(piece).for_each(|piece| pair.push(piece));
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
            pair.push(&[&stretch[..], &joint].concat());
            for (offset, letter) in stretch.iter().enumerate() {
                let mut broken = pair.fork();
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

fn list(rule: Rule, text: &[u64], piece: usize) -> Vec<Match> {
    let (mut lister, mut runs) = (Handle::lister(rule), Vec::new());
    assert_eq!(lister.set_history(0), SQ_OK);
    for piece in text.chunks(piece) {
        assert!(lister.push_u64(piece) >= SQ_OK);
        runs.extend(lister.closed_runs().unwrap());
    }
    [&runs[..], lister.open_runs().unwrap()].concat()
}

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

#[test]
fn a_rollback_into_and_out_of_a_stretch() {
    for (root, piece) in [(1, 1), (2, 600), (37, 1), (150, 1), (150, 900)] {
        let (first, second) = (plain_loop(root, 1100), plain_loop(root + 1, 700));
        let text = [&first[..], &[BREAK], &second].concat();
        let mut pair = Lockstep::lister(SQUARES, u64::MAX);
        push_in_pieces(&mut pair, &text, piece);
        for length in (0..text.len()).rev().step_by(41).chain(1098..1103) {
            // The other stretch goes on from there, and then the text as it was.
            let mut rolled_back = pair.fork();
            for rest in [if length > first.len() { &first[..400] } else { &second[..400] }, &text[length..]] {
                rolled_back.truncate(length);
                push_in_pieces(&mut rolled_back, rest, piece);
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

/// Old letters go while the broken stretch is remembered, and then other letters stand where it was.
#[test]
fn a_rollback_after_the_stretch_is_discarded() {
    let rule = Rule { periods: (1, 300), ..SQUARES };
    let text = [vec![0; 30_000], widened(&repetitive("thue-morse", 50_000))].concat();
    let mut pair = Lockstep::lister(rule, 700);
    for piece in text.chunks(700) {
        pair.push(piece);
        pair.truncate(pair.len() - piece.len() / 2);
        push_in_pieces(&mut pair, &piece[piece.len() - piece.len() / 2..], 1);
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

/// Each of these moves leaves a forecast or a replay behind, in a loop that has short runs.
#[test]
fn single_letters_after_a_block_a_rollback_or_a_clone() {
    let text = [&plain_loop(45, 45)[..], &[7, 7, 8, 7, 8]].concat().repeat(200);
    let mut pair = Lockstep::lister(SQUARES, u64::MAX);
    let go_on = |pair: &mut Lockstep, count: usize, piece: usize| {
        push_in_pieces(pair, &text[pair.len()..][..count], piece);
    };
    for depth in [40, 47, 93] {
        go_on(&mut pair, 1500, usize::MAX);
        go_on(&mut pair, 200, 1);
        pair.truncate(pair.len() - depth);
        go_on(&mut pair, 200, 1);
        pair.replace_with_clone();
        go_on(&mut pair, 200, 1);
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

/// The letter that would break the loop completes a repetition of period 120, which sleeps.
#[test]
fn looking_ahead_wakes_the_levels() {
    let root = [plain_loop(20, 79), (200..221).collect()].concat();
    let mut pair = Lockstep::auto(Rule { exponent: (3, 2), periods: (110, 150), ..SQUARES }, 0);
    pair.push(&root.repeat(60)[..5979]);
    pair.look_ahead(4);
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

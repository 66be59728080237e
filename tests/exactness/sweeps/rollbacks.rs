//! Rollbacks into, within and out of loops.

use super::{BREAK, plain_loop, push_in_pieces};
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{repetitive, widened};

/// Two stretches that overlap begin a run at every copy of the root, a few letters before its end.
#[test]
fn a_pop_at_every_letter_of_overlapping_stretches() {
    for (zeros, copies) in [(4, 60), (19, 36)] {
        let stretch = [vec![0; zeros], vec![1]].concat().repeat(copies);
        let text = [&stretch[..], &stretch[zeros / 2..]].concat();
        for looks_ahead in [false, true] {
            // Without the root's own run, only those runs forbid the letter that continues it.
            let shortest = if looks_ahead { 21 } else { 1 };
            let mut pair = Lockstep::lister(Rule { periods: (shortest, u64::MAX), ..SQUARES }, 1);
            pair.checks_invariants = true;
            for &letter in &text {
                pair.push(&[letter]);
                pair.truncate(pair.len() - 1);
                if looks_ahead {
                    pair.look_ahead(2);
                }
                pair.push(&[letter]);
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

/// The deepest rollback that the history allows opens a run that ended just there.
#[test]
fn a_rollback_goes_as_deep_as_the_history() {
    let text = widened(&repetitive("thue-morse", 200));
    for history in 1..40 {
        for piece in [1, usize::MAX] {
            let mut pair = Lockstep::lister(SQUARES, history as u64);
            pair.checks_invariants = piece > 1;
            push_in_pieces(&mut pair, &text, piece);
            pair.truncate(text.len() - history);
        }
    }
}

#[test]
fn a_rollback_opens_no_run_from_before_a_reset() {
    let mut pair = Lockstep::lister(SQUARES, u64::MAX);
    pair.push(&[0, 0, 0, 1]);
    pair.reset();
    pair.push(&[0, 1, 2, 3]);
    pair.truncate(2);
}

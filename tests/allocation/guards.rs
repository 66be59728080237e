//! A handle's buffers follow its rule, and the pushes that it has lately had.

use crate::allocator::peak_bytes;
use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{fibonacci, plain_loop, square_free};

const GUARD: Rule = Rule { exponent: (4, 1), periods: (1, 64), min_length: 40, ..SQUARES };
const SMALL: usize = 16_000;

fn tokens(word: &[u8]) -> Vec<u32> {
    word.iter().map(|&letter| 100_000 + u32::from(letter)).collect()
}

fn guards() -> [Handle; 2] {
    let mut guards = [Handle::with_rule(GUARD), Handle::lister(GUARD)];
    guards.iter_mut().for_each(|guard| assert_eq!(guard.set_history(8), SQ_OK));
    guards
}

/// The most that the guard holds after any of the pushes.
fn peak_in_pieces(guard: &mut Handle, tokens: &[u32], piece: usize) -> usize {
    let usages = tokens.chunks(piece).map(|piece| {
        assert!(guard.push_u32(piece) >= SQ_OK);
        guard.memory_usage()
    });
    usages.max().unwrap()
}

#[test]
fn a_guard_stays_small() {
    let ordinary = square_free("random198", 50_000);
    let nested = [plain_loop(2, 45), vec![7]].concat().repeat(500);
    let text = tokens(&[ordinary, plain_loop(9, 5000), nested].concat());
    for piece in [1, 8] {
        for mut guard in guards() {
            let peak = peak_in_pieces(&mut guard, &text, piece);
            assert!(peak <= SMALL, "{peak} bytes in pieces of {piece}");
        }
    }
}

/// Giving memory back pays only after the pushes have become much smaller.
#[test]
fn a_guard_stops_allocating_while_its_pushes_stay_alike() {
    let text = tokens(&square_free("random198", 100_000));
    for pieces in [[1, 1], [8, 1], [300, 100], [3000, 1000]] {
        for mut guard in guards() {
            let mut push = || pieces.map(|piece| peak_in_pieces(&mut guard, &text, piece));
            push();
            push();
            assert_eq!(peak_bytes(|| _ = push()), 0, "{pieces:?}");
        }
    }
}

/// Under this rule, all the multiples of a root are due at one letter.
#[test]
fn a_search_has_space_for_any_number_of_occurrences() {
    for root in 1..20 {
        let mut guard = Handle::with_rule(Rule { min_length: 450, ..SQUARES });
        peak_in_pieces(&mut guard, &tokens(&square_free("random198", 450)), 1);
        let looping = tokens(&plain_loop(root, 450));
        assert_eq!(guard.reset(), SQ_OK);
        assert_eq!(peak_bytes(|| _ = peak_in_pieces(&mut guard, &looping, 1)), 0, "{root}");
    }
}

#[test]
fn a_setter_gives_back_all_memory() {
    let nested = [plain_loop(2, 45), vec![7]].concat().repeat(100);
    for mut guard in guards() {
        let fresh = guard.memory_usage();
        assert!(peak_in_pieces(&mut guard, &tokens(&nested), 1) > fresh);
        assert_eq!([guard.reset(), guard.set_history(8)], [SQ_OK; 2]);
        assert_eq!(guard.memory_usage(), fresh);
    }
}

#[test]
fn a_guard_shrinks_after_a_long_prompt() {
    let text = tokens(&square_free("random198", 200_000));
    for prompt in [1100, 2200, 20_000, 190_000] {
        for mut guard in guards() {
            assert!(peak_in_pieces(&mut guard, &text[..prompt], prompt) > SMALL / 2);
            peak_in_pieces(&mut guard, &text[prompt..][..1000], 1);
            let peak = peak_in_pieces(&mut guard, &text[prompt + 1000..][..3000], 1);
            assert!(peak <= SMALL, "{peak} bytes after {prompt}");
        }
    }
}

#[test]
fn a_lister_shrinks_when_its_pushes_do() {
    let text = tokens(&fibonacci(300_000));
    let rule = Rule { periods: (1, 64), ..SQUARES };
    for piece in [1, 100, 3000] {
        let fresh = peak_in_pieces(&mut Handle::lister(rule), &text, piece);
        let mut lister = Handle::lister(rule);
        assert!(peak_in_pieces(&mut lister, &text, text.len()) > 10 * fresh);
        peak_in_pieces(&mut lister, &text, piece);
        assert!(lister.memory_usage() < 2 * fresh, "{} bytes, not {fresh}", lister.memory_usage());
    }
}

/// Every other letter closes a run, so the list of closed runs may never be empty when old letters are discarded.
#[test]
fn a_lister_shrinks_while_its_runs_keep_closing() {
    for (root, prompt) in [(&b"aaab"[..], 100_000), (b"aabb", 100_001), (b"aab", 400_000)] {
        for prompt in prompt..prompt + 4 {
            let mut letters = root.iter().map(|&letter| u32::from(letter)).cycle();
            let mut lister = Handle::lister(Rule { periods: (1, 64), ..SQUARES });
            assert!(
                peak_in_pieces(&mut lister, &letters.by_ref().take(prompt).collect::<Vec<_>>(), prompt)
                    > 500_000
            );
            peak_in_pieces(&mut lister, &letters.take(5000).collect::<Vec<_>>(), 1);
            assert!(lister.memory_usage() < 2 * SMALL, "{} bytes after {prompt}", lister.memory_usage());
        }
    }
}

/// Each size of push crosses the discards at other places, and is followed by pushes that give memory back.
#[test]
fn discarding_and_shrinking_change_no_answer() {
    let text: Vec<u64> = fibonacci(4000).into_iter().map(u64::from).collect();
    for piece in (2..600).step_by(3) {
        for mut pair in [Lockstep::auto(GUARD, 8), Lockstep::lister(Rule { periods: (1, 70), ..SQUARES }, 40)]
        {
            let (start, rest) = text.split_at(2400);
            for letters in start.chunks(piece).chain(rest.chunks(1)) {
                pair.push(letters);
                if pair.len() % 7 == 0 {
                    pair.truncate(pair.len() - 8);
                    pair.push(&text[pair.len()..][..8]);
                }
            }
            pair.read_back();
            pair.handle.check_invariants();
        }
    }
}

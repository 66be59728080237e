//! Every algorithm against the definition of a square.

use crate::support::abi::{SQ_ALGORITHM_AUTO, SQ_ERROR_UNSUPPORTED, SQ_FOUND, SQ_OK};
use crate::support::dice::Dice;
use crate::support::handle::{ALGORITHMS, Handle};
use crate::support::oracle::{Oracle, SQUARES};
use crate::support::words::{SQUARE_FREE, square_free, widened};

/// Each algorithm, and the paper's two again through callbacks.
fn detectors() -> Vec<Handle> {
    let with_callbacks = ALGORITHMS[1..].iter().map(|&algorithm| {
        let mut handle = Handle::try_new().unwrap();
        assert_eq!(handle.set_callback(algorithm), SQ_OK);
        handle
    });
    ALGORITHMS.into_iter().map(Handle::with_algorithm).chain(with_callbacks).collect()
}

/// Tries every letter after every square-free word up to `length`. Words that only rename letters
/// are left out.
fn explore(detectors: &[Handle], oracle: &Oracle, letters: u64, length: usize) {
    let unused = oracle.text.iter().max().map_or(0, |largest| largest + 1);
    for letter in 0..letters.min(unused + 1) {
        let mut oracle = oracle.clone();
        let found = oracle.extend(&[letter]);
        let mut detectors: Vec<Handle> = detectors.iter().map(|handle| handle.try_clone().unwrap()).collect();
        for handle in &mut detectors {
            assert_eq!(
                (handle.push(letter), handle.first()),
                (found.into(), oracle.first),
                "{:?}",
                oracle.text
            );
        }
        if !found && oracle.text.len() < length {
            explore(&detectors, &oracle, letters, length);
        }
    }
}

#[test]
fn all_short_words() {
    for (letters, length) in [(2, 4), (3, 28), (4, 13), (10, 10)] {
        explore(&detectors(), &Oracle::new(SQUARES), letters, length);
    }
}

/// Each of these defeats one natural reading of the published pseudocode; see `docs/paper.md`.
#[test]
fn words_that_defeat_misreadings_of_the_paper() {
    let doubled = "abacbabcacbcabacbabcbac".repeat(2);
    let words = "a aa aab abaa abab abcb abcc abacc abcbc abcbacb abacabac abacbabc abbababb aabaaaba abacabcbc \
                 abcacbcabc abacabdacabaca abacabcacbabcacb";
    for word in words.split_whitespace().chain([doubled.as_str()]) {
        for mut handle in detectors() {
            let mut oracle = Oracle::new(SQUARES);
            for letter in widened(word.as_bytes()) {
                assert_eq!(handle.push(letter), i32::from(oracle.extend(&[letter])), "{word}");
                assert_eq!(
                    (handle.first(), handle.len()),
                    (oracle.first, oracle.text.len() as u64),
                    "{word}"
                );
            }
        }
    }
}

fn push_in_any_split(handle: &mut Handle, dice: &mut Dice, mut word: &[u64]) {
    while !word.is_empty() {
        let part =
            word.split_off(..dice.size(2 * word.len() as u64).min(word.len() as u64) as usize).unwrap();
        if part.len() < 100 && dice.one_in(2) {
            part.iter().for_each(|&letter| assert!(handle.push(letter) >= SQ_OK));
        } else {
            assert!(handle.push_u64(part) >= SQ_OK);
        }
    }
}

/// A square-free lead, a separator, then a block twice. The block starts with a letter of its own, which may
/// widen the text, so the only possible square is the planted one. Then one letter may be spoiled.
#[test]
fn planted_and_just_spoiled_squares() {
    let mut dice = Dice::seeded(1);
    let mut detectors = detectors();
    let sources = SQUARE_FREE.map(|name| widened(&square_free(name, 60_000)));
    let boundaries = (7..=14).flat_map(|power| (-2..=2).map(move |offset| ((1 << power) + offset) as usize));
    for period in (1..=140).chain(boundaries) {
        for round in 0..8 {
            let source = &sources[dice.roll(4) as usize];
            let (lead, offset) = (dice.size(20_000) as usize, dice.roll(20_000) as usize);
            let block =
                [&[dice.pick(&[250, 1 << 8, 1 << 16, 1 << 32, u64::MAX])], &source[offset..][..period - 1]]
                    .concat();
            let mut word = [&source[..lead], &[253], &block, &block, &[252], &source[..100]].concat();
            let spoiled = round % 2 == 1;
            if spoiled {
                let anywhere = dice.roll(period as u64 - 1) as usize;
                word[lead + 1 + period + dice.pick(&[0, period - 1, anywhere])] = 251;
            }
            let planted =
                sq::Match { start: lead as u64 + 1, period: period as u64, length: 2 * period as u64 };
            // The default algorithm has the most boundaries, and takes every round.
            for handle in detectors.iter_mut().take(if round < 2 { 5 } else { 1 }) {
                handle.reset();
                push_in_any_split(handle, &mut dice, &word);
                assert_eq!(
                    (handle.first(), handle.len()),
                    ((!spoiled).then_some(planted), word.len() as u64)
                );
            }
        }
    }
}

#[test]
fn reset_keeps_the_allocations() {
    let word = square_free("random4", 50_000);
    for mut handle in detectors() {
        handle.push_bytes(&word);
        let used = handle.memory_usage();
        assert_eq!((handle.reset(), handle.len(), handle.memory_usage()), (SQ_OK, 0, used));
        assert_eq!((handle.push_bytes(&word), handle.memory_usage()), (SQ_OK, used));
    }
}

#[test]
fn letters_after_an_early_square_are_counted_but_not_stored() {
    for algorithm in ALGORITHMS {
        let mut handle = Handle::with_algorithm(algorithm);
        assert_eq!(
            (handle.push_u32(&vec![7; 1_000_000]), handle.push(8), handle.len()),
            (SQ_FOUND, SQ_FOUND, 1_000_001)
        );
        assert!(handle.memory_usage() < 20_000);
        assert_eq!(
            handle.truncate(2),
            if algorithm == SQ_ALGORITHM_AUTO { SQ_FOUND } else { SQ_ERROR_UNSUPPORTED }
        );
    }
}

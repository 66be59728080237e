//! The amortised bounds, in steps of work. A quadratic case would pass them a hundred times over.

use super::shared::STEPS;
use crate::lister::Step;
use crate::{Detector, Lister};

#[allow(dead_code)]
#[path = "../../tests/support/words.rs"]
pub mod words;

const LENGTH: usize = 1 << 19;

/// The exponent in hundredths, the shortest period and the minimum length.
type Settings = (u32, u64, u64);
const SQUARES: Settings = (200, 1, 0);

macro_rules! with {
    ($type:ty, $settings:expr) => {{
        let (mut reader, (hundredths, shortest, min_length)) = (<$type>::new(), $settings);
        reader.set_exponent(hundredths, 100, false).unwrap();
        reader.set_periods(shortest, u64::MAX).unwrap();
        reader.set_min_length(min_length).unwrap();
        reader.set_history(u64::MAX).unwrap();
        reader
    }};
}

fn steps_each(units: usize, work: impl FnOnce()) -> f64 {
    STEPS.set(0);
    work();
    STEPS.get() as f64 / units as f64
}

/// The steps a letter of a detector that finds nothing, in bulk and singly.
fn detecting<L: crate::Letter>(settings: Settings, word: &[L]) -> (f64, f64) {
    let in_bulk = steps_each(word.len(), || assert_eq!(with!(Detector, settings).extend(word), Ok(false)));
    let mut detector = with!(Detector, settings);
    (
        in_bulk,
        steps_each(word.len(), || {
            assert!(word.iter().all(|&letter| detector.push(letter.into()) == Ok(false)))
        }),
    )
}

#[test]
fn scanning_takes_few_steps_a_letter() {
    // Each stretch is one letter shorter than the last, so no needle occurs, but nearly all of it does.
    let shrinking: Vec<u8> =
        (0..LENGTH / 1500).flat_map(|index| std::iter::repeat_n(0, 2000 - index).chain([1])).collect();
    let mut cases = vec![
        ("period 1", (200, 20_000, 0), words::stretches(1, 39_000, LENGTH)),
        ("period 5", (200, 20_000, 0), words::stretches(5, 39_000, LENGTH)),
        ("short stretches", (200, 3000, 0), words::stretches(1, 2500, LENGTH)),
        ("shrinking", (200, 3000, 0), shrinking),
        ("flat", (200, 1, 40_000), words::stretches(1, 39_000, LENGTH)),
        ("Fibonacci", (362, 1, 0), words::fibonacci(LENGTH)),
    ];
    cases.extend(words::SQUARE_FREE.map(|name| (name, SQUARES, words::square_free(name, LENGTH))));
    for (name, settings, word) in cases {
        let (in_bulk, singly) = detecting(settings, &word);
        assert!(in_bulk > 0.01 && in_bulk < 1.0 && singly < 1.0, "{name}: {in_bulk}, {singly}");
    }
}

/// Without their fall-backs, the filters would let most distances of most levels through.
#[test]
fn texts_that_defeat_the_hashes_take_few_steps_a_letter() {
    // Letters whose halves cancel all have one digest.
    let alike = |letter: u8| u64::from(letter) << 32 | u64::from(letter) << 13;
    let one_digest: Vec<u64> = words::square_free("random4", LENGTH).into_iter().map(alike).collect();
    // Windows of the skip search collide with each other among the zeros, and with the text's in the loops.
    let noise = words::square_free("random198", LENGTH).into_iter().enumerate();
    let zeros: Vec<u8> = noise.map(|(at, letter)| if at % 16_001 < 10_000 { 0 } else { letter }).collect();
    let loops = words::stretches(130, 7000, LENGTH);
    let same_low_byte: Vec<u32> =
        words::square_free("random198", LENGTH).iter().map(|&letter| u32::from(letter) << 16).collect();
    for (in_bulk, singly) in [
        detecting(SQUARES, &same_low_byte),
        detecting(SQUARES, &one_digest),
        detecting((200, 9000, 0), &zeros),
        detecting((200, 9000, 0), &loops),
    ] {
        assert!(in_bulk > 0.01 && in_bulk < 0.5 && singly < 0.5, "{in_bulk}, {singly}");
    }
}

#[test]
fn listing_takes_few_steps_a_letter() {
    let even_layers = words::stretches(1, LENGTH / 4, LENGTH).iter().map(|&letter| letter.min(1)).collect();
    let looping = words::square_free("random4", 5000).repeat(LENGTH / 5000);
    let mut cases = vec![("even layers", even_layers), ("a long loop", looping)];
    cases.extend(words::REPETITIVE.map(|name| (name, words::repetitive(name, LENGTH))));
    for (name, word) in &cases {
        for settings in [SQUARES, (200, 9, 0), (300, 100, 0), (200, 1, 3000)] {
            let [in_bulk, singly] = [word.len(), 1].map(|piece| {
                let mut lister = with!(Lister, settings);
                steps_each(word.len(), || {
                    assert!(word.chunks(piece).all(|piece| lister.extend(piece).is_ok()))
                })
            });
            assert!(
                in_bulk > 0.01 && in_bulk < 3.0 && singly < if name.contains("layers") { 6.0 } else { 2.5 },
                "{name}, {settings:?}: {in_bulk}, {singly}"
            );
        }
    }
}

/// Goes back and forth over the last letters of `text`, at several depths.
macro_rules! assert_hovering_is_cheap {
    ($reader:expr, $text:expr, $most:expr) => {
        $reader.extend(&$text[$reader.len() as usize..]).unwrap();
        for depth in [1, 20, 70, 1000] {
            let (rounds, start) = (20_000 / depth, $text.len() - depth);
            let steps = steps_each(rounds * depth, || {
                for _ in 0..rounds {
                    $reader.truncate(start as u64).unwrap();
                    assert!($text[start..].iter().all(|&letter| $reader.push(letter.into()).is_ok()));
                }
            });
            assert!(steps < $most + 15.0 / depth as f64, "{steps} at {}, depth {depth}", $text.len());
        }
    };
}

#[test]
fn hovering_anywhere_takes_few_steps_a_letter() {
    let word = words::square_free("thue", LENGTH / 2);
    let square = [&word[..], &[9]].concat().repeat(2);
    let (mut detector, mut lister) = (Detector::new(), with!(Lister, SQUARES));
    // Multiples of 7 * 2^11 are checkpoints going forward, and those of 21 * 2^11 after a rollback.
    for length in (7 << 11..square.len()).step_by(7 << 11).chain([square.len()]) {
        assert_hovering_is_cheap!(detector, square[..length], 3.0);
        assert_hovering_is_cheap!(lister, square[..length], 3.0);
    }
    assert!(detector.first().is_some() && lister.open_runs().len() == 1);
}

/// Telling that these periods are, or are not, the smallest reads their whole root.
#[test]
fn hovering_where_a_long_run_begins_takes_few_steps_a_letter() {
    let half = [&words::square_free("thue", 100_000)[..], &[9]].concat();
    let nearly_a_power = [&half[..], &half[..100_000], &[8]].concat().repeat(2);
    for text in [half.repeat(4), nearly_a_power] {
        let mut lister = with!(Lister, SQUARES);
        assert_hovering_is_cheap!(lister, text, 3.0);
    }
}

/// After `a^k b a^j`, a `b` completes a square for every `j`.
#[test]
fn trying_a_letter_that_completes_a_run_everywhere_takes_few_steps() {
    let mut lister = with!(Lister, SQUARES);
    lister.extend(&[vec![0_u8; LENGTH / 4], vec![1, 0]].concat()).unwrap();
    let steps = steps_each(LENGTH / 4, || {
        for zeros in 1..LENGTH as u64 / 4 {
            assert!(lister.push(1).unwrap() && lister.open_runs().iter().any(|run| run.period == zeros + 1));
            assert!(lister.pop().is_ok() && lister.push(0).is_ok());
        }
    });
    assert!(steps < 60.0, "{steps}");
}

fn plain_loop(root: usize, copies: usize) -> Vec<u8> {
    words::plain_loop(root, root * copies)
}

/// Following the loop takes a step for 64 letters, once for the engine and once for its open run.
#[test]
fn a_loop_takes_next_to_no_steps() {
    for root in [1, 2, 37, 64, 65, 1000, 5000] {
        let word = plain_loop(root, LENGTH / root);
        for settings in [SQUARES, (300, 8, 0), (200, 1, 100)] {
            for piece in [1, 100, 1 << 16] {
                let (mut lister, (start, rest)) = (with!(Lister, settings), word.split_at(LENGTH / 2));
                assert!(start.chunks(piece).all(|piece| lister.extend(piece).is_ok()));
                let steps = steps_each(rest.len(), || {
                    assert!(rest.chunks(piece).all(|piece| lister.extend(piece).is_ok()))
                });
                assert!(steps < 0.08, "{root}, {settings:?}, {piece}: {steps}");
            }
        }
    }
}

/// Without replays and forecasts, these take several steps a letter.
#[test]
fn a_loop_with_a_long_root_or_inner_runs_takes_few_steps() {
    let padded = [&[0; 110][..], &[1]].concat().repeat(LENGTH / 111);
    for (word, settings) in [(padded, SQUARES), (plain_loop(2100, LENGTH / 2100), (200, 2200, 0))] {
        for piece in [1, 1 << 16] {
            let mut lister = with!(Lister, settings);
            let steps = steps_each(word.len(), || {
                assert!(word.chunks(piece).all(|piece| lister.extend(piece).is_ok()))
            });
            assert!(steps < 0.7, "{settings:?}, {piece}: {steps}");
        }
    }
}

/// A forecast would be in vain at each of these steps.
#[test]
fn a_forecast_that_fails_is_not_made_again_at_once() {
    let word = plain_loop(37, 1000);
    let mut lister = with!(Lister, SQUARES);
    let looking_ahead = steps_each(word.len(), || {
        assert!(word.iter().all(|&letter| lister.push(letter.into()).is_ok() && lister.forbidden().is_ok()));
    });
    let mut detector = with!(Detector, (200, 1, 5000));
    assert!(word[..4999].iter().all(|&letter| detector.push(letter.into()) == Ok(false)));
    let retrying = steps_each(1000, || {
        for _ in 0..1000 {
            assert_eq!(detector.push(word[4999].into()), Ok(true));
            assert_eq!(detector.pop(), Ok(false));
        }
    });
    assert!(looking_ahead < 2.0 && retrying < 5.0, "{looking_ahead}, {retrying}");
}

/// Old positions mean nothing after a reset or a discard, and must not keep the periods awake.
#[test]
fn a_loop_takes_next_to_no_steps_after_other_text() {
    let before = words::fibonacci(5000);
    let word = plain_loop(300, 1000);
    for resets in [false, true] {
        let mut lister = Lister::new();
        lister.set_periods(1, if resets { u64::MAX } else { 2000 }).unwrap();
        lister.extend(&before.repeat(if resets { 60 } else { 1 })).unwrap();
        if resets {
            lister.reset();
        }
        assert!(word[..3000].iter().all(|&letter| lister.push(letter.into()).is_ok()));
        let steps = steps_each(word.len(), || {
            assert!(word[3000..].chunks(100).all(|piece| lister.extend(piece).is_ok()));
        });
        assert!(steps < 0.15, "{resets}: {steps}");
    }
}

/// What suited one block must not be kept for the next.
#[test]
fn padding_that_changes_takes_few_steps() {
    let part = 4 * super::MAX_BLOCK;
    let parts =
        [words::padded(3, 160, part), words::padded(2, 160, part), words::square_free("random198", part)];
    let mut lister = with!(Lister, SQUARES);
    let steps = parts.map(|part| steps_each(part.len(), || assert!(lister.extend(&part).is_ok())));
    assert!(steps[0] < 0.8 && steps[1] < 0.9 && steps[2] < 0.15, "{steps:?}");
}

/// A push that fails, or that waits for other rows, has made space and changed nothing else.
#[test]
fn making_space_leaves_every_cache_true() {
    let text = [words::padded(1, 100, 1500), plain_loop(3, 500)].concat();
    for widened_at in (0..text.len()).step_by(61) {
        let mut lister = Lister::new();
        lister.set_periods(1, 130).unwrap();
        for (at, &letter) in text.iter().enumerate() {
            lister
                .prepare_step(Step {
                    length: Some(at as u64),
                    letter: Some(u64::from(at == widened_at) << 40),
                })
                .unwrap();
            #[cfg(debug_assertions)]
            lister.check_invariants();
            lister.push(letter.into()).unwrap();
        }
        assert_eq!(lister.open_runs().len(), 1);
    }
}

/// Stretches just longer than a threshold are the costliest, as a shortcut then starts and fails at once.
#[test]
fn padded_text_takes_few_steps_at_every_width() {
    for root in [1, 2, 5, 33] {
        for width in (16..300).chain((300..2600).step_by(23)) {
            let word = words::padded(root, width, 1 << 14);
            let [in_bulk, singly] = [word.len(), 1].map(|piece| {
                let mut lister = with!(Lister, SQUARES);
                steps_each(word.len(), || {
                    assert!(word.chunks(piece).all(|piece| lister.extend(piece).is_ok()))
                })
            });
            assert!(in_bulk < 1.4 && singly < 2.3, "{root}, {width}: {in_bulk}, {singly}");
        }
    }
}

/// With no history, the lister changes its way by the density of the runs and the size of the pushes.
#[test]
fn dense_runs_take_few_steps_in_pushes_of_every_small_size() {
    for width in 1..40 {
        let word = words::padded(1, width, 1 << 13);
        for piece in 1..20 {
            let mut lister = Lister::new();
            let steps = steps_each(word.len(), || {
                assert!(word.chunks(piece).all(|piece| lister.extend(piece).is_ok()))
            });
            assert!(steps < 3.0, "{width}, {piece}: {steps}");
        }
    }
}

/// Under this rule the lowest band starts at the root itself, and must be split for the search at breaks.
#[test]
fn padding_that_is_a_run_takes_few_steps_in_bulk() {
    for width in 45..200 {
        let word = words::padded(1, width, 1 << 14);
        let steps = steps_each(word.len(), || assert!(with!(Lister, (400, 1, 40)).extend(&word).is_ok()));
        assert!(steps < 0.5, "{width}: {steps}");
    }
}

/// Breaks a loop at each of its letters in turn, and takes the break back.
#[test]
fn pushing_and_popping_at_a_break_takes_few_steps() {
    for root in [1, 2, 37, 1000] {
        let stretch = plain_loop(root, LENGTH / 8 / root);
        let text = [&stretch[..], &[254], &stretch].concat();
        let mut lister = with!(Lister, SQUARES);
        lister.extend(&text[..=stretch.len()]).unwrap();
        for depth in [0, 1, 40] {
            lister.truncate(stretch.len() as u64 + 1).unwrap();
            let steps = steps_each(stretch.len() * (depth + 1), || {
                for length in stretch.len() + 1..text.len() {
                    assert!(lister.push(253).is_ok() && lister.truncate((length - depth) as u64).is_ok());
                    assert!(
                        text[length - depth..=length]
                            .iter()
                            .all(|&letter| lister.push(letter.into()).is_ok())
                    );
                }
            });
            assert!(steps < 1.0 + 30.0 / (depth + 1) as f64, "{root}, depth {depth}: {steps}");
        }
        // Here the levels slept until the first break, and it is the same break each time.
        let broken = [&text[..], &[253]].concat();
        let mut lister = with!(Lister, SQUARES);
        assert_hovering_is_cheap!(lister, text, 3.0);
        assert_hovering_is_cheap!(lister, broken, 3.0);
    }
}

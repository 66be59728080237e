//! Texts of tens of thousands of letters, in large pushes: they reach the sampler and the skip search,
//! which the short walks seldom or never do.

use sq::Match;

use super::abi::{SQ_FOUND, SQ_OK};
use super::dice::Dice;
use super::handle::Handle;
use super::oracle::{Rule, SQUARES};
use super::stretches::{all_runs, first_repetition};
use super::words::{fibonacci, thue};

/// A check of the caches reads the whole text, so only some of a long series of single pushes get one.
const PUSHES_A_CHECK: usize = 499;

/// Appends one piece: noise, part of a known word, a copy of earlier letters, or periodic stretches.
fn grow(dice: &mut Dice, text: &mut Vec<u64>, alphabet: u64) {
    let (count, offset) =
        (if dice.one_in(2) { dice.roll(12_000) } else { dice.size(12_000) }, dice.roll(9999));
    let places = offset..offset + count;
    let mut random = fastrand::Rng::with_seed(offset);
    match dice.roll(13) {
        0 => text.extend(places.map(|_| random.u64(..alphabet))),
        1..=2 => text.extend(places.map(|at| u64::from(thue(at)) + 3 * random.u64(..alphabet))),
        3 => text.extend(places.map(|at| u64::from(thue(at)))),
        4 => text.extend(places.map(|at| u64::from((at + 1).trailing_zeros()))),
        5 => text.extend(fibonacci(count as usize).into_iter().map(u64::from)),
        6..=7 => {
            let (root, stretch) = (1 + dice.size(40), 1 + dice.size(9000));
            let spread = dice.pick(&[0, 1, stretch]);
            let target = text.len() + count as usize;
            while text.len() < target {
                text.extend((0..stretch + random.u64(..=spread)).map(|at| u64::from(at % root == root / 2)));
                text.extend((0..offset % 3).map(|_| 2));
            }
        }
        // A loop of whatever came last, which may hold loops and runs of its own.
        8..=9 if !text.is_empty() => {
            let period = 1 + dice.size(text.len().min(5000) as u64 - 1) as usize;
            (0..count + dice.roll(2) * period as u64).for_each(|_| text.push(text[text.len() - period]));
        }
        _ if !text.is_empty() => {
            let most = text.len().min(14_000) as u64 - 1;
            let period = 1 + if dice.one_in(2) { dice.roll(most) } else { dice.size(most) } as usize;
            let count = dice.pick(&[period - 1, period, period + 1, 2 * period, count as usize]);
            (0..count).for_each(|_| text.push(text[text.len() - period]));
            text.extend((0..offset % 2).map(|_| 250));
        }
        _ => text.push(0),
    }
}

fn any_text(dice: &mut Dice) -> Vec<u64> {
    let (mut text, alphabet) = (Vec::new(), dice.pick(&[2, 4, 60]));
    let (length, scale) = (2000 + dice.roll(40_000) as usize, dice.pick(&[1, 1, 1 << 8, 1 << 24, 1 << 56]));
    while text.len() < length && !dice.is_spent() {
        grow(dice, &mut text, alphabet);
    }
    text.iter().map(|letter| letter * scale).collect()
}

/// Pushes the text in pieces, some of them twice with a rollback between. Gives the runs it lists.
fn feed(dice: &mut Dice, handle: &mut Handle, text: &[u64], history: u64) -> Vec<Match> {
    let (mut runs, mut peak) = (Vec::<Match>::new(), 0);
    while handle.len() < text.len() as u64 {
        let rest = &text[handle.len() as usize..];
        let count =
            if dice.is_spent() { 1 << 14 } else { 1 + dice.roll(20_000) / dice.pick(&[1, 1, 8, 200]) };
        let piece = &rest[..rest.len().min(count as usize)];
        for (index, part) in piece.chunks(if dice.one_in(4) { 1 } else { piece.len() }).enumerate() {
            assert!(if let [letter] = *part { handle.push(letter) } else { handle.push_u64(part) } >= SQ_OK);
            runs.extend(handle.closed_runs().unwrap_or_default());
            if index.is_multiple_of(PUSHES_A_CHECK) {
                handle.check_invariants();
            }
        }
        peak = handle.len().max(peak);
        if dice.one_in(4) {
            let length = (handle.len() - dice.size(piece.len() as u64 - 1)).max(peak.saturating_sub(history));
            assert!(handle.truncate(length) >= SQ_OK);
            handle.check_invariants();
            runs.truncate(runs.partition_point(|run| run.end() < length));
        }
    }
    runs.extend(handle.open_runs().unwrap_or_default());
    runs
}

pub fn long_walk(mut dice: Dice) {
    let mut rule = match dice.roll(9) {
        0..=3 => SQUARES,
        4..=7 => dice.rule(),
        8 => Rule { exponent: (2 + dice.roll(9000) as u32, 1), ..SQUARES },
        _ => dice.any_rule(),
    };
    let (text, history) = (any_text(&mut dice), dice.pick(&[u64::MAX, 3000, 0]));
    if rule.lists_runs() {
        let mut lister = Handle::lister(rule);
        assert_eq!(lister.set_history(history), SQ_OK);
        let (runs, expected) = (feed(&mut dice, &mut lister, &text, history), all_runs(rule, &text));
        let differing = (0..).find(|&at| at > runs.len() || runs.get(at) != expected.get(at)).unwrap();
        assert_eq!(runs.get(differing), expected.get(differing), "{rule:?}");
    }
    // A detector would seldom get far, so each further round rules out what stopped the last.
    for _ in 0..4 {
        let mut detector = Handle::with_rule(rule);
        assert_eq!(detector.set_history(history), SQ_OK);
        feed(&mut dice, &mut detector, &text, history);
        let expected = first_repetition(rule, &text);
        assert_eq!(detector.first(), expected, "{rule:?}");
        let Some(Match { period, length, .. }) = expected else { return };
        assert_eq!(detector.push(0), SQ_FOUND);
        let shortest = (period + 1 + dice.size(5000)).min(rule.periods.1);
        rule = match dice.roll(2) {
            0 => Rule { min_length: length + 1 + dice.size(12_000), ..rule },
            _ => Rule { periods: (shortest, rule.periods.1), ..rule },
        };
    }
}

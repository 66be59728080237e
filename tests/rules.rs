//! Rules at their limits, periodic stretches, and the rule that matches vLLM's loop check.

mod support;

use sq::{Detector, Match};
use support::dice::Dice;
use support::lockstep::Lockstep;
use support::oracle::{Rule, SQUARES};
use support::walk::Walk;

/// vLLM stops when, for some size within the bounds, the last `size * min_count` tokens have that period.
fn vllm_fires(tokens: &[u64], sizes: std::ops::RangeInclusive<usize>, min_count: usize) -> bool {
    sizes.filter(|size| size * min_count <= tokens.len()).any(|size| {
        let tail = &tokens[tokens.len() - size * min_count..];
        tail.chunks(size).all(|block| block == &tail[..size])
    })
}

#[test]
fn the_matching_rule_first_fires_on_the_same_token_as_vllm() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut loops = 0;
    for _ in 0..300 {
        let (min_count, shortest) = (random.usize(2..6), random.usize(1..30));
        let longest = shortest + random.usize(..150);
        let mut detector = Detector::new();
        detector.set_exponent(min_count as u32, 1, false).unwrap();
        detector.set_periods(shortest as u64, longest as u64).unwrap();
        detector.set_history(0).unwrap();
        let (mut tokens, mut period) = (Vec::new(), usize::MAX);
        while tokens.len() < 1500 && detector.first().is_none() {
            if random.u8(..200) == 0 {
                period = random.usize(1..200);
            }
            tokens.push(
                tokens.len().checked_sub(period).map_or_else(|| random.u64(..150_000), |at| tokens[at]),
            );
            assert_eq!(
                detector.push(tokens[tokens.len() - 1]),
                Ok(vllm_fires(&tokens, shortest..=longest, min_count))
            );
        }
        loops += usize::from(detector.first().is_some());
    }
    assert!((100..290).contains(&loops), "{loops} of the streams looped");
}

#[test]
fn no_accepted_value_overflows() {
    let exponents =
        [(u32::MAX, 1), (u32::MAX, u32::MAX / 2), (4_290_000_000, 4_285_714_285), (1001, 1000), (2, 1)];
    let large = [1, 65, 1 << 32, u64::MAX / 4, u64::MAX / 2, u64::MAX - 1, u64::MAX];
    for (exponent, strict) in exponents.into_iter().flat_map(|exponent| [(exponent, false), (exponent, true)])
    {
        for (shortest, min_length) in large.into_iter().flat_map(|one| large.map(|other| (one, other))) {
            for (longest, history) in [(shortest, 0), (u64::MAX, u64::MAX - 1)] {
                let mut pair = Lockstep::auto(
                    Rule { exponent, strict, periods: (shortest, longest), min_length },
                    history,
                );
                pair.push(&[0; 100]);
                pair.look_ahead(2);
                pair.push(&[0; 100]);
                pair.read_back();
                pair.truncate(50);
            }
        }
    }
}

#[test]
fn a_period_need_not_be_the_smallest() {
    let mut detector = Detector::new();
    detector.set_periods(2, 2).unwrap();
    assert_eq!(detector.extend(b"00000"), Ok(true));
    assert_eq!(detector.first(), Some(Match { start: 0, period: 2, length: 4 }));
}

/// Stretches of one period and nearly equal lengths, so that their starts and ends often align.
#[test]
fn periodic_stretches() {
    for seed in 0..1500 {
        let mut dice = Dice::seeded(seed);
        let size = 40 + dice.size(700);
        let rule = Rule {
            exponent: dice.pick(&[(2, 1), (2, 1), (3, 2), (5, 4), (9, 8), (7, 3)]),
            periods: (1 + dice.roll(2 * size), u64::MAX),
            min_length: if dice.one_in(3) { dice.roll(5 * size) } else { 0 },
            ..SQUARES
        };
        let root = dice.pick(&[1, 1, 2, 3, 5]);
        let mut walk = Walk::new(dice, Lockstep::auto(rule, u64::MAX), 0);
        for _ in 0..8 {
            let length = if walk.dice.one_in(2) { size + walk.dice.roll(3) } else { walk.dice.roll(size) };
            let phase = walk.dice.roll(1);
            let stretch = (0..length).map(|at| (at + phase) % root);
            let separator: Vec<u64> = (0..=walk.dice.size(40)).map(|at| 10 + at).collect();
            walk.push(&stretch.chain(separator).collect::<Vec<_>>());
            walk.spoil();
            if walk.dice.one_in(3) {
                let back = walk.dice.size(walk.pair.len() as u64) as usize;
                walk.pair.truncate(walk.pair.len() - back);
            }
        }
    }
}

/// Stretches a little longer than some needle give a level as many families as it can have.
#[test]
fn crowds_of_short_stretches() {
    for stretch in (8..40).chain([70, 140]) {
        let mut pair = Lockstep::auto(Rule { periods: (65.max(stretch), u64::MAX), ..SQUARES }, u64::MAX);
        for separator in 1..60 {
            pair.push(&vec![0; stretch as usize]);
            pair.look_ahead(4);
            pair.push(&[separator]);
        }
        assert_eq!(pair.handle.first(), None);
    }
}

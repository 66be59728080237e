//! Rules at their limits, and periodic stretches.

use crate::support::dice::Dice;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::walk::Walk;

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

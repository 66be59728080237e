//! Seeded random walks of every operation, against the definition. `SQ_WALKS` sets how many.

use crate::support::dice::Dice;
use crate::support::lockstep::Lockstep;
use crate::support::long_walk::long_walk;
use crate::support::looping_walk::looping_walk;
use crate::support::oracle::SQUARES;
use crate::support::rows_walk::rows_walk;
use crate::support::walk::{USUAL_REACHES, Walk, any_walk};

/// Runs `walk` on its share of the seeds, and names the seed of a failure.
fn walks(share: u64, walk: fn(Dice)) {
    let count: u64 = std::env::var("SQ_WALKS").map_or(400, |count| count.parse().unwrap());
    for seed in 0..count.div_ceil(share) {
        assert!(std::panic::catch_unwind(|| walk(Dice::seeded(seed))).is_ok(), "seed {seed}");
    }
}

#[test]
fn any_algorithm_and_rule() {
    walks(1, |dice| any_walk(dice, 200, USUAL_REACHES));
}

#[test]
fn long_squares() {
    walks(30, |dice| Walk::new(dice, Lockstep::auto(SQUARES, u64::MAX), 3000).run(600, 5000));
}

#[test]
fn long_texts_in_large_pushes() {
    walks(4, long_walk);
}

#[test]
fn falling_asleep_in_loops_and_waking() {
    walks(3, |dice| looping_walk(dice, 5000));
    walks(1, |dice| looping_walk(dice, 800));
}

#[test]
fn many_listers_in_one_step() {
    walks(8, rows_walk);
}

#[test]
fn streams_that_discard_old_letters() {
    walks(30, |mut dice| {
        let lists = dice.one_in(2);
        let mut rule = if lists { dice.run_rule() } else { dice.rule() };
        rule.periods.1 = rule.periods.0 + dice.roll(200);
        let pair = if lists { Lockstep::lister } else { Lockstep::auto }(rule, dice.roll(3000));
        let mut walk = Walk::new(dice, pair, 300);
        for round in 1..=6 {
            // Distinct letters are free of every repetition.
            // A lister also gets runs that are far longer than what it stores.
            let root = if lists && round % 2 == 0 { 1 + walk.dice.size(400) } else { u64::MAX };
            let filler: Vec<u64> = (0..walk.dice.roll(50_000)).map(|at| at % root + 50_000 * round).collect();
            walk.push(&filler);
            walk.pair.read_back();
            walk.run(60, usize::MAX);
            walk.spoil();
        }
    });
}

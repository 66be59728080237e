//! Random steps of several listers at once, each with its own rule, between the usual moves on each alone.

use super::dice::Dice;
use super::handle::Steps;
use super::lockstep::Lockstep;
use super::oracle::SQUARES;
use super::walk::Walk;

const ROUNDS: usize = 12;
const MAX_LENGTH: usize = 1500;

pub fn rows_walk(mut dice: Dice) {
    let mut rows: Vec<Walk> = (0..=dice.roll(3)).map(|_| new_row(&mut dice)).collect();
    for _ in 0..ROUNDS {
        rows.iter_mut().for_each(|row| row.run(2, MAX_LENGTH));
        let periods: Vec<usize> = rows.iter().map(|_| dice.size(150) as usize).collect();
        let rolls_back = dice.one_in(2);
        let looks_ahead = dice.one_in(2);
        for _ in 0..dice.pick(&[3, 30, 300]) {
            let steps = random_steps(&mut dice, &mut rows, &periods, rolls_back);
            let mut pairs: Vec<_> = rows.iter_mut().map(|row| &mut row.pair).collect();
            Lockstep::step_rows(&mut pairs, &steps);
            if looks_ahead {
                Lockstep::look_ahead_in_rows(&mut pairs, dice.pick(&[40, 40, 0, 1]));
            }
        }
    }
}

fn new_row(dice: &mut Dice) -> Walk<'static> {
    let mut rule = if dice.one_in(2) { SQUARES } else { dice.run_rule() };
    if dice.one_in(2) {
        // Such a row soon discards old letters.
        rule.periods.1 = rule.periods.0 + dice.roll(80);
    }
    let pair = Lockstep::lister(rule, dice.pick(&[0, 8, 8, 200, u64::MAX]));
    Walk::new(Dice::seeded(dice.roll(u64::MAX)), pair, 200)
}

/// Each row mostly repeats its text at its period, unless that is 0.
fn random_steps(dice: &mut Dice, rows: &mut [Walk], periods: &[usize], rolls_back: bool) -> Steps {
    let mut lengths = Vec::new();
    let mut letters = Vec::new();
    let mut skipped = Vec::new();
    let cuts = rolls_back && dice.one_in(4);
    for (row, &period) in rows.iter_mut().zip(periods) {
        let cut = if cuts { dice.size(9) as usize } else { 0 };
        let length = row.pair.len().saturating_sub(cut);
        let repeats = (1..=length).contains(&period) && !dice.one_in(200);
        letters.push(if repeats { row.pair.oracle.text[length - period] } else { row.letter() });
        lengths.push(if dice.one_in(50) { row.pair.len() + 1 } else { length } as u64);
        skipped.push(dice.one_in(3));
    }
    Steps {
        lengths: cuts.then_some(lengths),
        letters: (!dice.one_in(10)).then_some(letters),
        skipped: dice.one_in(5).then_some(skipped),
    }
}

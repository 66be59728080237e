//! Random moves that make long near-repetitions and periodic stretches common.

use super::dice::Dice;
use super::lockstep::Lockstep;
use super::oracle::{Rule, SQUARES};
use super::words::thue;

pub struct Walk<'a> {
    pub dice: Dice<'a>,
    pub pair: Lockstep,
    /// The longest period, and the longest push, of most moves.
    reach: usize,
    alphabet: u64,
    /// Letters are multiplied by this, which decides their width.
    scale: u64,
    /// What periodic stretches repeat.
    root: Vec<u64>,
}

impl<'a> Walk<'a> {
    pub fn new(mut dice: Dice<'a>, mut pair: Lockstep, reach: usize) -> Self {
        pair.checks_invariants = true;
        let (alphabet, scale) =
            (dice.pick(&[2, 3, 4, 20, 250]), dice.pick(&[1, 1, 1 << 8, 1 << 24, 1 << 56]));
        let root_length = dice.pick(&[0, 0, 1, 1, 2, 3, 7, 20]);
        let mut walk = Self { dice, pair, reach, alphabet, scale, root: Vec::new() };
        walk.root = (0..root_length).map(|_| walk.letter()).collect();
        walk
    }

    /// Makes `moves` moves, and cuts the text back whenever it passes `max_length`.
    pub fn run(&mut self, moves: usize, max_length: usize) {
        for _ in 0..moves {
            if self.dice.is_spent() {
                break;
            }
            self.step();
            if !self.dice.one_in(8) {
                self.spoil();
            }
            if self.pair.len() > max_length {
                self.pair.truncate(self.dice.roll(max_length as u64) as usize);
            }
            // The history may have refused that.
            if self.pair.len() / 2 > max_length {
                self.pair.reset();
            }
        }
    }

    fn step(&mut self) {
        let length = self.pair.len();
        let period = 1 + self.size(length.min(self.reach).saturating_sub(1));
        let count = self.size(self.reach);
        match self.dice.roll(20) {
            0 => self.pair.truncate(length - count.min(length)),
            1 => (0..count.min(length).min(80)).for_each(|_| self.pair.truncate(self.pair.len() - 1)),
            2 => self.pair.replace_with_clone(),
            3 => self.pair.read_back(),
            4 if self.dice.one_in(2) => self.pair.truncate(length + 1 + count),
            4 => self.pair.set_rule(self.dice.rule()),
            5..=6 if length > 0 => self.hover(period),
            7..=10 if !self.root.is_empty() => {
                let phase = self.size(self.root.len());
                self.push(&self.root.iter().cycle().skip(phase).take(count).copied().collect::<Vec<_>>());
            }
            7..=14 if length > 0 => self.copy(period, count),
            15..=17 if length > 0 => self.near_repetition(period),
            _ => {
                let letters: Vec<u64> = (0..=count % 4).map(|_| self.letter()).collect();
                self.push(&letters);
            }
        }
    }

    fn size(&mut self, most: usize) -> usize {
        self.dice.size(most as u64) as usize
    }

    pub fn letter(&mut self) -> u64 {
        if self.dice.one_in(3000) {
            self.dice.size(u64::MAX)
        } else {
            self.dice.roll(self.alphabet - 1) * self.scale
        }
    }

    /// Pushes `letters` in some mix of single and bulk pushes, with or without look-ahead between.
    pub fn push(&mut self, mut letters: &[u64]) {
        let (singly, looking, capacity) =
            (self.dice.one_in(3), self.dice.one_in(3), self.dice.pick(&[16, 16, 0, 1]));
        while !letters.is_empty() {
            let whole = self.dice.is_spent();
            let count = if singly {
                1
            } else if whole {
                letters.len()
            } else {
                self.size(2 * letters.len())
            };
            self.pair.push(letters.split_off(..count.min(letters.len())).unwrap());
            if looking {
                self.pair.look_ahead(capacity);
            }
        }
    }

    /// Goes back, and forward again over the same letters.
    fn hover(&mut self, depth: usize) {
        let length = self.pair.len();
        let letters = self.pair.oracle.text[length - depth..].to_vec();
        self.pair.truncate(length - depth);
        self.push(&letters[..length - self.pair.len()]);
    }

    /// Repeats the text at `period` for `count` letters.
    pub fn copy(&mut self, period: usize, count: usize) {
        let source = &self.pair.oracle.text[self.pair.len() - period..];
        self.push(&source.iter().cycle().take(count).copied().collect::<Vec<_>>());
    }

    /// Gets out of a repetition by changing its last letter.
    pub fn spoil(&mut self) {
        let Some(first) = self.pair.oracle.first else { return };
        self.pair.truncate(first.end() as usize - 1);
        let Some(forbidden) = self.pair.oracle.forbidden() else { return self.pair.reset() };
        self.pair.look_ahead(forbidden.len());
        let usual = self.letter();
        let letter = (0..)
            .map(|step| usual.wrapping_add(step))
            .find(|letter| forbidden.binary_search(letter).is_err());
        self.pair.push(&[letter.unwrap()]);
    }

    /// Just spoils a repetition, goes far past it, cuts back to it and completes it.
    fn near_repetition(&mut self, period: usize) {
        self.copy(period, (self.pair.oracle.rule.span(period as u64) - period as u128).min(3000) as usize);
        let Some(end) = self.pair.oracle.first.map(|first| first.end() as usize) else { return };
        let last = self.pair.oracle.text[end - 1];
        self.spoil();
        let (count, offset) = (self.size(self.reach) as u64, self.dice.roll(255));
        self.push(&(offset..offset + count).map(|at| u64::from(thue(at)) * self.scale).collect::<Vec<_>>());
        if self.pair.len() >= end {
            self.pair.truncate(end - 1);
            self.pair.push(&[last]);
        }
    }
}

pub const USUAL_REACHES: &[usize] = &[100, 400, 1500];

/// A walk in which the dice choose everything: the algorithm, the rule, and one of the `reaches`.
pub fn any_walk(mut dice: Dice, moves: usize, reaches: &[usize]) {
    let pair = match dice.roll(27) {
        algorithm @ 1..=2 => Lockstep::paper(algorithm as i32, dice.one_in(2)),
        3 => Lockstep::auto(dice.any_rule(), dice.size(u64::MAX)),
        4..=5 => Lockstep::auto(dice.rule(), dice.size(2000)),
        16 => Lockstep::lister(
            Some(dice.any_rule()).filter(Rule::lists_runs).unwrap_or(SQUARES),
            dice.size(u64::MAX),
        ),
        17..=19 => Lockstep::lister(dice.run_rule(), dice.size(2000)),
        20..=22 => Lockstep::lister(SQUARES, u64::MAX),
        23..=27 => Lockstep::lister(dice.run_rule(), u64::MAX),
        _ => Lockstep::auto(dice.rule(), u64::MAX),
    };
    let reach = dice.pick(reaches);
    Walk::new(dice, pair, reach).run(moves, 2 * reach + 500);
}

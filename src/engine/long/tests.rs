//! Random walks of the levels, with periods so short that the engine would leave them to the counters. At this scale
//! the ends of stretches, checkpoints and cuts often fall on one letter, which is where a bound can be wrong.

use std::iter::successors;

use fastrand::Rng;

use super::Levels;
use super::level::Level;
use crate::base::rule::Rule;
use crate::base::simd::{Cpu, Width};
use crate::engine::shared::{Band, Facts, Findings, Forbidden, Seeks, Store};

const MAX_LENGTH: usize = 250;

struct Walk {
    store: Store,
    levels: Levels,
    first_band: Band,
    facts: Facts,
    random: Rng,
}

impl Walk {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let seeks = if random.bool() { Seeks::Runs } else { Seeks::First };
        let quarters = if seeks == Seeks::Runs { 8 + random.u32(..4) / 3 } else { random.u32(5..10) };
        let (shortest, longest) = (random.usize(4..40), random.usize(40..80));
        let mut rule = Rule::SQUARES.with_exponent(quarters, 4, false).unwrap();
        rule = rule.with_periods(shortest as u64, longest as u64).unwrap();
        if random.u8(..3) == 0 {
            rule = rule.with_min_length((rule.span(longest) + random.usize(..8)) as u64);
        }
        let mut store = Store::new(Cpu::chosen(), seeks, rule, u64::MAX);
        store.text.reserve(MAX_LENGTH, Width::One).unwrap();
        let mut levels = Levels::new(&rule);
        let first_band = Band::new(&rule, shortest, longest.min(random.usize(shortest..150)));
        levels.unopened = Some(first_band);
        levels.open(&rule, MAX_LENGTH).unwrap();
        Self { facts: Facts::new(&store), store, levels, first_band, random }
    }

    fn check(&mut self) {
        self.facts = Facts::new(&self.store);
        self.levels.check(&self.facts, false);
    }

    /// A detector's repetition is taken back.
    fn push(&mut self, letter: u64) {
        let from = self.facts.length();
        let expected: Vec<_> = self.facts.completed_by(letter).collect();
        self.store.text.push(letter);
        let mut runs = Vec::new();
        let mut findings = Findings::new((self.store.seeks == Seeks::Runs).then_some(&mut runs), 0, from + 1);
        self.levels.advance_one(&self.store.view(), from, &mut findings);
        if self.store.seeks == Seeks::First {
            assert_eq!(findings.first(), expected.first().map(|&period| (from + 1, period)));
            return if expected.is_empty() { self.check() } else { self.cut(from) };
        }
        runs.sort_by_key(|run| run.period);
        assert!(runs.iter().map(|run| run.period as usize).eq(expected), "{runs:?}");
        self.check();
    }

    fn cut(&mut self, length: usize) {
        self.store.history.roll_back(self.store.text.len(), length as u64).unwrap();
        self.store.text.cut(length);
        self.levels.cut(length);
        self.check();
    }

    /// A level that sleeps is asked without being advanced first, so even one that has seen no letter must answer.
    fn look_ahead(&mut self) {
        let (view, length) = (self.store.view(), self.facts.length());
        let [mut advanced, mut fresh] = [Forbidden::default(), Forbidden::default()];
        self.levels.imminent(&view, length, &mut advanced);
        for band in successors(Some(self.first_band), |band| band.next(view.rule)) {
            Level::new(band).unwrap().imminent(&view, length, &mut fresh);
        }
        self.check_forbidden(advanced);
        self.check_forbidden(fresh);
        self.check();
    }

    /// A letter that continues an open run may be given or not, as the lister adds those itself.
    fn check_forbidden(&self, mut forbidden: Forbidden) {
        forbidden.sort().unwrap();
        let next = |periods: &[usize]| periods.iter().map(|&period| self.facts.next_letter(period)).collect();
        let [needed, allowed]: [Vec<u64>; 2] = [next(&self.facts.imminent), next(&self.facts.complete)];
        assert!(needed.iter().all(|letter| forbidden.letters().contains(letter)));
        assert!(forbidden.letters().iter().all(|letter| needed.contains(letter) || allowed.contains(letter)));
        assert!(forbidden.letters().is_sorted_by(|earlier, later| earlier < later));
    }

    /// Now and then it looks ahead, or goes back a few letters and pushes them again, in half the cases after a wrong one.
    fn extend(&mut self, letters: &[u64]) {
        let rarity = self.random.choice([2, 8, 1000]).unwrap();
        for &letter in &letters[..letters.len().min(MAX_LENGTH - 1 - self.facts.length())] {
            if self.facts.length() > 0 && self.random.u32(..rarity) == 0 {
                self.look_ahead();
            }
            self.push(letter);
            if self.random.u32(..4 * rarity) == 0 {
                let length = self.facts.length().saturating_sub(self.random.usize(1..5));
                let again = self.facts.letters[length..].to_vec();
                self.cut(length);
                if self.random.bool() {
                    let wrong = self.random.u64(..3);
                    self.push(wrong);
                    self.cut(length);
                }
                again.into_iter().for_each(|letter| self.push(letter));
            }
        }
    }

    fn run(&mut self) {
        let root: Vec<_> = (0..self.random.usize(1..5)).map(|_| self.random.u64(..2)).collect();
        let heap_bytes = self.levels.heap_bytes();
        for _ in 0..30 {
            let (length, count) = (self.facts.length(), self.random.usize(1..90));
            let letters: Vec<_> = match self.random.u8(..6) {
                0 => vec![self.random.u64(..4)],
                1 if length > 0 => {
                    let copied = &self.facts.letters[length - self.random.usize(1..=length.min(80))..];
                    copied.iter().cycle().take(count).copied().collect()
                }
                _ => {
                    let stretch = root.iter().cycle().skip(self.random.usize(..4)).take(count).copied();
                    self.random.bool().then_some(2).into_iter().chain(stretch).collect()
                }
            };
            self.extend(&letters);
            if self.facts.length() + 1 == MAX_LENGTH || self.random.u8(..4) == 0 {
                let back = self.random.usize(..=self.facts.length()) >> self.random.u8(..3);
                self.cut(self.facts.length() - back);
            }
        }
        assert_eq!(self.levels.heap_bytes(), heap_bytes, "a search allocated");
    }
}

#[test]
fn levels_of_short_periods_are_exact() {
    for seed in 0..300 {
        assert!(std::panic::catch_unwind(|| Walk::new(seed).run()).is_ok(), "seed {seed}");
    }
}

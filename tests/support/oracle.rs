//! The definition of a repetition, written for clarity: every period is tried at every letter.

use sq::Match;

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub exponent: (u32, u32),
    pub strict: bool,
    pub periods: (u64, u64),
    pub min_length: u64,
}

pub const SQUARES: Rule = Rule { exponent: (2, 1), strict: false, periods: (1, u64::MAX), min_length: 0 };

impl Rule {
    pub fn span(&self, period: u64) -> u128 {
        let (numerator, denominator) = (u128::from(self.exponent.0), u128::from(self.exponent.1));
        let scaled = numerator * u128::from(period);
        let by_exponent = if self.strict { scaled / denominator + 1 } else { scaled.div_ceil(denominator) };
        by_exponent.max(self.min_length.into())
    }
}

#[derive(Clone, Copy)]
struct Period {
    period: usize,
    need: u128,
    /// How many of the latest letters each equal the letter `period` before.
    run: usize,
}

#[derive(Clone)]
pub struct Oracle {
    pub rule: Rule,
    pub text: Vec<u64>,
    pub first: Option<Match>,
    /// Kept up to the first repetition.
    periods: Vec<Period>,
}

impl Oracle {
    pub fn new(rule: Rule) -> Self {
        Self { rule, text: Vec::new(), first: None, periods: Vec::new() }
    }

    pub fn first_of(rule: Rule, text: &[u64]) -> Option<Match> {
        let mut oracle = Self::new(rule);
        oracle.extend(text);
        oracle.first
    }

    pub fn extend(&mut self, letters: &[u64]) -> bool {
        letters.iter().for_each(|&letter| self.push(letter));
        self.first.is_some()
    }

    fn push(&mut self, letter: u64) {
        let last = self.text.len();
        self.text.push(letter);
        if self.first.is_some() {
            return;
        }
        for Period { period, need, run } in &mut self.periods {
            *run = if letter == self.text[last - *period] { *run + 1 } else { 0 };
            if *run as u128 >= *need && self.first.is_none() {
                let length = (*period + *need as usize) as u64;
                self.first = Some(Match { start: last as u64 + 1 - length, period: *period as u64, length });
            }
        }
        let period = self.text.len();
        if (self.rule.periods.0..=self.rule.periods.1).contains(&(period as u64)) {
            self.periods.push(Period {
                period,
                need: self.rule.span(period as u64) - period as u128,
                run: 0,
            });
        }
    }

    /// The length up to the end of the first repetition.
    pub fn examined(&self) -> usize {
        self.first.map_or(self.text.len(), |first| first.end() as usize)
    }

    pub fn truncate(&mut self, length: usize) -> bool {
        let cut = self.examined().saturating_sub(length);
        self.text.truncate(length);
        if cut > 0 {
            self.first = None;
            self.periods.retain(|each| each.period <= length);
            let text = &self.text;
            for Period { period, run, .. } in &mut self.periods {
                let recount =
                    || (*period..length).rev().take_while(|&at| text[at] == text[at - *period]).count();
                *run = run.checked_sub(cut).unwrap_or_else(recount);
            }
        }
        self.first.is_some()
    }

    pub fn forbidden(&self) -> Option<Vec<u64>> {
        let imminent = self.periods.iter().filter(|each| each.run as u128 + 1 >= each.need);
        let mut letters: Vec<u64> = imminent.map(|each| self.text[self.text.len() - each.period]).collect();
        letters.sort_unstable();
        letters.dedup();
        self.first.is_none().then_some(letters)
    }
}

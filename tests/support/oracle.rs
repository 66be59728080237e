//! The definitions of a repetition and of a run, written for clarity: every period is tried at every letter.

use sq::Match;

use super::stretches::is_smallest_period;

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

    /// Whether a lister takes it.
    pub fn lists_runs(&self) -> bool {
        u64::from(self.exponent.0) >= 2 * u64::from(self.exponent.1)
    }
}

#[derive(Clone, Copy)]
struct Period {
    period: usize,
    need: u128,
    /// How many of the latest letters each equal the letter `period` before.
    matched: usize,
    /// Whether they make a run, once they meet the need.
    is_run: Option<bool>,
}

impl Period {
    fn stretch(&self, end: usize) -> Match {
        let length = self.period + self.matched;
        Match { start: (end - length) as u64, period: self.period as u64, length: length as u64 }
    }

    fn judge(&mut self, text: &[u64]) {
        let stretch = &text[text.len() - self.period - self.matched..];
        self.is_run.get_or_insert_with(|| is_smallest_period(stretch, self.period));
    }

    fn run(&self, end: usize) -> Option<Match> {
        (self.is_run == Some(true)).then(|| self.stretch(end))
    }
}

#[derive(Clone)]
pub struct Oracle {
    pub rule: Rule,
    pub text: Vec<u64>,
    pub first: Option<Match>,
    /// Whether it lists runs, and never stops.
    pub lists: bool,
    pub closed: Vec<Match>,
    /// Kept up to the first repetition.
    periods: Vec<Period>,
}

impl Oracle {
    pub fn new(rule: Rule) -> Self {
        Self { rule, text: Vec::new(), first: None, lists: false, closed: Vec::new(), periods: Vec::new() }
    }

    /// An empty one of the same kind.
    pub fn with_rule(&self, rule: Rule) -> Self {
        Self { lists: self.lists, ..Self::new(rule) }
    }

    pub fn first_of(rule: Rule, text: &[u64]) -> Option<Match> {
        let mut oracle = Self::new(rule);
        oracle.extend(text);
        oracle.first
    }

    pub fn extend(&mut self, letters: &[u64]) -> bool {
        self.closed.clear();
        letters.iter().for_each(|&letter| self.push(letter));
        self.first.is_some()
    }

    fn push(&mut self, letter: u64) {
        let last = self.text.len();
        self.text.push(letter);
        if self.first.is_some() {
            return;
        }
        for each in &mut self.periods {
            if letter == self.text[last - each.period] {
                each.matched += 1;
            } else {
                self.closed.extend(each.run(last));
                (each.matched, each.is_run) = (0, None);
            }
            if each.matched as u128 >= each.need && self.lists {
                each.judge(&self.text);
            } else if each.matched as u128 >= each.need && self.first.is_none() {
                self.first = Some(each.stretch(last + 1));
            }
        }
        let period = self.text.len();
        if (self.rule.periods.0..=self.rule.periods.1).contains(&(period as u64)) {
            self.periods.push(Period {
                period,
                need: self.rule.span(period as u64) - period as u128,
                matched: 0,
                is_run: None,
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
            for each in &mut self.periods {
                let recount = || {
                    (each.period..length).rev().take_while(|&at| text[at] == text[at - each.period]).count()
                };
                if each.matched < cut || ((each.matched - cut) as u128) < each.need {
                    each.is_run = None;
                }
                each.matched = each.matched.checked_sub(cut).unwrap_or_else(recount);
                if each.matched as u128 >= each.need && self.lists {
                    each.judge(text);
                }
            }
        }
        self.closed.clear();
        self.first.is_some()
    }

    pub fn open_runs(&self) -> Vec<Match> {
        self.periods.iter().filter_map(|each| each.run(self.text.len())).collect()
    }

    pub fn forbidden(&self) -> Option<Vec<u64>> {
        let imminent = self.periods.iter().filter(|each| each.matched as u128 + 1 >= each.need);
        let mut letters: Vec<u64> = imminent.map(|each| self.text[self.text.len() - each.period]).collect();
        letters.sort_unstable();
        letters.dedup();
        self.first.is_none().then_some(letters)
    }
}

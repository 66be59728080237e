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

#[derive(Clone)]
pub struct Oracle {
    pub rule: Rule,
    pub text: Vec<u64>,
    pub first: Option<Match>,
    /// Whether it lists runs, and never stops.
    pub lists: bool,
    pub closed: Vec<Match>,
    /// For each period from the least, up to the first repetition: how many of the latest letters each
    /// equal the letter that period before, and how many make a repetition.
    matched: Vec<i32>,
    needs: Vec<i32>,
    /// The stretches that reach the end and have their span, each with whether it is a run.
    periodic: Vec<(Match, bool)>,
}

impl Oracle {
    pub fn new(rule: Rule) -> Self {
        let (text, closed, matched, needs, periodic) = Default::default();
        Self { rule, text, first: None, lists: false, closed, matched, needs, periodic }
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
        // The walks spend most of their time in this loop, so it reads little memory.
        let (earlier, mut is_new) =
            (self.text[..(last + 1).saturating_sub(self.least())].iter().rev(), false);
        for ((matched, need), &other) in self.matched.iter_mut().zip(&self.needs).zip(earlier) {
            *matched = if letter == other { matched.wrapping_add(1) } else { 0 };
            is_new |= *matched == *need;
        }
        self.periodic.retain_mut(|(stretch, is_run)| {
            let goes_on = letter == self.text[last - stretch.period as usize];
            self.closed.extend((!goes_on && *is_run).then_some(*stretch));
            stretch.length += 1;
            goes_on
        });
        if is_new && self.lists {
            self.add_stretches(|matched, need| matched == need);
        } else if is_new {
            let first = self.stretches(|matched, need| matched == need).next();
            self.first = first;
        }
        let period = self.text.len() as u64;
        if (self.rule.periods.0..=self.rule.periods.1).contains(&period) {
            self.matched.push(0);
            self.needs.push((self.rule.span(period) - u128::from(period)).try_into().unwrap_or(i32::MAX));
        }
    }

    fn least(&self) -> usize {
        self.rule.periods.0.try_into().unwrap_or(usize::MAX)
    }

    /// The stretch at the end of the text, for each period whose matches and need are `wanted`.
    fn stretches(&self, wanted: fn(i32, i32) -> bool) -> impl Iterator<Item = Match> {
        let pairs = self.matched.iter().zip(&self.needs).enumerate();
        pairs.filter(move |(_, (matched, need))| wanted(**matched, **need)).map(|(index, (&matched, _))| {
            let period = (self.least() + index) as u64;
            let length = period + matched as u64;
            Match { start: self.text.len() as u64 - length, period, length }
        })
    }

    fn add_stretches(&mut self, wanted: fn(i32, i32) -> bool) {
        let judged =
            |each: Match| (each, is_smallest_period(&self.text[each.start as usize..], each.period as usize));
        let new: Vec<_> = self.stretches(wanted).map(judged).collect();
        self.periodic.extend(new);
        self.periodic.sort_by_key(|(stretch, _)| stretch.period);
    }

    /// The length up to the end of the first repetition.
    pub fn examined(&self) -> usize {
        self.first.map_or(self.text.len(), |first| first.end() as usize)
    }

    pub fn truncate(&mut self, length: usize) -> bool {
        let cut = self.examined().saturating_sub(length) as i32;
        self.text.truncate(length);
        self.closed.clear();
        if cut > 0 {
            let (text, least) = (&self.text, self.least());
            self.first = None;
            self.matched.truncate((length + 1).saturating_sub(least));
            self.needs.truncate(self.matched.len());
            for (index, matched) in self.matched.iter_mut().enumerate() {
                let period = least + index;
                let recount =
                    || (period..length).rev().take_while(|&at| text[at] == text[at - period]).count();
                *matched = if *matched >= cut { *matched - cut } else { recount() as i32 };
            }
            self.periodic.clear();
            if self.lists {
                self.add_stretches(|matched, need| matched >= need);
            }
        }
        self.first.is_some()
    }

    pub fn open_runs(&self) -> Vec<Match> {
        self.periodic.iter().filter_map(|&(stretch, is_run)| is_run.then_some(stretch)).collect()
    }

    pub fn forbidden(&self) -> Option<Vec<u64>> {
        let imminent = self.stretches(|matched, need| matched >= need - 1);
        let mut letters: Vec<u64> =
            imminent.map(|each| self.text[self.text.len() - each.period as usize]).collect();
        letters.sort_unstable();
        letters.dedup();
        if self.lists {
            letters.retain(|&letter| self.has_open_run_after(letter));
        }
        self.first.is_none().then_some(letters)
    }

    fn has_open_run_after(&self, letter: u64) -> bool {
        let mut longer = self.clone();
        longer.push(letter);
        !longer.open_runs().is_empty()
    }
}

//! The right answers, straight from the definitions.

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub start: usize,
    pub end: usize,
    pub period: usize,
}

#[derive(Debug)]
pub struct Rule {
    /// The exponent, in halves.
    halves: usize,
    strict: bool,
    min_period: usize,
    max_period: Option<usize>,
    min_length: usize,
    copies: Vec<usize>,
    pub first: bool,
    pub early: bool,
}

impl Rule {
    pub fn random(dice: &mut fastrand::Rng, first: bool) -> Self {
        let min_period = [1, 1, 1, 2, 3][dice.usize(..5)];
        let listed = if first || dice.usize(..4) > 0 { 0 } else { min_period + dice.usize(..4) };
        let mut rule = Self {
            halves: [if first { 3 } else { 4 }, 4, 4, 5, 6][dice.usize(..5)],
            strict: dice.usize(..5) == 0,
            min_period,
            max_period: dice.bool().then(|| min_period + dice.usize(..6)),
            min_length: [0, 0, 5, 12][dice.usize(..4)],
            copies: (0..listed).map(|_| dice.usize(2..6)).collect(),
            first,
            early: false,
        };
        // Any period but the first that counts may be left out.
        rule.copies
            .iter_mut()
            .skip(min_period)
            .filter(|_| dice.usize(..3) == 0)
            .for_each(|copies| *copies = 0);
        rule
    }

    pub fn flags(&self) -> String {
        let Self { halves, min_period, min_length, .. } = self;
        let plus = if self.strict { "+" } else { "" };
        let mut flags =
            format!("--exponent {halves}/2{plus} --min-period {min_period} --min-length {min_length}");
        flags.extend(self.max_period.map(|period| format!(" --max-period {period}")));
        if !self.copies.is_empty() {
            flags += &format!(
                " --copies {}",
                self.copies.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
            );
        }
        flags + if self.first { " --first" } else { "" } + if self.early { " --early" } else { "" }
    }

    pub fn admits(&self, period: usize, length: usize) -> bool {
        let has_copies =
            self.copies.get(period - 1).is_some_and(|&copies| (1..=length / period).contains(&copies));
        (self.min_period..=self.max_period.unwrap_or(usize::MAX)).contains(&period)
            && 2 * length >= self.halves * period + usize::from(self.strict)
            && length >= self.min_length
            && (has_copies || self.copies.is_empty())
    }

    /// By end, then by period. `None` is a letter that no run may contain.
    pub fn runs<T: PartialEq>(&self, text: &[Option<T>]) -> Vec<Run> {
        let repeats =
            |at: usize, period| at < text.len() && text[at].is_some() && text[at] == text[at - period];
        let mut runs = Vec::new();
        for end in 1..=text.len() {
            for period in 1..end {
                let matched = (period..end).rev().take_while(|&at| repeats(at, period)).count();
                let start = end - matched - period;
                if !self.admits(period, end - start) || text[start..end].contains(&None) {
                    continue;
                }
                if self.first {
                    return vec![Run { start, end, period }];
                }
                let has_period = |shorter| (start + shorter..end).all(|at| repeats(at, shorter));
                let is_due =
                    if self.early { !self.admits(period, end - start - 1) } else { !repeats(end, period) };
                if is_due && !(1..period).any(has_period) {
                    runs.push(Run { start, end, period });
                }
            }
        }
        runs
    }
}

/// How many letters lie in some run.
pub fn covered(runs: &[Run]) -> usize {
    runs.iter().flat_map(|run| run.start..run.end).collect::<std::collections::HashSet<_>>().len()
}

pub fn rotations<T: Clone>(word: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..word.len()).map(|at| [&word[at..], &word[..at]].concat())
}

/// Indexes below `letters`, with repeats of many periods, whole and in part.
pub fn repetitive(dice: &mut fastrand::Rng, letters: usize, length: usize) -> Vec<usize> {
    let mut text: Vec<usize> = Vec::new();
    while text.len() < length {
        text.extend((0..dice.usize(1..5)).map(|_| dice.usize(..letters)));
        let most = text.len().min(if dice.usize(..8) == 0 { 40 } else { 5 });
        let period = dice.usize(1..=most);
        for _ in 0..dice.usize(..5 * period) {
            text.push(text[text.len() - period]);
        }
    }
    text.truncate(length);
    text
}

/// Cuts `input` at random, now into crumbs and now into slices.
pub fn pieces<'a>(dice: &mut fastrand::Rng, mut input: &'a [u8]) -> Vec<&'a [u8]> {
    let most = [3, 20, 500][dice.usize(..3)];
    std::iter::from_fn(|| input.split_off(..dice.usize(1..=most).min(input.len().max(1)))).collect()
}

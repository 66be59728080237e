//! The results of a forecast: which runs begin to count at each of its letters.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;
use crate::engine::shared::PeriodicSuffix;

/// Invariant: the text's buffer holds the letters from `from` to `until`, stored or not, and the text's length
/// lies in that range. Those letters report `runs` and nothing else. With no forecast, both lengths are 0.
#[derive(Default)]
pub struct Table {
    from: usize,
    until: usize,
    /// The suffix as it will be at `until`.
    suffix: PeriodicSuffix,
    runs: Vec<Match>,
    /// A list of runs for each letter: first its head, and then for each run the next. Each is an index
    /// plus one, or 0 at the end. It is empty if there are no runs.
    links: Vec<u32>,
}

impl Table {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.runs) + memory::heap_bytes(&self.links)
    }

    /// An empty list for the runs of the next forecast.
    pub fn new_runs(&mut self) -> &mut Vec<Match> {
        debug_assert_eq!(self.until, 0);
        self.runs.clear();
        &mut self.runs
    }

    /// Covers the letters from `from` to the end of `suffix`. The first stored letter has the position `offset`.
    pub fn begin(&mut self, from: usize, suffix: PeriodicSuffix, offset: u64) -> Result<(), OutOfMemory> {
        let letters = suffix.end() - from;
        if !self.runs.is_empty() {
            self.links.try_reserve_exact(letters + self.runs.len())?;
            self.links.resize(letters, 0);
        }
        for (run, link) in self.runs.iter().zip(1..) {
            let last = (run.end() - offset) as usize - 1;
            let next = std::mem::replace(&mut self.links[last - from], link);
            self.links.push(next);
        }
        self.from = from;
        self.until = suffix.end();
        self.suffix = suffix;
        Ok(())
    }

    /// Ends the forecast, and gives its suffix as far as the text's `length`.
    pub fn end(&mut self, length: usize) -> PeriodicSuffix {
        self.from = 0;
        self.until = 0;
        self.links.clear();
        self.suffix.cut(length);
        self.suffix
    }

    #[inline(always)]
    pub fn exists(&self) -> bool {
        self.until != 0
    }

    #[inline(always)]
    pub fn starts_after(&self, length: usize) -> bool {
        length < self.from
    }

    /// Whether it has the letter after the first `length`.
    #[inline(always)]
    pub fn has_next(&self, length: usize) -> bool {
        length < self.until
    }

    /// Whether a run begins to count at `length`.
    #[inline(always)]
    pub fn has_runs_at(&self, length: usize) -> bool {
        !self.links.is_empty() && self.head(length) != 0
    }

    /// Reports the runs that begin to count at `length`.
    #[inline(always)]
    pub fn runs_at(&self, length: usize, mut report: impl FnMut(Match)) {
        let mut link = self.head(length);
        while link != 0 {
            report(self.runs[link - 1]);
            link = self.links[self.until - self.from + link - 1] as usize;
        }
    }

    #[inline(always)]
    fn head(&self, length: usize) -> usize {
        let letter = length.wrapping_sub(self.from).wrapping_sub(1);
        self.links.get(letter).map_or(0, |&link| link as usize)
    }

    /// Each letter is checked when it is the next.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, text: &crate::base::text::Text) {
        if !self.exists() {
            return assert!(self.from == 0 && self.links.is_empty(), "what is left of a forecast");
        }
        let length = facts.length();
        assert!((self.from..=self.until).contains(&length), "the forecast's extent");
        let mut suffix = self.suffix;
        suffix.cut(length);
        suffix.check(facts);
        if self.has_next(length) {
            let letter = facts.next_letter(suffix.root());
            let is_in_buffer =
                crate::base::simd::with_lane!(text.width(), |T| text.holds::<T>(length, letter));
            assert!(is_in_buffer, "the forecast's next letter");
            let end = text.stored_end() + 1;
            let run_of = |period| Match::ending_at(end, period, facts.rule.span(period));
            let expected: Vec<_> = facts.completed_by(letter).map(run_of).collect();
            let mut listed = Vec::new();
            self.runs_at(length + 1, |run| listed.push(run));
            listed.sort_by_key(|run| run.period);
            assert_eq!(listed, expected, "the forecast's next runs");
        }
    }
}

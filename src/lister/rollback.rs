//! Going back. After a cut, the open runs are those that reach it and still have their span, among
//! the open ones and those that closed within the history.

use std::collections::VecDeque;

use super::Lister;
use crate::base::error::{Error, OutOfMemory};
use crate::base::rule::Match;
use crate::engine::{History, tally};

/// Invariant: it holds every closed run that a rollback within the history could open again, by rising end.
#[derive(Default)]
pub struct Recent(VecDeque<Match>);

impl Recent {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let mut runs = VecDeque::new();
        runs.try_reserve_exact(self.0.len())?;
        runs.extend(&self.0);
        Ok(Self(runs))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn heap_bytes(&self) -> usize {
        self.0.capacity() * size_of::<Match>()
    }

    /// Whether it can take `count` runs.
    #[inline(always)]
    pub fn has_space(&self, count: usize, history: &History) -> bool {
        history.depth() == 0 || count <= self.0.capacity() - self.0.len()
    }

    /// Makes space for `count` runs, first by dropping those too old for a text of `length` letters.
    #[inline]
    pub fn reserve(&mut self, count: usize, history: &History, length: u64) -> Result<(), OutOfMemory> {
        if self.has_space(count, history) { Ok(()) } else { self.make_space(count, history.deepest(length)) }
    }

    #[inline(never)]
    fn make_space(&mut self, count: usize, oldest_end: u64) -> Result<(), OutOfMemory> {
        self.0.drain(..self.0.partition_point(|run| run.end() < oldest_end));
        Ok(self.0.try_reserve(count)?)
    }

    #[inline]
    pub fn keep(&mut self, runs: &[Match], history: &History) {
        if history.depth() > 0 {
            debug_assert!(self.0.len() + runs.len() <= self.0.capacity());
            runs.iter().for_each(|&run| self.0.push_back(run));
        }
    }

    /// Keeps what it needs of the runs that closed as the text grew from `before` to `after`.
    #[inline]
    pub fn keep_all(
        &mut self,
        closed: &[Match],
        history: &History,
        before: u64,
        after: u64,
    ) -> Result<(), OutOfMemory> {
        if history.depth() > 0 {
            let needed = &closed[closed.partition_point(|run| run.end() < history.deepest(after))..];
            self.reserve(needed.len(), history, before)?;
            self.0.extend(needed);
        }
        Ok(())
    }
}

impl Lister {
    /// Cuts the text to `length` letters, at most [`len`](Self::len), if the history allows it. A run
    /// that this opens again is reported again when it closes.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the text is shorter, and [`Error::History`] if that goes deeper than the history.
    pub fn truncate(&mut self, length: u64) -> Result<bool, Error> {
        self.stop_counting();
        self.engine.truncate(length)?;
        let rule = self.engine.rule();
        let counts = |start: u64, period: usize| {
            tally(0);
            length.saturating_sub(start) >= rule.span(period) as u64
        };
        self.open.retain(counts);
        while let Some(&run) = self.recent.0.back().filter(|run| run.end() >= length) {
            self.recent.0.pop_back();
            if counts(run.start, run.period as usize) {
                self.open.insert(run);
            }
        }
        self.closed.clear();
        self.push_start = length;
        Ok(!self.open.is_empty())
    }

    /// Checks what a rollback would open. It takes another length each time, since trying all would be quadratic.
    #[cfg(debug_assertions)]
    pub(super) fn check_recent(&self, facts: &crate::engine::Facts) {
        let kept = &self.recent.0;
        assert!(kept.iter().map(Match::end).chain([self.len()]).is_sorted(), "the order of the recent runs");
        let depth = self.len() - self.engine.history().deepest(self.len()).min(self.len());
        if depth == 0 {
            return;
        }
        let length = self.len() - 1 - (self.len().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % depth;
        let letters = facts.letters[..self.engine.text().stored_before(length)].to_vec();
        let is_open = |run: &&Match| {
            (run.start + facts.rule.span(run.period as usize) as u64..=run.end()).contains(&length)
        };
        let mut periods: Vec<_> =
            kept.iter().chain(self.open_runs()).filter(is_open).map(|run| run.period as usize).collect();
        periods.sort_unstable();
        assert_eq!(periods, crate::engine::Facts::of(letters, facts.rule, true).complete, "the recent runs");
    }
}

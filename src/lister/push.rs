//! One letter at a time, and the memory that any push takes first.

use super::{Lister, MAX_OPEN};
use crate::base::error::{Error, OutOfMemory};
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::{Lane, Simd, Width, with_lane};
use crate::engine::{Findings, tally};

impl Lister {
    /// The usual push, which cannot fail. If this is not one, it changes nothing.
    #[inline(always)]
    pub(super) fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<bool> {
        if !self.open.is_empty() && !self.recent.has_space(self.open.len(), self.engine.history()) {
            return None;
        }
        let reached = self.engine.try_push::<S, T>(simd, letter)?;
        self.follow_open_runs::<T>();
        if reached != 0 {
            self.engine.new_runs_of::<S, T>(simd, reached, |run| insert(&mut self.open, run));
        }
        Some(!self.open.is_empty())
    }

    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        tally(0);
        self.prepare(1, Width::of(&[letter]))?;
        self.recent.reserve(MAX_OPEN, self.engine.history(), self.len())?;
        // These are all open, so they fit.
        let new_runs = self.scratch.runs_from(&[])?;
        self.engine.push(letter, &mut Findings::every_run(new_runs, self.engine.text().discarded()));
        with_lane!(self.engine.text().width(), |T| self.follow_open_runs::<T>());
        self.scratch.runs().iter().for_each(|&run| insert(&mut self.open, run));
        Ok(!self.open.is_empty())
    }

    /// Lengthens or closes each open run, by the letter that was just stored.
    #[inline(always)]
    fn follow_open_runs<T: Lane>(&mut self) {
        self.push_start = self.len() - 1;
        self.closed.clear();
        if self.open.is_empty() {
            return;
        }
        let (text, last) = (self.engine.text().padded::<T>(), self.engine.text().stored() - 1);
        let (letter, mut kept) = (text.at(last), 0);
        for index in 0..self.open.len() {
            let run = self.open[index];
            if text.at(last - run.period as usize) == letter {
                self.open[kept] = Match { length: run.length + 1, ..run };
                kept += 1;
            } else {
                self.closed.push(run);
                self.recent.keep(run, self.engine.history());
            }
        }
        self.open.truncate(kept);
    }

    /// Makes space for `count` more letters. What callers can read stays, in case the push fails.
    #[inline]
    pub(super) fn prepare(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.engine.text().check_room_to_count(count)?;
        if !self.engine.can_append(count, width) {
            self.grow(count, width)?;
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, count: usize, width: Width) -> Result<(), OutOfMemory> {
        memory::reserve(&mut self.open, MAX_OPEN)?;
        memory::reserve(&mut self.closed, MAX_OPEN)?;
        let (stored, keep) = (self.engine.text().stored(), (self.len() - self.oldest_readable()) as usize);
        // Each letter that is moved is paid for by one that goes.
        if stored + count > self.engine.history().max_stored() && stored - keep > keep {
            self.engine.discard_all_but(keep);
        }
        self.engine.reserve(count, self.engine.text().stored() + count, width)
    }
}

/// Adds a run to the open ones, which have capacity for it.
#[inline(always)]
pub fn insert(open: &mut Vec<Match>, run: Match) {
    debug_assert!(open.len() < open.capacity());
    let mut place = open.len();
    open.push(run);
    while place > 0 && open[place - 1].period > run.period {
        open.swap(place - 1, place);
        place -= 1;
    }
}

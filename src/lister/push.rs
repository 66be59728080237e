//! One letter at a time, and the memory that any push takes first.

use super::{Lister, MAX_OPEN};
use crate::base::error::{Error, OutOfMemory};
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::{Cpu, Lane, Simd, Width, dispatch, with_lane};
use crate::engine::{Findings, tally};

/// How far `try_push` got.
pub enum Progress {
    /// The push is done, and no run is open.
    NoRun,
    /// The letter is stored, and these counters are at their goals. `finish_push` must follow.
    Stored(u64),
    /// Nothing has changed.
    Declined,
}

impl Lister {
    /// What `try_push` must be compiled for.
    #[inline(always)]
    pub(crate) fn path(&self) -> (Cpu, Width) {
        self.engine.path()
    }

    /// The part of the usual push that can neither fail nor panic.
    #[inline(always)]
    pub(crate) fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Progress {
        let (before, is_open) = (self.len(), !self.open.is_empty());
        if is_open && !self.recent.has_space(self.open.len(), self.engine.history()) {
            return Progress::Declined;
        }
        let Some(reached) = self.engine.try_push::<S, T>(simd, letter) else { return Progress::Declined };
        self.engine.go_on_after(simd, reached);
        self.push_start = before;
        self.closed.clear();
        if is_open || reached != 0 { Progress::Stored(reached) } else { Progress::NoRun }
    }

    /// Brings the lists up to date after `Progress::Stored`.
    #[inline(always)]
    pub(crate) fn finish_push(&mut self, reached: u64) -> bool {
        let (cpu, width) = self.path();
        dispatch!(cpu, width, |simd, T| {
            self.follow_open_runs::<T>();
            if reached != 0 {
                self.engine.new_runs_of::<_, T>(simd, reached, |run| insert(&mut self.open, run));
            }
            !self.open.is_empty()
        })
    }

    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        tally(0);
        self.prepare(1, Width::of(&[letter]))?;
        self.recent.reserve(MAX_OPEN, self.engine.history(), self.len())?;
        // These are all open, so they fit.
        let new_runs = self.scratch.runs_from(&[])?;
        self.push_start = self.engine.text().len();
        self.closed.clear();
        self.engine.push(letter, &mut Findings::every_run(new_runs, self.engine.text().discarded()));
        with_lane!(self.engine.text().width(), |T| self.follow_open_runs::<T>());
        self.scratch.runs().iter().for_each(|&run| insert(&mut self.open, run));
        Ok(!self.open.is_empty())
    }

    /// Lengthens or closes each open run, by the letter that was just stored.
    #[inline(always)]
    fn follow_open_runs<T: Lane>(&mut self) {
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
        self.engine.text().check_length_limit(count)?;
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

//! Pushes letters into a lister one at a time. All the memory that a push needs is taken before it changes anything.

use super::Lister;
use super::loop_roots::best_roots;
use super::open::max_open;
use crate::base::error::Error;
use crate::base::hint::cold_path;
use crate::base::memory;
use crate::base::simd::{Cpu, Lane, Simd, Width, dispatch};
use crate::engine::tally;

/// Up to this many letters are faster one by one than as a block.
pub const FEW_LETTERS: usize = 16;

/// How far `try_push` got.
pub enum Progress {
    /// The push is done, and this says whether a run is open.
    Done(bool),
    /// The letter is stored, and these counters may be new runs. `finish_push` must follow.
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
        self.try_add::<S, T>(simd, letter, |lister| {
            lister.push_start = lister.len().wrapping_sub(1);
            lister.closed.clear();
        })
    }

    /// The same for one letter of a push. It calls `stored` once it has stored that, and then adds to `closed`.
    #[inline(always)]
    fn try_add<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        letter: u64,
        stored: impl FnOnce(&mut Self),
    ) -> Progress {
        let is_quiet = self.open.is_quiet();
        if !is_quiet {
            if !self.recent.has_space(self.open.capacity(), self.engine.history()) {
                return Progress::Declined;
            }
            if let Some(masks) = self.engine.try_list_often::<S, T>(simd, letter) {
                stored(self);
                let is_done = self.open.follow_masks::<T>(&self.engine, letter, masks, &mut self.closed);
                let must_keep = self.engine.history().depth() > 0 && !self.closed.is_empty();
                return self.progress(is_done && !must_keep);
            }
        }
        let (root, has_runs) = match self.engine.try_list::<S, T>(simd, letter) {
            Some(0) => (0, false),
            Some(fresh) => {
                stored(self);
                return Progress::Stored(fresh);
            }
            None => {
                cold_path();
                let Some(forecast) = self.engine.try_confirm::<T>(letter) else { return Progress::Declined };
                forecast
            }
        };
        stored(self);
        if is_quiet && !has_runs {
            return Progress::Done(false);
        }
        let goes_on = self.open.go_on::<T>(self.engine.text(), letter, root);
        self.progress(goes_on && !has_runs)
    }

    #[inline(always)]
    fn progress(&self, is_done: bool) -> Progress {
        if is_done { Progress::Done(!self.open.is_empty()) } else { Progress::Stored(0) }
    }

    /// Brings the lists up to date after `Progress::Stored`.
    pub(crate) fn finish_push(&mut self, fresh: u64) -> bool {
        let new = &mut self.scratch.runs;
        self.open.follow(&self.engine, &mut self.closed, |open| {
            self.engine.new_runs(fresh, |run| open.insert(run));
            new.drain(..).for_each(|run| open.insert(run));
        });
        self.recent.keep_ending_at(self.len() - 1, &self.closed, self.engine.history());
        !self.open.is_empty()
    }

    /// Any push of one letter.
    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        self.reserve_letters(1, Width::of(&[letter]))?;
        self.forecast()?;
        self.begin_push();
        Ok(self.add_off_fast_path(letter))
    }

    /// Any push of up to `FEW_LETTERS`.
    #[inline]
    pub(super) fn push_few<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        self.prepare_few(letters.len(), self.engine.text().width_for(letters))?;
        letters.iter().for_each(|&letter| _ = self.add_reserved(letter.into()));
        Ok(!self.open.is_empty())
    }

    fn prepare_few(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.reserve_letters(count, width)?;
        if !self.engine.text().can_push(1) {
            self.forecast()?;
        }
        // This may move the list that the caller is reading, so nothing may fail after it.
        let next_closed = if self.has_spare_lists { &mut self.scratch.closed } else { &mut self.closed };
        let longest = self.engine.rule().max_period().min(self.engine.text().stored() + FEW_LETTERS);
        memory::reserve(next_closed, count * max_open(longest))?;
        self.begin_push();
        Ok(())
    }

    /// Takes the memory that `count` single letters need, even after a rollback, but for the runs that they close. It
    /// changes nothing that a caller can see.
    #[inline]
    pub(super) fn reserve_letters(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.make_space(count, width)?;
        Ok(self.recent.reserve(count * self.open.capacity(), self.engine.history(), self.len())?)
    }

    fn forecast(&mut self) -> Result<(), Error> {
        if self.open.is_dense() {
            self.engine.put_off_forecast();
        } else {
            self.engine.forecast(best_roots(self.open.runs(self.len())))?;
        }
        Ok(())
    }

    /// For a push that can no longer fail.
    #[inline]
    pub(super) fn begin_push(&mut self) {
        if std::mem::take(&mut self.has_spare_lists) {
            self.closed = std::mem::take(&mut self.scratch.closed);
        }
        self.closed.clear();
        self.push_start = self.len();
    }

    /// One letter of a push that has begun. Says whether a run is open.
    pub(super) fn add_reserved(&mut self, letter: u64) -> bool {
        let (cpu, width) = self.path();
        let lister = &mut *self;
        match dispatch!(cpu, width, |simd, T| lister.try_add::<_, T>(simd, letter, |_| {})) {
            Progress::Done(is_open) => is_open,
            Progress::Stored(fresh) => self.finish_push(fresh),
            Progress::Declined => self.add_off_fast_path(letter),
        }
    }

    fn add_off_fast_path(&mut self, letter: u64) -> bool {
        tally(0);
        self.engine.list(letter, &mut self.scratch.runs);
        self.finish_push(0)
    }
}

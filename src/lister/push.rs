//! Pushes one letter into a lister, and takes the memory that any push needs before it changes anything.

use super::loop_roots::best_roots;
use super::open::max_open;
use super::{Lister, Scratch};
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::memory;
use crate::base::simd::{Cpu, Lane, Simd, Width, with_lane};
use crate::engine::tally;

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
        let is_open = !self.open.is_empty();
        if is_open {
            cold_path();
            if !self.recent.has_space(self.open.len(), self.engine.history()) {
                return Progress::Declined;
            }
            if self.engine.try_confirm::<T>(letter) {
                self.note_one_push();
                let text = self.engine.text();
                let last = text.stored().wrapping_sub(1);
                let goes_on = |period: u64| text.holds::<T>(last.wrapping_sub(period as usize), letter);
                // A loop is most often the only open run, or has one more inside or around it.
                match (self.engine.confirmed_root(), self.open.runs_mut()) {
                    (Some(root), [run]) if run.period == root => run.length += 1,
                    (Some(_), [inner, outer]) if goes_on(inner.period) && goes_on(outer.period) => {
                        inner.length += 1;
                        outer.length += 1;
                    }
                    _ => return Progress::Stored(0),
                }
                return Progress::Done(true);
            }
        }
        if let Some(fresh) = self.engine.try_list::<S, T>(simd, letter) {
            self.note_one_push();
            return if is_open || fresh != 0 { Progress::Stored(fresh) } else { Progress::Done(false) };
        }
        cold_path();
        if is_open || !self.engine.try_confirm::<T>(letter) {
            return Progress::Declined;
        }
        self.note_one_push();
        if self.engine.confirmed_root().is_some() { Progress::Done(false) } else { Progress::Stored(0) }
    }

    #[inline(always)]
    fn note_one_push(&mut self) {
        self.push_start = self.len().wrapping_sub(1);
        self.closed.clear();
    }

    /// Brings the lists up to date after `Progress::Stored`.
    #[inline(always)]
    pub(crate) fn finish_push(&mut self, fresh: u64) -> bool {
        if !self.open.is_empty() {
            with_lane!(self.engine.text().width(), |T| self.follow_open_runs::<T>());
        }
        self.engine.new_runs(
            fresh,
            #[inline(always)]
            |run| self.open.insert(run),
        );
        !self.open.is_empty()
    }

    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        self.reserve_push(letter)?;
        self.engine.forecast(best_roots(self.open.runs()))?;
        Ok(self.push_off_fast_path(letter))
    }

    /// Takes all the memory that pushing `letter` needs, even after a rollback. It changes nothing that a caller
    /// can see.
    #[inline]
    pub(crate) fn reserve_push(&mut self, letter: u64) -> Result<(), Error> {
        self.prepare(1, Width::of(&[letter]))?;
        Ok(self.recent.reserve(self.open.capacity(), self.engine.history(), self.len())?)
    }

    /// Any push that `reserve_push` has prepared.
    #[inline(never)]
    pub(crate) fn push_off_fast_path(&mut self, letter: u64) -> bool {
        tally(0);
        self.push_start = self.len();
        if std::mem::take(&mut self.has_spare_lists) {
            self.closed = std::mem::take(&mut self.scratch.closed);
        }
        self.closed.clear();
        self.scratch.runs.clear();
        self.engine.list(letter, &mut self.scratch.runs);
        self.finish_push(0);
        self.scratch.runs.iter().for_each(|&run| self.open.insert(run));
        !self.open.is_empty()
    }

    /// Lengthens or closes each open run, by the letter that was just stored.
    #[inline(always)]
    fn follow_open_runs<T: Lane>(&mut self) {
        let letters = self.engine.text().letters::<T>();
        let (&letter, before) = letters.split_last().expect("a letter was stored");
        self.open.retain(
            #[inline(always)]
            |run| {
                let goes_on = before[before.len().wrapping_sub(run.period as usize)] == letter;
                if goes_on {
                    run.length += 1;
                } else {
                    assert!(self.closed.len() < self.closed.capacity());
                    self.closed.push(*run);
                }
                goes_on
            },
        );
        self.recent.keep(&self.closed, self.engine.history());
    }

    /// Makes space for `count` more letters. What callers can read stays, in case the push fails.
    #[inline]
    pub(super) fn prepare(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.engine.text().check_length_limit(count)?;
        if self.open.capacity() == 0 {
            self.allocate_lists()?;
        }
        if self.engine.reserve(count, width, self.push_start)? {
            self.shrink_lists()?;
        }
        Ok(())
    }

    #[cold]
    fn allocate_lists(&mut self) -> Result<(), OutOfMemory> {
        let max_open = max_open(self.engine.rule());
        memory::reserve(&mut self.closed, max_open)?;
        memory::reserve(&mut self.scratch.runs, max_open)?;
        self.open.allocate(max_open)
    }

    /// The caller may be reading `closed`, so that has to stay where it is until a push succeeds.
    #[cold]
    fn shrink_lists(&mut self) -> Result<(), OutOfMemory> {
        let mut scratch = Scratch::with_capacity(self.open.capacity())?;
        scratch.closed = memory::with_capacity(self.open.capacity())?;
        self.scratch = scratch;
        self.has_spare_lists = true;
        Ok(())
    }
}

//! Pushes letters into a lister one at a time. All the memory that a push needs is taken before it changes anything.

use super::open::max_open;
use super::{Lister, Progress, Way, on_fast_path};
use crate::base::error::Error;
use crate::base::memory;
use crate::base::simd::Width;
use crate::engine::tally;

/// Up to this many letters are faster one by one than as a block.
const FEW_LETTERS: usize = 16;

impl Lister {
    /// Brings the lists up to date after `Progress::Stored`.
    #[inline(always)]
    pub(crate) fn finish_push(&mut self, periods: u64) -> bool {
        let earlier = self.closed.len();
        if self.way == Way::Counted {
            self.open.close_full(&self.engine, periods, &mut self.closed);
        }
        let was_short = self.open.has_short_run();
        self.open.follow(&self.engine, &mut self.closed);
        let mut has_changed = self.closed.len() > earlier;
        if self.way != Way::Counted {
            self.review.note((periods != 0) | (was_short & has_changed));
            self.recent.keep(&self.closed[earlier..], self.engine.history());
            self.engine.new_runs(periods, |run| {
                self.open.stack(run);
                has_changed = true;
            });
        }
        // While runs come and go at every letter, comparing them ahead would be in vain.
        if !has_changed {
            self.open.compare_ahead(&self.engine);
        }
        !self.open.is_empty()
    }

    #[inline(never)]
    pub(super) fn finish_apart(&mut self, periods: u64) -> bool {
        self.finish_push(periods)
    }

    /// Any push of one letter.
    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        self.reserve_letter(Width::of(&[letter]))?;
        self.review_if_due()?;
        self.begin_push();
        Ok(self.add_off_fast_path(letter))
    }

    /// With a history, several letters would need much space for the runs to keep.
    #[inline]
    pub(super) fn are_few(&self, count: usize) -> bool {
        count <= FEW_LETTERS && (count == 1 || self.engine.history().depth() == 0)
    }

    /// Any push of letters that `are_few`.
    #[inline]
    pub(super) fn push_few<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        self.prepare_few(letters.len(), self.engine.text().width_for(letters))?;
        letters.iter().for_each(|&letter| self.add_reserved(letter.into()));
        Ok(!self.open.is_empty())
    }

    #[inline(always)]
    fn prepare_few(&mut self, count: usize, width: Width) -> Result<(), Error> {
        if !self.has_fast_path_for(count, width) {
            self.make_space(count, width)?;
            self.review_if_due()?;
        }
        self.recent.reserve(self.open.capacity(), self.engine.history(), self.len())?;
        // This may move the list that the caller is reading, so nothing may fail after it.
        let next_closed = if self.has_spare_lists { &mut self.scratch.closed } else { &mut self.closed };
        let longest = self.engine.rule().max_period().min(self.engine.text().stored() + FEW_LETTERS);
        memory::reserve(next_closed, count * max_open(longest))?;
        self.begin_push();
        Ok(())
    }

    /// Takes all the memory that a letter of this `width` needs, even after a rollback. It changes nothing that a caller
    /// can see.
    #[inline]
    pub(super) fn reserve_letter(&mut self, width: Width) -> Result<(), Error> {
        self.make_space(1, width)?;
        Ok(self.recent.reserve(self.open.capacity(), self.engine.history(), self.len())?)
    }

    /// Whether the engine's fast path is open for so many letters of this `width`, which then have their space.
    #[inline]
    pub(super) fn has_fast_path_for(&self, count: usize, width: Width) -> bool {
        width <= self.engine.text().width() && self.engine.text().can_push(count.max(1))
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

    /// One letter of a push that has begun.
    pub(super) fn add_reserved(&mut self, letter: u64) {
        let lister = &mut *self;
        // Each way ends in a jump, so that the usual letter needs no frame here.
        on_fast_path!(lister, |WAY, simd, T| match lister.try_add::<_, T>(WAY, simd, letter, |_| {}) {
            Progress::Done(_) => {}
            Progress::Stored(periods) => _ = lister.finish_apart(periods),
            Progress::Declined => _ = lister.add_off_fast_path(letter),
        })
    }

    #[inline(never)]
    fn add_off_fast_path(&mut self, letter: u64) -> bool {
        tally(0);
        self.engine.list(letter, &mut self.scratch.runs);
        let mut left = 0;
        match self.way {
            Way::Counted => {
                left = self.recount(self.engine.counted_periods().expect("the counters took the letter"))
            }
            Way::Forecast if !self.engine.has_forecast() => self.way = Way::Plain,
            _ => {}
        }
        if left != 0 || !self.open.is_stack_empty() || self.engine.has_forecast_runs() {
            self.finish_apart(left);
        }
        while let Some(run) = self.scratch.runs.pop() {
            self.open.insert(run);
        }
        !self.open.is_empty()
    }
}

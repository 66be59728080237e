//! Now and then, a slow push reviews the way of the fast path, and whether to forecast. A poor choice costs only time.

use super::loop_roots::best_roots;
use super::{Lister, Way};
use crate::base::error::OutOfMemory;

/// Short runs are *dense* if they change at one letter in this many. The counted way costs each letter a little, and the
/// others cost each change a lot.
const LETTERS_A_CHANGE: u64 = 12;

/// The letters from one review to the next. Fewer would follow the text sooner, and cost more for each letter.
const SPACING: u64 = 256;

#[derive(Default)]
pub struct Review {
    /// The letters that have closed or completed a short repetition, since the text had the length `since`.
    changes: u64,
    since: u64,
    is_dense: bool,
}

impl Review {
    #[inline(always)]
    pub fn note(&mut self, is_change: bool) {
        self.changes = self.changes.wrapping_add(is_change.into());
    }
}

impl Lister {
    /// For before a slow push, for which there is space.
    #[inline]
    pub(super) fn review_if_due(&mut self) -> Result<(), OutOfMemory> {
        if self.way == Way::Forecast {
            return if self.engine.has_forecast() { Ok(()) } else { self.review() };
        }
        let is_due = self.len().abs_diff(self.review.since) >= SPACING || self.engine.wants_forecast();
        if is_due { self.review() } else { Ok(()) }
    }

    #[inline(never)]
    fn review(&mut self) -> Result<(), OutOfMemory> {
        let letters = self.len().abs_diff(self.review.since);
        if letters >= SPACING {
            let is_dense = self.review.changes >= letters / LETTERS_A_CHANGE;
            self.review = Review { changes: 0, since: self.len(), is_dense };
        }
        self.stop_counting();
        let roots = best_roots(self.open.runs(&self.engine));
        let may_count = self.review.is_dense && self.engine.history().depth() == 0;
        // Dense runs are slow to take from a forecast's table. That pays only where the reports can be replayed.
        if may_count && roots.as_ref().is_none_or(|roots| *roots.end() == usize::MAX) {
            self.engine.forget_loop();
        } else {
            self.engine.forecast(roots)?;
        }
        self.way = if self.engine.has_forecast() {
            Way::Forecast
        } else if may_count && self.open.use_counters(&self.engine) {
            Way::Counted
        } else {
            Way::Plain
        };
        Ok(())
    }

    /// Must come before the engine changes other than by one letter.
    #[inline]
    pub(super) fn stop_counting(&mut self) {
        if self.way == Way::Counted {
            self.open.stack_all(&self.engine);
            self.way = Way::Plain;
        }
    }
}

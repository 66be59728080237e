//! The open runs that the engine's counters imply. Short runs are most of all runs, and can come and go every few
//! letters. In such text they are not stored at all: a mask says which periods have their spans, and a period's counter
//! gives its run's length. So a push opens runs for free, and closes them with no branch.
//!
//! The mask also has periods that are not their repetition's smallest. Let its shortest period have a run of `n` letters.
//! Any other period up to `n / 2` has two copies in that run, so by Fine and Wilf's theorem it is a multiple. Any longer
//! one starts before that run, so it is none. The same then holds for the shortest of those.

use crate::base::hint::cold_path;
use crate::base::rule::Match;
use crate::base::simd::{LANES, MAX_GOAL};
use crate::engine::{Engine, tally};

/// A counter stops here. A run that has filled its counter is the last in the mask, as it has over 127 letters.
pub const FULL: usize = MAX_GOAL;

/// For the length of a run, the periods over half of that. A look-up takes fewer registers than a shift would.
static BEYOND: [u64; LANES + 2 + u8::MAX as usize] = {
    let mut masks = [0; _];
    let mut length = 0;
    while length < 2 * LANES {
        masks[length] = u64::MAX >> (length / 2);
        length += 1;
    }
    masks
};

/// Bit `64 - p` stands for the period `p`.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct Counted(pub u64);

impl Counted {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// It is 65 if there is none.
    #[inline(always)]
    pub fn shortest(self) -> usize {
        self.0.leading_zeros() as usize + 1
    }

    #[inline(always)]
    pub fn has(self, period: usize) -> bool {
        self.0.unbounded_shl(u32::try_from(period - 1).unwrap_or(u32::MAX)) >> 63 == 1
    }

    /// Leaves out the periods of a run with `length` letters.
    #[inline(always)]
    fn beyond(self, length: usize) -> Self {
        Self(self.0 & BEYOND[length])
    }

    /// The periods of its runs, in rising order, each with its count.
    #[inline]
    pub fn runs(mut self, engine: &Engine) -> impl Iterator<Item = (usize, usize)> {
        std::iter::from_fn(move || {
            let period = (!self.is_empty()).then(|| self.shortest())?;
            let count = engine.counted(0, period);
            self = self.beyond(period + count);
            Some((period, count))
        })
    }

    /// Adds its runs to `closed`, which has space for them, as they were before the last letter. It leaves out one
    /// whose counter was full, and gives that. It cannot panic.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn close(mut self, engine: &Engine, closed: &mut Vec<Match>) -> Self {
        let end = engine.text().stored_end().wrapping_sub(1);
        // The first turn runs whether or not there is a run, and a second is seldom needed.
        loop {
            let period = self.shortest();
            let count = engine.counted(1, period);
            if count == FULL {
                cold_path();
                return self;
            }
            let Some(slot) = closed.spare_capacity_mut().first_mut() else { return self };
            let length = (period + count) as u64;
            slot.write(Match { start: end.wrapping_sub(length), period: period as u64, length });
            // SAFETY: the next slot was just written.
            unsafe { closed.set_len(closed.len() + usize::from(!self.is_empty())) };
            self = self.beyond(period + count);
            if self.is_empty() {
                return self;
            }
            cold_path();
        }
    }
}

/// The run of `period` whose counter had this `count`, `back` letters ago. It must start among the stored letters.
#[inline]
pub fn run_of(engine: &Engine, back: usize, period: usize, mut count: usize) -> Match {
    let text = engine.text();
    if count == FULL {
        count = engine.haystack().match_backwards(text.stored() - back, period, usize::MAX);
        tally(count);
    }
    Match::ending_at(text.stored_end() - back as u64, period, period + count)
}

//! The open runs with periods up to 64, as a mask. They are most of all runs, and come and go every few letters. So
//! closing and opening them takes no branch: each loop runs once whether or not it has work, and seldom twice.

use std::hint::select_unpredictable;

use crate::base::hint::cold_path;
use crate::base::rule::Match;
use crate::base::simd::{LANES, Lane};
use crate::base::text::Text;

#[derive(Clone, Copy)]
pub struct ShortRuns {
    /// Bit `64 - p` is set if a run of period `p` is open. So the leading zeros are the shortest period less one.
    periods: u64,
    /// By period less one. The last is spare, for the turn of a loop that has no work.
    starts: [u64; LANES + 1],
}

impl Default for ShortRuns {
    #[inline]
    fn default() -> Self {
        Self { periods: 0, starts: [0; _] }
    }
}

/// Takes the shortest period out of `mask`. Gives its place in `starts` and its bit, which is 0 if there is none.
#[inline(always)]
fn take_shortest(mask: &mut u64) -> (usize, u64) {
    let place = mask.leading_zeros();
    let bit = *mask & (1_u64 << 63).wrapping_shr(place);
    *mask ^= bit;
    (place as usize, bit)
}

impl ShortRuns {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.periods == 0
    }

    /// Each start and period, by rising period.
    #[inline]
    pub fn runs(&self) -> impl Iterator<Item = (u64, usize)> {
        let mut left = self.periods;
        std::iter::from_fn(move || {
            let (place, bit) = take_shortest(&mut left);
            (bit != 0).then(|| (self.starts[place], place + 1))
        })
    }

    #[inline]
    pub fn clear(&mut self) {
        self.periods = 0;
    }

    #[inline]
    pub fn insert(&mut self, start: u64, period: usize) {
        self.periods |= 1 << (LANES - period);
        self.starts[period - 1] = start;
    }

    #[inline]
    pub fn retain(&mut self, mut stays: impl FnMut(u64, usize) -> bool) {
        let mut left = self.periods;
        while left != 0 {
            let (place, bit) = take_shortest(&mut left);
            if !stays(self.starts[place], place + 1) {
                self.periods ^= bit;
            }
        }
    }

    /// Whether the text's last `letter` continues them all. It is known to continue `root`, unless that is 0.
    #[inline(always)]
    pub fn go_on<T: Lane>(&self, text: &Text, letter: u64, root: usize) -> bool {
        let known = 1_u64.unbounded_shl(LANES.wrapping_sub(root).min(LANES) as u32);
        let mut left = self.periods & !known;
        while left != 0 {
            let (place, _) = take_shortest(&mut left);
            if !text.holds::<T>(text.stored().wrapping_sub(place + 2), letter) {
                return false;
            }
        }
        true
    }

    /// Moves the runs whose periods are not `matched` to `closed`, which has space for them. They stop at `end`. Says
    /// whether there were any.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn close(&mut self, matched: u64, end: u64, closed: &mut Vec<Match>) -> bool {
        let mut closing = self.periods & !matched;
        self.periods &= matched;
        let (earlier, mut count) = (closed.len(), 0);
        for slot in closed.spare_capacity_mut() {
            let (place, bit) = take_shortest(&mut closing);
            let start = self.starts[place];
            slot.write(Match { start, period: place as u64 + 1, length: end.wrapping_sub(start) });
            count += usize::from(bit != 0);
            if closing == 0 {
                break;
            }
            cold_path();
        }
        debug_assert_eq!(closing, 0);
        // SAFETY: at least `count` slots were just written.
        unsafe { closed.set_len(earlier + count) };
        count > 0
    }

    /// Opens a run for each `fresh` period that is its repetition's smallest.
    ///
    /// If a smaller period `d` has that repetition, its run is open and starts as early. No run with a period between
    /// the two is then open: it would hold two copies within the run of `d`, and by Fine and Wilf's theorem have the
    /// period `d` too. So it is enough to look at the next shorter open run.
    #[inline(always)]
    pub fn open(&mut self, mut fresh: u64, start_of: impl Fn(usize) -> u64) {
        loop {
            let (place, bit) = take_shortest(&mut fresh);
            let start = start_of(place + 1);
            let shorter = self.periods & bit.wrapping_neg();
            let next_shorter = (LANES - 1).wrapping_sub(shorter.trailing_zeros() as usize) % LANES;
            let is_smallest = (shorter == 0) | (self.starts[next_shorter] > start);
            self.starts[place] = start;
            self.periods |= select_unpredictable(is_smallest, bit, 0);
            if fresh == 0 {
                break;
            }
            cold_path();
        }
    }
}

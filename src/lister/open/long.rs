//! The open runs with periods over 64. There can be dozens, but they mostly expect the same next letters. So they are
//! compared with each other ahead of time, and a push tests only the shortest.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::simd::{Haystack, LANES, Lane};
use crate::base::text::Text;
use crate::engine::tally;

/// The most letters that are compared ahead. More would seldom last, as a new run starts the comparison afresh.
const AHEAD: usize = 4 * LANES;

pub struct LongRuns {
    /// Each start and period, by falling period. Short periods come and go most, and so move few others.
    runs: Vec<(u64, usize)>,
    /// Invariant: up to this length, a letter that continues the period `guide` continues them all. With no runs,
    /// `guide` is 0, which every letter continues. After a change, the length is 0 until they are compared again.
    agreed_until: u64,
    guide: usize,
}

impl Default for LongRuns {
    #[inline]
    fn default() -> Self {
        Self { runs: Vec::new(), agreed_until: u64::MAX, guide: 0 }
    }
}

impl LongRuns {
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        memory::reserve(&mut self.runs, capacity)
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { runs: memory::copy(&self.runs, self.runs.capacity())?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.runs)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.guide == 0
    }

    /// Each start and period, by rising period.
    #[inline]
    pub fn runs(&self) -> impl Iterator<Item = (u64, usize)> {
        self.runs.iter().rev().copied()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.runs.clear();
        self.note_change();
    }

    pub fn insert(&mut self, start: u64, period: usize) {
        assert!(self.runs.len() < self.runs.capacity());
        let place = self.runs.iter().rposition(|&(_, other)| other > period).map_or(0, |longer| longer + 1);
        self.runs.insert(place, (start, period));
        self.note_change();
    }

    /// It asks by rising period.
    #[inline]
    pub fn retain(&mut self, mut stays: impl FnMut(u64, usize) -> bool) {
        for place in (0..self.runs.len()).rev() {
            let (start, period) = self.runs[place];
            if !stays(start, period) {
                self.runs.remove(place);
            }
        }
        self.note_change();
    }

    #[inline]
    fn note_change(&mut self) {
        self.guide = self.runs.last().map_or(0, |&(_, period)| period);
        self.agreed_until = if self.runs.len() > 1 { 0 } else { u64::MAX };
    }

    /// Whether the text's last `letter` is sure to continue them all. It cannot panic.
    #[inline(always)]
    pub fn go_on<T: Lane>(&self, text: &Text, letter: u64) -> bool {
        let position = text.stored().wrapping_sub(1).wrapping_sub(self.guide);
        text.stored_end() <= self.agreed_until && text.holds::<T>(position, letter)
    }

    /// Finds how far they agree, unless that is known.
    #[inline]
    pub fn compare_ahead(&mut self, text: &Text, letters: &Haystack) {
        if self.agreed_until > text.stored_end() {
            return;
        }
        // Each run expects the letters from one period back, and the guide's are all stored.
        let start = text.stored() - self.guide;
        let mut end = start + self.guide.min(AHEAD);
        for &(_, period) in &self.runs[..self.runs.len() - 1] {
            tally(0);
            end = letters.match_forwards(start, end, period - self.guide);
        }
        self.agreed_until = text.stored_end() + (end - start) as u64;
    }

    /// Each letter is checked when it is the next.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::Facts, length: u64) {
        assert_eq!(self.runs().next().map_or(0, |(_, period)| period), self.guide, "the long runs' guide");
        let expects_the_same = |(_, period)| facts.next_letter(period) == facts.next_letter(self.guide);
        assert!(length >= self.agreed_until || self.runs().all(expects_the_same), "the long runs' agreement");
    }
}

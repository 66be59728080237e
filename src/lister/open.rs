//! The runs that reach the end of the text.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::{Match, Rule};

/// More runs than this are never open at once. Of any three, the longest period is at least the sum of the
/// others (Crochemore and Rytter's three squares lemma). So the periods grow like Fibonacci numbers.
#[inline]
pub fn max_open(rule: &Rule) -> usize {
    3 + 3 * rule.max_period().ilog2() as usize / 2
}

/// By rising period, in the last slots. Short periods come and go most, and so move few others.
#[derive(Default)]
pub struct Open {
    slots: Vec<Match>,
    first: usize,
}

impl Open {
    /// Must come before the first `insert`.
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        if self.slots.is_empty() {
            self.slots = memory::with_capacity(capacity)?;
            self.slots.resize(capacity, Match { start: 0, period: 0, length: 0 });
            self.clear();
        }
        Ok(())
    }

    /// `max_open`, once there are letters.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { slots: memory::copy(&self.slots, 0)?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.slots)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.first = self.slots.len();
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.first >= self.slots.len()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.runs().len()
    }

    #[inline(always)]
    pub fn runs(&self) -> &[Match] {
        self.slots.get(self.first..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn runs_mut(&mut self) -> &mut [Match] {
        self.slots.get_mut(self.first..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn insert(&mut self, run: Match) {
        self.first -= 1;
        let runs = &mut self.slots[self.first..];
        let mut place = 0;
        while let Some(&next) = runs.get(place + 1).filter(|next| next.period < run.period) {
            runs[place] = next;
            place += 1;
        }
        runs[place] = run;
    }

    /// Shows each run to `stays`, by rising period, and removes those that it refuses.
    #[inline(always)]
    pub fn retain(&mut self, mut stays: impl FnMut(&mut Match) -> bool) {
        let slots = &mut self.slots[..];
        let mut first = self.first;
        for index in self.first..slots.len() {
            if !stays(&mut slots[index]) {
                let mut moved = slots[first];
                first += 1;
                for slot in &mut slots[first..=index] {
                    moved = std::mem::replace(slot, moved);
                }
            }
        }
        self.first = first;
    }
}

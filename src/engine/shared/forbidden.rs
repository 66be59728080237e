//! The answer of a look-ahead: the letters that would end a repetition if they came next.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::simd::LANES;

#[derive(Default)]
pub struct Forbidden {
    letters: Vec<u64>,
    has_failed: bool,
}

impl Forbidden {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.letters)
    }

    /// Empties the list, and makes space for the short periods and `few` more calls of `insert`.
    #[inline]
    pub fn start(&mut self, few: usize) -> Result<(), OutOfMemory> {
        self.letters.clear();
        memory::reserve(&mut self.letters, LANES + few)
    }

    /// There are seldom more than two, so each goes straight to its place.
    #[inline]
    pub fn insert(&mut self, mut letter: u64) {
        if self.letters.contains(&letter) {
            return;
        }
        for listed in &mut self.letters {
            let greater = letter.max(*listed);
            *listed = letter.min(*listed);
            letter = greater;
        }
        debug_assert!(self.letters.len() < self.letters.capacity());
        self.letters.push(letter);
    }

    /// For when there may be many. `sort` must follow.
    #[inline]
    pub fn add(&mut self, letter: u64) {
        match self.letters.try_reserve(1) {
            Ok(()) => self.letters.push(letter),
            Err(_) => self.has_failed = true,
        }
    }

    /// Fails if `add` ran out of memory.
    #[inline]
    pub fn sort(&mut self) -> Result<(), OutOfMemory> {
        if !self.letters.is_sorted_by(|earlier, later| earlier < later) {
            self.letters.sort_unstable();
            self.letters.dedup();
        }
        if std::mem::take(&mut self.has_failed) { Err(OutOfMemory) } else { Ok(()) }
    }

    /// Once each, in rising order.
    #[inline]
    pub fn letters(&self) -> &[u64] {
        &self.letters
    }
}

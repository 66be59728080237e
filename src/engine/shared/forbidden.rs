//! The answer of a look-ahead: the letters that would end a repetition if they came next.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::simd::LANES;

#[derive(Default)]
pub struct Forbidden {
    letters: Vec<u64>,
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

    /// Adds all the letters that `list` gives, of which there may be many.
    pub fn extend(&mut self, list: impl FnOnce(&mut dyn FnMut(u64))) -> Result<(), OutOfMemory> {
        let before = self.letters.len();
        let mut outcome = Ok(());
        list(&mut |letter| match self.letters.try_reserve(1) {
            Ok(()) => self.letters.push(letter),
            Err(error) => outcome = Err(error.into()),
        });
        if self.letters.len() > before {
            self.letters.sort_unstable();
            self.letters.dedup();
        }
        outcome
    }

    /// Once each, in rising order.
    #[inline]
    pub fn letters(&self) -> &[u64] {
        &self.letters
    }
}

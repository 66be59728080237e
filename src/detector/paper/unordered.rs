//! Catchers on dyadic traps: equality tests only, O(n log n) time, linear space.

use super::catcher::{Catcher, feed_all};
use super::word::Word;
use crate::base::error::OutOfMemory;
use crate::base::memory;

/// Two catchers for each trap size 1, 2, 4, ... From the largest size down, their traps tile the
/// word without its last letter.
#[derive(Default)]
pub struct Unordered {
    catchers: Vec<Catcher>,
}

impl Unordered {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { catchers: memory::copy_with(&self.catchers, Catcher::try_clone)? })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.catchers) + self.catchers.iter().map(Catcher::heap_bytes).sum::<usize>()
    }

    pub fn clear(&mut self) {
        self.catchers.iter_mut().for_each(|catcher| catcher.open(0..0));
    }

    /// The period of the square that the newest letter ends.
    pub fn step(&mut self, word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
        let n = word.len();
        let sizes = n.ilog2() as usize;
        if self.catchers.len() < 2 * sizes {
            self.catchers.try_reserve(2)?;
            self.catchers.resize_with(2 * sizes, Catcher::default);
        }
        let dividing = sizes.min(n.trailing_zeros() as usize + 1);
        for (power, [older, newer]) in self.catchers.as_chunks_mut().0[..dividing].iter_mut().enumerate() {
            let size = 1 << power;
            let trap = n - 2 * size..n - size;
            if (n / size).is_multiple_of(2) {
                older.open(trap);
                newer.open(0..0);
            } else {
                newer.open(trap);
            }
        }
        feed_all(&mut self.catchers[..2 * sizes], word)
    }
}

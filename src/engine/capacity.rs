//! Space for more letters: growing, widening, opening levels, and discarding old letters. Every
//! allocation of the engine happens here, before the text changes.

use super::{Engine, MAX_BLOCK};
use crate::base::error::OutOfMemory;
use crate::base::simd::Width;

impl Engine {
    /// How many letters can be stored before it is time to allocate or to discard.
    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.text.capacity().min(self.history.max_stored()).min(self.levels.opens_at() - 1)
    }

    /// Whether `count` letters can be appended as things are.
    #[inline]
    pub fn can_append(&self, count: usize, width: Width) -> bool {
        self.text.stored() + count <= self.capacity()
            && width <= self.text.width()
            && self.sampler.fits(count.min(MAX_BLOCK))
    }

    /// Prepares to store `length` letters in all, of which `count` arrive at once.
    #[cold]
    pub fn reserve(&mut self, length: usize, count: usize, width: Width) -> Result<(), OutOfMemory> {
        (self.fast_limit, self.usual_fast_limit) = (0, 0);
        if width > self.text.width() {
            self.short.forget();
        }
        self.levels.open(&self.rule, length)?;
        self.sampler.reserve(count.min(MAX_BLOCK))?;
        self.text.reserve(length, width)
    }

    /// Discards all but the last `keep` letters.
    #[cold]
    pub fn discard_all_but(&mut self, keep: usize) {
        self.text.discard_all_but(keep);
        self.forget();
    }
}

//! Room for more letters: growing, widening, opening levels, and discarding what the history lets go.
//! Every allocation of a push happens here, before the text changes.

use super::Engine;
use crate::base::error::OutOfMemory;
use crate::base::simd::Width;

impl Engine {
    /// Makes room for the next `count` of `expected` letters.
    #[inline]
    pub(super) fn make_room(
        &mut self,
        count: usize,
        expected: usize,
        width: Width,
    ) -> Result<(), OutOfMemory> {
        let length = self.text.stored() + count;
        if length <= self.room() && width <= self.text.width() {
            return Ok(());
        }
        self.grow(count, expected, width)
    }

    #[cold]
    fn grow(&mut self, count: usize, expected: usize, width: Width) -> Result<(), OutOfMemory> {
        let (stored, max_stored) = (self.text.stored(), self.history.max_stored());
        // A bulk push doubles its way to the length it expects, in case it stops early.
        self.reserve(max_stored.min(stored + expected.min(count.max(stored))), width)?;
        if stored + count > max_stored {
            self.text.discard_all_but(self.history.kept());
            self.forget();
        }
        Ok(())
    }

    /// How many letters can be stored without allocating or discarding.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.text.capacity().min(self.history.max_stored()).min(self.levels.opens_at() - 1)
    }

    pub(super) fn reserve(&mut self, length: usize, width: Width) -> Result<(), OutOfMemory> {
        (self.gate, self.open_gate) = (0, 0);
        if width > self.text.width() {
            self.short.forget();
        }
        self.levels.open(&self.rule, length)?;
        self.text.reserve(length, width)
    }
}

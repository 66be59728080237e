//! How many letters there is space for, in the text and in the levels. It grows both before a push, and shrinks
//! them after the pushes have become small.

use super::periods::Periods;
use super::shared::{MAX_BLOCK, Store};
use crate::base::error::OutOfMemory;
use crate::base::simd::Width;

/// Pushes up to this size need no more memory than single ones.
const SMALL_PUSH: usize = 64;

/// Memory is given back once the pushes are this many times smaller than those that took it. A lower factor
/// would make pushes of mixed sizes allocate again and again.
const SHRINK_FACTOR: usize = 4;

#[derive(Default)]
pub struct Capacity {
    /// How many letters can be stored before it is time to allocate.
    allocated: usize,
    /// The same, or fewer if single pushes should discard sooner.
    for_single_pushes: usize,
    /// The most letters in one push since the last discard, and since memory was last given back.
    recent_push: usize,
    largest_push: usize,
}

impl Capacity {
    #[inline]
    pub fn for_single_pushes(&self) -> usize {
        self.for_single_pushes
    }

    pub fn note_push(&mut self, count: usize) {
        self.recent_push = self.recent_push.max(count);
    }

    /// Whether `note_push` would change anything that matters.
    #[inline]
    pub fn is_news(&self, count: usize) -> bool {
        count > self.recent_push.max(SMALL_PUSH)
    }

    /// Whether `count` more letters fit as things are.
    #[inline]
    pub fn fits(&self, store: &Store, periods: &Periods, count: usize, width: Width) -> bool {
        store.text.stored() + count <= self.allocated
            && width <= store.text.width()
            && periods.fits_block(count.min(MAX_BLOCK))
    }

    /// Prepares to append `count` letters of this `width`. It allocates for `length` stored letters in all.
    pub fn reserve(
        &mut self,
        store: &mut Store,
        periods: &mut Periods,
        count: usize,
        length: usize,
        width: Width,
    ) -> Result<(), OutOfMemory> {
        self.allocate(store, periods, count, length, width)?;
        if width > store.text.width() {
            periods.widen();
        }
        store.text.make_ready(store.text.stored() + count, width);
        self.update(store, periods);
        Ok(())
    }

    /// The part of `reserve` that can fail. It leaves the stored letters as they are.
    pub fn allocate(
        &self,
        store: &mut Store,
        periods: &mut Periods,
        count: usize,
        length: usize,
        width: Width,
    ) -> Result<(), OutOfMemory> {
        periods.reserve(&store.rule, length, count.min(MAX_BLOCK))?;
        // Growing in steps must not overshoot the little that a guard needs.
        let limit = store.history.max_stored(self.recent_push);
        store.text.allocate(length, if length <= limit { limit } else { usize::MAX }, width)
    }

    /// For after the discard that begins a push of `count` letters. If the pushes have become much smaller,
    /// this gives back the memory that the large ones took, and says so.
    pub fn shrink(
        &mut self,
        store: &mut Store,
        periods: &mut Periods,
        count: usize,
    ) -> Result<bool, OutOfMemory> {
        let recent = std::mem::replace(&mut self.recent_push, count).max(SMALL_PUSH);
        self.largest_push = self.largest_push.max(recent);
        if self.largest_push / SHRINK_FACTOR < recent {
            return Ok(false);
        }
        store.text = store.text.try_clone()?;
        periods.release_block_memory();
        self.largest_push = recent;
        self.update(store, periods);
        Ok(true)
    }

    /// For after the text's buffer or the levels change.
    fn update(&mut self, store: &Store, periods: &Periods) {
        self.allocated = store.text.capacity().min(periods.capacity());
        self.for_single_pushes = self.allocated.min(store.history.max_stored(1));
    }
}

//! Makes space for a push. What callers can read stays as it is, in case the push fails.

use super::open::max_open;
use super::{Lister, Scratch};
use crate::base::error::{Error, OutOfMemory};
use crate::base::memory;
use crate::base::simd::Width;

impl Lister {
    /// For `count` more letters.
    #[inline]
    pub(super) fn make_space(&mut self, count: usize, width: Width) -> Result<(), Error> {
        if self.engine.is_ready_for(count, width) { Ok(()) } else { self.grow(count, width) }
    }

    #[cold]
    fn grow(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.engine.text().check_length_limit(count)?;
        self.stop_counting();
        if self.open.capacity() == 0 {
            self.allocate_lists()?;
        }
        if self.engine.reserve(count, width, self.push_start)? {
            self.shrink_lists()?;
        }
        Ok(())
    }

    #[cold]
    fn allocate_lists(&mut self) -> Result<(), OutOfMemory> {
        let max_open = max_open(self.engine.rule().max_period());
        memory::reserve(&mut self.closed, max_open)?;
        memory::reserve(&mut self.scratch.runs, max_open)?;
        self.open.allocate(max_open)
    }

    /// The caller may be reading `closed`, so that has to stay where it is until a push succeeds.
    #[cold]
    fn shrink_lists(&mut self) -> Result<(), OutOfMemory> {
        let mut scratch = Scratch::with_capacity(self.open.capacity())?;
        scratch.closed = memory::with_capacity(self.open.capacity())?;
        self.scratch = scratch;
        self.has_spare_lists = true;
        Ok(())
    }
}

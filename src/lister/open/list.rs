//! A list that is written when it is first read. Readers may share it among threads.

#![allow(unsafe_code)]

use std::cell::UnsafeCell;
use std::panic::RefUnwindSafe;
use std::sync::Once;

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;

/// A `OnceLock` would do, but for allocating each time.
pub struct LazyList {
    written: Once,
    /// Invariant: through `&self`, it is changed only inside `written`, and read only after that.
    runs: UnsafeCell<Vec<Match>>,
    capacity: usize,
}

// SAFETY: the invariant.
unsafe impl Sync for LazyList {}

// A panic while it is written poisons `written`, so nobody sees half a list.
impl RefUnwindSafe for LazyList {}

impl Default for LazyList {
    #[inline]
    fn default() -> Self {
        Self { written: Once::new(), runs: UnsafeCell::default(), capacity: 0 }
    }
}

impl LazyList {
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        *self.runs.get_mut() = memory::with_capacity(capacity)?;
        self.capacity = capacity;
        Ok(())
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    pub fn heap_bytes(&self) -> usize {
        self.capacity * size_of::<Match>()
    }

    #[inline(always)]
    pub fn forget(&mut self) {
        self.written = Once::new();
    }

    /// The list, which is made of `runs` if it was forgotten. They must fit the capacity.
    #[inline]
    pub fn get(&self, runs: impl Iterator<Item = Match>) -> &[Match] {
        self.written.call_once(|| {
            // SAFETY: no other thread is in here, and none reads before this returns. Earlier readers' borrows ended
            // before `forget`.
            let list = unsafe { &mut *self.runs.get() };
            list.clear();
            runs.take(self.capacity).for_each(|run| list.push(run));
        });
        // SAFETY: it is written, and stays so while `self` is borrowed.
        unsafe { &*self.runs.get() }
    }
}

//! An allocator that counts each thread's bytes, and fails on request.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// How many allocations succeed before one fails; negative if none will.
    pub static UNTIL_FAILURE: Cell<i64> = const { Cell::new(-1) };
    pub static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
    static PEAK_BYTES: Cell<isize> = const { Cell::new(0) };
}

struct Watching;

#[global_allocator]
static ALLOCATOR: Watching = Watching;

// SAFETY: it only passes calls on to the system's allocator, or reports failure.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if UNTIL_FAILURE.replace(UNTIL_FAILURE.get() - 1) == 0 {
            return std::ptr::null_mut();
        }
        LIVE_BYTES.set(LIVE_BYTES.get() + layout.size() as isize);
        PEAK_BYTES.set(PEAK_BYTES.get().max(LIVE_BYTES.get()));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE_BYTES.set(LIVE_BYTES.get() - layout.size() as isize);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

/// The most that `call` holds at once.
pub fn peak_bytes(call: impl FnOnce()) -> isize {
    LIVE_BYTES.set(0);
    PEAK_BYTES.set(0);
    call();
    PEAK_BYTES.get()
}

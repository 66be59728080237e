//! The opaque handle, and the guard that every call goes through.

use std::alloc::{Layout, alloc};
use std::cell::{Cell, UnsafeCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::{
    Outcome, SQ_ERROR_BUSY, SQ_ERROR_INTERNAL, SQ_ERROR_LISTER, SQ_ERROR_NULL, SQ_OK, sq_status,
};
use crate::{Detector, Lister};

/// A detector, which knows its text's first repetition; or a lister, which knows its runs.
pub struct sq_detector {
    /// `SQ_OK` between calls; otherwise the error that any call gets.
    refusal: Cell<sq_status>,
    reader: UnsafeCell<Reader>,
}

/// What a handle holds. A plain tag is the cheapest for `sq_push` to test.
#[repr(u32)]
pub enum Reader {
    Detector(Detector),
    Lister(Lister),
}

impl Reader {
    /// For the calls that a lister refuses.
    pub fn detector(&mut self) -> Result<&mut Detector, sq_status> {
        match self {
            Self::Detector(detector) => Ok(detector),
            Self::Lister(_) => Err(SQ_ERROR_LISTER),
        }
    }
}

/// Runs `$body` on the detector or the lister, whose methods have the same names.
macro_rules! either {
    ($reader:expr, |$each:ident| $body:expr) => {
        match $reader {
            $crate::ffi::handle::Reader::Detector($each) => $body,
            $crate::ffi::handle::Reader::Lister($each) => $body,
        }
    };
}
pub(super) use either;

/// Moves what `make` gives to the heap. NULL if it gives nothing or panics, or memory runs out.
pub fn create(make: impl FnOnce() -> Option<Reader>) -> *mut sq_detector {
    #[cfg(c_library)]
    silence_panics();
    let Ok(Some(reader)) = catch_unwind(AssertUnwindSafe(make)) else { return std::ptr::null_mut() };
    // SAFETY: the layout is not empty, and the block is written only if there is one. `Box::new`
    // would abort instead.
    unsafe {
        let handle = alloc(Layout::new::<sq_detector>()).cast::<sq_detector>();
        if !handle.is_null() {
            handle.write(sq_detector { refusal: Cell::new(SQ_OK), reader: UnsafeCell::new(reader) });
        }
        handle
    }
}

/// The C libraries carry a private copy of Rust's runtime, so its panic hook is theirs to replace.
/// In a Rust program the hook belongs to the program.
#[cfg(any(c_library, test))]
pub fn silence_panics() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| std::panic::set_hook(Box::new(|_| {})));
}

/// Runs `call`, which may change the detector and run the caller's callbacks.
///
/// # Safety
///
/// `handle` is NULL or a live detector that no other thread is using.
#[inline(always)]
pub unsafe fn change(handle: *mut sq_detector, call: impl FnOnce(&mut Reader) -> Outcome) -> sq_status {
    // SAFETY: the caller's promise.
    if let Err(status) = unsafe { ready(handle) } {
        std::hint::cold_path();
        return status;
    }
    // SAFETY: the handle is live, and until `refusal` is cleared no other call reaches the detector.
    let (handle, reader) = unsafe { (&*handle, unguarded(handle)) };
    handle.refusal.set(SQ_ERROR_BUSY);
    let status = guard(
        #[inline(always)]
        || call(reader),
    );
    handle.refusal.set(if status.is_some() { SQ_OK } else { SQ_ERROR_INTERNAL });
    status.unwrap_or(SQ_ERROR_INTERNAL)
}

/// Runs `call`, which only reads the detector. It writes nothing to the handle.
///
/// # Safety
///
/// `handle` is NULL or a live detector that no other thread is changing.
#[inline(always)]
pub unsafe fn inspect(handle: *const sq_detector, call: impl FnOnce(&Reader) -> Outcome) -> sq_status {
    // SAFETY: the caller's promise; and a ready handle is in no call that changes it.
    match unsafe { ready(handle).map(|()| &*(*handle).reader.get()) } {
        Ok(reader) => guard(|| call(reader)).unwrap_or(SQ_ERROR_INTERNAL),
        Err(status) => status,
    }
}

/// What `read` gives, or the default where `inspect` has an error.
///
/// # Safety
///
/// As for `inspect`.
pub unsafe fn value<T: Default>(handle: *const sq_detector, read: impl FnOnce(&Reader) -> T) -> T {
    let mut value = T::default();
    let keep = |reader: &Reader| {
        value = read(reader);
        Ok(SQ_OK)
    };
    // SAFETY: the caller's promise.
    unsafe { inspect(handle, keep) };
    value
}

/// Whether the handle can take a call.
///
/// # Safety
///
/// `handle` is NULL or a live detector.
#[inline(always)]
pub unsafe fn ready(handle: *const sq_detector) -> Result<(), sq_status> {
    // SAFETY: the caller's promise.
    match unsafe { handle.as_ref() }.ok_or(SQ_ERROR_NULL)?.refusal.get() {
        SQ_OK => Ok(()),
        status => Err(status),
    }
}

/// # Safety
///
/// `handle` is `ready`, and nothing else uses the detector while the result lives.
#[inline(always)]
pub unsafe fn unguarded<'a>(handle: *mut sq_detector) -> &'a mut Reader {
    // SAFETY: the caller's promise.
    unsafe { &mut *(*handle).reader.get() }
}

/// The status of `call`; `None` if it panics.
#[inline(always)]
fn guard(call: impl FnOnce() -> Outcome) -> Option<sq_status> {
    catch_unwind(AssertUnwindSafe(call)).ok().map(|(Ok(status) | Err(status))| status)
}

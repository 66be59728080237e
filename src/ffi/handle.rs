//! The opaque handle, and the guard that every call goes through.

use std::alloc::{Layout, alloc};
use std::cell::{Cell, UnsafeCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::{Outcome, SQ_ERROR_BUSY, SQ_ERROR_INTERNAL, SQ_ERROR_NULL, SQ_OK, sq_status};
use crate::Detector;

/// A text, a rule, and the text's first repetition.
pub struct sq_detector {
    /// `SQ_OK` between calls; otherwise the error that any call gets.
    refusal: Cell<sq_status>,
    detector: UnsafeCell<Detector>,
}

/// Moves what `make` gives to the heap. NULL if it gives nothing or panics, or memory runs out.
pub fn create(make: impl FnOnce() -> Option<Detector>) -> *mut sq_detector {
    #[cfg(c_library)]
    silence_panics();
    let Ok(Some(detector)) = catch_unwind(AssertUnwindSafe(make)) else { return std::ptr::null_mut() };
    // SAFETY: the layout is not empty, and the block is written only if there is one. `Box::new`
    // would abort instead.
    unsafe {
        let handle = alloc(Layout::new::<sq_detector>()).cast::<sq_detector>();
        if !handle.is_null() {
            handle.write(sq_detector { refusal: Cell::new(SQ_OK), detector: UnsafeCell::new(detector) });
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
pub unsafe fn change(handle: *mut sq_detector, call: impl FnOnce(&mut Detector) -> Outcome) -> sq_status {
    // SAFETY: the caller's promise.
    if let Err(status) = unsafe { ready(handle) } {
        std::hint::cold_path();
        return status;
    }
    // SAFETY: the handle is live, and until `refusal` is cleared no other call reaches the detector.
    let (handle, detector) = unsafe { (&*handle, unguarded(handle)) };
    handle.refusal.set(SQ_ERROR_BUSY);
    let status = guard(
        #[inline(always)]
        || call(detector),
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
pub unsafe fn inspect(handle: *const sq_detector, call: impl FnOnce(&Detector) -> Outcome) -> sq_status {
    // SAFETY: the caller's promise; and a ready handle is in no call that changes it.
    match unsafe { ready(handle).map(|()| &*(*handle).detector.get()) } {
        Ok(detector) => guard(|| call(detector)).unwrap_or(SQ_ERROR_INTERNAL),
        Err(status) => status,
    }
}

/// What `read` gives, or the default where `inspect` has an error.
///
/// # Safety
///
/// As for `inspect`.
pub unsafe fn value<T: Default>(handle: *const sq_detector, read: impl FnOnce(&Detector) -> T) -> T {
    let mut value = T::default();
    let keep = |detector: &Detector| {
        value = read(detector);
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
pub unsafe fn unguarded<'a>(handle: *mut sq_detector) -> &'a mut Detector {
    // SAFETY: the caller's promise.
    unsafe { &mut *(*handle).detector.get() }
}

/// The status of `call`; `None` if it panics.
#[inline(always)]
fn guard(call: impl FnOnce() -> Outcome) -> Option<sq_status> {
    catch_unwind(AssertUnwindSafe(call)).ok().map(|(Ok(status) | Err(status))| status)
}

//! The opaque handle, and the guard that every call goes through.

use std::alloc::{Layout, alloc, dealloc};
use std::cell::{Cell, UnsafeCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::reader::{Kind, Reader};
use super::status::{Outcome, SQ_ERROR_BUSY, SQ_ERROR_INTERNAL, SQ_ERROR_NULL, SQ_OK, sq_status};
use crate::base::hint::cold_path;

/// A detector, which knows its text's first repetition; or a lister, which knows its runs.
pub struct sq_detector {
    /// The reader's `Kind` between calls, or `Kind::Other`; otherwise the error that any call gets.
    state: Cell<sq_status>,
    reader: UnsafeCell<Reader>,
}

/// Puts what `make` gives on the heap. NULL if it panics, or memory runs out.
#[inline(never)]
pub fn create(make: impl FnOnce() -> Reader) -> *mut sq_detector {
    #[cfg(c_library)]
    silence_panics();
    const LAYOUT: Layout = Layout::new::<sq_detector>();
    // SAFETY: the layout is not empty, and the block is written or freed only if there is one.
    // `Box::new` would abort instead, and would copy the kilobytes that are here made in place.
    unsafe {
        let handle = alloc(LAYOUT).cast::<sq_detector>();
        if handle.is_null() {
            return handle;
        }
        let fill = || {
            handle.write(sq_detector { state: Cell::new(Kind::Other as _), reader: UnsafeCell::new(make()) })
        };
        if catch_unwind(AssertUnwindSafe(fill)).is_ok() {
            return handle;
        }
        dealloc(handle.cast(), LAYOUT);
    }
    std::ptr::null_mut()
}

/// # Safety
///
/// `handle` is NULL, or comes from `create` and is not used again.
pub unsafe fn free(handle: *mut sq_detector) {
    if !handle.is_null() {
        // SAFETY: `create` allocated it as a `Box` would.
        drop(unsafe { Box::from_raw(handle) });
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
    unsafe { change_and_set_state(handle, call, |reader, _| reader.kind() as _) }
}

/// `change`, a little faster.
///
/// # Safety
///
/// As for `change`, and `call` must leave the letters' width as it is.
#[inline(always)]
pub unsafe fn change_at_one_width(
    handle: *mut sq_detector,
    call: impl FnOnce(&mut Reader) -> Outcome,
) -> sq_status {
    // SAFETY: the caller's promise.
    unsafe { change_and_set_state(handle, call, |_, before| before) }
}

/// # Safety
///
/// As for `change`, and `state` must be right for the reader.
#[inline(always)]
unsafe fn change_and_set_state(
    handle: *mut sq_detector,
    call: impl FnOnce(&mut Reader) -> Outcome,
    state: impl FnOnce(&Reader, sq_status) -> sq_status,
) -> sq_status {
    // SAFETY: the caller's promise.
    if let Err(status) = unsafe { ready(handle) } {
        cold_path();
        return status;
    }
    // SAFETY: the handle is live, and until its state is set again no other call reaches the detector.
    let (handle, reader) = unsafe { (&*handle, unguarded(handle)) };
    let before = handle.state.replace(SQ_ERROR_BUSY);
    let status = guard(
        #[inline(always)]
        || call(reader),
    );
    handle.state.set(if status.is_some() { state(reader, before) } else { SQ_ERROR_INTERNAL });
    status.unwrap_or(SQ_ERROR_INTERNAL)
}

/// Marks a lister as busy, until `release_lister`.
///
/// # Safety
///
/// As for `change`.
#[inline(always)]
pub unsafe fn claim_lister(handle: *mut sq_detector) -> Result<(), sq_status> {
    // SAFETY: the caller's promise; and a ready handle is live, and in no other call.
    unsafe {
        ready(handle)?;
        unguarded(handle).lister()?;
        (*handle).state.set(SQ_ERROR_BUSY);
    }
    Ok(())
}

/// # Safety
///
/// `claim_lister` has claimed the handle, and nothing uses it any more.
#[inline(always)]
pub unsafe fn release_lister(handle: *mut sq_detector, has_panicked: bool) {
    // SAFETY: the caller's promise.
    unsafe { (*handle).state.set(if has_panicked { SQ_ERROR_INTERNAL } else { Kind::Other as _ }) };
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
        Err(status) => {
            cold_path();
            status
        }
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
    match unsafe { handle.as_ref() }.ok_or(SQ_ERROR_NULL)?.state.get() {
        0.. => Ok(()),
        status => Err(status),
    }
}

/// Whether the handle is `ready`, and known to have a reader of this `kind`.
///
/// # Safety
///
/// As for `ready`.
#[inline(always)]
pub unsafe fn is_of_kind(handle: *const sq_detector, kind: Kind) -> bool {
    // SAFETY: the caller's promise.
    unsafe { handle.as_ref() }.is_some_and(|handle| handle.state.get() == kind as sq_status)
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

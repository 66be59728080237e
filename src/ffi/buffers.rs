//! The caller's buffers, checked as far as a pointer and a count can be.

use std::ptr::NonNull;

use super::status::{SQ_ERROR_ALIGNMENT, SQ_ERROR_COUNT, SQ_ERROR_NULL, sq_status};
use crate::base::hint::cold_path;

/// No process has a buffer of this many bytes: it is all the address space that 64-bit systems
/// hand out. A count that large is a negative number or garbage.
const IMPOSSIBLE_BYTES: u64 = 1 << 47;

/// The `count` items at `pointer`, which may be NULL if there are none.
pub fn checked<T>(pointer: *const T, count: usize) -> Result<NonNull<[T]>, sq_status> {
    let first = if count == 0 {
        NonNull::dangling()
    } else {
        NonNull::new(pointer.cast_mut()).ok_or(SQ_ERROR_NULL)?
    };
    let fits = |&bytes: &usize| {
        (bytes as u64) < IMPOSSIBLE_BYTES
            && isize::try_from(bytes).is_ok()
            && pointer.addr().checked_add(bytes).is_some()
    };
    count.checked_mul(size_of::<T>()).filter(fits).ok_or(SQ_ERROR_COUNT)?;
    if !first.is_aligned() {
        return Err(SQ_ERROR_ALIGNMENT);
    }
    Ok(NonNull::slice_from_raw_parts(first, count))
}

/// The first of `count` items that the caller may leave out, by passing NULL.
pub fn optional<T>(pointer: *const T, count: usize) -> Result<Option<NonNull<T>>, sq_status> {
    if pointer.is_null() { Ok(None) } else { Ok(Some(checked(pointer, count)?.cast())) }
}

/// The place for one result.
pub fn result<T>(pointer: *mut T) -> Result<NonNull<T>, sq_status> {
    match NonNull::new(pointer) {
        Some(place) if place.is_aligned() => Ok(place),
        place => {
            cold_path();
            Err(if place.is_none() { SQ_ERROR_NULL } else { SQ_ERROR_ALIGNMENT })
        }
    }
}

/// Writes as many of `letters` as fit.
///
/// # Safety
///
/// `out` may be written.
#[inline(always)]
pub unsafe fn write_some(out: NonNull<[u64]>, letters: &[u64]) {
    for (at, &letter) in (0..out.len()).zip(letters) {
        // SAFETY: the caller's promise, and `at` is in bounds. It is volatile only to keep a call to
        // `memcpy` out of a loop that seldom runs thrice.
        unsafe { out.cast::<u64>().add(at).write_volatile(letter) };
    }
}

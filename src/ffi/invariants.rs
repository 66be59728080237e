//! Lets the project's own tests check the caches behind a handle. It is no part of the ABI or the API, and the
//! libraries that ship do not have it.

use std::ffi::c_void;

use super::handle::unguarded;
use super::reader::either;

/// Panics unless every cache agrees with the text. It takes time in proportion to the stored letters.
///
/// # Safety
///
/// `handle` is a live detector or lister, which nothing else is using.
pub unsafe fn check_invariants(handle: *mut c_void) {
    // SAFETY: the caller's promise.
    either!(unsafe { unguarded(handle.cast()) }, |each| each.check_invariants());
}

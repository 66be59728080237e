//! Making, copying and freeing detectors, and facts about the library.

use std::ffi::c_char;

use super::handle::{change, create, free, inspect, sq_detector, value};
use super::reader::{Reader, either};
use super::status::{SQ_OK, done, sq_status};
use crate::base::simd::Cpu;

/// An empty detector of squares, or NULL if memory runs out. Free it with `sq_free`.
#[unsafe(no_mangle)]
pub extern "C" fn sq_new() -> *mut sq_detector {
    create(Reader::detector_of_squares)
}

/// An independent copy with the same text and settings, or NULL if memory runs out or `detector`
/// takes no calls: it is NULL, busy with a callback, or has had `SQ_ERROR_INTERNAL`. A callback's
/// context is shared. Costs time in proportion to `sq_memory_usage`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_clone(detector: *const sq_detector) -> *mut sq_detector {
    let mut copy = std::ptr::null_mut();
    let fill = |original: &Reader| {
        copy = match original {
            Reader::Detector(_) => create(Reader::detector_of_squares),
            Reader::Lister(_) => create(Reader::lister_of_runs),
        };
        // SAFETY: the copy is NULL, or new and ours alone.
        Ok(unsafe { change(copy, |reader| done(reader.copy_from(original))) })
    };
    // SAFETY: the header's contract; and nobody else has the copy.
    unsafe {
        if inspect(detector, fill) != SQ_OK {
            free(std::mem::take(&mut copy));
        }
    }
    copy
}

/// Frees a detector or a lister. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_free(detector: *mut sq_detector) {
    // SAFETY: the header's contract.
    unsafe { free(detector) }
}

/// Empties the text, and keeps the settings and allocations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_reset(detector: *mut sq_detector) -> sq_status {
    let reset = |reader: &mut Reader| {
        either!(reader, |each| each.reset());
        Ok(SQ_OK)
    };
    // SAFETY: the header's contract.
    unsafe { change(detector, reset) }
}

/// The bytes that the detector holds; 0 if it takes no calls, as for `sq_len`. Memory is kept
/// until `sq_free` or a setter, with one exception. With a longest period and a bounded history, a
/// push may give back what much larger pushes took, once old letters have been discarded twice since
/// those. So a guard that took a long prompt in bulk shrinks again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_memory_usage(detector: *const sq_detector) -> usize {
    let on_the_heap = |reader: &Reader| either!(reader, |each| each.memory_usage() - size_of_val(each));
    // SAFETY: the header's contract.
    unsafe { value(detector, |reader| size_of::<sq_detector>() + on_the_heap(reader)) }
}

/// The version of the library that is running, as a static string like `SQ_VERSION_STRING`.
#[unsafe(no_mangle)]
pub extern "C" fn sq_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The code path in use, as a static string: "avx2" or "portable". The first needs all of x86-64-v3,
/// not AVX2 alone. It is chosen once for the process, and `SQ_SIMD=portable` in the environment
/// forces the second.
#[unsafe(no_mangle)]
pub extern "C" fn sq_simd() -> *const c_char {
    Cpu::chosen().name().as_ptr()
}

//! Pushing letters, and reading the answer.

use super::buffers;
use super::handle::{change, inspect, sq_detector, value};
use super::push::push;
use super::reader::{Reader, either};
use super::status::{SQ_ERROR_LISTER, SQ_FOUND, SQ_OK, done, sq_status, state};
use crate::{Letter, Match};

/// A repetition or a run: the `length` letters from position `start`, counted from 0, have period
/// `period`.
#[repr(C)]
pub struct sq_match {
    pub start: u64,
    pub period: u64,
    pub length: u64,
}

/// Appends a letter, and returns `SQ_FOUND` if the text now holds a repetition; on a lister, if it
/// now has an open run. After a detector's first repetition, letters are counted but not stored. The
/// cost is amortised: a few pushes take time in proportion to the longest period in play.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_push(detector: *mut sq_detector, letter: u64) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { push(detector, letter) }
}

/// Appends all `count` letters, faster than one by one, or on an error none. A detector stops work
/// soon after the first repetition. The buffer is not kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_push_bytes(
    detector: *mut sq_detector,
    letters: *const u8,
    count: usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { extend(detector, letters, count) }
}

/// `sq_push_bytes` for 16-bit letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_push_u16(
    detector: *mut sq_detector,
    letters: *const u16,
    count: usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { extend(detector, letters, count) }
}

/// `sq_push_bytes` for 32-bit letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_push_u32(
    detector: *mut sq_detector,
    letters: *const u32,
    count: usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { extend(detector, letters, count) }
}

/// `sq_push_bytes` for 64-bit letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_push_u64(
    detector: *mut sq_detector,
    letters: *const u64,
    count: usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { extend(detector, letters, count) }
}

/// # Safety
///
/// The header's contract.
unsafe fn extend<L: Letter>(detector: *mut sq_detector, letters: *const L, count: usize) -> sq_status {
    // SAFETY: the caller's promise, for the handle and for the checked buffer.
    unsafe {
        if count == 1
            && let Ok(letter) = buffers::checked(letters, count)
        {
            return push(detector, letter.as_ref()[0].into());
        }
        change(detector, |reader| {
            let letters = buffers::checked(letters, count)?.as_ref();
            state(either!(reader, |each| each.extend(letters)))
        })
    }
}

/// Returns `SQ_FOUND` and writes the first repetition to `*out`, or `SQ_OK` and writes nothing. A
/// lister refuses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_first(detector: *const sq_detector, out: *mut sq_match) -> sq_status {
    let first = |reader: &Reader| {
        let out = buffers::result(out)?;
        let Reader::Detector(detector) = reader else { return Err(SQ_ERROR_LISTER) };
        let Some(Match { start, period, length }) = detector.first() else { return Ok(SQ_OK) };
        // SAFETY: the header's contract, for the checked pointer.
        unsafe { out.write(sq_match { start, period, length }) };
        Ok(SQ_FOUND)
    };
    // SAFETY: the header's contract.
    unsafe { inspect(detector, first) }
}

/// Copies `count` letters from position `start` to `out`, and returns `SQ_OK`. Letters after a
/// detector's first repetition, and those that the history lets go, give `SQ_ERROR_NOT_STORED`. The
/// first repetition can always be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_letters(
    detector: *const sq_detector,
    start: u64,
    count: usize,
    out: *mut u64,
) -> sq_status {
    // SAFETY: the header's contract, for the handle and for the checked buffer, which is only written.
    unsafe {
        inspect(detector, |reader| {
            let out = buffers::checked(out, count)?.as_mut();
            done(either!(reader, |each| each.letters(start, out)))
        })
    }
}

/// The number of letters in the text; 0 if the detector is NULL, is busy with a callback, or has had
/// `SQ_ERROR_INTERNAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_len(detector: *const sq_detector) -> u64 {
    // SAFETY: the header's contract.
    unsafe { value(detector, |reader| either!(reader, |each| each.len())) }
}

//! Listers, their two lists, and their look-ahead.

use super::buffers;
use super::detection::sq_match;
use super::handle::{change_at_one_width, create, inspect, sq_detector};
use super::reader::Reader;
use super::status::{SQ_ERROR_NOT_LISTER, SQ_OK, sq_status, status_of};
use crate::base::hint::cold_path;
use crate::{Lister, Match};

/// An empty lister, or NULL if memory runs out. Free it with `sq_free`.
///
/// A lister takes the same pushes, rollbacks and rule as a detector, with an exponent of at least 2,
/// but never stops. Its history is 0 until `sq_set_history` raises it. With a longest period and
/// a bounded history its memory is constant, apart from what its largest pushes take for their letters
/// and runs: so feed a long text in pieces, for which 64 kB is a good size.
#[unsafe(no_mangle)]
pub extern "C" fn sq_new_lister() -> *mut sq_detector {
    create(Reader::lister_of_runs)
}

/// Points `*runs` at the `*count` runs that the latest push closed, ordered by end and then by
/// period, and returns `SQ_OK`. There are none after a reset or a rollback. The pointer holds until
/// the next call that changes the lister. `sq_letters` can read the last span(p) letters of each.
///
/// The closed runs of every push, and then the open runs, are all the runs of the text, once each
/// and in one order, however the text was split. A run that a rollback opens again closes again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_closed_runs(
    lister: *const sq_detector,
    runs: *mut *const sq_match,
    count: *mut usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { lend(lister, Lister::closed_runs, runs, count) }
}

/// Like `sq_closed_runs`, for the runs that reach the end of the text, by rising period. Each has its
/// true start, however old. There are fewer than 100.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_open_runs(
    lister: *const sq_detector,
    runs: *mut *const sq_match,
    count: *mut usize,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { lend(lister, Lister::open_runs, runs, count) }
}

/// Lists the letters whose push would leave the text with an open run, once each and in rising
/// order: those that continue a run, and those that complete one. Sets `*count` to how many there
/// are, writes at most `capacity` of them and returns `SQ_OK`.
///
/// It needs no history, and both lists of runs stay as they are. It costs a few pushes at most, and
/// has the same effect on pushes inside a long loop as `sq_forbidden`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_lister_forbidden(
    lister: *mut sq_detector,
    letters: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> sq_status {
    let list = |reader: &mut Reader| {
        let out = buffers::checked(letters, capacity)?;
        let count = buffers::result(count)?;
        let forbidden = reader.lister()?.forbidden().map_err(status_of)?;
        // SAFETY: the header's contract, for the checked pointers.
        unsafe {
            buffers::write_some(out, forbidden);
            count.write(forbidden.len());
        }
        Ok(SQ_OK)
    };
    // SAFETY: the header's contract. Only a push or a reset changes the width.
    unsafe { change_at_one_width(lister, list) }
}

/// # Safety
///
/// The header's contract.
#[inline(always)]
unsafe fn lend(
    handle: *const sq_detector,
    list: impl FnOnce(&Lister) -> &[Match],
    runs: *mut *const sq_match,
    count: *mut usize,
) -> sq_status {
    let lend = |reader: &Reader| {
        let (runs, count) = (buffers::result(runs)?, buffers::result(count)?);
        let Reader::Lister(lister) = reader else {
            cold_path();
            return Err(SQ_ERROR_NOT_LISTER);
        };
        let listed = list(lister);
        // SAFETY: the header's contract, for the checked pointers. `Match` has the layout of `sq_match`.
        unsafe {
            runs.write(listed.as_ptr().cast());
            count.write(listed.len());
        }
        Ok(SQ_OK)
    };
    // SAFETY: the caller's promise.
    unsafe { inspect(handle, lend) }
}

//! The C functions that take letters back, and that list the letters which may not come next.

use super::buffers;
use super::handle::{change_at_one_width, sq_detector};
use super::reader::{Reader, either};
use super::status::{sq_status, state, status_of};

/// Removes the last letter, and returns the state of the shorter text. Never allocates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_pop(detector: *mut sq_detector) -> sq_status {
    // SAFETY: the header's contract. Only a push or a reset changes the width.
    unsafe { change_at_one_width(detector, |reader| state(either!(reader, |each| each.pop()))) }
}

/// Cuts the text to `length` letters, at most `sq_len`, and returns its state. Never allocates. It
/// takes constant time, and on a lister a step for each run that reaches the cut or lies past it. The
/// next push catches up, at the amortised cost of the letters cut.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_truncate(detector: *mut sq_detector, length: u64) -> sq_status {
    // SAFETY: the header's contract. Only a push or a reset changes the width.
    unsafe { change_at_one_width(detector, |reader| state(either!(reader, |each| each.truncate(length)))) }
}

/// Lists the letters that would complete a repetition if pushed next, once each and in rising
/// order. Sets `*count` to how many there are, writes at most `capacity` of them and returns
/// `SQ_OK`. If the text already holds a repetition, returns `SQ_FOUND` and a count of 0. A lister
/// refuses it, and has `sq_lister_forbidden`.
///
/// It costs as much as one to three pushes. Pushes inside a long loop that the rule allows are
/// cheaper than usual, but not between look-aheads: inside loops and padding, a look-ahead and a push
/// cost up to five times what they do on other text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_forbidden(
    detector: *mut sq_detector,
    letters: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> sq_status {
    let list = |reader: &mut Reader| {
        let out = buffers::checked(letters, capacity)?;
        let count = buffers::result(count)?;
        let forbidden = reader.detector()?.forbidden().map_err(status_of)?;
        let listed = forbidden.unwrap_or_default();
        // SAFETY: the header's contract, for the checked pointers.
        unsafe {
            buffers::write_some(out, listed);
            count.write(listed.len());
        }
        Ok(forbidden.is_none().into())
    };
    // SAFETY: the header's contract. Only a push or a reset changes the width.
    unsafe { change_at_one_width(detector, list) }
}

//! The C functions over many listers at once. Each first does all that can fail, for every row.

use std::ptr::NonNull;

use super::buffers;
use super::claim::{Failure, Rows, with_rows};
use super::handle::sq_detector;
use super::status::{SQ_OK, sq_status};
use crate::lister::Step;

/// Takes one step in each of `rows` listers, such as the replies that a server is generating. It
/// cuts row i to `lengths[i]` letters as `sq_truncate` does, and then appends `letters[i]` as
/// `sq_push` does. If `skipped[i]` is true it does neither. It sets `is_open[i]` to whether the row
/// now has an open run, and returns `SQ_FOUND` if any has.
///
/// Each of those four arrays has `rows` items, or is NULL to leave its part out. The rows may have
/// different rules and histories, but no lister may occur twice. Without `letters` it never allocates.
/// Unlike `sq_push`, it is no cheaper inside a long loop than on other text.
///
/// On any error, exhausted memory included, no row changes. Unless `failed_row` is NULL, an error
/// sets `*failed_row` to the row that caused it, or to `rows` if no one row did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_step_rows(
    listers: *const *mut sq_detector,
    rows: usize,
    lengths: *const u64,
    letters: *const u64,
    skipped: *const bool,
    is_open: *mut bool,
    failed_row: *mut usize,
) -> sq_status {
    let mut step_all = |listers: &mut Rows| {
        let steps = Steps {
            lengths: buffers::optional(lengths, rows)?,
            letters: buffers::optional(letters, rows)?,
            skipped: buffers::optional(skipped.cast(), rows)?,
        };
        let is_open = buffers::optional(is_open, rows)?;
        for (row, lister) in listers.each() {
            // SAFETY: the header's contract, for the checked arrays.
            let step = unsafe { steps.of(row) };
            lister.prepare_step(step).map_err(|error| Failure::in_row(row, error))?;
        }
        let mut any_is_open = false;
        for (row, lister) in listers.each() {
            // SAFETY: as above.
            let has_run = lister.take_step(unsafe { steps.of(row) });
            if let Some(is_open) = is_open {
                // SAFETY: as above.
                unsafe { is_open.add(row).write(has_run) };
            }
            any_is_open |= has_run;
        }
        Ok(any_is_open.into())
    };
    // SAFETY: the header's contract.
    unsafe { with_rows(listers, rows, failed_row, &mut step_all) }
}

/// `sq_lister_forbidden` for each of `rows` listers, as pairs of a row and a letter, ordered by row
/// and then by letter. Sets `*count` to how many pairs there are, writes at most `capacity` of them
/// to `pair_rows` and `pair_letters`, and returns `SQ_OK`.
///
/// No lister may occur twice. An error writes only `*failed_row`, as in `sq_step_rows`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_forbidden_rows(
    listers: *const *mut sq_detector,
    rows: usize,
    pair_rows: *mut u64,
    pair_letters: *mut u64,
    capacity: usize,
    count: *mut usize,
    failed_row: *mut usize,
) -> sq_status {
    let mut list_all = |listers: &mut Rows| {
        let pair_rows = buffers::checked(pair_rows, capacity)?.cast::<u64>();
        let pair_letters = buffers::checked(pair_letters, capacity)?.cast::<u64>();
        let count = buffers::result(count)?;
        for (row, lister) in listers.each() {
            lister.forbidden().map_err(|error| Failure::in_row(row, error))?;
        }
        let mut pairs = 0;
        for (row, lister) in listers.each() {
            for &letter in lister.last_forbidden() {
                if pairs < capacity {
                    // SAFETY: the header's contract, for the checked buffers.
                    unsafe {
                        pair_rows.add(pairs).write(row as u64);
                        pair_letters.add(pairs).write(letter);
                    }
                }
                pairs += 1;
            }
        }
        // SAFETY: the header's contract, for the checked pointer.
        unsafe { count.write(pairs) };
        Ok(SQ_OK)
    };
    // SAFETY: the header's contract.
    unsafe { with_rows(listers, rows, failed_row, &mut list_all) }
}

/// The caller's arrays. Each is checked, or left out.
struct Steps {
    lengths: Option<NonNull<u64>>,
    letters: Option<NonNull<u64>>,
    /// Bytes, since other languages may write any of them for true.
    skipped: Option<NonNull<u8>>,
}

impl Steps {
    /// # Safety
    ///
    /// Each array has an item for `row`.
    #[inline(always)]
    unsafe fn of(&self, row: usize) -> Step {
        // SAFETY: the caller's promise.
        unsafe {
            if self.skipped.is_some_and(|skipped| skipped.add(row).read() != 0) {
                return Step::default();
            }
            Step {
                length: self.lengths.map(|lengths| lengths.add(row).read()),
                letter: self.letters.map(|letters| letters.add(row).read()),
            }
        }
    }
}

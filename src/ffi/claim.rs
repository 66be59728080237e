//! The guard for a call on many listers. It marks each as busy, which also shows one that occurs twice.

use std::hint::unreachable_unchecked;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::buffers;
use super::handle::{claim_lister, release_lister, sq_detector, unguarded};
use super::reader::Reader;
use super::status::{SQ_ERROR_BUSY, SQ_ERROR_DUPLICATE, SQ_ERROR_INTERNAL, sq_status, status_of};
use crate::{Error, Lister};

/// An error, and the row that caused it if one did.
pub struct Failure {
    status: sq_status,
    row: Option<usize>,
}

impl Failure {
    pub fn in_row(row: usize, error: Error) -> Self {
        Self { status: status_of(error), row: Some(row) }
    }
}

impl From<sq_status> for Failure {
    fn from(status: sq_status) -> Self {
        Self { status, row: None }
    }
}

/// Invariant: each handle is a lister that this call has claimed, so they all differ.
pub struct Rows<'a>(&'a [*mut sq_detector]);

impl Rows<'_> {
    /// Each lister, after the number of its row.
    #[inline(always)]
    pub fn each(&mut self) -> impl Iterator<Item = (usize, &mut Lister)> {
        // SAFETY: the invariant.
        let lister = |&handle| unsafe {
            let Reader::Lister(lister) = unguarded(handle) else { unreachable_unchecked() };
            lister
        };
        self.0.iter().map(lister).enumerate()
    }
}

type Call<'a> = &'a mut dyn FnMut(&mut Rows) -> Result<sq_status, Failure>;

/// Runs `call` on the `rows` handles at `listers`, and reports the row of an error.
///
/// # Safety
///
/// The header's contract.
pub unsafe fn with_rows(
    listers: *const *mut sq_detector,
    rows: usize,
    failed_row: *mut usize,
    call: Call,
) -> sq_status {
    let failed_row = match buffers::optional(failed_row, 1) {
        Ok(place) => place,
        Err(status) => return status,
    };
    // SAFETY: the caller's promise.
    unsafe { claim_and_call(listers, rows, call) }.unwrap_or_else(|failure| {
        if let Some(place) = failed_row {
            // SAFETY: the caller's promise, for the checked pointer.
            unsafe { place.write(failure.row.unwrap_or(rows)) };
        }
        failure.status
    })
}

/// # Safety
///
/// The header's contract.
unsafe fn claim_and_call(
    listers: *const *mut sq_detector,
    rows: usize,
    call: Call,
) -> Result<sq_status, Failure> {
    // SAFETY: the caller's promise, for the checked array and its handles. Only claimed ones are released.
    unsafe {
        let handles = buffers::checked(listers, rows)?.as_ref();
        for (row, &handle) in handles.iter().enumerate() {
            if let Err(status) = claim_lister(handle) {
                let claimed = &handles[..row];
                claimed.iter().for_each(|&each| release_lister(each, false));
                let is_duplicate = status == SQ_ERROR_BUSY && claimed.contains(&handle);
                let status = if is_duplicate { SQ_ERROR_DUPLICATE } else { status };
                return Err(Failure { status, row: Some(row) });
            }
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| call(&mut Rows(handles))));
        handles.iter().for_each(|&each| release_lister(each, outcome.is_err()));
        outcome.unwrap_or(Err(SQ_ERROR_INTERNAL.into()))
    }
}

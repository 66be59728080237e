//! The C functions that count, list and sample the words that hold no repetition.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{NonNull, null_mut};

use super::buffers;
use super::handle::{inspect, sq_detector};
use super::reader::Reader;
use super::status::{
    Outcome, SQ_ERROR_COUNT, SQ_ERROR_INTERNAL, SQ_ERROR_LISTER, SQ_ERROR_NULL, SQ_OK, SQ_PAUSED, sq_status,
    status_of,
};
use crate::base::memory;
use crate::{Error, WordSearch};

/// A search among the words that start with a prefix and hold no repetition. It can take longer than
/// anyone will wait. So each call takes a number of steps, of some nanoseconds each, and returns
/// `SQ_PAUSED` after about that many; `SQ_UNBOUNDED` sets no limit. Call it again to go on, or free
/// the search to stop. Counting and listing do not affect each other.
pub struct sq_search {
    /// `None` after a panic.
    search: Option<WordSearch>,
}

/// Sets `*search` to a new search among the words of `length` letters, each from 0 to `letters - 1`.
/// It copies the detector's rule, and takes its text as the prefix. If that holds a repetition,
/// there are no words. `length` is at most 100,000,000. `seed` is NULL, unless `sq_next_words` is to
/// give one word at random. Free the search with `sq_free_search`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_new_search(
    detector: *const sq_detector,
    letters: u32,
    length: u64,
    seed: *const u64,
    search: *mut *mut sq_search,
) -> sq_status {
    let create = |reader: &Reader| {
        let Reader::Detector(detector) = reader else { return Err(SQ_ERROR_LISTER) };
        let (seed, out) = (buffers::optional(seed, 1)?, buffers::result(search)?);
        let mut search = WordSearch::new(detector, letters, length).map_err(status_of)?;
        if let Some(seed) = seed {
            // SAFETY: the header's contract, for the checked pointer.
            search = search.with_seed(unsafe { seed.read() });
        }
        // SAFETY: the same.
        unsafe { hand_over(out, || Ok(Some(search))) }
    };
    // SAFETY: the header's contract.
    unsafe { inspect(detector, create) }
}

/// Counts the words of each length from 0 to the search's. When it is done, it writes those
/// `length + 1` numbers to `counts` and returns `SQ_OK`. Lengths shorter than the prefix have 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_count_words(search: *mut sq_search, steps: u64, counts: *mut u64) -> sq_status {
    let count = |search: &mut WordSearch| {
        let out = buffers::checked(counts, search.length() + 1)?;
        let Some(counts) = search.count(steps).map_err(status_of)? else { return Ok(SQ_PAUSED) };
        // SAFETY: the header's contract, for the checked buffer.
        unsafe { out.cast::<u64>().as_ptr().copy_from_nonoverlapping(counts.as_ptr(), counts.len()) };
        Ok(SQ_OK)
    };
    // SAFETY: the header's contract.
    unsafe { advance(search, count) }
}

/// Moves about half of the counting that is left to a new search, as for another thread, and sets
/// `*other` to that. The counts of the two then add up to the whole. `*other` is NULL if there is
/// too little to divide, as before the first `sq_count_words`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_split_search(search: *mut sq_search, other: *mut *mut sq_search) -> sq_status {
    // SAFETY: the header's contract, for the handle and the checked pointer.
    unsafe { advance(search, |search| hand_over(buffers::result(other)?, || search.split())) }
}

/// Writes the next words of the search's length to `words`, one after another in lexicographic
/// order, and sets `*count` to how many. `words` has room for `capacity` words, which is
/// `capacity * length` letters. Returns `SQ_OK` if no word is left after those, and `SQ_PAUSED` if
/// the room or the steps ran out.
///
/// A search with a seed gives one word, if there is any. A seed gives the same word on every
/// platform. The words are not all equally likely.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_next_words(
    search: *mut sq_search,
    mut steps: u64,
    words: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> sq_status {
    let list = |search: &mut WordSearch| {
        let length = search.length();
        let out = buffers::checked(words, capacity.checked_mul(length).ok_or(SQ_ERROR_COUNT)?)?.cast::<u32>();
        let count = buffers::result(count)?;
        let mut found = 0;
        while found < capacity {
            match search.next_word_within(&mut steps) {
                // SAFETY: the header's contract, for the checked buffer, which has room for another word.
                Ok(Some(word)) => unsafe {
                    out.add(found * length).as_ptr().copy_from_nonoverlapping(word.as_ptr(), length);
                },
                Err(error) if found == 0 => return Err(status_of(error)),
                // An error must not lose the words before it. If it lasts, the next call has it.
                _ => break,
            }
            found += 1;
        }
        // SAFETY: the header's contract, for the checked pointer.
        unsafe { count.write(found) };
        Ok(if search.is_exhausted() { SQ_OK } else { SQ_PAUSED })
    };
    // SAFETY: the header's contract.
    unsafe { advance(search, list) }
}

/// Frees a search. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_free_search(search: *mut sq_search) {
    if !search.is_null() {
        // SAFETY: the header's contract: `hand_over` made it from a `Box`.
        drop(unsafe { Box::from_raw(search) });
    }
}

/// Writes to `out` a handle for what `make` gives, or NULL. The handle comes first, since a split cannot be undone.
///
/// # Safety
///
/// `out` may be written.
unsafe fn hand_over(
    out: NonNull<*mut sq_search>,
    make: impl FnOnce() -> Result<Option<WordSearch>, Error>,
) -> Outcome {
    let mut handle = memory::boxed(|| sq_search { search: None }).map_err(|error| status_of(error.into()))?;
    handle.search = make().map_err(status_of)?;
    // SAFETY: the caller's promise.
    unsafe { out.write(if handle.search.is_some() { Box::into_raw(handle) } else { null_mut() }) };
    Ok(SQ_OK)
}

/// Runs `call`, and keeps a panic in.
///
/// # Safety
///
/// `handle` is NULL, or a live search that no other thread is using.
pub(super) unsafe fn advance(
    handle: *mut sq_search,
    call: impl FnOnce(&mut WordSearch) -> Outcome,
) -> sq_status {
    // SAFETY: the caller's promise.
    let Some(handle) = (unsafe { handle.as_mut() }) else { return SQ_ERROR_NULL };
    let Some(search) = &mut handle.search else { return SQ_ERROR_INTERNAL };
    match catch_unwind(AssertUnwindSafe(|| call(search))) {
        Ok(Ok(status) | Err(status)) => status,
        Err(_) => {
            handle.search = None;
            SQ_ERROR_INTERNAL
        }
    }
}

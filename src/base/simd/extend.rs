//! How far the text agrees with itself at a distance.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::load;
use super::{Lane, MARGIN, Padded, VECTOR};

/// Bytes compared at a time. The last step overshoots into a margin by less than this.
const STEP: usize = 2 * VECTOR;
const _: () = assert!(STEP <= MARGIN);

/// How many letters before `end` each equal the letter `distance` earlier, looking no further back
/// than `origin` for the earlier letter.
#[inline(always)]
pub fn match_backwards<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    origin: usize,
    end: usize,
    distance: usize,
) -> usize {
    let letters = text.with_lead(origin, end);
    let limit = letters.len().checked_sub(MARGIN).and_then(|all| all.checked_sub(distance));
    let limit = limit.expect("the distance stays after the origin");
    let later = letters.as_ptr_range().end.cast::<u8>();
    let mut matched = 0;
    while matched < limit * size_of::<T>() {
        // SAFETY: the lowest byte read is under `STEP` before `origin`, so it is in the lead.
        let differing = unsafe { differing_bytes::<S, T>(simd, later.sub(matched + STEP), distance) };
        if differing != 0 {
            return limit.min((matched + differing.leading_zeros() as usize) / size_of::<T>());
        }
        matched += STEP;
    }
    limit
}

/// The first position in `start..end` whose letter differs from the letter `distance` earlier, or
/// `end` if there is none.
#[inline(always)]
pub fn match_forwards<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    start: usize,
    end: usize,
    distance: usize,
) -> usize {
    assert!(distance <= start && start <= end && end <= usize::MAX - 2 * MARGIN);
    let letters = text.range(start - distance, end + MARGIN);
    let later = letters.as_ptr().wrapping_add(distance).cast::<u8>();
    let mut matched = 0;
    while matched < (end - start) * size_of::<T>() {
        // SAFETY: the highest byte read is under `STEP` past `end`, so it is in `letters`.
        let differing = unsafe { differing_bytes::<S, T>(simd, later.add(matched), distance) };
        if differing != 0 {
            return end.min(start + (matched + differing.trailing_zeros() as usize) / size_of::<T>());
        }
        matched += STEP;
    }
    end
}

/// One bit for each of `STEP` bytes from `later`: set if it differs `distance` letters earlier.
///
/// # Safety
///
/// Both stretches of bytes must lie in one slice.
#[inline(always)]
unsafe fn differing_bytes<S: Simd, T: Lane>(simd: S, later: *const u8, distance: usize) -> u64 {
    // SAFETY: the caller vouches for both stretches.
    let (low, high) = unsafe {
        let earlier = later.sub(distance * size_of::<T>());
        (
            load(simd, later).simd_eq(load(simd, earlier)),
            load(simd, later.add(VECTOR)).simd_eq(load(simd, earlier.add(VECTOR))),
        )
    };
    !(low.to_bitmask() | high.to_bitmask() << VECTOR)
}

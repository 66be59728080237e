//! How far the text agrees with itself at a distance.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::{load, vector};
use super::{Lane, MARGIN, Padded, VECTOR, outlined};

/// Bytes compared at a time. The last step overshoots into a margin by less than this.
const STEP: usize = 2 * VECTOR;
const _: () = assert!(STEP <= MARGIN);

/// A match of this many bytes is likely to be long, and goes on in strides of as many.
const STRIDE: usize = 4 * STEP;

/// How many letters before `end` each equal the letter `distance` earlier: at most `most`, and no
/// more than the text holds.
#[inline(always)]
pub fn match_backwards<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    end: usize,
    distance: usize,
    most: usize,
) -> usize {
    let limit = end.checked_sub(distance).expect("the distance stays in the text").min(most);
    let later = text.with_lead(0, end).as_ptr_range().end.cast::<u8>();
    let (gap, bytes, mut matched) = (distance * size_of::<T>(), limit * size_of::<T>(), 0);
    loop {
        // SAFETY: `matched` is at most `bytes`, so the lowest byte read is in the lead or after it.
        let differing = unsafe { differing_bytes(simd, later.sub(matched + STEP), gap) };
        matched += differing.leading_zeros() as usize;
        if differing != 0 || matched >= bytes {
            return limit.min(matched / size_of::<T>());
        }
        if matched == STRIDE {
            // SAFETY: it stays within the `bytes` before `later`, and as many at `gap` before those.
            matched += unsafe { equal_strides::<S, true>(simd, later.sub(matched), gap, bytes - matched) };
        }
    }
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
    assert!(distance <= start && start <= end);
    let later = text.with_trail(end).as_ptr().wrapping_add(start).cast::<u8>();
    let (gap, bytes, mut matched) = (distance * size_of::<T>(), (end - start) * size_of::<T>(), 0);
    loop {
        // SAFETY: `matched` is at most `bytes`, so the highest byte read is in the trail or before it.
        let differing = unsafe { differing_bytes(simd, later.add(matched), gap) };
        matched += differing.trailing_zeros() as usize;
        if differing != 0 || matched >= bytes {
            return end.min(start + matched / size_of::<T>());
        }
        if matched == STRIDE {
            // SAFETY: it stays within the `bytes` from `later`, and as many at `gap` before those.
            matched += unsafe { equal_strides::<S, false>(simd, later.add(matched), gap, bytes - matched) };
        }
    }
}

/// How many of `bytes` bytes from `edge` lie in whole strides that are equal `gap` bytes earlier.
///
/// # Safety
///
/// Both stretches of bytes must lie in one slice.
#[inline(always)]
unsafe fn equal_strides<S: Simd, const BACKWARDS: bool>(
    simd: S,
    edge: *const u8,
    gap: usize,
    bytes: usize,
) -> usize {
    outlined(
        simd,
        #[inline(always)]
        move || {
            let mut matched = 0;
            while matched + STRIDE <= bytes {
                let mut differing = super::Vector::splat(simd, 0);
                // SAFETY: the stride is within `bytes`.
                unsafe {
                    // In order of address, or the hardware would not prefetch.
                    for index in 0..STRIDE / VECTOR {
                        let at = matched + index * VECTOR;
                        let later = if BACKWARDS { edge.sub(at + VECTOR) } else { edge.add(at) };
                        differing |= load(simd, later) ^ load(simd, later.sub(gap));
                    }
                }
                if !differing.simd_eq(0).all_true() {
                    break;
                }
                matched += STRIDE;
            }
            matched
        },
    )
}

/// Whether the `count` letters before `end`, which fit one vector, each equal the letter `distance`
/// earlier.
#[inline(always)]
pub fn matches_before<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    end: usize,
    count: usize,
    distance: usize,
) -> bool {
    let last = 2 * size_of::<T>() - 1;
    let equal = vector(simd, text.window(end), last).simd_eq(vector(simd, text.window(end - distance), last));
    (!equal.to_bitmask() as u32).leading_zeros() as usize >= count * size_of::<T>()
}

/// One bit for each of `STEP` bytes from `later`: set if it differs `gap` bytes earlier.
///
/// # Safety
///
/// Both stretches of bytes must lie in one slice.
#[inline(always)]
pub(super) unsafe fn differing_bytes<S: Simd>(simd: S, later: *const u8, gap: usize) -> u64 {
    // SAFETY: the caller vouches for both stretches.
    let (low, high) = unsafe {
        let earlier = later.sub(gap);
        (
            load(simd, later).simd_eq(load(simd, earlier)),
            load(simd, later.add(VECTOR)).simd_eq(load(simd, earlier.add(VECTOR))),
        )
    };
    !(low.to_bitmask() | high.to_bitmask() << VECTOR)
}

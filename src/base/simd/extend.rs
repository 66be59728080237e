//! How far the text agrees with itself at a distance.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::load;
use super::{Lane, MARGIN, Padded, VECTOR, Vector, outlined};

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
    // SAFETY: the `limit` letters and their sources are in the text, which has a lead before it.
    let matched =
        unsafe { equal_bytes::<S, true>(simd, later, distance * size_of::<T>(), limit * size_of::<T>()) };
    limit.min(matched / size_of::<T>())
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
    // SAFETY: the letters and their sources are in the text, which has a trail after it.
    let matched = unsafe {
        equal_bytes::<S, false>(simd, later, distance * size_of::<T>(), (end - start) * size_of::<T>())
    };
    end.min(start + matched / size_of::<T>())
}

/// `match_forwards`, where most matches are short.
#[inline(always)]
pub fn match_briefly<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    start: usize,
    end: usize,
    distance: usize,
) -> usize {
    assert!(distance <= start && start <= end);
    let later = text.with_trail(end).as_ptr().wrapping_add(start);
    // SAFETY: both vectors start in the text or at its end, and it has a trail after it.
    let equal = unsafe { load(simd, later.cast()).simd_eq(load(simd, later.sub(distance).cast())) };
    match (equal.to_bitmask() as u32).trailing_ones() as usize {
        VECTOR => match_forwards(simd, text, start, end, distance),
        bytes => end.min(start + bytes / size_of::<T>()),
    }
}

/// How many bytes in a row from `edge` equal those `gap` earlier. It may stop once it has `enough`.
///
/// # Safety
///
/// Both stretches of `enough + STEP` bytes must lie in one slice.
#[inline(always)]
unsafe fn equal_bytes<S: Simd, const BACKWARDS: bool>(
    simd: S,
    edge: *const u8,
    gap: usize,
    enough: usize,
) -> usize {
    // SAFETY: the caller's promise.
    unsafe {
        match equal_in_step::<S, BACKWARDS>(simd, edge, gap, 0) {
            STEP => outlined(
                simd,
                #[inline(always)]
                move || many_equal_bytes::<S, BACKWARDS>(simd, edge, gap, enough),
            ),
            few => few,
        }
    }
}

/// `equal_bytes` past the first step. One copy of it serves every width.
#[inline(always)]
unsafe fn many_equal_bytes<S: Simd, const BACKWARDS: bool>(
    simd: S,
    edge: *const u8,
    gap: usize,
    enough: usize,
) -> usize {
    let mut matched = STEP;
    // SAFETY: each stride ends within `enough`, and each step starts within it.
    unsafe {
        while matched < enough {
            let more = equal_in_step::<S, BACKWARDS>(simd, edge, gap, matched);
            matched += more;
            if more < STEP {
                break;
            }
            if matched == STRIDE {
                while matched + STRIDE <= enough && is_stride_equal::<S, BACKWARDS>(simd, edge, gap, matched)
                {
                    matched += STRIDE;
                }
            }
        }
    }
    matched
}

/// The same for the one step from `offset`, which must be within those stretches.
#[inline(always)]
unsafe fn equal_in_step<S: Simd, const BACKWARDS: bool>(
    simd: S,
    edge: *const u8,
    gap: usize,
    offset: usize,
) -> usize {
    // SAFETY: the caller vouches for the step from `offset`.
    unsafe {
        if BACKWARDS {
            differing_bytes(simd, edge.sub(offset + STEP), gap).leading_zeros() as usize
        } else {
            differing_bytes(simd, edge.add(offset), gap).trailing_zeros() as usize
        }
    }
}

/// Likewise for a stride.
#[inline(always)]
unsafe fn is_stride_equal<S: Simd, const BACKWARDS: bool>(
    simd: S,
    edge: *const u8,
    gap: usize,
    offset: usize,
) -> bool {
    let mut differing = Vector::splat(simd, 0);
    // In the order of travel, or the hardware would not prefetch.
    for index in 0..STRIDE / VECTOR {
        let at = offset + index * VECTOR;
        // SAFETY: the caller vouches for the stride from `offset`.
        unsafe {
            let later = if BACKWARDS { edge.sub(at + VECTOR) } else { edge.add(at) };
            differing |= load(simd, later) ^ load(simd, later.sub(gap));
        }
    }
    differing.simd_eq(0).all_true()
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
    assert!(distance <= end);
    let end = text.with_lead(0, end).as_ptr_range().end;
    // SAFETY: both vectors end in the text, which has a lead before it.
    let equal = unsafe {
        load(simd, end.cast::<u8>().sub(VECTOR))
            .simd_eq(load(simd, end.sub(distance).cast::<u8>().sub(VECTOR)))
    };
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

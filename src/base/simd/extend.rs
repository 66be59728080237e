//! How far the text agrees with itself at a distance.
//!
//! Letters are equal when their bytes are, so one routine serves every width. Most matches are short, so the
//! first step uses the portable vectors, and only a longer match calls the CPU's best code.

#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::cpu::portable;
use super::padded::load;
use super::{Cpu, Haystack, MARGIN, VECTOR, Vector, on_cpu};
use crate::base::rule::Match;

/// Bytes compared at a time. The last step overshoots into a margin by less than this.
const STEP: usize = 2 * VECTOR;
const _: () = assert!(STEP <= MARGIN);

/// A match of this many bytes is likely to be long, and goes on in strides of as many.
const STRIDE: usize = 4 * STEP;

impl Haystack<'_> {
    /// How many letters before `end` each equal the letter `distance` earlier: at most `most`, and no
    /// more than the text holds.
    #[inline]
    pub fn match_backwards(&self, end: usize, distance: usize, most: usize) -> usize {
        let limit = end.checked_sub(distance).expect("the distance stays in the text").min(most);
        // SAFETY: the `limit` letters and their sources are in the text, which has a margin before it.
        let matched = unsafe {
            equal_bytes::<true>(self.cpu, self.address(end), self.bytes(distance), self.bytes(limit))
        };
        limit.min(self.letters(matched))
    }

    /// The first position in `start..end` whose letter differs from the letter `distance` earlier, or
    /// `end` if there is none.
    #[inline]
    pub fn match_forwards(&self, start: usize, end: usize, distance: usize) -> usize {
        assert!(distance <= start && start <= end);
        let count = self.bytes(end - start);
        // SAFETY: the letters and their sources are in the text, which has a margin after it.
        let matched = unsafe {
            equal_bytes::<false>(self.cpu, self.address(end).sub(count), self.bytes(distance), count)
        };
        end.min(start + self.letters(matched))
    }

    /// Lengthens each of the `runs` for as long as its period holds, up to `end`, and shows it to `each` with its index.
    /// Their positions count from `offset`. Most of them end soon.
    #[inline]
    pub fn lengthen_all(
        &self,
        runs: &mut [Match],
        offset: u64,
        end: usize,
        mut each: impl FnMut(usize, &Match),
    ) {
        let (text, edge) = (*self, self.address(end));
        on_cpu!(text.cpu, |simd| {
            for (index, run) in runs.iter_mut().enumerate() {
                let (start, distance) = ((run.end() - offset) as usize, run.period as usize);
                assert!(distance <= start && start <= end);
                // SAFETY: both vectors start in the text or at its end, and it has a margin after it.
                let equal =
                    unsafe { equal_lanes(simd, edge.sub(text.bytes(end - start)), text.bytes(distance)) };
                run.length += match (equal as u32).trailing_ones() as usize {
                    VECTOR => self.match_forwards(start, end, distance) - start,
                    bytes => text.letters(bytes).min(end - start),
                } as u64;
                each(index, run);
            }
        });
    }

    /// Drops the `ends` before which `count` letters each equal the letter `distance` earlier. It takes no branch on them.
    pub fn drop_repeating<'a>(
        &self,
        ends: &'a mut [usize],
        count: usize,
        distance: usize,
    ) -> &'a mut [usize] {
        let (text, list) = (*self, &mut *ends);
        let kept = on_cpu!(text.cpu, |simd| {
            let mut kept = 0;
            for index in 0..list.len() {
                let end = list[index];
                list[kept] = end;
                kept += usize::from(!text.matches_before_on(simd, end, count, distance));
            }
            kept
        });
        &mut ends[..kept]
    }

    /// Whether the `count` letters before `end` each equal the letter `distance` earlier.
    #[inline]
    pub fn matches_before(&self, end: usize, count: usize, distance: usize) -> bool {
        self.matches_before_on(portable(), end, count, distance)
    }

    #[inline(always)]
    fn matches_before_on<S: Simd>(&self, simd: S, end: usize, count: usize, distance: usize) -> bool {
        if self.bytes(count) > VECTOR {
            return self.match_forwards(end - count, end, distance) == end;
        }
        assert!(distance <= end);
        // SAFETY: both vectors end in the text, which has a margin before it.
        let equal = unsafe { equal_lanes(simd, self.address(end).sub(VECTOR), self.bytes(distance)) };
        (equal as u32).leading_ones() as usize >= self.bytes(count)
    }
}

/// How many bytes in a row from `edge` equal those `gap` earlier. It may stop once it has `enough`.
///
/// # Safety
///
/// Both stretches of `enough + STEP` bytes must lie in one slice.
#[inline(always)]
unsafe fn equal_bytes<const BACKWARDS: bool>(cpu: Cpu, edge: *const u8, gap: usize, enough: usize) -> usize {
    // SAFETY: the caller's promise.
    unsafe {
        match equal_in_step::<_, BACKWARDS>(portable(), edge, gap, 0) {
            STEP if enough > STEP => long_match::<BACKWARDS>(cpu, edge, gap, enough),
            few => few,
        }
    }
}

/// `equal_bytes` past the first step. It is out of line, which keeps that step small enough to be inlined.
#[inline(never)]
unsafe fn long_match<const BACKWARDS: bool>(cpu: Cpu, edge: *const u8, gap: usize, enough: usize) -> usize {
    // SAFETY: the caller's promise.
    unsafe { on_cpu!(cpu, |simd| many_equal_bytes::<_, BACKWARDS>(simd, edge, gap, enough)) }
}

/// `long_match` for one CPU.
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

/// One bit for each of `STEP` bytes from `later`: set if it differs `gap` bytes earlier.
///
/// # Safety
///
/// Both stretches of bytes must lie in one slice.
#[inline(always)]
pub(super) unsafe fn differing_bytes<S: Simd>(simd: S, later: *const u8, gap: usize) -> u64 {
    // SAFETY: the caller vouches for both stretches.
    unsafe { !(equal_lanes(simd, later, gap) | equal_lanes(simd, later.add(VECTOR), gap) << VECTOR) }
}

/// The same for one vector, with a bit set where the bytes are equal.
#[inline(always)]
unsafe fn equal_lanes<S: Simd>(simd: S, later: *const u8, gap: usize) -> u64 {
    // SAFETY: the caller vouches for both vectors.
    unsafe { load(simd, later).simd_eq(load(simd, later.sub(gap))).to_bitmask() }
}

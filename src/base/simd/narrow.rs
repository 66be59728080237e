//! Finds where a short string, the needle, may occur among 64 distances back. It tests four letters at each
//! end of the needle, and needs next to no set-up.

#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::extend::differing_bytes;
use super::haystack::on_letters;
use super::padded::load;
use super::{Haystack, Lane, MARGIN, Padded, VECTOR, Vector, sign_bits};

/// The distances tested, and the least length of a needle.
pub const NARROW_DISTANCES: usize = 2 * VECTOR;
pub const NARROW_NEEDLE: usize = 4;
const _: () = assert!(NARROW_DISTANCES <= MARGIN);

/// Looks for the `needle` letters before `end`, at the distances from `nearest` to `farthest` that the text holds.
pub struct Narrow {
    pub end: usize,
    pub needle: usize,
    /// Each further 64 distances need this many more letters.
    pub growth: usize,
    pub nearest: usize,
    pub farthest: usize,
}

/// Some of up to 64 distances. Bit `i` stands for the distance `farthest - i`.
#[derive(Clone, Copy, Default)]
pub struct Survivors {
    pub farthest: usize,
    pub bits: u64,
}

impl Narrow {
    /// Whether it has tried every distance.
    #[inline]
    pub fn is_done(&self) -> bool {
        self.nearest > self.farthest || self.nearest.saturating_add(self.needle) > self.end
    }

    /// Goes on in steps of 64 distances, until some pass or it is done. If more than `most` pass in one step, it gives
    /// them all. Otherwise it drops those at which the last 64 bytes show that too few letters match.
    #[inline]
    pub fn next(&mut self, text: &Haystack, most: u32) -> Survivors {
        let (end, edge) = (self.end, text.address(self.end));
        on_letters!(text, |simd, text| {
            let mut found = Survivors::default();
            while found.bits == 0 && !self.is_done() {
                let Self { needle, growth, nearest, .. } = *self;
                let last = (self.farthest.min(end - needle) - nearest).min(NARROW_DISTANCES - 1);
                let mut left =
                    narrow_sweep(simd, text, end, needle, nearest) >> (NARROW_DISTANCES - 1 - last);
                found = Survivors { farthest: nearest + last, bits: left };
                self.nearest += NARROW_DISTANCES;
                self.needle = needle.saturating_add(growth);
                if left.count_ones() > most {
                    break;
                }
                while left != 0 {
                    let further = last - left.trailing_zeros() as usize;
                    let least = needle + further * growth.min(1 << 16) / NARROW_DISTANCES;
                    let width = size_of_val(&text.at(0));
                    // SAFETY: the distance is below `end`, and the text has a margin before it.
                    let differing =
                        unsafe { differing_bytes(simd, edge.sub(2 * VECTOR), (nearest + further) * width) };
                    let is_short = (differing != 0) & ((differing.leading_zeros() as usize) < least * width);
                    found.bits ^= left & left.wrapping_neg() & u64::from(is_short).wrapping_neg();
                    left &= left - 1;
                }
            }
            found
        })
    }
}

impl Haystack<'_> {
    /// Looks for two letters alone: the last before `end`, and the one `gap` before that. It goes on from `nearest` in
    /// steps of 64, until some distance passes or it has tried `farthest`. It gives that step's nearest distance, and
    /// those that pass, with the nearest in bit 63.
    #[inline]
    pub fn pair_sweep(&self, end: usize, gap: usize, mut nearest: usize, farthest: usize) -> (usize, u64) {
        on_letters!(self, |simd, text| loop {
            let bits = pair_sweep(simd, text, end, gap, nearest);
            if bits != 0 || nearest + NARROW_DISTANCES > farthest {
                break (nearest, bits);
            }
            nearest += NARROW_DISTANCES;
        })
    }
}

#[inline(always)]
fn narrow_sweep<S: Simd, T: Lane>(
    simd: S,
    text: Padded<T>,
    end: usize,
    needle: usize,
    nearest: usize,
) -> u64 {
    assert!(needle >= NARROW_NEEDLE && end.checked_sub(needle).is_some_and(|start| start >= nearest));
    let end = text.with_lead(0, end).as_ptr_range().end;
    // SAFETY: every probe is a letter of the needle, and has `nearest + MARGIN` letters before it.
    unsafe {
        let (first, last) = (end.sub(needle), end.sub(NARROW_NEEDLE));
        // In a large alphabet two letters settle it, and in a small one they never do.
        let [low, high] = passing(simd, [first, last.add(3)], nearest);
        if sign_bits(low | high) == 0 {
            return 0;
        }
        let rest = passing(
            simd,
            [first.add(1), first.add(2), first.add(3), last, last.add(1), last.add(2)],
            nearest,
        );
        sign_bits(low & rest[0]) | sign_bits(high & rest[1]) << VECTOR
    }
}

#[inline(always)]
fn pair_sweep<S: Simd, T: Lane>(simd: S, text: Padded<T>, end: usize, gap: usize, nearest: usize) -> u64 {
    assert!(end.checked_sub(gap).is_some_and(|second| second > nearest));
    let end = text.with_lead(0, end).as_ptr_range().end;
    // SAFETY: both letters are in the text, and have `nearest + MARGIN` letters before them.
    let [low, high] = unsafe { passing(simd, [end.sub(1), end.sub(1 + gap)], nearest) };
    sign_bits(low) | sign_bits(high) << VECTOR
}

/// # Safety
///
/// As for `recurring`.
#[inline(always)]
unsafe fn passing<S: Simd, T: Lane, const N: usize>(
    simd: S,
    letters: [*const T; N],
    nearest: usize,
) -> [Vector<S>; 2] {
    let mut probes = [(letters[0], Vector::splat(simd, 0)); N];
    // SAFETY: the caller's promise.
    unsafe {
        for (probe, address) in probes.iter_mut().zip(letters) {
            *probe = (address, (*address).splat(simd));
        }
        recurring(simd, &probes, nearest)
    }
}

/// For each of the 64 distances from `nearest`, the nearest last, a byte of ones if every probe's
/// letter recurs there. A probe is a letter's address, and that letter in every lane.
///
/// # Safety
///
/// Each letter, and the `nearest + 63` before it, must be readable.
#[inline(always)]
pub(super) unsafe fn recurring<S: Simd, T: Lane, const N: usize>(
    simd: S,
    probes: &[(*const T, Vector<S>); N],
    nearest: usize,
) -> [Vector<S>; 2] {
    let mut halves = [Vector::splat(simd, 0); 2];
    for (half, passing) in halves.iter_mut().enumerate() {
        let back = nearest + NARROW_DISTANCES - 1 - half * VECTOR;
        *passing = T::narrow(
            simd,
            #[inline(always)]
            |part| {
                let mut passing = Vector::splat(simd, u8::MAX);
                for &(address, letter) in probes {
                    // SAFETY: this reads from `nearest` to `nearest + 63` letters before the probe.
                    let earlier = unsafe { load(simd, address.sub(back).cast::<u8>().add(part * VECTOR)) };
                    passing &= u8::equal(earlier, letter);
                }
                // A letter passes if all its bytes do. SSE2 has no cheap compare of wide lanes.
                if size_of::<T>() == 1 { passing } else { T::equal(passing, Vector::splat(simd, u8::MAX)) }
            },
        );
    }
    halves
}

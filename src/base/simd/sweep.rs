//! Finds where the latest letters, the needle, may occur earlier in the text. It tests a few of them, the
//! probes, against 64 distances at a time. The distances that pass are survivors, which the caller checks.

#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::narrow::{NARROW_DISTANCES, recurring};
use super::{Haystack, Lane, Vector, dispatch, signs};

/// Distances tested at once.
const BLOCK: usize = NARROW_DISTANCES;

/// Needle letters tested at each distance.
const PROBES: usize = 8;

/// The first few probes go ahead alone. In a large alphabet, or with a rare letter, they suffice.
const LEADING: usize = 2;

/// If those stop within `SHORT_TRIP` distances, all probes go together for `TOGETHER` more.
const SHORT_TRIP: usize = 4 * BLOCK;
const TOGETHER: usize = 32 * BLOCK;

/// Probes start within this many letters of each other, so that they share cache lines.
const MAX_SPREAD: usize = 2048;

/// Where the probes start, in 256ths of that. The gaps are uneven so that no regular text
/// makes them redundant.
const SPREAD: [usize; PROBES] = [0, 255, 113, 47, 199, 82, 163, 229];

/// The length of a needle, and where it is probed.
#[derive(Clone, Copy, Debug)]
pub struct Needle {
    length: usize,
    /// How far each probe is from the needle's last letter; always under `length`.
    probes: [usize; PROBES],
}

impl Needle {
    pub fn new(length: usize) -> Self {
        assert!(length > 0);
        Self { length, probes: SPREAD.map(|part| part * length.min(MAX_SPREAD) / 256) }
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.length
    }
}

/// Lists, in rising order, the distances that pass the probes. Every occurrence of the needle is
/// among them.
pub struct Sweep<'a> {
    text: &'a Haystack<'a>,
    /// Where the needle ends. Invariant: the text has the needle, `farthest` letters and a margin before that.
    end: *const u8,
    needle: Needle,
    farthest: usize,
    lessons: usize,
    /// Up to this distance, all probes go together.
    together_until: usize,
    /// The first distance of the block after the current one.
    next_block: usize,
    /// The current block's survivors yet to be listed, nearest in the highest bit.
    survivors: u64,
}

impl<'a> Sweep<'a> {
    /// Looks for the `needle` letters before `end`, at distances `nearest..=farthest`.
    #[inline]
    pub fn new(text: &'a Haystack, end: usize, needle: Needle, nearest: usize, farthest: usize) -> Self {
        let farthest = farthest.min(end.checked_sub(needle.length).expect("the needle is in the text"));
        Self {
            text,
            end: text.address(end),
            needle,
            farthest,
            lessons: 0,
            together_until: 0,
            next_block: nearest,
            survivors: 0,
        }
    }

    #[inline]
    pub fn next(&mut self) -> Option<usize> {
        if self.survivors == 0 {
            let sweep = &mut *self;
            dispatch!(sweep.text.cpu, sweep.text.width, |simd, T| sweep.find_block::<_, T>(simd))?;
        }
        let lane = self.survivors.leading_zeros() as usize;
        self.survivors ^= 1 << (BLOCK - 1 - lane);
        let distance = self.next_block + lane - BLOCK;
        (distance <= self.farthest).then_some(distance)
    }

    /// Lists no distance below `distance`, which is above the last one listed.
    #[inline]
    pub fn skip_to(&mut self, distance: usize) {
        if distance >= self.next_block {
            (self.next_block, self.survivors) = (distance, 0);
        } else {
            self.survivors &= (1 << (self.next_block - distance)) - 1;
        }
    }

    /// Probes the letter `offset` before the needle's last from now on. A letter at which one
    /// survivor failed tends to be rare, and to stop the others like it.
    #[inline]
    pub fn learn(&mut self, offset: usize) {
        assert!(offset < self.needle.length);
        dispatch!(self.text.cpu, self.text.width, |simd, T| self.replace_probe::<_, T>(simd, offset));
    }

    #[inline(always)]
    fn replace_probe<S: Simd, T: Lane>(&mut self, simd: S, offset: usize) {
        // Where one letter is nearly all the text, its lessons must not displace the rare one.
        let letter = |offset: usize| *self.letter::<T>(offset);
        let is_alike = [0, 1].map(|slot| letter(self.needle.probes[slot]) == letter(offset));
        let slot = if is_alike[0] == is_alike[1] { self.lessons % LEADING } else { usize::from(is_alike[1]) };
        let probes = &mut self.needle.probes;
        probes[LEADING + self.lessons % (PROBES - LEADING)] = std::mem::replace(&mut probes[slot], offset);
        self.lessons += 1;
        if self.survivors != 0 {
            // SAFETY: a block with survivors was tested before, so it starts at or below `farthest`.
            self.survivors &=
                unsafe { test(simd, &[self.probe::<S, T>(simd, offset)], self.next_block - BLOCK) };
        }
    }

    #[inline(always)]
    fn find_block<S: Simd, T: Lane>(&mut self, simd: S) -> Option<()> {
        while self.next_block <= self.farthest {
            if self.next_block > self.together_until {
                let start = self.next_block;
                self.scan::<S, T, LEADING>(simd, self.farthest)?;
                self.together_until =
                    self.next_block + if self.next_block - start < SHORT_TRIP { TOGETHER } else { 0 };
            }
            if let Some(survivors) = self.scan::<S, T, PROBES>(simd, self.together_until) {
                self.survivors = survivors;
                self.next_block += BLOCK;
                return Some(());
            }
        }
        None
    }

    /// Moves on, as far as distance `limit`, until a block has survivors of the first `N` probes.
    #[inline(always)]
    fn scan<S: Simd, T: Lane, const N: usize>(&mut self, simd: S, limit: usize) -> Option<u64> {
        let mut probes = [self.probe::<S, T>(simd, self.needle.probes[0]); N];
        for (probe, &offset) in probes.iter_mut().zip(&self.needle.probes).skip(1) {
            *probe = self.probe(simd, offset);
        }
        while self.next_block <= limit.min(self.farthest) {
            // SAFETY: the loop's condition.
            match unsafe { test(simd, &probes, self.next_block) } {
                0 => self.next_block += BLOCK,
                survivors => return Some(survivors),
            }
        }
        None
    }

    /// The address of a needle letter, and that letter in every lane.
    #[inline(always)]
    fn probe<S: Simd, T: Lane>(&self, simd: S, offset: usize) -> (*const T, Vector<S>) {
        (self.end.cast::<T>().wrapping_sub(1 + offset), self.letter::<T>(offset).splat(simd))
    }

    /// The letter `offset` before the needle's last.
    #[inline(always)]
    fn letter<T: Lane>(&self, offset: usize) -> &T {
        debug_assert!(T::WIDTH == self.text.width && offset < self.needle.length);
        // SAFETY: every offset is under the needle's length, and `T` comes from a dispatch on the text's width.
        unsafe { &*self.end.cast::<T>().sub(1 + offset) }
    }
}

/// Which of the `BLOCK` distances from `block` pass all `probes`, nearest in the highest bit.
///
/// # Safety
///
/// `probes` must come from a sweep's `probe`, and `block` must be at most its `farthest`.
#[inline(always)]
unsafe fn test<S: Simd, T: Lane, const N: usize>(
    simd: S,
    probes: &[(*const T, Vector<S>); N],
    block: usize,
) -> u64 {
    // SAFETY: the text has `farthest + MARGIN` letters before the needle.
    signs(unsafe { recurring(simd, probes, block) })
}

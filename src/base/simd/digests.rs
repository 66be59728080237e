//! A byte for each position that depends on the next 2 to 32 letters, so that one probe does the
//! work of many, whatever the letters' width. Equal letters have equal digests; digests only filter.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::load;
use super::probe::{GROUP, Grid, LEAD, Survivors, probe};
use super::sift::sift;
use super::{Lane, VECTOR, Vector, outlined};
use crate::base::error::OutOfMemory;
use crate::base::memory;

/// The most letters in a digest.
const MAX_LENGTH: usize = 32;

/// Bytes after the last digest that a doubling may touch.
const SPARE: usize = MAX_LENGTH + GROUP;

#[derive(Default)]
pub struct Digests {
    /// `LEAD` spare bytes, the digests, and `SPARE` more bytes.
    bytes: Vec<u8>,
    /// How many letters they were made from.
    count: usize,
    /// The letters in each: a power of two, or 0 if there are no digests.
    length: usize,
    queue: Vec<Survivors>,
}

impl Digests {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.bytes) + memory::heap_bytes(&self.queue)
    }

    /// How many letters it can cover.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.bytes.len().saturating_sub(LEAD + SPARE)
    }

    /// Grows to cover `letters`, and to search with a budget of `survivors`.
    pub fn reserve(&mut self, letters: usize, survivors: usize) -> Result<(), OutOfMemory> {
        memory::reserve(&mut self.queue, survivors)?;
        memory::reserve(&mut self.bytes, LEAD + letters + SPARE)?;
        self.queue.resize(survivors, Survivors::default());
        self.bytes.resize(LEAD + letters + SPARE, 0);
        Ok(())
    }

    /// For when the letters change.
    #[inline]
    pub fn forget(&mut self) {
        self.length = 0;
    }

    /// Makes digest `i` that of `letters[i..i + length]`. Growing `length` reuses the work done.
    #[inline(always)]
    pub fn cover<S: Simd, T: Lane>(&mut self, simd: S, letters: &[T], length: usize) {
        debug_assert!(length.is_power_of_two() && length <= MAX_LENGTH);
        let bytes = &mut self.bytes[LEAD..][..letters.len() + SPARE];
        if self.length == 0 || self.length > length {
            for (byte, &letter) in bytes.iter_mut().zip(letters) {
                *byte = fold(letter);
            }
            (self.count, self.length) = (letters.len(), 1);
        }
        if self.length < length {
            lengthen(simd, bytes, std::mem::replace(&mut self.length, length), length);
        }
    }

    /// Reports each checkpoint and distance of `grid` where a repetition may end before the next
    /// checkpoint. If more than `budget` pass the first test, it reports none and gives false. It also stops
    /// and gives false when `report` does.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        grid: &Grid,
        budget: usize,
        report: &mut dyn FnMut(usize, usize) -> bool,
    ) -> bool {
        outlined(
            simd,
            #[inline(always)]
            move || {
                let padded = &self.bytes[..LEAD + self.count + SPARE];
                let Some(count) = probe(simd, padded, self.length, grid, &mut self.queue) else {
                    return false;
                };
                let survivors: usize =
                    self.queue[..count].iter().map(|entry| entry.bits.count_ones() as usize).sum();
                // SAFETY: the queue is what `probe` just made.
                survivors <= budget
                    && unsafe { sift(simd, padded, self.length, grid, &self.queue[..=count], report) }
            },
        )
    }
}

/// A byte that depends on every bit of the letter.
#[inline(always)]
pub fn fold<T: Lane>(letter: T) -> u8 {
    let letter: u64 = letter.into();
    match size_of::<T>() {
        1 => letter as u8,
        2 => ((letter as u16).wrapping_mul(0x9e37) >> 8) as u8,
        _ => {
            ((letter as u32 ^ ((letter >> 32) as u32).rotate_left(13)).wrapping_mul(0x9e37_79b9) >> 24) as u8
        }
    }
}

/// One copy of this code serves every width.
#[inline(always)]
fn lengthen<S: Simd>(simd: S, bytes: &mut [u8], mut length: usize, wanted: usize) {
    outlined(
        simd,
        #[inline(always)]
        move || {
            while length < wanted {
                double(simd, bytes, length);
                length *= 2;
            }
        },
    );
}

/// Joins each digest of `length` letters with the one that follows it. Of the steps tried, these
/// collided least on a mix of random and morphic words under many codes for their letters.
#[inline(always)]
fn double<S: Simd>(simd: S, bytes: &mut [u8], length: usize) {
    assert!(length <= MAX_LENGTH / 2);
    let (step, start) = (length.ilog2() as usize, bytes.as_mut_ptr());
    let rotation = [3, 7, 5, 6, 5][step];
    for at in (0..bytes.len() - SPARE).step_by(GROUP) {
        // SAFETY: `at + length + GROUP` is within the `SPARE` bytes.
        unsafe {
            let mut joined = [Vector::splat(simd, 0); 2];
            for (half, joined) in joined.iter_mut().enumerate() {
                let first = start.add(at + half * VECTOR);
                let (rotated, second) = (rotate(load(simd, first), rotation), load(simd, first.add(length)));
                *joined = if step == 1 { rotated ^ second } else { rotated - second };
            }
            start.add(at).cast::<[[u8; VECTOR]; 2]>().write([joined[0].to_array(), joined[1].to_array()]);
        }
    }
}

/// Through 16-bit lanes, since x86 cannot shift bytes.
#[inline(always)]
fn rotate<S: Simd>(bytes: Vector<S>, bits: u32) -> Vector<S> {
    let (pairs, high) = (bytes.bitcast::<fearless_simd::u16x16<S>>(), u8::MAX << bits);
    (pairs << bits).bitcast::<Vector<S>>() & high | (pairs >> (8 - bits)).bitcast::<Vector<S>>() & !high
}

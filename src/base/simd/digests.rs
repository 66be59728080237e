//! A byte for each position that depends on the next 2 to 32 letters, so that one probe does the
//! work of many, whatever the letters' width. Equal letters have equal digests; digests only filter.
#![allow(unsafe_code)]

use std::ops::Range;

use fearless_simd::prelude::*;

use super::padded::load;
use super::probe::{GROUP, Grid, LEAD, Survivors, probe};
use super::sift::Sift;
use super::{Haystack, VECTOR, Vector, on_cpu};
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
    pub fn forget(&mut self) {
        self.length = 0;
    }

    /// Makes digest `i` that of the `length` letters from `block.start + i`. Growing `length` reuses the work done.
    pub fn cover(&mut self, text: &Haystack, block: Range<usize>, length: usize) {
        debug_assert!(length.is_power_of_two() && length <= MAX_LENGTH);
        let bytes = &mut self.bytes[LEAD..][..block.len() + SPARE];
        if self.length == 0 || self.length > length {
            text.fold(block.start, &mut bytes[..block.len()]);
            (self.count, self.length) = (block.len(), 1);
        }
        while self.length < length {
            let (bytes, length) = (&mut *bytes, self.length);
            on_cpu!(text.cpu, |simd| double(simd, bytes, length));
            self.length *= 2;
        }
        #[cfg(debug_assertions)]
        self.check(text, block);
    }

    /// The checkpoints and distances of `grid` where a repetition may end before the next checkpoint; `None` if
    /// more than `budget` pass the first test.
    pub fn search(&mut self, text: &Haystack, grid: &Grid, budget: usize) -> Option<Sift<'_>> {
        let (padded, length, queue) =
            (&self.bytes[..LEAD + self.count + SPARE], self.length, &mut self.queue[..]);
        let count = on_cpu!(text.cpu, |simd| {
            let count = probe(simd, padded, length, grid, queue)?;
            let survivors: usize = queue[..count].iter().map(|entry| entry.bits.count_ones() as usize).sum();
            (survivors <= budget).then_some(count)
        })?;
        // SAFETY: the queue is what `probe` just made.
        Some(unsafe { Sift::new(text.cpu, padded, length, grid, &self.queue[..=count]) })
    }

    /// A stale digest would lose a repetition. This makes a few afresh, from all over the block.
    #[cfg(debug_assertions)]
    fn check(&self, text: &Haystack, block: Range<usize>) {
        assert_eq!(self.count, block.len(), "the digests' block");
        for index in (0..=self.count - self.length).rev().step_by(self.count / 8 + 1) {
            let mut bytes = [0; MAX_LENGTH + SPARE];
            text.fold(block.start + index, &mut bytes[..self.length]);
            (0..self.length.ilog2()).for_each(|step| double(super::cpu::portable(), &mut bytes, 1 << step));
            assert_eq!(bytes[0], self.bytes[LEAD + index], "digest {index}");
        }
    }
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

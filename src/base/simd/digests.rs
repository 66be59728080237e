//! A byte for each position that depends on the next 8, 32 or more letters, so that one probe does the
//! work of many, whatever the letters' width. Equal letters have equal digests; digests only filter.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::load;
use super::{Lane, VECTOR, Vector, sign_bits};
use crate::base::error::OutOfMemory;
use crate::base::memory;

/// Distances probed at once. As many bytes before the first digest may be read.
const GROUP: usize = 2 * VECTOR;

/// The most letters in a digest. As many bytes after the last digest may be touched.
const MAX_LENGTH: usize = 256;

#[derive(Default)]
pub struct Digests {
    bytes: Vec<u8>,
    /// How many letters they were made from.
    count: usize,
    /// The letters in each: a power of two, or 0 if there are no digests.
    length: usize,
}

impl Digests {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.bytes)
    }

    pub fn reserve(&mut self, letters: usize) -> Result<(), OutOfMemory> {
        let size = self.bytes.len().max(GROUP + letters + MAX_LENGTH);
        memory::reserve(&mut self.bytes, size)?;
        self.bytes.resize(size, 0);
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
        let bytes = &mut self.bytes[GROUP..][..letters.len() + MAX_LENGTH];
        if self.length == 0 || self.length > length {
            for (byte, &letter) in bytes.iter_mut().zip(letters) {
                *byte = fold(letter);
            }
            (self.count, self.length) = (letters.len(), 1);
        }
        while self.length < length {
            double(simd, bytes, self.length);
            self.length *= 2;
        }
    }

    /// Whether digest `index` exists, and equals the one `distance` before it.
    #[inline(always)]
    pub fn recurs(&self, index: usize, distance: usize) -> bool {
        let earlier = index.wrapping_sub(distance);
        earlier < index && index < self.count && self.bytes[GROUP + index] == self.bytes[GROUP + earlier]
    }

    /// At each index of `first..=last` by `stride`, finds the distances of `nearest..=farthest` at
    /// which the digests `offsets` before the index both recur. It reports the index, a distance `d`,
    /// and bit `i` for `d - i`, even if no bit is set. Some distances may reach before the letters.
    #[inline(always)]
    pub fn probe<S: Simd>(
        &self,
        simd: S,
        (first, last, stride): (usize, usize, usize),
        offsets: [usize; 2],
        (nearest, farthest): (usize, usize),
        mut report: impl FnMut(usize, usize, u64),
    ) {
        let deepest = offsets[0].max(offsets[1]);
        assert!(last <= self.count && self.count + GROUP + MAX_LENGTH <= self.bytes.len());
        assert!(nearest <= farthest && deepest.checked_add(nearest).is_some_and(|reach| reach <= first));
        let digests = self.bytes[GROUP..].as_ptr();
        let mut index = first;
        // SAFETY: `nearest <= index - deepest <= count` by the assertions, and each group below starts
        // at a distance of at most `index - deepest`, so it reads under `GROUP` before the digests.
        unsafe {
            if farthest - nearest < VECTOR {
                let wanted = u64::from(u32::MAX) >> (VECTOR - 1 - (farthest - nearest))
                    << (VECTOR - 1 - (farthest - nearest));
                while index <= last {
                    let probes = Probes::new(simd, digests, index, offsets);
                    report(index, nearest + VECTOR - 1, probes.test(nearest + VECTOR - 1) & wanted);
                    index += stride;
                }
            }
            while index <= last {
                let (probes, farthest) =
                    (Probes::new(simd, digests, index, offsets), farthest.min(index - deepest));
                let mut group_end = nearest + GROUP - 1;
                while group_end < farthest {
                    report(index, group_end, probes.test_group(group_end));
                    group_end += GROUP;
                }
                report(index, farthest, probes.test_group(group_end) >> (group_end - farthest));
                index += stride;
            }
        }
    }
}

/// Two digests, each with its address.
struct Probes<S: Simd>([(*const u8, Vector<S>); 2]);

impl<S: Simd> Probes<S> {
    /// # Safety
    ///
    /// Both digests must be readable.
    #[inline(always)]
    unsafe fn new(simd: S, digests: *const u8, index: usize, [near, far]: [usize; 2]) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let (near, far) = (digests.add(index - near), digests.add(index - far));
            Self([(near, Vector::splat(simd, *near)), (far, Vector::splat(simd, *far))])
        }
    }

    /// Bit `i` is set if both recur at `distance - i`, for `i` below `VECTOR`.
    ///
    /// # Safety
    ///
    /// The `distance` bytes before each must be readable, and `distance` at least `VECTOR - 1`.
    #[inline(always)]
    unsafe fn test(&self, distance: usize) -> u64 {
        let [(near, first), (far, second)] = self.0;
        // SAFETY: the caller's promise.
        let (near, far) =
            unsafe { (load(first.simd, near.sub(distance)), load(first.simd, far.sub(distance))) };
        sign_bits(u8::equal(near, first) & u8::equal(far, second))
    }

    /// The same for `i` below `GROUP`.
    ///
    /// # Safety
    ///
    /// As for `test`, with a `distance` of at least `GROUP - 1`.
    #[inline(always)]
    unsafe fn test_group(&self, distance: usize) -> u64 {
        // SAFETY: the caller's promise.
        unsafe { self.test(distance) | self.test(distance - VECTOR) << VECTOR }
    }
}

/// A byte that depends on every bit of the letter.
#[inline(always)]
fn fold<T: Lane>(letter: T) -> u8 {
    let letter: u64 = letter.into();
    match size_of::<T>() {
        1 => letter as u8,
        2 => ((letter as u16).wrapping_mul(0x9e37) >> 8) as u8,
        _ => {
            ((letter as u32 ^ ((letter >> 32) as u32).rotate_left(13)).wrapping_mul(0x9e37_79b9) >> 24) as u8
        }
    }
}

/// Joins each digest of `length` letters with the one that follows it. Rotating one of them keeps the
/// order of the halves, and mixing sums with XORs keeps Thue-Morse-like words from cancelling.
#[inline(always)]
fn double<S: Simd>(simd: S, bytes: &mut [u8], length: usize) {
    assert!(length <= MAX_LENGTH / 2);
    let (step, start) = (length.ilog2() as usize, bytes.as_mut_ptr());
    let rotation = [1, 2, 4, 3, 5, 1, 6, 3][step];
    for at in (0..bytes.len() - MAX_LENGTH).step_by(VECTOR) {
        // SAFETY: `at + length + VECTOR` is within the `MAX_LENGTH` spare bytes.
        unsafe {
            let (first, second) = (load(simd, start.add(at)), load(simd, start.add(at + length)));
            let rotated = rotate(first, rotation);
            let joined = if step % 2 == 0 { rotated + second } else { rotated ^ second };
            start.add(at).cast::<[u8; VECTOR]>().write(joined.to_array());
        }
    }
}

/// Through 16-bit lanes, since x86 cannot shift bytes.
#[inline(always)]
fn rotate<S: Simd>(bytes: Vector<S>, bits: u32) -> Vector<S> {
    let (pairs, high) = (bytes.bitcast::<fearless_simd::u16x16<S>>(), u8::MAX << bits);
    (pairs << bits).bitcast::<Vector<S>>() & high | (pairs >> (8 - bits)).bitcast::<Vector<S>>() & !high
}

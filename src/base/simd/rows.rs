//! Rows of matches at one distance: a bit for each letter that equals the letter so far back, and
//! then, by shifts and ANDs, the places where enough bits in a row are set.

use fearless_simd::prelude::*;
use fearless_simd::u64x4;

use super::padded::vector;
use super::{Lane, Padded, VECTOR, sign_bits};

const WORD: usize = u64::BITS as usize;

/// Words in a vector.
const GROUP: usize = 4;

/// Words made at a time.
const CHUNK: usize = 64;

pub struct Rows {
    /// The last word of the previous chunk, and this chunk.
    words: [u64; 1 + CHUNK],
}

impl Rows {
    /// A row is found within one word that holds 32 bits and the 32 before them.
    pub const MAX_LENGTH: usize = WORD / 2;

    #[inline(always)]
    pub fn new() -> Self {
        Self { words: [0; 1 + CHUNK] }
    }

    /// Reports, in rising order, each end after `from` and up to `to` before which exactly `length`
    /// letters in a row equal the letter `distance` earlier.
    #[inline(always)]
    pub fn find<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        text: Padded<T>,
        (from, to): (usize, usize),
        distance: usize,
        length: usize,
        mut report: impl FnMut(usize),
    ) {
        debug_assert!((1..=Self::MAX_LENGTH).contains(&length));
        // Each shift doubles the length of the rows that are left, until it is `length`.
        let shifts = [1, 2, 4, 8, 16].map(|have: usize| have.min(length.saturating_sub(have)) as u32);
        let mut start = from.saturating_sub(length).max(distance);
        self.words[0] = 0;
        while start < to {
            let count = (to - start).div_ceil(WORD).min(CHUNK);
            let later = text.range(start, start + count * WORD).as_chunks::<WORD>().0;
            let earlier = text.range(start - distance, start - distance + count * WORD).as_chunks::<WORD>().0;
            for (word, (later, earlier)) in self.words[1..].iter_mut().zip(later.iter().zip(earlier)) {
                *word = matches(simd, later, earlier);
            }
            for group in 0..count.div_ceil(GROUP).min(CHUNK / GROUP) {
                let previous = u64x4::from_slice(simd, &self.words[GROUP * group..][..GROUP]);
                let current = u64x4::from_slice(simd, &self.words[GROUP * group + 1..][..GROUP]);
                let low = row_ends(previous >> 32 | current << 32, shifts, length) >> 32;
                let ends = low | row_ends(current, shifts, length) & (u64::MAX << 32);
                let mut busy = !ends.simd_eq(0).to_bitmask() & ((1 << GROUP) - 1);
                if busy == 0 {
                    continue;
                }
                let ends = ends.to_array();
                while busy != 0 {
                    let index = busy.trailing_zeros() as usize % GROUP;
                    let (mut bits, first) = (ends[index], start + (GROUP * group + index) * WORD + 1);
                    while bits != 0 {
                        let end = first + bits.trailing_zeros() as usize;
                        if end > from && end <= to {
                            report(end);
                        }
                        bits &= bits - 1;
                    }
                    busy &= busy - 1;
                }
            }
            self.words[0] = self.words[CHUNK];
            start += CHUNK * WORD;
        }
    }
}

#[inline(always)]
fn matches<S: Simd, T: Lane>(simd: S, later: &[T; WORD], earlier: &[T; WORD]) -> u64 {
    let mut word = 0;
    for half in 0..WORD / VECTOR {
        let equal = T::narrow(
            simd,
            #[inline(always)]
            |part| {
                let index = half * size_of::<T>() + part;
                T::equal(vector(simd, later, index), vector(simd, earlier, index))
            },
        );
        word |= sign_bits(equal) << (half * VECTOR);
    }
    word
}

/// The bits that end a row of exactly `length`. Only the high half of each word is right.
#[inline(always)]
fn row_ends<S: Simd>(words: u64x4<S>, shifts: [u32; 5], length: usize) -> u64x4<S> {
    let mut rows = words;
    for shift in shifts {
        rows &= rows << shift;
    }
    rows & !(words << length as u32)
}

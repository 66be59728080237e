//! Rows of matches at one distance: a bit for each letter that equals the letter so far back, and
//! then, by shifts and ANDs, the places where enough bits in a row are set.

use fearless_simd::prelude::*;
use fearless_simd::{u32x8, u64x4};

use super::haystack::on_letters;
use super::padded::vector;
use super::{Haystack, Lane, Padded, VECTOR, sign_bits};
use crate::base::hint::cold_path;

const WORD: usize = u64::BITS as usize;

/// Words in a vector.
const GROUP: usize = 4;

/// Words made at a time.
const CHUNK: usize = 64;

/// Ends are handed over once there are this many. A word adds at most as many again.
const BATCH: usize = WORD / 2;

pub struct Rows {
    /// The last half-word of the previous chunk, and this chunk.
    halves: [u32; 1 + 2 * CHUNK],
    batch: [usize; 2 * BATCH],
}

impl Rows {
    /// A row is found within one word that holds 32 bits and the 32 before them.
    pub const MAX_LENGTH: usize = WORD / 2;

    #[inline(always)]
    pub fn new() -> Self {
        Self { halves: [0; _], batch: [0; _] }
    }

    /// Joins the pairs of half-words from `start`, the later of each on top.
    #[inline(always)]
    fn words<S: Simd>(&self, simd: S, start: usize) -> u64x4<S> {
        let words: u64x4<S> = u32x8::from_slice(simd, &self.halves[start..][..2 * GROUP]).bitcast();
        if cfg!(target_endian = "little") { words } else { words << 32 | words >> 32 }
    }

    /// Reports, in rising order and in batches, each end after `from` and up to `to` before which exactly `length`
    /// letters in a row equal the letter `distance` earlier.
    pub fn find(
        &mut self,
        text: &Haystack,
        ends: (usize, usize),
        distance: usize,
        length: usize,
        report: &mut dyn FnMut(&mut [usize]),
    ) {
        on_letters!(text, |simd, text| self.find_on(simd, text, ends, distance, length, report));
    }

    #[inline(always)]
    fn find_on<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        text: Padded<T>,
        (from, to): (usize, usize),
        distance: usize,
        length: usize,
        report: &mut dyn FnMut(&mut [usize]),
    ) {
        debug_assert!((1..=Self::MAX_LENGTH).contains(&length));
        // Each shift doubles the length of the rows that are left, until it is `length`.
        let shifts = [1, 2, 4, 8, 16].map(|have: usize| have.min(length.saturating_sub(have)) as u32);
        // Loads are what limit this loop, and an aligned one never costs two.
        let start = from.saturating_sub(length);
        let misaligned = text.range(start, start).as_ptr().addr() % VECTOR / size_of::<T>();
        let mut start = start.saturating_sub(misaligned).max(distance);
        self.halves[0] = 0;
        let mut batched = 0;
        while start < to {
            let count = (to - start).div_ceil(WORD).min(CHUNK);
            let later = text.range(start, start + count * WORD).as_chunks::<WORD>().0;
            let earlier = text.range(start - distance, start - distance + count * WORD).as_chunks::<WORD>().0;
            for (word, (later, earlier)) in
                self.halves[1..].as_chunks_mut().0.iter_mut().zip(later.iter().zip(earlier))
            {
                *word = matches(simd, later, earlier);
            }
            for group in 0..count.div_ceil(GROUP).min(CHUNK / GROUP) {
                // Each half-word, above the one before it.
                let words = [self.words(simd, 2 * GROUP * group), self.words(simd, 2 * GROUP * group + 1)];
                let [even, odd] = rows(words, &shifts);
                if (even | odd).simd_eq(0).all_true() {
                    continue;
                }
                let (even, odd) = (even & !(words[0] << length as u32), odd & !(words[1] << length as u32));
                let ends = even >> 32 | odd & (u64::MAX << 32);
                let mut busy = !ends.simd_eq(0).to_bitmask() & ((1 << GROUP) - 1);
                let ends = ends.to_array();
                while busy != 0 {
                    let index = busy.trailing_zeros() as usize % GROUP;
                    let (mut bits, first) = (ends[index], start + (GROUP * group + index) * WORD + 1);
                    if first <= from || first + WORD > to {
                        cold_path();
                        bits &=
                            below((to + 1).saturating_sub(first)) & !below((from + 1).saturating_sub(first));
                    }
                    // Writing a few too many makes the loop's end easier to predict.
                    let slots = self.batch[batched % BATCH..][..BATCH].as_chunks_mut::<4>().0;
                    batched += bits.count_ones() as usize;
                    for slots in slots {
                        for slot in slots {
                            *slot = first + bits.trailing_zeros() as usize;
                            bits &= bits.wrapping_sub(1);
                        }
                        if bits == 0 {
                            break;
                        }
                    }
                    if batched >= BATCH {
                        report(&mut self.batch[..std::mem::take(&mut batched)]);
                    }
                    busy &= busy - 1;
                }
            }
            self.halves[0] = self.halves[2 * CHUNK];
            start += CHUNK * WORD;
        }
        if batched > 0 {
            report(&mut self.batch[..batched]);
        }
    }
}

#[inline(always)]
fn below(bit: usize) -> u64 {
    if bit < WORD { (1 << bit) - 1 } else { u64::MAX }
}

#[inline(always)]
fn matches<S: Simd, T: Lane>(simd: S, later: &[T; WORD], earlier: &[T; WORD]) -> [u32; 2] {
    let mut halves = [0; 2];
    for (half, bits) in halves.iter_mut().enumerate() {
        let equal = T::narrow(
            simd,
            #[inline(always)]
            |part| {
                let index = half * size_of::<T>() + part;
                T::equal(vector(simd, later, index), vector(simd, earlier, index))
            },
        );
        *bits = sign_bits(equal) as u32;
    }
    halves
}

/// The bits that end a row, of the length that `shifts` make.
#[inline(always)]
fn rows<S: Simd>([mut even, mut odd]: [u64x4<S>; 2], shifts: &[u32; 5]) -> [u64x4<S>; 2] {
    for (step, &shift) in shifts.iter().enumerate() {
        if step < 4 || shift != 0 {
            (even, odd) = (even & even << shift, odd & odd << shift);
        }
    }
    [even, odd]
}

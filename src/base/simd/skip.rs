//! Skip search: a filter for the distances at which a long needle may occur, which reads only a small
//! part of the text. It hashes `step` adjacent windows of the needle, and looks up one window of the
//! text in every `step` letters. Any occurrence holds one of those.

use fearless_simd::prelude::*;
use fearless_simd::u16x16;

use super::{Lane, Padded, VECTOR, match_backwards};

/// The most windows of the needle.
const MAX_STEP: usize = 512;

/// Keys in a vector.
const KEYS: usize = VECTOR / 2;

/// A window is a few pieces of this many letters, spread out so that regular texts seldom agree on all.
const PIECE: usize = 8;
const MAX_SPREAD: usize = 4099;

/// Where the pieces start, in 256ths of the spread.
const PIECES: [usize; 4] = [0, 53, 139, 256];

/// A table of bits screens the keys, and this many of each key's bits index it.
const SCREEN_BITS: u32 = 15;

/// It gives up after one false match for this many distances, where a sweep is faster.
const DISTANCES_A_COLLISION: usize = 256;

/// The distances that pass, in rising order, as far as the search got.
pub struct Shortlist {
    distances: [usize; 24],
    count: usize,
    /// The first distance that was not judged.
    unlisted: usize,
}

impl Shortlist {
    pub const EMPTY: Self = Self { distances: [0; _], count: 0, unlisted: 0 };

    /// Whether it beats a sweep over so many distances.
    #[inline(always)]
    pub fn pays(needle: usize, distances: usize) -> bool {
        distances >= 4000 && needle >= 256
    }

    /// The distances listed, and the first that is left to a sweep.
    #[inline(always)]
    pub fn parts(&self) -> (&[usize], usize) {
        (&self.distances[..self.count], self.unlisted)
    }

    /// Looks for the `needle` letters before `end`, at distances `nearest..=farthest`. It stops early
    /// if the needle occurs often, or if many windows collide.
    #[inline(always)]
    pub fn fill<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        text: Padded<T>,
        end: usize,
        needle: usize,
        nearest: usize,
        farthest: usize,
    ) {
        let farthest = farthest.min(end - needle);
        let step =
            farthest.saturating_sub(nearest).isqrt().min(needle / 2).clamp(KEYS, MAX_STEP) / KEYS * KEYS;
        let spread = (needle - step - PIECE).min(MAX_SPREAD);
        let pieces = PIECES.map(|part| part * spread / 256);
        // The needle's windows start at `first + i`, for `i` below `step`.
        let first = end - (step - 1) - (spread + PIECE);
        let (mut keys, mut screen) = ([0; MAX_STEP], [0_u64; 1 << (SCREEN_BITS - 6)]);
        for (start, slot) in (first..).zip(&mut keys[..step]) {
            *slot = key(text, start, pieces);
            let (word, bit) = place(*slot);
            screen[word] |= bit;
        }
        let (mut collisions, mut witness) = (0, 0);
        self.unlisted = nearest;
        while self.unlisted <= farthest {
            // Against the needle's window `i`, this one lies at the distance `unlisted + i`.
            let wanted = key(text, first - self.unlisted, pieces);
            let (word, bit) = place(wanted);
            if screen[word] & bit != 0 {
                let listed = self.count;
                for (index, keys) in keys[..step].as_chunks::<KEYS>().0.iter().enumerate() {
                    let mut equal = u16x16::load_array_ref(simd, keys).simd_eq(wanted).to_bitmask();
                    while equal != 0 {
                        let distance = self.unlisted + index * KEYS + equal.trailing_zeros() as usize;
                        equal &= equal - 1;
                        collisions += 1;
                        if distance > farthest
                            || text.at(end - 1 - witness) != text.at(end - 1 - witness - distance)
                        {
                            continue;
                        }
                        let matched =
                            match_backwards(simd, text, end - distance - PIECE * PIECE, end, distance);
                        if matched < PIECE * PIECE {
                            witness = matched;
                        } else if let Some(slot) = self.distances.get_mut(self.count) {
                            (*slot, self.count) = (distance, self.count + 1);
                        } else {
                            self.count = listed;
                            return;
                        }
                    }
                }
            }
            self.unlisted += step;
            if collisions > self.distances.len() + (self.unlisted - nearest) / DISTANCES_A_COLLISION {
                return;
            }
        }
    }
}

#[inline(always)]
fn place(key: u16) -> (usize, u64) {
    let index = usize::from(key >> (u16::BITS - SCREEN_BITS));
    (index / 64, 1 << (index % 64))
}

/// The hash of the window from `start`.
#[inline(always)]
fn key<T: Lane>(text: Padded<T>, start: usize, pieces: [usize; PIECES.len()]) -> u16 {
    let mut hash = 0_u64;
    for piece in pieces {
        let bytes: &[u8] = bytemuck::cast_slice(text.range(start + piece, start + piece + PIECE));
        let words = bytes.as_chunks::<8>().0.iter().map(|word| u64::from_ne_bytes(*word));
        let folded = words.fold(0_u64, |folded, word| folded.rotate_left(7).wrapping_add(word));
        hash = (hash.rotate_left(29) ^ folded).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    (hash >> 48) as u16
}

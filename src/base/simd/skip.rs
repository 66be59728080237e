//! Skip search: a filter for the distances at which a long needle may occur, which reads only a small
//! part of the text. It hashes `step` adjacent windows of the needle, and looks up one window of the
//! text in every `step` letters. Any occurrence holds one of those.

use super::{Haystack, Lane, with_lane};

/// The most windows of the needle.
const MAX_STEP: usize = 512;

/// A window is a few pieces of this many letters, spread out so that regular texts seldom agree on all.
const PIECE: usize = 8;
const PIECES: [usize; 6] = [0, 101, 269, 457, 683, 887];
const WINDOW: usize = PIECES[PIECES.len() - 1] + PIECE;

/// A sweep is faster than handling one false match in this many distances. A few more are allowed, as
/// true matches count too.
const DISTANCES_A_MATCH: usize = 256;
const FREE_MATCHES: usize = 24;

/// A bit for each of this many keys screens them, so that nearly every look-up takes the same branch.
const KEYS: usize = 1 << 15;
const CHAINS: usize = 512;

/// Lists, in rising order, the distances at which a window has the key of one of the needle's.
pub struct Skip<'a> {
    text: &'a Haystack<'a>,
    end: usize,
    /// The needle's windows start at `first + i`, for `i` below `step`.
    first: usize,
    step: usize,
    screen: [u64; KEYS / 64],
    /// Chains of the needle's windows by rising `i`. A link is `i + 1`, or 0 at the end.
    heads: [u16; CHAINS],
    links: [u16; MAX_STEP],
    keys: [u16; MAX_STEP],
    nearest: usize,
    farthest: usize,
    matches: usize,
    /// The first distance that is neither listed nor ruled out.
    unlisted: usize,
    /// The last look-up: its distance from the needle's first window, its key, and what is left of its chain.
    current: (usize, u16, u16),
}

/// Whether a skip search beats a sweep over so many distances.
pub fn is_worth_skipping(needle: usize, distances: usize) -> bool {
    distances >= 8000 && needle >= WINDOW + 64
}

impl<'a> Skip<'a> {
    /// Looks for the `needle` letters before `end`, at distances `nearest..=farthest`.
    #[inline(always)]
    pub fn new(text: &'a Haystack, end: usize, needle: usize, nearest: usize, farthest: usize) -> Self {
        let farthest = farthest.min(end - needle);
        let step = farthest.saturating_sub(nearest).isqrt().min(needle - WINDOW).clamp(1, MAX_STEP);
        Self {
            text,
            end,
            first: end - (step - 1) - WINDOW,
            step,
            screen: [0; _],
            heads: [0; _],
            links: [0; _],
            keys: [0; _],
            nearest,
            farthest,
            matches: 0,
            unlisted: nearest,
            current: (0, 0, 0),
        }
    }

    /// Hashes the needle's windows. It gives false, and is of no use, if they collide with each other
    /// so often that the text's would too.
    pub fn prepare(&mut self) -> bool {
        with_lane!(self.text.width, |T| self.hash_needle::<T>())
    }

    fn hash_needle<T: Lane>(&mut self) -> bool {
        let (letters, first, mut collisions) = (self.text.padded::<T>().range(0, self.end), self.first, 0);
        for (done, index) in (0..self.step.min(MAX_STEP)).rev().enumerate() {
            let key = key(letters, first + index);
            let (word, bit) = (&mut self.screen[key / 64], 1 << (key % 64));
            if *word & bit != 0 {
                collisions += 1;
                if collisions > 3 + done * done / (2 * DISTANCES_A_MATCH) {
                    return false;
                }
            }
            *word |= bit;
            self.links[index] = std::mem::replace(&mut self.heads[key % CHAINS], index as u16 + 1);
            self.keys[index] = key as u16;
        }
        true
    }

    /// `None` at the end, or when it gives up: a sweep must then go on from `unlisted`.
    pub fn next(&mut self) -> Option<usize> {
        while self.matches <= FREE_MATCHES + (self.unlisted - self.nearest) / DISTANCES_A_MATCH {
            let (base, key, link) = self.current;
            let Some(index) = usize::from(link).checked_sub(1) else {
                with_lane!(self.text.width, |T| self.look_up::<T>())?;
                continue;
            };
            let distance = base + index;
            self.current.2 = self.links[index];
            if self.keys[index] == key && (self.unlisted..=self.farthest).contains(&distance) {
                (self.unlisted, self.matches) = (distance + 1, self.matches + 1);
                return Some(distance);
            }
        }
        None
    }

    /// Moves on to the next window of the text that passes the screen.
    fn look_up<T: Lane>(&mut self) -> Option<()> {
        let Self { first, step, farthest, current: (last, ..), .. } = *self;
        let letters = self.text.padded::<T>().range(0, self.end);
        let mut distance = if last == 0 { self.unlisted } else { self.unlisted.max(last + step) };
        while distance <= farthest {
            let key = key(letters, first - distance);
            if self.screen[key / 64] & 1 << (key % 64) != 0 {
                (self.unlisted, self.current) = (distance, (distance, key as u16, self.heads[key % CHAINS]));
                return Some(());
            }
            distance += step;
        }
        self.unlisted = distance;
        None
    }

    pub fn unlisted(&self) -> usize {
        self.unlisted
    }

    /// Lists no distance below `distance`, which is above the last one listed.
    pub fn skip_to(&mut self, distance: usize) {
        self.unlisted = distance;
    }
}

/// The hash of the window from `start`, which is below `KEYS`.
#[inline(always)]
fn key<T: Lane>(letters: &[T], start: usize) -> usize {
    let window: &[T; WINDOW] = letters[start..].first_chunk().expect("the window is in the text");
    // Wide letters are fewer to a cache line, and tend to say more.
    let (mut sum, length) = (0_u64, if size_of::<T>() > 2 { PIECE / 2 } else { PIECE });
    for piece in PIECES {
        for word in bytemuck::cast_slice::<T, u8>(&window[piece..piece + length]).as_chunks().0 {
            sum = sum.rotate_left(11).wrapping_sub(u64::from_le_bytes(*word));
        }
    }
    (sum.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - KEYS.ilog2())) as usize
}

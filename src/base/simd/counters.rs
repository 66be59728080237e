//! One byte counter for each distance up to 64: how many of the latest letters each equal the
//! letter that far back. Lane `i` is for distance `64 - i`, the order of the text itself.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::padded::vector;
use super::{Lane, MARGIN, Padded, VECTOR, Vector, signs};

/// The distances counted are `1..=LANES`: as many letters as the margin provides.
pub const LANES: usize = MARGIN;

/// Goals go this far, so that a counter plus a bias shows a reached goal in its sign bit.
pub const MAX_GOAL: usize = 128;

type Lanes = [[u8; VECTOR]; LANES / VECTOR];
type Counts<S> = [Vector<S>; LANES / VECTOR];

/// The count that each distance is waiting for.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Goals {
    /// 1 for a distance that has a goal, 0 for one that is not counted.
    increments: Lanes,
    biases: Lanes,
}

impl Goals {
    /// Takes distances, each with a count in `1..=MAX_GOAL`. The others are not counted.
    pub fn new(wanted: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut goals = Self::default();
        for (distance, goal) in wanted {
            goals.increments.as_flattened_mut()[LANES - distance] = 1;
            goals.biases.as_flattened_mut()[LANES - distance] = (MAX_GOAL - goal) as u8;
        }
        goals
    }

    /// The goal of a distance that has one.
    #[inline(always)]
    pub fn of(&self, distance: usize) -> usize {
        MAX_GOAL - usize::from(self.biases.as_flattened()[(LANES - distance) % LANES])
    }

    /// Bit `64 - d` is set if distance `d` has reached its goal.
    #[inline(always)]
    fn reached<S: Simd>(&self, simd: S, counts: Counts<S>) -> u64 {
        signs(add(simd, counts, &self.biases))
    }
}

/// The counters at one length of the text. Letters in the margin count like any other, so near the
/// start a counter may be too high.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Counters {
    counts: Lanes,
    /// The text's last vector. Loading it from letters that were just stored one by one would stall.
    latest: [u8; VECTOR],
}

impl Counters {
    /// Counters that start from nothing after `window`.
    #[inline(always)]
    pub fn after<T: Lane>(window: &[T; LANES]) -> Self {
        let bytes: &[u8] = bytemuck::cast_slice(window);
        let mut counters = Self::default();
        counters.latest.copy_from_slice(&bytes[bytes.len() - VECTOR..]);
        counters
    }

    /// Sets `next` to the counters after `letter` follows `window`, and gives the goals reached.
    #[inline(always)]
    pub fn step<S: Simd, T: Lane>(
        &self,
        simd: S,
        goals: &Goals,
        window: &[T; LANES],
        letter: T,
        next: &mut Self,
    ) -> u64 {
        const HALF: usize = VECTOR / 2;
        let letter = letter.splat(simd);
        let latest;
        if size_of::<T>() == 1 {
            // Half a vector covers the stores in flight, and slides faster than a whole one.
            let newer = u8x16::from_slice(simd, &self.latest[HALF..]);
            latest = u8x16::from_slice(simd, &bytemuck::cast_slice(window)[LANES - VECTOR..][..HALF])
                .combine(newer);
            newer.slide::<1>(letter.split().0).store_slice(&mut next.latest[HALF..]);
        } else {
            latest = Vector::load_array_ref(simd, &self.latest);
            next.latest = T::slide(latest, letter).to_array();
        }
        let counts = advance(simd, goals, load(simd, &self.counts), window, Some(latest), letter);
        next.counts = [counts[0].to_array(), counts[1].to_array()];
        goals.reached(simd, counts)
    }

    /// The counters after the letters `from..to`, and the goals that were reached on the way.
    #[inline(always)]
    pub fn run<S: Simd, T: Lane>(
        &self,
        simd: S,
        goals: &Goals,
        text: Padded<T>,
        from: usize,
        to: usize,
    ) -> (Self, u64) {
        let mut counts = load(simd, &self.counts);
        let mut highest = [Vector::splat(simd, 0); 2];
        for window in text.with_lead(from, to).windows(LANES + 1) {
            counts = advance(simd, goals, counts, &window[..LANES], None, window[LANES].splat(simd));
            highest = [highest[0].max(counts[0]), highest[1].max(counts[1])];
        }
        let next =
            Self { counts: [counts[0].to_array(), counts[1].to_array()], ..Self::after(text.window(to)) };
        (next, goals.reached(simd, highest))
    }

    /// The goals that are reached.
    #[inline(always)]
    pub fn reached<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        goals.reached(simd, load(simd, &self.counts))
    }

    /// The goals that one more match would reach.
    #[inline(always)]
    pub fn imminent<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        goals.reached(simd, add(simd, load(simd, &self.counts), &goals.increments))
    }
}

/// Adds one where `window` holds `letter` and clears elsewhere. `latest` stands in for the window's
/// last vector.
#[inline(always)]
fn advance<S: Simd, T: Lane>(
    simd: S,
    goals: &Goals,
    counts: Counts<S>,
    window: &[T],
    latest: Option<Vector<S>>,
    letter: Vector<S>,
) -> Counts<S> {
    let mut counts = add(simd, counts, &goals.increments);
    for (half, counts) in counts.iter_mut().enumerate() {
        let equal = T::narrow(
            simd,
            #[inline(always)]
            |part| match (half * size_of::<T>() + part, latest) {
                (index, Some(latest)) if index == 2 * size_of::<T>() - 1 => T::equal(latest, letter),
                (index, _) => T::equal(vector(simd, window, index), letter),
            },
        );
        *counts &= equal;
    }
    counts
}

#[inline(always)]
fn load<S: Simd>(simd: S, [far, near]: &Lanes) -> Counts<S> {
    [Vector::load_array_ref(simd, far), Vector::load_array_ref(simd, near)]
}

#[inline(always)]
fn add<S: Simd>(simd: S, [far, near]: Counts<S>, amounts: &Lanes) -> Counts<S> {
    let amounts = load(simd, amounts);
    [far.saturating_add(amounts[0]), near.saturating_add(amounts[1])]
}

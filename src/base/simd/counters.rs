//! One byte counter for each distance up to 64: how many of the latest letters each equal the
//! letter that far back. Lane `i` is for distance `64 - i`, the order of the text itself.

use fearless_simd::prelude::*;

use super::padded::vector;
use super::{Lane, MARGIN, Padded, VECTOR, Vector};

/// The distances counted are `1..=LANES`.
pub const LANES: usize = 2 * VECTOR;
const _: () = assert!(LANES <= MARGIN);

/// Goals go this far, so that a counter plus a bias shows a reached goal in its sign bit.
pub const MAX_GOAL: usize = 128;

type Half = [u8; VECTOR];

/// The count that each distance is waiting for.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Goals {
    /// 1 for a distance that has a goal, 0 for one that is not counted.
    increments: [Half; 2],
    biases: [Half; 2],
}

impl Goals {
    /// `goal` gives, for each distance, a count in `1..=MAX_GOAL` or nothing.
    pub fn new(goal: impl Fn(usize) -> Option<usize>) -> Self {
        let mut goals = Self { increments: [[0; VECTOR]; 2], biases: [[0; VECTOR]; 2] };
        for lane in 0..LANES {
            if let Some(goal) = goal(LANES - lane) {
                goals.increments.as_flattened_mut()[lane] = 1;
                goals.biases.as_flattened_mut()[lane] = (MAX_GOAL - goal) as u8;
            }
        }
        goals
    }

    /// The goal of a distance that has one.
    #[inline(always)]
    pub fn of(&self, distance: usize) -> usize {
        MAX_GOAL - usize::from(self.biases.as_flattened()[(LANES - distance) % LANES])
    }

    #[inline(always)]
    fn count<S: Simd>(&self, simd: S, half: usize, counts: Vector<S>) -> Vector<S> {
        counts.saturating_add(Vector::load_array_ref(simd, &self.increments[half]))
    }

    /// Bit `64 - d` is set if distance `d` has reached its goal.
    #[inline(always)]
    fn reached<S: Simd>(&self, simd: S, counts: [Vector<S>; 2]) -> u64 {
        let mut reached = 0;
        for (half, counts) in counts.into_iter().enumerate() {
            let biased = counts.saturating_add(Vector::load_array_ref(simd, &self.biases[half]));
            reached |= biased.bitcast::<fearless_simd::i8x32<S>>().simd_lt(0).to_bitmask() << (half * VECTOR);
        }
        reached
    }
}

/// The counters at one length of the text. Letters in the margin count like any other, so near the
/// start a counter may be too high.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Counters {
    counts: [Half; 2],
    /// The text's last vector. Loading it from letters that were just stored one by one would stall.
    latest: Half,
}

impl Counters {
    pub const ZERO: Self = Self { counts: [[0; VECTOR]; 2], latest: [0; VECTOR] };

    /// Counters that start from nothing at `length`.
    #[inline(always)]
    pub fn starting_at<T: Lane>(text: Padded<T>, length: usize) -> Self {
        let mut counters = Self::ZERO;
        let window: &[u8] = bytemuck::cast_slice(window(text, length));
        counters.latest.copy_from_slice(&window[window.len() - VECTOR..]);
        counters
    }

    /// The counters after `letter` follows the first `length` letters, and the goals reached.
    #[inline(always)]
    pub fn step<S: Simd, T: Lane>(
        &self,
        simd: S,
        goals: &Goals,
        text: Padded<T>,
        length: usize,
        letter: T,
    ) -> (Self, u64) {
        let latest = Vector::load_array_ref(simd, &self.latest);
        let letter = letter.splat(simd);
        let counts = advance(simd, goals, self.load(simd), window(text, length), Some(latest), letter);
        let next = Self {
            counts: [counts[0].to_array(), counts[1].to_array()],
            latest: T::slide(latest, letter).to_array(),
        };
        (next, goals.reached(simd, counts))
    }

    /// The counters after the letters `from..to`, and whether any goal was reached on the way.
    #[inline(always)]
    pub fn run<S: Simd, T: Lane>(
        &self,
        simd: S,
        goals: &Goals,
        text: Padded<T>,
        from: usize,
        to: usize,
    ) -> (Self, bool) {
        let mut counts = self.load(simd);
        let mut highest = [Vector::splat(simd, 0); 2];
        for window in text.with_lead(from, to)[MARGIN - LANES..].windows(LANES + 1) {
            counts = advance(simd, goals, counts, &window[..LANES], None, window[LANES].splat(simd));
            highest = [highest[0].max(counts[0]), highest[1].max(counts[1])];
        }
        let next =
            Self { counts: [counts[0].to_array(), counts[1].to_array()], ..Self::starting_at(text, to) };
        (next, goals.reached(simd, highest) != 0)
    }

    /// The goals that one more match would reach.
    #[inline(always)]
    pub fn imminent<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        let [far, near] = self.load(simd);
        goals.reached(simd, [goals.count(simd, 0, far), goals.count(simd, 1, near)])
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> [Vector<S>; 2] {
        [Vector::load_array_ref(simd, &self.counts[0]), Vector::load_array_ref(simd, &self.counts[1])]
    }
}

/// The `LANES` letters before `length`.
#[inline(always)]
fn window<T: Lane>(text: Padded<'_, T>, length: usize) -> &[T] {
    &text.with_lead(length, length)[MARGIN - LANES..][..LANES]
}

/// Adds one where `window` holds `letter` and clears elsewhere. `latest` stands in for the window's
/// last vector.
#[inline(always)]
fn advance<S: Simd, T: Lane>(
    simd: S,
    goals: &Goals,
    mut counts: [Vector<S>; 2],
    window: &[T],
    latest: Option<Vector<S>>,
    letter: Vector<S>,
) -> [Vector<S>; 2] {
    for (half, counts) in counts.iter_mut().enumerate() {
        let equal = T::zeros(
            simd,
            #[inline(always)]
            |part| match (half * size_of::<T>() + part, latest) {
                (index, Some(latest)) if index == 2 * size_of::<T>() - 1 => latest ^ letter,
                (index, _) => vector(simd, window, index) ^ letter,
            },
        );
        *counts = goals.count(simd, half, *counts) & simd.to_vector_mask8x32(equal).bitcast::<Vector<S>>();
    }
    counts
}

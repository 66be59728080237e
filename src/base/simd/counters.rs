//! One byte counter for each distance up to 64: how many of the latest letters each equal the
//! letter that far back. Lane `i` is for distance `64 - i`, the order of the text itself.

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, u8x16};

use super::padded::vector;
use super::{Lane, MARGIN, Padded, VECTOR, Vector, signs};

/// The distances counted are `1..=LANES`: as many letters as the margin provides.
pub const LANES: usize = MARGIN;

/// A count of `n` is stored as `n - 128`. One saturating subtraction then either adds a match or
/// clears a count of up to this many, and a push waits for that one instruction alone.
pub const MAX_GOAL: usize = 127;
const NONE: i8 = i8::MIN;
const FULL: i8 = NONE + MAX_GOAL as i8;

type Lanes = [[i8; VECTOR]; LANES / VECTOR];
type Counts<S> = [i8x32<S>; LANES / VECTOR];

/// For each distance, the greatest count that is short of its goal.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Goals(Lanes);

impl Goals {
    /// Takes distances, each with a count in `1..=MAX_GOAL`. The other counters mean nothing.
    pub fn new(wanted: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut lanes = [[i8::MAX; VECTOR]; _];
        for (distance, goal) in wanted {
            lanes.as_flattened_mut()[LANES - distance] = NONE + (goal - 1) as i8;
        }
        Self(lanes)
    }

    /// The goal of a distance that has one.
    #[inline(always)]
    pub fn of(&self, distance: usize) -> usize {
        usize::from(self.0.as_flattened()[(LANES - distance) % LANES].abs_diff(NONE)) + 1
    }

    /// Bit `64 - d` is set if distance `d` has reached its goal.
    #[inline(always)]
    fn reached<S: Simd>(&self, simd: S, [far, near]: Counts<S>) -> u64 {
        let short = load(simd, &self.0);
        signs([far.simd_gt(short[0]).to_vector().bitcast(), near.simd_gt(short[1]).to_vector().bitcast()])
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
    /// Without it, the compiler would clear a ring with kilobytes of code that avoid the padding.
    _padding: [u8; VECTOR],
}

impl Counters {
    /// Counters that start from nothing after `window`.
    #[inline(always)]
    pub fn after<T: Lane>(window: &[T; LANES]) -> Self {
        let bytes: &[u8] = bytemuck::cast_slice(window);
        let mut counters = Self { counts: [[NONE; VECTOR]; _], ..Self::default() };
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
        let counts = self.count(simd, window, letter, next);
        next.counts = [counts[0].to_array(), counts[1].to_array()];
        goals.reached(simd, counts)
    }

    /// `step` and `cap` with no branch, for when goals are often reached.
    #[inline(always)]
    pub fn step_often<S: Simd, T: Lane>(
        &self,
        simd: S,
        goals: &Goals,
        window: &[T; LANES],
        letter: T,
        next: &mut Self,
    ) -> u64 {
        let ([far, near], short) = (self.count(simd, window, letter, next), load(simd, &goals.0));
        next.counts = [far.min(FULL).to_array(), near.min(FULL).to_array()];
        far.simd_gt(short[0]).to_bitmask() | near.simd_gt(short[1]).to_bitmask() << VECTOR
    }

    /// The counts after `letter`. It sets only the latest letters of `next`.
    #[inline(always)]
    fn count<S: Simd, T: Lane>(&self, simd: S, window: &[T; LANES], letter: T, next: &mut Self) -> Counts<S> {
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
        let ([far, near], counts) = (matches(simd, window, Some(latest), letter), load(simd, &self.counts));
        // That subtracts -1 for a match, and 127 otherwise.
        [
            counts[0].saturating_sub((far | 0x7f).bitcast::<i8x32<S>>()),
            counts[1].saturating_sub((near | 0x7f).bitcast::<i8x32<S>>()),
        ]
    }

    /// Must come between a `step` that reached a goal and the next, or a count may be too high to clear.
    #[inline(always)]
    pub fn cap<S: Simd>(&mut self, simd: S) {
        for (half, counts) in (0..).zip(load(simd, &self.counts)) {
            self.counts[half] = (counts + counts.simd_gt(FULL).to_vector()).to_array();
        }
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
        // Plain counts suit registers better, and SSE2 has a maximum only for them.
        let [far, near] = load(simd, &self.counts);
        let mut counts: [Vector<S>; 2] = [(far ^ NONE).bitcast(), (near ^ NONE).bitcast()];
        let mut highest = [Vector::splat(simd, 0); 2];
        for window in text.with_lead(from, to).windows(LANES + 1) {
            let [far, near] = matches(simd, &window[..LANES], None, window[LANES].splat(simd));
            counts = [counts[0].saturating_add(1) & far, counts[1].saturating_add(1) & near];
            highest = [highest[0].max(counts[0]), highest[1].max(counts[1])];
        }
        let counts = [stored(counts[0]).to_array(), stored(counts[1]).to_array()];
        (
            Self { counts, ..Self::after(text.window(to)) },
            goals.reached(simd, [stored(highest[0]), stored(highest[1])]),
        )
    }

    /// The goals that are reached, for when some are likely to be.
    #[inline(always)]
    pub fn reached<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        let ([far, near], short) = (load(simd, &self.counts), load(simd, &goals.0));
        far.simd_gt(short[0]).to_bitmask() | near.simd_gt(short[1]).to_bitmask() << VECTOR
    }

    /// The count of a distance that has a goal.
    #[inline(always)]
    pub fn of(&self, distance: usize) -> usize {
        usize::from(self.counts.as_flattened()[LANES.wrapping_sub(distance) % LANES].abs_diff(NONE))
    }

    /// The goals that are exactly one match away.
    #[inline(always)]
    pub fn lacking_one<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        let ([far, near], short) = (load(simd, &self.counts), load(simd, &goals.0));
        // The sum wraps for a counter that has no goal.
        let lacking = |counts: i8x32<S>, short| {
            (counts.simd_eq(short) & (counts + 1).simd_gt(short)).to_vector().bitcast()
        };
        signs([lacking(far, short[0]), lacking(near, short[1])])
    }

    /// The goals that one more match would reach.
    #[inline(always)]
    pub fn imminent<S: Simd>(&self, simd: S, goals: &Goals) -> u64 {
        let [far, near] = load(simd, &self.counts);
        goals.reached(simd, [far + 1, near + 1])
    }
}

/// Where `window` holds `letter`. `latest` stands in for the window's last vector.
#[inline(always)]
fn matches<S: Simd, T: Lane>(
    simd: S,
    window: &[T],
    latest: Option<Vector<S>>,
    letter: Vector<S>,
) -> [Vector<S>; 2] {
    let mut halves = [letter; 2];
    for (half, equal) in halves.iter_mut().enumerate() {
        *equal = T::narrow(
            simd,
            #[inline(always)]
            |part| match (half * size_of::<T>() + part, latest) {
                (index, Some(latest)) if index == 2 * size_of::<T>() - 1 => T::equal(latest, letter),
                (index, _) => T::equal(vector(simd, window, index), letter),
            },
        );
    }
    halves
}

#[inline(always)]
fn load<S: Simd>(simd: S, [far, near]: &Lanes) -> Counts<S> {
    [i8x32::load_array_ref(simd, far), i8x32::load_array_ref(simd, near)]
}

#[inline(always)]
fn stored<S: Simd>(counts: Vector<S>) -> i8x32<S> {
    counts.min(MAX_GOAL as u8).bitcast::<i8x32<S>>() ^ NONE
}

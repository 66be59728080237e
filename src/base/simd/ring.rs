//! The counters at each of the text's last few lengths, so that going back a little costs nothing.
//!
//! Counters that are at their goals come as a mask, in which bit `64 - d` stands for the distance `d`.

use super::counters::{Counters, Goals};
use super::cpu::portable;
use super::haystack::on_letters;
use super::{Haystack, LANES, Lane, MAX_GOAL, Simd};

/// How many lengths are remembered. More would spare deeper rollbacks a recount, at 128 bytes each.
pub const RING: usize = 32;

/// Up to this length, letters in the margin may have brought a counter to its goal too soon.
const MARGIN_REACH: usize = LANES + MAX_GOAL;

/// Entry `length % RING` has the counters after that many letters. The caller knows which are up to date.
pub struct Ring {
    goals: Goals,
    entries: [Counters; RING],
}

/// The steps of a single push.
impl Ring {
    /// Takes in the letter after the first `length`, and gives the counters that are at their goals.
    #[inline(always)]
    pub fn step<S: Simd, T: Lane>(&mut self, simd: S, window: &[T; LANES], length: usize, letter: T) -> u64 {
        let now = self.entries[length % RING];
        now.step(simd, &self.goals, window, letter, &mut self.entries[(length + 1) % RING])
    }

    /// Must follow a `step` to `end` that `reached` goals, if the text is to go on. Gives the *fresh* ones, which
    /// may not have been reached a letter before.
    #[inline(always)]
    pub fn go_on<S: Simd>(&mut self, simd: S, reached: u64, end: usize) -> u64 {
        self.entries[end % RING].cap(simd);
        let before = self.entries[end.wrapping_sub(1) % RING].reached(simd, &self.goals);
        if end > MARGIN_REACH { reached & !before } else { reached }
    }

    /// `step` with no branch, for when goals are often reached. It needs no `go_on`.
    #[inline(always)]
    pub fn step_often<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        window: &[T; LANES],
        length: usize,
        letter: T,
    ) -> u64 {
        let now = self.entries[length % RING];
        now.step_often(simd, &self.goals, window, letter, &mut self.entries[(length + 1) % RING])
    }

    /// The shortest of the distances in `reached`, unless its match runs into the margin. A distance and its goal
    /// must never add up to less than a shorter one's, so that all the others then do too.
    #[inline(always)]
    pub fn shortest(&self, reached: u64, end: usize) -> Option<usize> {
        if reached == 0 {
            return None;
        }
        let distance = reached.leading_zeros() as usize + 1;
        (distance + self.goals.of(distance) <= end).then_some(distance)
    }
}

impl Ring {
    #[inline(always)]
    pub fn new() -> Self {
        Self { goals: Goals::default(), entries: [Counters::default(); RING] }
    }

    /// Takes distances, each with a count in `1..=MAX_GOAL`. The other counters mean nothing.
    pub fn set_goals(&mut self, wanted: impl Iterator<Item = (usize, usize)>) {
        self.goals = Goals::new(wanted);
    }

    /// The count of a distance that has a goal, up to `MAX_GOAL`. It cannot panic.
    #[inline(always)]
    pub fn count(&self, length: usize, distance: usize) -> usize {
        self.entries[length % RING].of(distance)
    }

    /// Takes from `fresh` a distance that reached its goal just at `end`, and gives it with that goal.
    #[inline]
    pub fn next_fresh(&self, fresh: &mut u64, end: usize) -> Option<(usize, usize)> {
        while *fresh != 0 {
            let distance = LANES - fresh.trailing_zeros() as usize;
            let goal = self.goals.of(distance);
            *fresh &= *fresh - 1;
            if end > MARGIN_REACH
                || end == distance + goal
                || end > distance + goal && self.count(end - 1, distance) < goal
            {
                return Some((distance, goal));
            }
        }
        None
    }

    /// Steps on from the length `at`, until some counters are fresh or it gets to `to`. Gives the length, and those.
    #[inline]
    pub fn step_until_fresh(&mut self, text: &Haystack, mut at: usize, to: usize) -> (usize, u64) {
        on_letters!(text, |simd, text| {
            let mut fresh = 0;
            while fresh == 0 && at < to {
                let reached = self.step(simd, text.window(at), at, text.at(at));
                at += 1;
                if reached != 0 {
                    fresh = self.go_on(simd, reached, at);
                }
            }
            (at, fresh)
        })
    }

    /// Counts the entry for `length` from the letters alone.
    pub fn recount(&mut self, text: &Haystack, length: usize) {
        let start = length.saturating_sub(MAX_GOAL);
        self.entries[start % RING] =
            super::with_lane!(text.width, |T| Counters::after(text.padded::<T>().window(start)));
        if length > 0 {
            self.leap(text, start, length, LANES);
        }
    }

    /// Makes the entry for `to` from that for `from`, and none between, which is faster than steps. Gives the goals
    /// that were reached on the way; or `None`, and changes nothing, if they are more than `most`.
    pub fn leap(&mut self, text: &Haystack, from: usize, to: usize, most: usize) -> Option<u64> {
        on_letters!(text, |simd, text| {
            let (next, reached) = self.entries[from % RING].run(simd, &self.goals, text, from, to);
            if reached.count_ones() as usize > most {
                return None;
            }
            self.entries[to % RING] = next;
            Some(reached)
        })
    }

    /// The goals that one more match would reach. Unless the margin may have helped, those that are reached already
    /// are left out.
    #[inline]
    pub fn imminent(&self, length: usize) -> u64 {
        let (now, goals) = (&self.entries[length % RING], &self.goals);
        if length > MARGIN_REACH {
            now.lacking_one(portable(), goals)
        } else {
            now.imminent(portable(), goals)
        }
    }

    /// The goals that are reached at `length`; `None` if the margin may have helped a counter that is not full.
    #[inline]
    pub fn reached(&self, length: usize) -> Option<u64> {
        (length > MARGIN_REACH).then(|| self.entries[length % RING].reached(portable(), &self.goals))
    }
}

//! Short periods: a counter for each, kept for the last few lengths so that a pop costs nothing.

use super::work::tally;
use crate::algorithms::Hit;
use crate::base::rule::Rule;
use crate::base::simd::{Counters, Goals, LANES, Lane, MAX_GOAL, Padded, Simd, outlined};

/// How many lengths are remembered. A deeper cut recounts from the text.
const RING: usize = 32;

/// Letters counted in registers between two looks at the result.
const RUN: usize = 256;

/// The last letters of a bulk push or a recount go through the ring, for the pops that may follow.
const TAIL: usize = RING / 2;

/// The need of `period`, if the counters watch it.
pub fn goal(rule: &Rule, period: usize) -> Option<usize> {
    let watched = (rule.min_period()..=rule.max_period().min(LANES)).contains(&period);
    watched.then(|| rule.need(period)).filter(|&need| need <= MAX_GOAL)
}

#[derive(Clone)]
pub struct ShortPeriods {
    goals: Goals,
    ring: [Counters; RING],
    /// The ring holds the lengths from here to the text's, but at most `RING` of them.
    floor: usize,
}

impl ShortPeriods {
    pub fn new(rule: &Rule) -> Self {
        Self {
            goals: Goals::new(|period| goal(rule, period)),
            ring: [Counters::default(); RING],
            floor: usize::MAX,
        }
    }

    /// `step` is not possible at a length below this.
    #[inline]
    pub fn floor(&self) -> usize {
        self.floor
    }

    /// For when the letters move or widen.
    pub fn forget(&mut self) {
        self.floor = usize::MAX;
    }

    /// Notes that a text of `length` letters is about to be cut.
    #[inline]
    pub fn before_cut(&mut self, length: usize) {
        self.floor = self.floor.max(length.saturating_sub(RING - 1));
    }

    /// Takes in the letter after the first `length`, and gives the period of the repetition it ends.
    #[inline(always)]
    pub fn step<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        window: &[T; LANES],
        length: usize,
        letter: T,
    ) -> Option<usize> {
        let now = self.ring[length % RING];
        let reached = now.step(simd, &self.goals, window, letter, &mut self.ring[(length + 1) % RING]);
        self.shortest(reached, length + 1)
    }

    /// The shortest of the periods in `reached`, unless its match runs into the margin. Spans never
    /// fall as periods grow, so then all the others do too.
    #[inline(always)]
    fn shortest(&self, reached: u64, end: usize) -> Option<usize> {
        if reached == 0 {
            return None;
        }
        let period = reached.leading_zeros() as usize + 1;
        (period + self.goals.of(period) <= end).then_some(period)
    }

    /// Takes in the letters `from..to`, as far as the first repetition.
    #[inline(always)]
    pub fn advance<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        text: Padded<T>,
        from: usize,
        to: usize,
    ) -> Option<Hit> {
        if from + 1 == to && from >= self.floor {
            return self
                .step(simd, text.window(from), from, text.at(from))
                .map(|period| Hit { end: to, period });
        }
        outlined(
            simd,
            #[inline(always)]
            move || {
                let at = if from < self.floor { self.restart(simd, text, from) } else { from };
                self.count_from(simd, text, at, to)
            },
        )
    }

    /// Recounts from the text, and gives the length, a little below `length`, that is now in the ring.
    #[inline(always)]
    fn restart<S: Simd, T: Lane>(&mut self, simd: S, text: Padded<T>, length: usize) -> usize {
        let at = length.saturating_sub(TAIL);
        let start = at.saturating_sub(MAX_GOAL);
        self.ring[at % RING] = Counters::after(text.window(start)).run(simd, &self.goals, text, start, at).0;
        tally(length - start);
        self.floor = at;
        at
    }

    #[inline(always)]
    fn count_from<S: Simd, T: Lane>(
        &mut self,
        simd: S,
        text: Padded<T>,
        mut at: usize,
        to: usize,
    ) -> Option<Hit> {
        while at < to {
            let mut stop = to;
            if to - at > RING {
                stop = (at + RUN).min(to - TAIL);
                let (next, reached) = self.ring[at % RING].run(simd, &self.goals, text, at, stop);
                if !reached {
                    (self.ring[stop % RING], self.floor, at) = (next, stop, stop);
                }
            }
            while at < stop {
                tally(0);
                if let Some(period) = self.step(simd, text.window(at), at, text.at(at)) {
                    return Some(Hit { end: at + 1, period });
                }
                at += 1;
            }
        }
        None
    }

    /// Reports each period that one more matching letter would make a repetition. Like `step`,
    /// it needs a length at or above the floor.
    #[inline(always)]
    pub fn imminent<S: Simd>(&self, simd: S, length: usize, mut report: impl FnMut(usize)) {
        let mut imminent = self.ring[length % RING].imminent(simd, &self.goals);
        while let Some(period) = self.shortest(imminent, length + 1) {
            report(period);
            imminent ^= 1 << (LANES - period);
        }
    }
}

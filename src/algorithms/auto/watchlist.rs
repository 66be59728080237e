//! The periods that may still complete a repetition within a level's window.

use super::band::Band;
use super::scene::Scene;
use super::stretch::{Family, Stretch};
use crate::algorithms::Hit;
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd};

/// A period whose repetition ends at `due` if the letters up to there keep matching.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub period: usize,
    pub due: usize,
    /// The letters before this position are known to match.
    pub verified: usize,
}

/// When a level has to be looked at again.
#[derive(Clone, Copy, Debug)]
pub struct Alarm {
    /// When the text grows to this length.
    pub wake: usize,
    /// After it is cut to less than this length.
    pub floor: usize,
}

impl Alarm {
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self { wake: self.wake.min(other.wake), floor: self.floor.max(other.floor) }
    }
}

pub struct Watchlist {
    pub candidates: Vec<Candidate>,
    /// The periodic stretch that holds the needle. It means something only if there are families.
    pub stretch: Stretch,
    pub families: Vec<Family>,
}

impl Watchlist {
    /// Takes all the room it can ever need, so that no sweep allocates: a group of occurrences
    /// gives at most three candidates and one family.
    pub fn new(band: &Band) -> Result<Self, OutOfMemory> {
        Ok(Self {
            candidates: memory::with_capacity(3 * band.max_groups())?,
            stretch: Stretch::default(),
            families: memory::with_capacity(band.max_groups())?,
        })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self {
            candidates: memory::copy(&self.candidates, self.candidates.capacity())?,
            stretch: self.stretch,
            families: memory::copy(&self.families, self.families.capacity())?,
        })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.candidates) + memory::heap_bytes(&self.families)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.candidates.clear();
        self.families.clear();
    }

    /// Forgets what was verified past `length`.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        for candidate in &mut self.candidates {
            candidate.verified = candidate.verified.min(length);
        }
        self.stretch.end = self.stretch.end.min(length);
        for family in &mut self.families {
            family.verified = family.verified.min(length);
        }
    }

    /// The first repetition that ends by `length`. If there is none, `alarm` covers every candidate.
    #[inline(always)]
    pub fn check<S: Simd, T: Lane>(
        &mut self,
        scene: &Scene<S, T>,
        length: usize,
        alarm: &mut Alarm,
    ) -> Option<Hit> {
        let mut first: Option<Hit> = None;
        let broken = !self.families.is_empty() && self.stretch.follow(scene, length);
        self.each(
            scene.rule,
            broken,
            #[inline(always)]
            |candidate| {
                if candidate.due > length {
                    alarm.wake = alarm.wake.min(candidate.due);
                } else if candidate.matches_until(scene, candidate.due) {
                    let hit = Hit { end: candidate.due, period: candidate.period };
                    first = Some(first.map_or(hit, |first| first.min(hit)));
                } else {
                    alarm.floor = alarm.floor.max(candidate.verified + 1);
                }
            },
        );
        if !self.families.is_empty() {
            *alarm = alarm.or(self.stretch.alarm(length));
        }
        first
    }

    /// Reports each period that one more matching letter would make a repetition.
    #[inline(always)]
    pub fn imminent<S: Simd, T: Lane>(
        &mut self,
        scene: &Scene<S, T>,
        length: usize,
        report: &mut impl FnMut(usize),
    ) {
        // If the stretch is still unbroken, the next letter may be the one that breaks it.
        self.each(
            scene.rule,
            true,
            #[inline(always)]
            |candidate| {
                if candidate.due == length + 1 && candidate.matches_until(scene, length) {
                    report(candidate.period);
                }
            },
        );
    }

    /// Visits the candidates and, if the stretch is `broken`, the member that each family has left.
    #[inline(always)]
    fn each(&mut self, rule: &Rule, broken: bool, mut visit: impl FnMut(&mut Candidate)) {
        for candidate in &mut self.candidates {
            visit(candidate);
        }
        if broken {
            for family in &mut self.families {
                if let Some(mut candidate) = family.aligned_at_end(rule, &self.stretch) {
                    visit(&mut candidate);
                    family.verified = candidate.verified;
                }
            }
        }
    }
}

impl Candidate {
    #[inline(always)]
    fn matches_until<S: Simd, T: Lane>(&mut self, scene: &Scene<S, T>, end: usize) -> bool {
        if self.verified < end {
            self.verified = scene.matched_until(self.verified, end, self.period);
        }
        self.verified >= end
    }
}

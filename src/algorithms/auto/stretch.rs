//! Periodic needles. Such a needle occurs at every `root`-th distance of each earlier stretch with
//! its period, and those distances are judged together, from where the stretches start and end.

use super::scene::Scene;
use super::watchlist::{Alarm, Candidate};
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd};

/// The stretch with period `root` that holds the needle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch {
    pub root: usize,
    pub start: usize,
    /// It is known to go on to here.
    pub end: usize,
    /// No member of any family is due before this length.
    pub earliest_due: usize,
}

impl Stretch {
    /// Follows the stretch as far as `length`, and says whether it breaks before.
    #[inline(always)]
    pub fn follow<S: Simd, T: Lane>(&mut self, scene: &Scene<S, T>, length: usize) -> bool {
        self.end = scene.matched_until(self.end, length, self.root);
        self.end < length
    }

    /// While the stretch goes on, any letter may break it and complete a family's repetition.
    #[inline]
    pub fn alarm(&self, length: usize) -> Alarm {
        if self.end < length {
            Alarm { wake: usize::MAX, floor: self.end + 1 }
        } else {
            Alarm { wake: self.earliest_due, floor: 0 }
        }
    }
}

/// The periods `shortest`, `shortest + root`, ... `longest`, which all put the needle in the earlier
/// stretch `start..end`.
///
/// A member matches as far as both stretches go, and further only on a side where they stop
/// together. So three members matter: the one that aligns the starts, the one that aligns the ends,
/// and the first to complete a repetition inside the stretches.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    pub shortest: usize,
    pub longest: usize,
    pub start: usize,
    pub end: usize,
    /// How far the member that aligns the ends is known to match.
    pub verified: usize,
}

impl Family {
    /// When a member is due, given that its match starts with the shorter of the stretches.
    pub fn due(&self, rule: &Rule, stretch: &Stretch, period: usize) -> usize {
        stretch.start.max(self.start + period).saturating_add(rule.need(period))
    }

    /// Within a band, `due` only rises or only falls.
    pub fn earliest_due(&self, rule: &Rule, stretch: &Stretch) -> usize {
        self.due(rule, stretch, self.shortest).min(self.due(rule, stretch, self.longest))
    }

    fn member(&self, stretch: &Stretch, period: usize) -> Option<usize> {
        let within = (self.shortest..=self.longest).contains(&period);
        (within && (period - self.shortest).is_multiple_of(stretch.root)).then_some(period)
    }

    pub fn aligned_at_start(&self, stretch: &Stretch) -> Option<usize> {
        self.member(stretch, stretch.start - self.start)
    }

    /// The member that can match past the end of `stretch`.
    pub fn aligned_at_end(&self, rule: &Rule, stretch: &Stretch) -> Option<Candidate> {
        let period = self.member(stretch, stretch.end - self.end)?;
        Some(Candidate {
            period,
            due: self.due(rule, stretch, period),
            verified: self.verified.max(stretch.end),
        })
    }

    /// The member whose repetition is the first inside the stretches, if any member has one there.
    ///
    /// Where spans grow, longer periods are due later, so it is the shortest whose match fits
    /// between the start of `stretch` and this one's end. (Above exponent 2 that is the occurrence
    /// before the family, a candidate already.) Where spans are `flat`, longer periods are due
    /// sooner until the starts align.
    pub fn first_inside(&self, rule: &Rule, stretch: &Stretch, flat: bool) -> usize {
        let suffices = |period: usize| {
            let need = rule.need(period);
            if flat {
                self.start + period >= stretch.start && need <= self.end - self.start
            } else {
                stretch.start.saturating_add(need) <= self.end + period
            }
        };
        let (mut low, mut high) = (0, (self.longest - self.shortest) / stretch.root);
        while low < high {
            let middle = low.midpoint(high);
            if suffices(self.shortest + middle * stretch.root) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        self.shortest + low * stretch.root
    }
}

//! Periodic needles. Such a needle occurs at every `root`-th distance of each earlier stretch with
//! its period, and those distances are judged together, from where the stretches start and end.

use super::alarm::Alarm;
use super::candidate::Candidate;
use crate::base::rule::Rule;
use crate::engine::shared::{Findings, NEVER, View, tally};

/// The stretch with period `root` that holds the needle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch {
    pub root: usize,
    pub start: usize,
    /// It is known to go on to here.
    pub end: usize,
}

impl Stretch {
    /// Follows the stretch as far as `length`, and says whether it breaks before.
    pub fn follow(&mut self, view: &View, length: usize) -> bool {
        self.end = view.follow(self.end, length, self.root);
        self.end < length
    }
}

/// The periods `shortest`, `shortest + root`, ... `longest`, which all put the needle in the earlier
/// stretch `start..end`.
///
/// A member matches as far as both stretches go, and further only on a side where they stop
/// together. So the members that matter are the one that aligns the starts, the one that aligns the
/// ends, and those that complete a repetition inside the stretches.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    shortest: usize,
    longest: usize,
    start: usize,
    end: usize,
    /// The members that complete inside follow each other from this one.
    first_inside: usize,
    /// The first of them that was not complete at the last look, and when it is due, if ever.
    next_inside: (usize, usize),
    /// The member that aligned the ends at the last look.
    pub at_end: Candidate,
}

impl Family {
    pub fn new(
        rule: &Rule,
        stretch: &Stretch,
        flat: bool,
        periods: (usize, usize),
        extent: (usize, usize),
    ) -> Self {
        let (shortest, longest) = periods;
        let (start, end) = extent;
        debug_assert!(shortest <= longest && (longest - shortest).is_multiple_of(stretch.root));
        debug_assert!(end < stretch.start + stretch.root, "two stretches that share a root are one");
        let at_end = Candidate::default();
        let mut family = Self { shortest, longest, start, end, first_inside: 0, next_inside: (0, 0), at_end };
        family.first_inside = family.find_first_inside(rule, stretch, flat);
        family.next_inside = family.inside(rule, stretch, family.first_inside);
        family
    }

    /// When a member is due, given that its match starts with the shorter of the stretches.
    fn due(&self, rule: &Rule, stretch: &Stretch, period: usize) -> usize {
        stretch.start.max(self.start + period).saturating_add(rule.need(period))
    }

    /// When to look again, if the stretch goes on.
    pub fn next_due_inside(&self) -> usize {
        self.next_inside.1
    }

    /// When to look again, if the stretch has reached the end of the text and `report_inside` has too.
    pub fn alarm(&self, rule: &Rule, stretch: &Stretch) -> Alarm {
        let (period, due) = self.next_inside;
        let mut alarm = Alarm { wake: due, floor: 0 };
        if period > self.first_inside {
            alarm.floor = self.due(rule, stretch, period - stretch.root);
        }
        // A member `p` aligns the ends if the stretch breaks at `self.end + p`, which shows one letter later. `next`
        // is the first for which that may yet happen. Each before it could again, after a cut to below that length.
        let passed = (stretch.end - self.end).clamp(self.shortest, self.longest + 1) - self.shortest;
        let next =
            self.shortest + if stretch.root == 1 { passed } else { passed.next_multiple_of(stretch.root) };
        if next <= self.longest {
            // Within a band, `due` only rises or only falls.
            let due = self.due(rule, stretch, next).min(self.due(rule, stretch, self.longest));
            alarm.wake = alarm.wake.min(due.max(self.end + next + 1));
        }
        if next > self.shortest {
            alarm.floor = alarm.floor.max(self.end + next - stretch.root + 1);
        }
        alarm
    }

    fn member(&self, stretch: &Stretch, period: usize) -> Option<usize> {
        let within = (self.shortest..=self.longest).contains(&period);
        (within && (period - self.shortest).is_multiple_of(stretch.root)).then_some(period)
    }

    /// The member that can match before the start of `stretch`. It becomes an ordinary candidate, so
    /// the other methods leave it out.
    pub fn aligned_at_start(&self, stretch: &Stretch) -> Option<usize> {
        self.member(stretch, stretch.start - self.start)
    }

    /// The member that can complete a repetition past the end of `stretch`.
    pub fn aligned_at_end(&mut self, rule: &Rule, stretch: &Stretch) -> Option<&mut Candidate> {
        let period = self.member(stretch, stretch.end - self.end)?;
        if self.at_end.period != period {
            // A smaller period `d` is at most half of this one. If `d + root` letters have both periods, then by Fine
            // and Wilf all of them have the root, and the earlier stretch would not end. So there is none if the
            // `shared` letters are that many. Otherwise reaching `due` takes letters enough to pay for finding out.
            let shared = stretch.end - stretch.start.max(self.start + period);
            let primitive = (2 * shared >= period + 2 * stretch.root).then_some(true);
            self.at_end = Candidate { period, due: self.due(rule, stretch, period), verified: 0, primitive };
        }
        self.at_end.verified = self.at_end.verified.max(stretch.end);
        (self.at_end.due > stretch.end && period != stretch.start - self.start).then_some(&mut self.at_end)
    }

    /// A period with the length at which it completes inside the earlier stretch, or `NEVER`. The copy of its
    /// matches ends at `due - period`, which must not pass that stretch's end.
    fn inside(&self, rule: &Rule, stretch: &Stretch, period: usize) -> (usize, usize) {
        let due = self.due(rule, stretch, period);
        (period, if period <= self.longest && due <= self.end + period { due } else { NEVER })
    }

    /// Reports the members that complete inside the stretches after `from`.
    ///
    /// From exponent 2 up there are some only where the stretches touch, and then each is a run: a
    /// smaller period would carry the root across the joint.
    pub fn report_inside(&mut self, rule: &Rule, stretch: &Stretch, from: usize, findings: &mut Findings) {
        self.roll_back(rule, stretch, from);
        while self.next_inside.1 <= stretch.end.min(findings.horizon) {
            tally(0);
            let (period, due) = self.next_inside;
            // `stretch.start + need <= due <= self.end + period`, and a run's need is at least its period.
            debug_assert!(!findings.wants_runs() || stretch.start <= self.end, "the stretches touch");
            if due > from && period != stretch.start - self.start {
                findings.report(due, period, rule.span(period));
            }
            if !findings.wants_runs() {
                break;
            }
            self.next_inside = self.inside(rule, stretch, period + stretch.root);
        }
    }

    /// Goes back to the first member that is not complete at `length`.
    #[inline]
    fn roll_back(&mut self, rule: &Rule, stretch: &Stretch, length: usize) {
        while self.next_inside.0 > self.first_inside {
            match self.inside(rule, stretch, self.next_inside.0 - stretch.root) {
                rolled_back @ (_, due) if due > length => self.next_inside = rolled_back,
                _ => break,
            }
        }
    }

    /// The member that one more letter of `stretch` would complete inside the stretches.
    #[inline]
    pub fn imminent_inside(&mut self, rule: &Rule, stretch: &Stretch) -> Option<usize> {
        self.roll_back(rule, stretch, stretch.end);
        while self.next_inside.1 <= stretch.end {
            tally(0);
            self.next_inside = self.inside(rule, stretch, self.next_inside.0 + stretch.root);
        }
        let (period, due) = self.next_inside;
        (due == stretch.end + 1 && period != stretch.start - self.start).then_some(period)
    }

    #[cfg(debug_assertions)]
    pub fn has_member(&self, stretch: &Stretch, period: usize) -> bool {
        self.member(stretch, period).is_some()
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, stretch: &Stretch) {
        assert!(facts.repeats(self.start + stretch.root, self.end, stretch.root), "a family's stretch");
        assert!(!facts.repeats(self.end, self.end + 1, stretch.root), "the end of a family's stretch");
        if self.at_end.period != 0 {
            self.at_end.check(facts, self.end + self.at_end.period);
        }
        let (next, due) = self.next_inside;
        assert!(
            next >= self.first_inside && (next - self.shortest).is_multiple_of(stretch.root),
            "the next member"
        );
        assert_eq!((next, due), self.inside(&facts.rule, stretch, next), "when the next member is due");
        // The members that the last look left behind were complete, and none of the others is due sooner.
        for period in (self.shortest..=self.longest).step_by(stretch.root) {
            let (_, other) = self.inside(&facts.rule, stretch, period);
            let is_passed = (self.first_inside..next).contains(&period);
            assert!(if is_passed { other < due } else { other >= due }, "member {period} is out of order");
        }
    }

    /// The member whose repetition is the first inside the stretches, if any member has one there.
    ///
    /// Where spans grow, longer periods are due later, so it is the shortest whose match fits
    /// between the start of `stretch` and this one's end. From exponent 2 up, none fits unless the
    /// shortest does. Where spans are `flat`, longer periods are due sooner until the starts align.
    fn find_first_inside(&self, rule: &Rule, stretch: &Stretch, flat: bool) -> usize {
        let suffices = |period: usize| {
            let need = rule.need(period);
            if flat {
                self.start + period >= stretch.start && need <= self.end - self.start
            } else {
                stretch.start.saturating_add(need) <= self.end + period
            }
        };
        let mut low = 0;
        let mut high =
            if suffices(self.shortest) { 0 } else { (self.longest - self.shortest) / stretch.root };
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

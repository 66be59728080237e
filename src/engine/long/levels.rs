//! Takes the levels through new letters: one letter, a block, or the letter that may come next.

use super::alarm::{Alarm, Sleep};
use super::level::Level;
use super::schedule::Schedule;
use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::engine::bulk::BlockSearch;
use crate::engine::shared::{Band, Findings, FollowedSuffix, Forbidden, NEVER, View};

/// A level that would wake within this many letters, in case its needle's stretch breaks, sleeps instead. Sleep
/// costs each push a comparison and each rollback a visit, which a later alarm would not repay.
const SOON: usize = 16;

pub struct Levels {
    schedule: Schedule,
    /// The band that gets a level when the text is long enough for it.
    pub(super) unopened: Option<Band>,
}

impl Levels {
    pub fn new(rule: &Rule) -> Self {
        Self { schedule: Schedule::new(), unopened: Band::first(rule) }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { schedule: self.schedule.try_clone()?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        self.schedule.heap_bytes()
    }

    /// Up to this length no open level has work to do, as long as the letters continue `asleep_in`.
    #[inline]
    pub fn idle_until(&self) -> usize {
        self.schedule.idle_until()
    }

    /// The root of the stretch that some levels sleep in.
    #[inline]
    pub fn asleep_in(&self) -> Option<usize> {
        self.schedule.asleep_in()
    }

    /// The length that needs another level.
    pub fn opens_at(&self) -> usize {
        self.unopened.as_ref().map_or(NEVER, |band| band.min_span)
    }

    /// Opens the levels that a text of `length` letters needs.
    pub fn open(&mut self, rule: &Rule, length: usize) -> Result<(), OutOfMemory> {
        while let Some(band) = self.unopened.filter(|band| band.min_span <= length) {
            self.schedule.add(band)?;
            self.unopened = band.next(rule);
        }
        Ok(())
    }

    /// Notes that the letters from `length` on are gone.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        self.schedule.cut(length);
    }

    /// How far to go after `from`, by up to `letters`, without passing a checkpoint of a level whose reach is
    /// longer than that. Its search would cost more than the letters can pay for.
    pub fn cheaply_undone(&self, from: usize, letters: usize, rolls_back: bool) -> usize {
        let costly = self.schedule.bands().filter(|band| band.reach > letters);
        costly.map(|band| band.window_end(from + 1, rolls_back)).fold(from + letters, usize::min)
    }

    /// Reports the repetitions that end with the letter after `from`. A level may then sleep in its needle's stretch.
    pub fn advance_one(&mut self, view: &View, from: usize, findings: &mut Findings) {
        let length = from + 1;
        // After a cut, the text may be shorter than the root.
        let continues = |root| root <= from && view.text.repeats(from, root);
        self.schedule.visit(from..length, continues, |level| {
            let alarm = level.advance(view, from, findings);
            (alarm, sleep_offer(level, alarm, length))
        });
    }

    /// Reports the repetitions that end after `from`. A level may then sleep in the periodic suffix.
    pub fn advance(
        &mut self,
        view: &View,
        block_search: &mut BlockSearch,
        suffix: &FollowedSuffix,
        from: usize,
        findings: &mut Findings,
    ) {
        let continues = |root| root == suffix.root();
        self.schedule.visit(from..findings.horizon, continues, |level| {
            let mut alarm = Alarm::RINGING;
            let mut quiet_from = level.quiet_from;
            let is_silent =
                suffix.examine(view, level.band().periods(), &mut quiet_from, from, findings, |findings| {
                    if !block_search.scan(view, level.band(), from, findings) {
                        alarm = level.advance(view, from, findings);
                    }
                });
            level.quiet_from = quiet_from;
            (alarm, is_silent.then_some(Sleep { root: suffix.root(), wake: NEVER }))
        });
    }

    /// Reports each period that one more matching letter would make a repetition.
    pub fn imminent(&mut self, view: &View, length: usize, forbidden: &mut Forbidden) {
        // That letter may be any, so those that sleep must answer too. They go on sleeping, as it has not come yet.
        self.schedule.for_each_asleep(length + 1, |level| level.imminent(view, length, forbidden));
        self.schedule.visit(
            length..length + 1,
            |_| true,
            |level| {
                let alarm = level.catch_up(view, length);
                level.imminent(view, length, forbidden);
                (alarm, sleep_offer(level, alarm, length))
            },
        );
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, is_examined: bool) {
        let length = facts.length();
        self.schedule.check(|level, alarm| {
            level.check(facts);
            let periods = level.band().periods();
            if is_examined && level.quiet_from < length {
                assert!(!facts.has_report(periods.clone()), "a level's silence");
            }
            if alarm.wake <= length + 1 {
                return;
            }
            let next_letter =
                self.asleep_in().filter(|_| alarm.is_asleep()).map(|root| facts.next_letter(root));
            for &period in facts.imminent.iter().filter(|period| periods.contains(period)) {
                assert!(
                    next_letter.is_some_and(|letter| letter != facts.next_letter(period)),
                    "a level's alarm"
                );
            }
        });
    }
}

/// For a level that has just given this `alarm` at `length`.
#[inline]
fn sleep_offer(level: &Level, alarm: Alarm, length: usize) -> Option<Sleep> {
    if alarm.wake < length + SOON {
        level.sleep_in_stretch(length).filter(|sleep| sleep.wake > alarm.wake)
    } else {
        None
    }
}

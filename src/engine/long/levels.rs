//! Takes the levels through new letters: one letter, a block, or the letter that may come next.

use super::alarm::Alarm;
use super::schedule::Schedule;
use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd};
use crate::engine::bulk::BlockSearch;
use crate::engine::shared::{Band, Findings, FollowedSuffix, View};

/// A level that would wake within this many letters, in case its needle's stretch breaks, sleeps instead.
const SOON: usize = 16;

pub struct Levels {
    schedule: Schedule,
    /// The band that gets a level when the text is long enough for it.
    unopened: Option<Band>,
    /// Invariant: each letter since a level fell asleep has continued this root, and the level is silent until
    /// its alarm if that goes on. Each method that reads letters wakes the levels, unless they continue it.
    asleep_in: usize,
}

impl Levels {
    pub fn new(rule: &Rule) -> Self {
        Self { schedule: Schedule::new(), unopened: Band::first(rule), asleep_in: 0 }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { schedule: self.schedule.try_clone()?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        self.schedule.heap_bytes()
    }

    /// Up to this length no open level has work to do, as long as the letters continue `asleep_in`.
    #[inline(always)]
    pub fn idle_until(&self) -> usize {
        self.schedule.idle_until()
    }

    /// The root of the stretch that some levels sleep in.
    #[inline(always)]
    pub fn asleep_in(&self) -> Option<usize> {
        self.schedule.is_any_asleep().then_some(self.asleep_in)
    }

    /// The length that needs another level.
    #[inline]
    pub fn opens_at(&self) -> usize {
        self.unopened.as_ref().map_or(usize::MAX, |band| band.min_span)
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
    #[inline(always)]
    pub fn cut(&mut self, length: usize) {
        self.schedule.cut(length);
    }

    /// How far to go after `from`, by up to `letters`, without passing a checkpoint of a level whose reach is
    /// longer than that. Its search would cost more than the letters can pay for.
    pub fn cheaply_undone(&self, from: usize, letters: usize, rolls_back: bool) -> usize {
        let costly = self.schedule.bands().filter(|band| band.reach > letters);
        costly.map(|band| band.window_end(from + 1, rolls_back)).fold(from + letters, usize::min)
    }

    /// Reports the repetitions that end with the letter after `from`.
    #[inline(always)]
    pub fn advance_one<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) {
        let length = from + 1;
        // After a cut, the text may be shorter than the root.
        let continues = |&root: &usize| root <= from && view.text.at(from) == view.text.at(from - root);
        let mut asleep_in = self.asleep_in().filter(continues);
        if asleep_in.is_none() {
            self.schedule.wake(from);
        }
        self.schedule.visit(
            length,
            #[inline(always)]
            |level| {
                let alarm = level.advance(view, from, findings);
                if alarm.wake < length + SOON
                    && let Some((root, wake)) = level.while_stretch_goes_on(length)
                    && wake > alarm.wake
                    && *asleep_in.get_or_insert(root) == root
                {
                    return Alarm::asleep_until(wake);
                }
                alarm
            },
        );
        self.asleep_in = asleep_in.unwrap_or(0);
    }

    /// Reports the repetitions that end after `from`.
    #[inline(always)]
    pub fn advance<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        block_search: &mut BlockSearch,
        suffix: &FollowedSuffix,
        from: usize,
        findings: &mut Findings,
    ) {
        if std::mem::replace(&mut self.asleep_in, suffix.root()) != suffix.root() {
            self.schedule.wake(from);
        }
        self.schedule.visit(
            findings.horizon,
            #[inline(always)]
            |level| {
                let mut alarm = Alarm::RINGING;
                let mut quiet_from = level.quiet_from;
                let sleeps = suffix.examine(
                    view.rule,
                    level.band().periods(),
                    &mut quiet_from,
                    from,
                    findings,
                    #[inline(always)]
                    |findings| {
                        if !block_search.scan(view, level.band(), from, findings) {
                            alarm = level.advance_apart(view, from, findings);
                        }
                    },
                );
                level.quiet_from = quiet_from;
                if sleeps { Alarm::asleep_until(usize::MAX) } else { alarm }
            },
        );
    }

    /// Reports each period that one more matching letter would make a repetition.
    #[inline(always)]
    pub fn imminent<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        length: usize,
        lists_runs: bool,
        report: &mut dyn FnMut(usize),
    ) {
        self.schedule.wake(length);
        self.schedule.visit(
            length + 1,
            #[inline(always)]
            |level| level.imminent(view, length, lists_runs, report),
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
            let next_letter = alarm.is_asleep().then(|| facts.next_letter(self.asleep_in));
            for &period in facts.imminent.iter().filter(|period| periods.contains(period)) {
                assert!(
                    next_letter.is_some_and(|letter| letter != facts.next_letter(period)),
                    "a level's alarm"
                );
            }
        });
    }
}

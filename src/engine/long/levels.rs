//! Takes the levels through new letters: one letter, a block, or the letter that may come next.

use super::alarm::Alarm;
use super::schedule::Schedule;
use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd, outlined};
use crate::engine::bulk::BlockSearch;
use crate::engine::shared::{Band, Findings, FollowedSuffix, View};

pub struct Levels {
    schedule: Schedule,
    /// The band that gets a level when the text is long enough for it.
    unopened: Option<Band>,
    /// Invariant: the levels that sleep are silent while the stretch with this root and start goes on. Each
    /// method that reads letters wakes them, unless it is given that very stretch.
    asleep_in: (usize, usize),
}

impl Levels {
    pub fn new(rule: &Rule) -> Self {
        Self { schedule: Schedule::new(), unopened: Band::first(rule), asleep_in: (0, 0) }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { schedule: self.schedule.try_clone()?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        self.schedule.heap_bytes()
    }

    /// Up to this length, no open level has work to do, whatever the letters.
    #[inline(always)]
    pub fn idle_until(&self) -> usize {
        self.schedule.idle_until()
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
        self.schedule.wake(from);
        self.schedule.visit(
            from + 1,
            #[inline(always)]
            |level| level.advance(view, from, findings),
        );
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
        if std::mem::replace(&mut self.asleep_in, suffix.stretch()) != suffix.stretch() {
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
                            alarm = outlined(
                                view.simd,
                                #[inline(always)]
                                || level.advance(view, from, findings),
                            );
                        }
                    },
                );
                level.quiet_from = quiet_from;
                if sleeps { Alarm::ASLEEP } else { alarm }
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
            if alarm.is_asleep() {
                let (root, start) = self.asleep_in;
                assert!(facts.repeats(start + root, length, root), "the stretch that a level sleeps in");
                let mut completed = facts.completed_by(facts.next_letter(root));
                assert!(!completed.any(|period| periods.contains(&period)), "a level's sleep");
            } else if alarm.wake > length + 1 {
                assert!(!facts.imminent.iter().any(|period| periods.contains(period)), "a level's alarm");
            }
        });
    }
}

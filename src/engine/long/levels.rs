//! The list of all levels. Each entry sums up those with longer periods, so that a push visits no level
//! past the last one that has work to do.

use super::alarm::Alarm;
use super::level::{Level, NO_CUT};
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd, outlined};
use crate::engine::sampler::{MIN_NEED, Sampler};
use crate::engine::shared::{Band, Findings, View, tally};
use crate::engine::sleep::PeriodicSuffix;

/// Invariant: `alarm` rings no later than that of any level that this covers, which is all those above some place.
#[derive(Clone, Copy)]
struct Upwards {
    alarm: Alarm,
    /// The shortest the text has been since they were last told.
    cut: usize,
}

struct Entry {
    level: Level,
    above: Upwards,
}

pub struct Levels {
    all: Upwards,
    entries: Vec<Entry>,
    /// The band that gets a level when the text is long enough for it.
    unopened: Option<Band>,
}

impl Levels {
    pub fn new(rule: &Rule) -> Self {
        Self {
            all: Upwards { alarm: Alarm::SILENT, cut: NO_CUT },
            entries: Vec::new(),
            unopened: Band::first(rule),
        }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let entries = memory::copy_with(&self.entries, |entry| {
            Ok(Entry { level: entry.level.try_clone()?, ..*entry })
        })?;
        Ok(Self { entries, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.entries)
            + self.entries.iter().map(|entry| entry.level.heap_bytes()).sum::<usize>()
    }

    /// When any open level has to be looked at again.
    #[inline]
    pub fn alarm(&self) -> Alarm {
        self.all.alarm
    }

    /// The length that needs another level.
    #[inline]
    pub fn opens_at(&self) -> usize {
        self.unopened.as_ref().map_or(usize::MAX, |band| band.min_span)
    }

    /// Opens the levels that a text of `length` letters needs.
    pub fn open(&mut self, rule: &Rule, length: usize) -> Result<(), OutOfMemory> {
        while let Some(band) = self.unopened.filter(|band| band.min_span <= length) {
            self.entries.try_reserve(1)?;
            let level = Level::new(band)?;
            self.all.alarm = self.all.alarm.or(level.alarm);
            for entry in &mut self.entries {
                entry.above.alarm = entry.above.alarm.or(level.alarm);
            }
            self.entries.push(Entry { level, above: Upwards { alarm: Alarm::SILENT, cut: NO_CUT } });
            self.unopened = band.next(rule);
        }
        Ok(())
    }

    /// Notes that the letters from `length` on are gone. Each level is told at its next visit.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        self.all.cut = self.all.cut.min(length);
    }

    /// Wakes the levels that sleep, in a text of `length` letters. Says whether there are any.
    #[inline]
    pub fn wake(&mut self, length: usize) -> bool {
        let is_any_asleep = self.all.alarm.floor == Alarm::ASLEEP.floor;
        if is_any_asleep {
            self.cut(length);
        }
        is_any_asleep
    }

    /// A periodic stretch that reaches `length`, and has a level wake at the next letter.
    #[inline]
    pub fn suffix_at(&self, length: usize) -> Option<PeriodicSuffix> {
        if self.all.alarm.wake > length + 1 || self.all.cut != NO_CUT {
            return None;
        }
        let mut suffix = None;
        for Entry { level, above } in &self.entries {
            if level.alarm.wake <= length + 1 {
                suffix = level.suffix_at(length).or(suffix);
            }
            // The levels above have not been told of this cut, so they may know letters that are gone.
            if above.cut != NO_CUT {
                break;
            }
        }
        suffix
    }

    /// Reports the repetitions that end with the letter after `from`.
    #[inline(always)]
    pub fn advance_one<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) {
        self.visit(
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
        sampler: &mut Sampler,
        suffix: &PeriodicSuffix,
        from: usize,
        findings: &mut Findings,
    ) {
        self.visit(
            findings.horizon,
            #[inline(always)]
            |level| {
                let mut quiet_from = level.quiet_from;
                let sleeps = suffix.examine(
                    view.rule,
                    level.band.shortest..=level.band.longest,
                    &mut quiet_from,
                    from,
                    findings,
                    #[inline(always)]
                    |findings| {
                        if level.band.least_need() >= MIN_NEED
                            && sampler.scan(view, &level.band, from, findings)
                        {
                            level.alarm.wake = 0;
                        } else {
                            outlined(
                                view.simd,
                                #[inline(always)]
                                || level.advance(view, from, findings),
                            );
                        }
                    },
                );
                level.quiet_from = quiet_from;
                if sleeps {
                    level.alarm = Alarm::ASLEEP;
                }
            },
        );
    }

    /// Reports each period that one more matching letter would make a repetition.
    #[inline(always)]
    pub fn imminent<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        length: usize,
        report: &mut dyn FnMut(usize),
    ) {
        self.visit(
            length + 1,
            #[inline(always)]
            |level| level.imminent(view, length, report),
        );
    }

    /// Calls `work` on each level whose alarm rings at `length`.
    #[inline(always)]
    fn visit(&mut self, length: usize, mut work: impl FnMut(&mut Level)) {
        let (mut rest, mut cut) = (self.all.alarm, self.all.cut);
        let mut visited = 0;
        for Entry { level, above } in &mut self.entries {
            if length < rest.wake && cut >= rest.floor {
                break;
            }
            tally(0);
            level.cut(cut);
            if length >= level.alarm.wake {
                work(level);
            }
            rest = above.alarm;
            cut = cut.min(std::mem::replace(&mut above.cut, NO_CUT));
            visited += 1;
        }
        let mut upwards = Upwards { alarm: rest, cut };
        for entry in self.entries[..visited].iter_mut().rev() {
            entry.above = upwards;
            upwards = Upwards { alarm: upwards.alarm.or(entry.level.alarm), cut: NO_CUT };
        }
        self.all = upwards;
    }
}

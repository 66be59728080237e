//! Holds the levels, and hands one out only when it has work to do and has been told of every cut.
//!
//! A cut is only noted at first, so that a rollback takes constant time. Each entry also sums up those with
//! longer periods, so that a push visits no level past the last one that has work to do.
//!
//! Sleep is kept here alone. All the levels that sleep share one root, and no letter reaches any level without
//! the caller's word on whether it continues that root.

use std::ops::Range;

use super::alarm::{Alarm, Sleep};
use super::level::Level;
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::engine::shared::{Band, NEVER, tally};

const NO_CUT: usize = NEVER;

/// What is pending for one level, or for all those above some place.
#[derive(Clone, Copy)]
struct Pending {
    /// Invariant: it rings no later than that of any level that this covers.
    alarm: Alarm,
    /// The shortest the text has been since they were last told.
    cut: usize,
}

impl Pending {
    const fn new(alarm: Alarm) -> Self {
        Self { alarm, cut: NO_CUT }
    }

    fn rings_at(&self, length: usize) -> bool {
        length >= self.alarm.wake || self.cut < self.alarm.floor
    }

    #[inline]
    fn after_cut(self, length: usize) -> Self {
        Self { cut: self.cut.min(length), ..self }
    }
}

struct Entry {
    level: Level,
    own: Pending,
    above: Pending,
}

pub struct Schedule {
    all: Pending,
    entries: Vec<Entry>,
    /// Invariant: each letter since a level fell asleep has continued this root.
    root: usize,
}

impl Schedule {
    pub const fn new() -> Self {
        Self { all: Pending::new(Alarm::SILENT), entries: Vec::new(), root: 0 }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let copy = |entry: &Entry| Ok(Entry { level: entry.level.try_clone()?, ..*entry });
        Ok(Self { entries: memory::copy_with(&self.entries, copy)?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.entries)
            + self.entries.iter().map(|entry| entry.level.heap_bytes()).sum::<usize>()
    }

    /// The bands never change, so they need no visit.
    pub fn bands(&self) -> impl Iterator<Item = &Band> {
        self.entries.iter().map(|entry| entry.level.band())
    }

    /// Adds a level above the others.
    pub fn add(&mut self, band: Band) -> Result<(), OutOfMemory> {
        let count = self.entries.len();
        memory::reserve(&mut self.entries, count + 1)?;
        let level = Level::new(band)?;
        let alarm = Alarm { wake: band.min_span, floor: 0 };
        self.all.alarm = self.all.alarm.or(alarm);
        for entry in &mut self.entries {
            entry.above.alarm = entry.above.alarm.or(alarm);
        }
        self.entries.push(Entry { level, own: Pending::new(alarm), above: Pending::new(Alarm::SILENT) });
        Ok(())
    }

    /// The greatest length at which no alarm rings, or 0.
    #[inline]
    pub fn idle_until(&self) -> usize {
        if self.all.cut < self.all.alarm.floor { 0 } else { self.all.alarm.wake.saturating_sub(1) }
    }

    /// The root in which levels sleep, or did until a cut that they are not yet told of.
    #[inline]
    pub fn asleep_in(&self) -> Option<usize> {
        self.all.alarm.is_asleep().then_some(self.root)
    }

    /// Notes that the letters from `length` on are gone. This also wakes the levels that sleep.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        self.all = self.all.after_cut(length);
    }

    /// Takes the levels through the `letters`. It calls `work` on each whose alarm rings, and sets the alarm that
    /// this gives, or lets the level sleep instead. Those that sleep are woken, unless `continues` says that all the
    /// letters continue their root.
    #[inline]
    pub fn visit(
        &mut self,
        letters: Range<usize>,
        continues: impl FnOnce(usize) -> bool,
        mut work: impl FnMut(&mut Level) -> (Alarm, Option<Sleep>),
    ) {
        let mut root = self.asleep_in();
        if root.take_if(|&mut root| !continues(root)).is_some() {
            self.cut(letters.start);
        }
        let length = letters.end;
        let mut rest = self.all;
        let mut visited = 0;
        for Entry { level, own, above } in &mut self.entries {
            if !rest.rings_at(length) {
                break;
            }
            tally(0);
            *own = own.after_cut(rest.cut);
            if own.rings_at(length) {
                if own.cut != NO_CUT {
                    level.cut(own.cut);
                }
                *own = Pending::new(match work(level) {
                    (_, Some(sleep)) if *root.get_or_insert(sleep.root) == sleep.root => {
                        Alarm::asleep_until(sleep.wake)
                    }
                    (alarm, _) => alarm,
                });
            }
            rest = above.after_cut(rest.cut);
            visited += 1;
        }
        for entry in self.entries[..visited].iter_mut().rev() {
            entry.above = rest;
            rest = Pending::new(rest.alarm.or(entry.own.alarm));
        }
        self.all = rest;
        self.root = root.unwrap_or(0);
    }

    /// Calls `work` on each level that sleeps, but for those that a `visit` up to `length` would take.
    #[inline]
    pub fn for_each_asleep(&mut self, length: usize, mut work: impl FnMut(&mut Level)) {
        // Any cut wakes them all, so none of these has one pending.
        let mut is_any_left = self.all.alarm.is_asleep() && self.all.cut == NO_CUT;
        for Entry { level, own, above } in &mut self.entries {
            if !is_any_left {
                break;
            }
            tally(0);
            if own.alarm.is_asleep() && !own.rings_at(length) {
                debug_assert_eq!(own.cut, NO_CUT);
                work(level);
            }
            is_any_left = above.alarm.is_asleep();
        }
    }

    /// Calls `check` with a copy of each level that is told of its cuts, and with the alarm that then holds.
    #[cfg(debug_assertions)]
    pub fn check(&self, mut check: impl FnMut(&Level, Alarm)) {
        let mut rest = self.all;
        for Entry { level, own, above } in &self.entries {
            let covered = own.alarm.or(above.alarm);
            assert!(rest.alarm.wake <= covered.wake && rest.alarm.floor >= covered.floor, "a sum of alarms");
            assert!(own.cut >= own.alarm.floor && above.cut >= above.alarm.floor, "a cut that rings nothing");
            let own = own.after_cut(rest.cut);
            let mut told = level.try_clone().expect("there is memory for a check");
            told.cut(own.cut);
            check(&told, if own.cut < own.alarm.floor { Alarm::RINGING } else { own.alarm });
            rest = above.after_cut(rest.cut);
        }
    }
}

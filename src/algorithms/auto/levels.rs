//! All the levels, arranged so that a visit climbs no higher than the last one with work to do.

use super::band::Band;
use super::level::{Level, NO_CUT};
use super::scene::Scene;
use super::watchlist::Alarm;
use super::work::tally;
use crate::algorithms::Hit;
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Rule;
use crate::base::simd::{Lane, Simd};

const SILENT: Alarm = Alarm { wake: usize::MAX, floor: 0 };

/// What holds for one level and all those above it.
#[derive(Clone, Copy)]
struct Upwards {
    alarm: Alarm,
    /// The shortest the text has been since they were last told.
    cut: usize,
}

struct Rung {
    level: Level,
    above: Upwards,
}

pub struct Levels {
    all: Upwards,
    rungs: Vec<Rung>,
    /// The band that gets a level when the text is long enough for it.
    unopened: Option<Band>,
}

impl Levels {
    pub fn new(rule: &Rule) -> Self {
        Self { all: Upwards { alarm: SILENT, cut: NO_CUT }, rungs: Vec::new(), unopened: Band::first(rule) }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let rungs =
            memory::copy_with(&self.rungs, |rung| Ok(Rung { level: rung.level.try_clone()?, ..*rung }))?;
        Ok(Self { rungs, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.rungs) + self.rungs.iter().map(|rung| rung.level.heap_bytes()).sum::<usize>()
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
            self.rungs.try_reserve(1)?;
            let level = Level::new(band)?;
            self.all.alarm = self.all.alarm.or(level.alarm);
            for rung in &mut self.rungs {
                rung.above.alarm = rung.above.alarm.or(level.alarm);
            }
            self.rungs.push(Rung { level, above: Upwards { alarm: SILENT, cut: NO_CUT } });
            self.unopened = band.next(rule);
        }
        Ok(())
    }

    /// Notes that the letters from `length` on are gone. Each level hears of it at its next visit.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        self.all.cut = self.all.cut.min(length);
    }

    /// The first repetition that ends after `from` and by `to`.
    #[inline(always)]
    pub fn advance<S: Simd, T: Lane>(&mut self, scene: &Scene<S, T>, from: usize, to: usize) -> Option<Hit> {
        let mut first: Option<Hit> = None;
        self.visit(
            to,
            #[inline(always)]
            |level| {
                if let Some(hit) = level.advance(scene, from, first.map_or(to, |first| first.end)) {
                    first = Some(first.map_or(hit, |first| first.min(hit)));
                }
            },
        );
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
        self.visit(
            length + 1,
            #[inline(always)]
            |level| level.imminent(scene, length, report),
        );
    }

    /// Calls `work` on each level whose alarm rings at `length`.
    #[inline(always)]
    fn visit(&mut self, length: usize, mut work: impl FnMut(&mut Level)) {
        let (mut rest, mut cut) = (self.all.alarm, self.all.cut);
        let mut visited = 0;
        for Rung { level, above } in &mut self.rungs {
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
        for rung in self.rungs[..visited].iter_mut().rev() {
            rung.above = upwards;
            upwards = Upwards { alarm: upwards.alarm.or(rung.level.alarm), cut: NO_CUT };
        }
        self.all = upwards;
    }
}

//! One band of long periods, looked at only now and then.

use super::band::Band;
use super::scene::Scene;
use super::survey::Survey;
use super::watchlist::{Alarm, Watchlist};
use crate::algorithms::Hit;
use crate::base::error::OutOfMemory;
use crate::base::simd::{Lane, Simd, outlined};

pub const NO_CUT: usize = usize::MAX;

/// The watchlist depends on the letters before `checkpoint` alone, and names every repetition of
/// the band that can end in the window `checkpoint..=window_end`, whatever letters follow.
pub struct Level {
    band: Band,
    checkpoint: usize,
    window_end: usize,
    watchlist: Watchlist,
    /// The shortest the text has been since the watchlist was last used.
    cut: usize,
    pub alarm: Alarm,
}

impl Level {
    pub fn new(band: Band) -> Result<Self, OutOfMemory> {
        let alarm = Alarm { wake: band.min_span, floor: 0 };
        Ok(Self {
            band,
            checkpoint: 0,
            window_end: band.min_span - 1,
            watchlist: Watchlist::new(&band)?,
            cut: NO_CUT,
            alarm,
        })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { watchlist: self.watchlist.try_clone()?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        self.watchlist.heap_bytes()
    }

    /// Notes that the letters from `length` on are gone.
    #[inline]
    pub fn cut(&mut self, length: usize) {
        self.cut = self.cut.min(length);
        if length < self.alarm.floor {
            self.alarm.wake = 0;
        }
    }

    /// Forgets what it knew of the letters that were cut.
    #[inline(always)]
    fn apply_cut(&mut self) {
        let cut = std::mem::replace(&mut self.cut, NO_CUT);
        if cut < self.checkpoint {
            // The first window: nothing ends before the least span.
            (self.checkpoint, self.window_end) = (0, self.band.min_span - 1);
            self.watchlist.clear();
        } else if cut != NO_CUT {
            self.watchlist.cut(cut);
        }
    }

    /// The first repetition that ends after `from` and by `to`.
    #[inline(always)]
    pub fn advance<S: Simd, T: Lane>(
        &mut self,
        scene: &Scene<S, T>,
        mut from: usize,
        to: usize,
    ) -> Option<Hit> {
        self.apply_cut();
        loop {
            if from >= self.window_end {
                self.survey(scene, from + 1);
            }
            from = to.min(self.window_end);
            let hit = self.check(scene, from);
            if hit.is_some() || from == to {
                return hit;
            }
        }
    }

    /// Reports each period that one more matching letter would make a repetition.
    #[inline(always)]
    pub fn imminent<S: Simd, T: Lane>(
        &mut self,
        scene: &Scene<S, T>,
        length: usize,
        report: &mut impl FnMut(usize),
    ) {
        if self.band.reach == 0 {
            return self.imminent_without_window(scene, length, report);
        }
        self.apply_cut();
        if length >= self.window_end {
            self.survey(scene, length + 1);
        }
        self.check(scene, length);
        self.watchlist.imminent(scene, length, report);
    }

    /// Where one letter is all that a period needs, no needle comes before it. The needs are 1 or
    /// 2 here, so the work is about the size of the answer.
    #[inline(always)]
    fn imminent_without_window<S: Simd, T: Lane>(
        &self,
        scene: &Scene<S, T>,
        length: usize,
        report: &mut impl FnMut(usize),
    ) {
        for period in self.band.shortest..=self.band.longest {
            let Some(start) = (length + 1).checked_sub(scene.rule.span(period)) else { break };
            if (start + period..length).all(|at| scene.text.at(at) == scene.text.at(at - period)) {
                report(period);
            }
        }
    }

    /// Moves the window so that it holds `length`.
    ///
    /// Windows end on a grid that the levels share, so that one visit serves several. They overlap
    /// by a letter, which look-ahead needs. After a rollback they overlap by a quarter, which a search
    /// must cross between two surveys.
    #[inline(always)]
    fn survey<S: Simd, T: Lane>(&mut self, scene: &Scene<S, T>, length: usize) {
        let reach = self.band.reach;
        let stride = if scene.rolls_back { reach - reach / 4 } else { reach }.max(1);
        self.window_end = length - length % stride + (stride - 1);
        self.checkpoint = self.window_end - reach;
        outlined(
            scene.simd,
            #[inline(always)]
            move || {
                Survey {
                    scene,
                    band: &self.band,
                    checkpoint: self.checkpoint,
                    watchlist: &mut self.watchlist,
                }
                .run()
            },
        );
    }

    #[inline(always)]
    fn check<S: Simd, T: Lane>(&mut self, scene: &Scene<S, T>, length: usize) -> Option<Hit> {
        let mut alarm = Alarm { wake: self.window_end + 1, floor: self.checkpoint };
        let hit = self.watchlist.check(scene, length, &mut alarm);
        self.alarm = if hit.is_some() { Alarm { wake: 0, ..alarm } } else { alarm };
        hit
    }
}

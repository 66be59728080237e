//! The state of one band of long periods: its last checkpoint, and the candidates that it found there.

use super::alarm::{Alarm, Sleep};
use super::search::Search;
use super::stretch::Family;
use super::watchlist::Watchlist;
use crate::base::error::OutOfMemory;
use crate::engine::shared::{Band, Findings, Forbidden, View};

/// Invariant: the watchlist depends on the letters before `checkpoint` alone, and names every repetition
/// of the band that can end in the window `checkpoint..=window_end`, whatever letters follow.
pub struct Level {
    band: Band,
    checkpoint: usize,
    window_end: usize,
    /// The grid that the window ends on; 0 for the first window.
    stride: usize,
    watchlist: Watchlist,
    /// The band has had no report in `FollowedSuffix::examine` after this length.
    pub quiet_from: usize,
}

impl Level {
    pub fn new(band: Band) -> Result<Self, OutOfMemory> {
        let watchlist = Watchlist::new(&band)?;
        Ok(Self { band, checkpoint: 0, window_end: band.min_span - 1, stride: 0, watchlist, quiet_from: 0 })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { watchlist: self.watchlist.try_clone()?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        self.watchlist.heap_bytes()
    }

    pub fn band(&self) -> &Band {
        &self.band
    }

    /// Forgets what it knew of the letters from `length` on.
    pub fn cut(&mut self, length: usize) {
        if length < self.checkpoint {
            // The first window: nothing ends before the least span.
            self.checkpoint = 0;
            self.window_end = self.band.min_span - 1;
            self.stride = 0;
            self.watchlist.clear();
        } else {
            self.watchlist.cut(length);
        }
    }

    /// Reports the repetitions that end after `from`, and says when to look again.
    pub fn advance(&mut self, view: &View, mut from: usize, findings: &mut Findings) -> Alarm {
        loop {
            if from >= self.window_end {
                self.search(view, from + 1);
            }
            let to = findings.horizon.min(self.window_end);
            let window = Alarm { wake: self.window_end + 1, floor: self.checkpoint };
            let alarm = window.or(self.watchlist.watch(view, (from, to), findings));
            if to >= findings.horizon {
                return alarm;
            }
            from = to;
        }
    }

    /// How long it can sleep in its needle's stretch, if that reaches `length`.
    pub fn sleep_in_stretch(&self, length: usize) -> Option<Sleep> {
        let Watchlist { candidates, stretch, families } = &self.watchlist;
        let inside = families.iter().map(Family::next_due_inside).min().filter(|_| stretch.end == length)?;
        let pending = candidates.iter().map(|candidate| candidate.due).filter(|&due| due > length);
        Some(Sleep { root: stretch.root, wake: pending.fold(inside.min(self.window_end + 1), usize::min) })
    }

    /// Moves the window on to the letter after the first `length`, which is not there yet. Says when to look again.
    pub fn catch_up(&mut self, view: &View, length: usize) -> Alarm {
        if self.band.reach == 0 {
            return Alarm::RINGING;
        }
        self.advance(view, length, &mut Findings::new(view.lists_runs.then_some(&mut Vec::new()), 0, length))
    }

    /// Adds each letter that would make a repetition if it came after the first `length`.
    pub fn imminent(&mut self, view: &View, length: usize, forbidden: &mut Forbidden) {
        let report = |period: usize| forbidden.add(view.text.at(length - period));
        if self.band.reach == 0 {
            debug_assert!(!view.lists_runs);
            return self.imminent_without_window(view, length, report);
        }
        if length >= self.window_end {
            self.search(view, length + 1);
        }
        self.watchlist.imminent(view, length, report);
    }

    /// Where one letter is all that a period needs, no needle comes before it. The needs are 1 or
    /// 2 here, so the work is about the size of the answer.
    fn imminent_without_window(&self, view: &View, length: usize, mut report: impl FnMut(usize)) {
        for period in self.band.periods() {
            let Some(start) = (length + 1).checked_sub(view.rule.span(period)) else { break };
            if (start + period..length).all(|at| view.text.repeats(at, period)) {
                report(period);
            }
        }
    }

    /// Moves the window so that it holds `length`.
    fn search(&mut self, view: &View, length: usize) {
        let stride = self.band.stride(view.rolls_back);
        // The usual move is to the next window, which spares a division.
        let is_next = self.stride == stride && length == self.window_end + 1;
        self.stride = stride;
        self.window_end =
            if is_next { self.window_end + stride } else { self.band.window_end(length, view.rolls_back) };
        self.checkpoint = self.window_end - self.band.reach;
        Search { view, band: &self.band, checkpoint: self.checkpoint, watchlist: &mut self.watchlist }.run();
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts) {
        assert!(self.checkpoint <= facts.length(), "a level's checkpoint");
        // A window that has passed is never read again, unless a rollback leads back into it.
        if self.checkpoint > 0 && facts.length() <= self.window_end {
            self.watchlist.check(facts, &self.band, self.checkpoint);
        }
    }
}

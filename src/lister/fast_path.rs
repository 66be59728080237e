//! The usual push of one letter, which can neither fail nor panic. It has a few ways, each compiled on its own, so
//! that none pays for the others' tests and registers.

use super::Lister;
use crate::base::hint::cold_path;
use crate::base::simd::{Cpu, Lane, Simd, Width};

/// A poor choice costs only time. A fourth way would make the choice an indirect jump, which is slow in some virtual
/// machines.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Way {
    /// Each run that closes or opens is left to `finish_push`.
    Plain,
    /// It closes and opens short runs with no branch. Invariant: the open runs use the counters in this way alone, and
    /// the lister has no history.
    Counted,
    /// For letters that were forecast.
    Forecast,
}

/// How far `try_push` got.
pub enum Progress {
    /// The push is done, and this says whether a run is open.
    Done(bool),
    /// The letter is stored, and `finish_push` must follow, with these periods left to look at.
    Stored(u64),
    /// Nothing has changed.
    Declined,
}

/// Runs `$body` compiled for the lister's way, CPU and width, which `try_push` takes as `$way`, `$simd` and `$lane`.
macro_rules! on_fast_path {
    ($lister:expr, |$way:ident, $simd:ident, $lane:ident| $body:expr) => {{
        let (way, cpu, width) = $lister.path();
        $crate::lister::on_fast_path!(@each way, [Plain, Counted, Forecast], $way,
            $crate::base::simd::dispatch!(cpu, width, |$simd, $lane| $body))
    }};
    (@each $chosen:ident, [$($name:ident),*], $way:ident, $body:expr) => {
        match $chosen {
            $($crate::lister::Way::$name => {
                const $way: $crate::lister::Way = $crate::lister::Way::$name;
                $body
            })*
        }
    };
}
pub(crate) use on_fast_path;

impl Lister {
    #[inline(always)]
    pub(crate) fn path(&self) -> (Way, Cpu, Width) {
        let (cpu, width) = self.engine.path();
        (self.way, cpu, width)
    }

    /// A whole push. `way` must be the lister's.
    #[inline(always)]
    pub(crate) fn try_push<S: Simd, T: Lane>(&mut self, way: Way, simd: S, letter: u64) -> Progress {
        self.try_add::<S, T>(way, simd, letter, |lister| {
            lister.push_start = lister.len().wrapping_sub(1);
            lister.closed.clear();
        })
    }

    /// One letter of a push. It calls `stored` once it has stored that, and then adds to the closed runs.
    #[inline(always)]
    pub(super) fn try_add<S: Simd, T: Lane>(
        &mut self,
        way: Way,
        simd: S,
        letter: u64,
        stored: impl FnOnce(&mut Self),
    ) -> Progress {
        debug_assert_eq!(way, self.way);
        let is_open = !self.open.is_stack_empty();
        if way != Way::Counted
            && is_open
            && !self.recent.has_space(self.open.capacity(), self.engine.history())
        {
            return Progress::Declined;
        }
        let (periods, has_runs) = match way {
            Way::Plain => (self.engine.try_list::<S, T>(simd, letter), false),
            Way::Counted => (self.engine.try_list_often::<S, T>(simd, letter), false),
            Way::Forecast => {
                self.engine.try_confirm::<T>(letter).map_or((None, false), |has_runs| (Some(0), has_runs))
            }
        };
        let Some(mut periods) = periods else { return Progress::Declined };
        stored(self);
        let mut progress = match is_open {
            true if self.open.go_on::<T>(&self.engine, letter) => Progress::Done(true),
            true => Progress::Stored(0),
            false => Progress::Done(way == Way::Counted && periods != 0),
        };
        if way == Way::Counted {
            periods = self.recount(periods);
        }
        if periods != 0 || has_runs {
            cold_path();
            progress = Progress::Stored(periods);
        }
        progress
    }

    /// Takes the new counted `periods`, and gives those that it leaves to `finish_push`.
    #[inline(always)]
    pub(super) fn recount(&mut self, periods: u64) -> u64 {
        self.review.note(periods != self.open.counted());
        self.open.recount(&self.engine, periods, &mut self.closed)
    }

    #[cfg(debug_assertions)]
    pub(super) fn check_way(&self, facts: &crate::engine::Facts) {
        assert!(self.way != Way::Counted || self.engine.history().depth() == 0, "the counted way");
        self.open.check(&self.engine, facts, self.way == Way::Counted);
    }
}

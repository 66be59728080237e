//! Pushes that leave the fast path: they follow the nap, and ask whichever parts are awake.

use super::Engine;
use super::shared::{Findings, View};
use super::sleep::Nap;
use crate::base::simd::{Lane, Simd, dispatch};

/// So few are never worth rows.
const FEW_LETTERS: usize = 32;

impl Engine {
    /// Stores a block for which `reserve` has made space, and reports the repetitions that end in it.
    /// If the findings want only the first, the caller must then cut the text there.
    #[inline]
    pub fn append<L: Copy + Into<u64>>(&mut self, block: &[L], findings: &mut Findings) {
        let from = self.text.stored();
        self.text.append(block);
        findings.horizon = self.text.stored();
        match block.len() {
            0 => {}
            1..=FEW_LETTERS if self.text.is_within_push_limit() => self.count(from, findings),
            _ => self.examine(from, findings),
        }
    }

    /// For letters that concern the counters alone.
    fn count(&mut self, from: usize, findings: &mut Findings) {
        dispatch!(self.cpu, self.text.width(), |simd, T| {
            let view = View::new(simd, self.text.padded::<T>(), &self.rule, self.history.has_rolled_back());
            self.short.count(&view, from, findings);
        });
    }

    /// `append` for one letter, which most often has only woken a low level.
    #[inline(always)]
    pub fn push(&mut self, letter: u64, findings: &mut Findings) {
        let (from, engine) = (self.text.stored(), &mut *self);
        findings.horizon = from + 1;
        dispatch!(engine.cpu, engine.text.width(), |simd, T| {
            engine.text.push(T::wrap(letter));
            let Engine { text, rule, history, short, levels, nap, scout, .. } = engine;
            let view = View::new(simd, text.padded::<T>(), rule, history.has_rolled_back());
            if nap.lasts() && view.text.at(from - nap.root()) != T::wrap(letter) {
                nap.stop(from);
                levels.rouse();
            }
            if !(nap.lasts() && short.sleeps(nap, from)) {
                short.advance_one(&view, from, findings);
            }
            levels.advance_one(&view, nap, from, findings);
            if nap.lasts() {
                nap.hear_all(findings, from + 1);
            } else {
                scout.hear_all(findings);
                let is_restless = levels.alarm().wake <= from + 2;
                if let Some(sighting) = scout.behind(&view, from + 1, is_restless, findings) {
                    *nap = Nap::new(sighting, rule, findings.wants_runs(), from + 1);
                }
            }
            engine.reopen_fast_path();
        });
    }

    fn examine(&mut self, from: usize, findings: &mut Findings) {
        let engine = &mut *self;
        dispatch!(engine.cpu, engine.text.width(), |simd, T| {
            engine.examine_in_parts::<_, T>(simd, from, findings);
        });
        self.reopen_fast_path();
    }

    /// Splits the block where naps begin and end.
    #[inline(always)]
    fn examine_in_parts<S: Simd, T: Lane>(&mut self, simd: S, mut from: usize, findings: &mut Findings) {
        let Self { text, rule, history, short, levels, sampler, nap, scout, .. } = self;
        let view = View::new(simd, text.padded::<T>(), rule, history.has_rolled_back());
        loop {
            let (mut to, mut sighting) = (findings.horizon, None);
            if nap.lasts() {
                to = view.follow(from, to, nap.root());
            } else {
                sighting = scout.ahead(&view, from, findings);
                to = sighting.map_or(to, |seen| from.max(seen.start + seen.root));
            }
            if from < to {
                findings.up_to(
                    to,
                    #[inline(always)]
                    |findings| {
                        sampler.start(from, to, history.longest_span());
                        short.advance(&view, sampler, nap, from, findings);
                        levels.advance(&view, sampler, nap, from, findings);
                    },
                );
            }
            if to >= findings.horizon {
                scout.hear_all(findings);
                return;
            }
            if let Some(sighting) = sighting {
                *nap = Nap::new(sighting, rule, findings.wants_runs(), from);
                nap.hear_all(findings, to);
            } else {
                nap.stop(to);
                levels.rouse();
            }
            from = to;
        }
    }
}

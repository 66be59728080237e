//! The default algorithm of a detector. It runs the engine, and stops at the first repetition.

use super::blocks;
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, Lane, Simd, Width};
use crate::base::text::Text;
use crate::engine::{Engine, Findings, Forbidden, tally};

pub struct Auto {
    engine: Engine,
    /// The period of the first repetition, which ends with the last stored letter; 0 if none.
    period: usize,
    forbidden: Forbidden,
}

impl Auto {
    #[inline(always)]
    pub fn new(cpu: Cpu) -> Self {
        Self { engine: Engine::new(cpu, Rule::SQUARES, u64::MAX), period: 0, forbidden: Forbidden::default() }
    }

    pub fn configure(&mut self, rule: Rule, history: u64) {
        self.engine.configure(rule, history);
        self.period = 0;
        self.forbidden = Forbidden::default();
    }

    pub fn copy_from(&mut self, other: &Self) -> Result<(), OutOfMemory> {
        self.period = other.period;
        self.engine.copy_from(&other.engine)
    }

    pub fn clear(&mut self) {
        self.engine.clear();
        self.period = 0;
    }

    #[inline]
    pub fn text(&self) -> &Text {
        self.engine.text()
    }

    pub fn oldest_readable(&self) -> u64 {
        self.engine.history().oldest(self.text().len(), self.text().stored_end())
    }

    pub fn heap_bytes(&self) -> usize {
        self.engine.heap_bytes() + self.forbidden.heap_bytes()
    }

    pub fn first(&self) -> Option<Match> {
        let end = self.text().stored_end();
        self.found().then(|| Match::ending_at(end, self.period, self.engine.rule().span(self.period)))
    }

    #[inline]
    fn found(&self) -> bool {
        self.period != 0
    }

    #[inline(always)]
    fn stop(&mut self, period: usize) {
        self.period = period;
        self.engine.close_fast_path();
    }

    /// What `try_push` must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        self.engine.path()
    }

    /// The usual push, which can neither fail nor panic. If this is not one, it changes nothing.
    #[inline(always)]
    pub fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<bool> {
        let Some(reached) = self.engine.try_push::<S, T>(simd, letter) else {
            cold_path();
            return self.engine.try_confirm::<T>(letter).then_some(false);
        };
        Some(self.engine.shortest_of(simd, reached).map(|period| self.stop(period)).is_some())
    }

    /// Any push.
    #[inline(always)]
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        if self.found() {
            self.text().check_length_limit(1)?;
            self.engine.count_to(self.text().len() + 1);
            return Ok(true);
        }
        tally(0);
        self.begin_push(1)?;
        self.take_in(&[letter], 1, |engine, findings| {
            // A detector's forecast allocates nothing.
            _ = engine.forecast_if_due(&[], false);
            engine.push(letter, findings);
        })?;
        Ok(self.found())
    }

    pub fn extend<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        self.text().check_length_limit(letters.len())?;
        let length = self.text().len() + letters.len() as u64;
        if !self.found() {
            self.begin_push(letters.len())?;
            let before = self.text().stored();
            if let Err(error) = self.take_blocks(letters) {
                self.engine.cut(before);
                return Err(error.into());
            }
        }
        self.engine.count_to(length);
        Ok(self.found())
    }

    #[inline(always)]
    fn begin_push(&mut self, count: usize) -> Result<(), OutOfMemory> {
        if self.engine.begin_push(count) {
            self.engine.compact(count, self.engine.history().kept())?;
        }
        Ok(())
    }

    /// Stores `letters` as far as the first repetition. If it fails, it has discarded none.
    fn take_blocks<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<(), OutOfMemory> {
        // After a rollback, the caller may well meet the same early repetition again and again.
        let paid = if self.engine.history().has_rolled_back() { 0 } else { self.text().stored() };
        let max_stored = self.engine.history().max_stored(letters.len());
        let mut rest = letters;
        let mut has_discarded = false;
        for block in blocks(letters, paid) {
            if self.text().stored() + block.len() > max_stored {
                if !has_discarded {
                    // Nothing may fail after a discard. Reading all of a long rest would delay an early stop.
                    let width = if rest.len() > max_stored { Width::of_type::<L>() } else { Width::of(rest) };
                    self.engine.reserve_for_discards(letters.len(), width)?;
                    has_discarded = true;
                }
                self.engine.discard(self.engine.history().kept());
            }
            let expected = rest.len().min(max_stored - self.text().stored());
            self.take_in(block, expected, |engine, findings| engine.append(block, findings))?;
            if self.found() {
                break;
            }
            rest = &rest[block.len()..];
        }
        Ok(())
    }

    /// Stores the first `block` of `expected` letters, as far as the first repetition.
    #[inline(always)]
    fn take_in<L: Copy + Into<u64>>(
        &mut self,
        block: &[L],
        expected: usize,
        append: impl FnOnce(&mut Engine, &mut Findings),
    ) -> Result<(), OutOfMemory> {
        let width = self.text().width_for(block);
        if !self.engine.can_append(block.len(), width) {
            self.grow(block.len(), expected, width)?;
        }
        let mut findings = Findings::first_only();
        append(&mut self.engine, &mut findings);
        if let Some((end, period)) = findings.first() {
            self.engine.cut(end);
            self.stop(period);
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, count: usize, expected: usize, width: Width) -> Result<(), OutOfMemory> {
        let stored = self.text().stored();
        // A bulk push doubles its way to the length it expects, in case it stops early.
        let is_allocated = self.text().is_allocated_for(stored + count);
        let more = if is_allocated { count } else { expected.min(count.max(stored)) };
        self.engine.reserve(count, stored + more, width)
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<bool, Error> {
        self.engine.allow_rollback(length)?;
        if length >= self.text().stored_end() {
            cold_path();
            self.engine.count_to(length);
            return Ok(self.found());
        }
        self.engine.cut(self.text().stored_before(length));
        self.period = 0;
        Ok(false)
    }

    /// The letters that would complete a repetition, in rising order; `None` if there is one already.
    #[inline]
    pub fn forbidden(&mut self) -> Result<Option<&[u64]>, OutOfMemory> {
        if self.found() {
            return Ok(None);
        }
        self.engine.look_ahead(&[], false, &mut self.forbidden)?;
        Ok(Some(self.forbidden.letters()))
    }

    #[cfg(debug_assertions)]
    pub fn check(&self) {
        let facts = crate::engine::Facts::new(self.text(), *self.engine.rule(), false);
        assert_eq!(self.period, facts.complete.first().copied().unwrap_or(0), "the first repetition");
        if self.found() {
            // The caches are not read again before a cut, and are checked after it.
            assert!(!self.text().can_push(1), "the fast path after a repetition");
        } else {
            self.engine.check(&facts);
        }
    }
}

//! The default algorithm: counters for short periods, and levels for long ones.
//! `docs/algorithms.md` explains the design. Everything but the text is a cache of facts about its
//! prefixes, which is why a rollback only has to say how far the text was cut.

mod band;
mod history;
mod level;
mod levels;
mod look_ahead;
mod room;
mod scene;
mod short;
mod stretch;
mod survey;
#[cfg(test)]
mod tests;
mod watchlist;
mod work;

use super::{Hit, blocks};
use crate::base::error::{Error, OutOfMemory};
use crate::base::memory;
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, Lane, Simd, Width, dispatch};
use crate::base::text::Text;
use history::History;
use levels::Levels;
use scene::Scene;
use short::ShortPeriods;

pub struct Engine {
    /// While fewer letters than this are stored, a push concerns the counters alone.
    gate: usize,
    /// The gate, whenever there is no repetition and no cache is stale.
    open_gate: usize,
    /// The period of the first repetition, which ends with the last stored letter; 0 if none.
    period: usize,
    text: Text,
    cpu: Cpu,
    rule: Rule,
    history: History,
    short: ShortPeriods,
    levels: Levels,
    forbidden: Vec<u64>,
}

impl Engine {
    pub fn new(cpu: Cpu, rule: Rule, history: u64) -> Self {
        Self {
            gate: 0,
            open_gate: 0,
            period: 0,
            text: Text::new(),
            cpu,
            rule,
            history: History::new(&rule, history),
            short: ShortPeriods::new(&rule),
            levels: Levels::new(&rule),
            forbidden: Vec::new(),
        }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let (text, levels) = (self.text.try_clone()?, self.levels.try_clone()?);
        Ok(Self {
            gate: 0,
            open_gate: 0,
            text,
            short: self.short.clone(),
            levels,
            forbidden: Vec::new(),
            ..*self
        })
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.history.clear();
        self.period = 0;
        self.forget();
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn oldest_readable(&self) -> u64 {
        self.history.oldest(self.text.len(), self.text.stored_end())
    }

    pub fn heap_bytes(&self) -> usize {
        self.text.heap_bytes() + self.levels.heap_bytes() + memory::heap_bytes(&self.forbidden)
    }

    pub fn first(&self) -> Option<Match> {
        self.found().then(|| {
            let length = self.rule.span(self.period) as u64;
            Match { start: self.text.stored_end() - length, period: self.period as u64, length }
        })
    }

    #[inline]
    fn found(&self) -> bool {
        self.period != 0
    }

    /// What `try_push` must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        (self.cpu, self.text.width())
    }

    /// The usual push, which concerns the counters alone, and can neither fail nor panic. If this is
    /// not one, it changes nothing.
    #[inline(always)]
    pub fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<bool> {
        debug_assert!(self.gate <= self.room());
        let (length, narrow) = (self.text.stored(), T::wrap(letter));
        if length >= self.gate || narrow.into() != letter {
            return None;
        }
        let period = self.short.step(simd, self.text.push(narrow)?, length, narrow);
        if let Some(period) = period {
            (self.period, self.gate) = (period, 0);
        }
        Some(period.is_some())
    }

    /// Any push.
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        if self.found() {
            return self.text.count(1).map(|()| true);
        }
        self.make_room(1, 1, Width::of(&[letter]))?;
        self.text.append(&[letter]);
        Ok(self.take_in(1))
    }

    pub fn extend<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        self.text.check_room_to_count(letters.len())?;
        let before = self.text.stored();
        if !self.found() && before.saturating_add(letters.len()) > self.history.max_stored() {
            // Discarding cannot be undone, so nothing may fail after it.
            self.reserve(self.history.max_stored(), Width::of(letters))?;
        }
        let mut remaining = letters.len();
        for block in blocks(letters) {
            if self.found() {
                break;
            }
            if let Err(error) = self.make_room(block.len(), remaining, Width::of(block)) {
                self.cut(before);
                return Err(error.into());
            }
            self.text.append(block);
            let end = self.text.stored();
            self.take_in(block.len());
            remaining -= block.len() - (end - self.text.stored());
        }
        self.text.count(remaining)?;
        Ok(self.found())
    }

    /// Looks at the last `count` letters, and cuts the text after the first repetition.
    fn take_in(&mut self, count: usize) -> bool {
        let engine = &mut *self;
        dispatch!(engine.cpu, engine.text.width(), |simd, T| engine.take_in_on::<_, T>(simd, count))
    }

    #[inline(always)]
    fn take_in_on<S: Simd, T: Lane>(&mut self, simd: S, count: usize) -> bool {
        let (from, to) = (self.text.stored() - count, self.text.stored());
        let text = self.text.padded::<T>();
        let scene = Scene { simd, text, rule: &self.rule, rolls_back: self.history.has_rolled_back() };
        let short = self.short.advance(simd, text, from, to);
        let long = self.levels.advance(&scene, from, short.map_or(to, |hit| hit.end));
        self.reopen_gate();
        let Some(Hit { end, period }) = short.into_iter().chain(long).min() else { return false };
        self.cut(end);
        (self.period, self.gate) = (period, 0);
        true
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<bool, Error> {
        let (current, stored_end) = (self.text.len(), self.text.stored_end());
        if length > current {
            return Err(Error::OutOfRange);
        }
        self.history.roll_back(current, length)?;
        if length >= stored_end {
            std::hint::cold_path();
            self.text.uncount(length);
            return Ok(self.found());
        }
        self.cut(self.text.stored() - (stored_end - length) as usize);
        Ok(false)
    }

    /// Keeps the first `length` stored letters, which hold no repetition.
    #[inline(always)]
    fn cut(&mut self, length: usize) {
        self.short.before_cut(self.text.stored());
        self.levels.cut(length);
        self.text.cut(length);
        self.period = 0;
        let stale = length < self.short.floor().max(self.levels.alarm().floor);
        self.gate = if stale { 0 } else { self.open_gate };
    }

    fn forget(&mut self) {
        self.short.forget();
        self.levels.cut(0);
        (self.gate, self.open_gate) = (0, 0);
    }

    /// Sets the gate after the counters and the levels have caught up with the text.
    #[inline(always)]
    fn reopen_gate(&mut self) {
        self.open_gate = self.room().min(self.levels.alarm().wake.saturating_sub(1));
        self.gate = self.open_gate;
    }
}

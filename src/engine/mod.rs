//! What the detector and the lister both ask of a text: which periods complete a repetition here?
//! Counters and rows answer for short periods, and levels for long ones; `docs/algorithms.md`
//! explains the design. Everything but the text is a cache of facts about its prefixes, which is why
//! a rollback only has to say how far the text was cut.

mod capacity;
mod fast_path;
mod long;
mod look_ahead;
mod sampler;
mod shared;
mod short;
#[cfg(test)]
mod tests;

use crate::base::error::{Error, OutOfMemory};
use crate::base::rule::Rule;
use crate::base::simd::{Cpu, Lane, Width, dispatch};
use crate::base::text::Text;
use long::Levels;
use sampler::Sampler;
use shared::View;
pub use shared::{Findings, History, MAX_BLOCK, tally};
use short::ShortPeriods;

pub struct Engine {
    /// While fewer letters than this are stored, a push concerns the counters alone. It is the text's
    /// push limit, unless a cache is stale or the fast path was closed.
    fast_limit: usize,
    /// How many letters can be stored before it is time to allocate or to discard.
    capacity: usize,
    text: Text,
    cpu: Cpu,
    rule: Rule,
    history: History,
    short: ShortPeriods,
    levels: Levels,
    sampler: Sampler,
}

impl Engine {
    #[inline(always)]
    pub fn new(cpu: Cpu, rule: Rule, history: u64) -> Self {
        Self {
            fast_limit: 0,
            capacity: 0,
            text: Text::new(),
            cpu,
            rule,
            history: History::new(&rule, history),
            short: ShortPeriods::new(&rule),
            levels: Levels::new(&rule),
            sampler: Sampler::default(),
        }
    }

    /// Becomes what `new` would give, without moving the counters' ring.
    pub fn configure(&mut self, rule: Rule, history: u64) {
        (self.text, self.sampler) = (Text::new(), Sampler::default());
        (self.rule, self.history, self.levels) = (rule, History::new(&rule, history), Levels::new(&rule));
        self.short.configure(&rule);
        self.forget();
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self {
            fast_limit: 0,
            capacity: 0,
            text: self.text.try_clone()?,
            short: self.short.clone(),
            levels: self.levels.try_clone()?,
            sampler: Sampler::default(),
            ..*self
        })
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.history.clear();
        self.forget();
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// For letters that are counted but not stored, which the engine never sees.
    #[inline]
    pub fn text_mut(&mut self) -> &mut Text {
        &mut self.text
    }

    #[inline]
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    #[inline]
    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn heap_bytes(&self) -> usize {
        self.text.heap_bytes() + self.levels.heap_bytes() + self.sampler.heap_bytes()
    }

    /// What the vector code must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        (self.cpu, self.text.width())
    }

    /// Stores a block for which `reserve` has made space, and reports the repetitions that end in it.
    /// If the findings want only the first, the caller must then cut the text there.
    #[inline]
    pub fn append<L: Copy + Into<u64>>(&mut self, block: &[L], findings: &mut Findings) {
        let from = self.text.stored();
        self.text.append(block);
        findings.horizon = self.text.stored();
        self.examine(from, findings);
    }

    /// `append` for one letter, which most often has only woken a low level.
    #[inline(always)]
    pub fn push(&mut self, letter: u64, findings: &mut Findings) {
        let (from, engine) = (self.text.stored(), &mut *self);
        findings.horizon = from + 1;
        dispatch!(engine.cpu, engine.text.width(), |simd, T| {
            engine.text.push(T::wrap(letter));
            let view =
                View::new(simd, engine.text.padded::<T>(), &engine.rule, engine.history.has_rolled_back());
            engine.short.advance_one(&view, from, findings);
            engine.levels.advance_one(&view, from, findings);
            engine.reopen_fast_path();
        });
    }

    fn examine(&mut self, from: usize, findings: &mut Findings) {
        let engine = &mut *self;
        dispatch!(engine.cpu, engine.text.width(), |simd, T| {
            let view =
                View::new(simd, engine.text.padded::<T>(), &engine.rule, engine.history.has_rolled_back());
            engine.sampler.start(from, findings.horizon, engine.history.longest_span());
            engine.short.advance(&view, &mut engine.sampler, from, findings);
            engine.levels.advance(&view, &mut engine.sampler, from, findings);
        });
        self.reopen_fast_path();
    }

    /// Allows or refuses a rollback to `length`, which the caller then carries out.
    #[inline(always)]
    pub fn allow_rollback(&mut self, length: u64) -> Result<(), Error> {
        if length > self.text.len() {
            return Err(Error::OutOfRange);
        }
        self.history.roll_back(self.text.len(), length)
    }

    /// Keeps the first `length` stored letters.
    #[inline(always)]
    pub fn cut(&mut self, length: usize) {
        self.short.before_cut(self.text.stored());
        self.levels.cut(length);
        self.text.cut(length);
        let stale = length < self.short.floor().max(self.levels.alarm().floor);
        self.text.set_push_limit(if stale { 0 } else { self.fast_limit });
    }

    fn forget(&mut self) {
        self.short.forget();
        self.levels.cut(0);
        self.fast_limit = 0;
        self.close_fast_path();
        self.update_capacity();
    }
}

//! The default algorithm of a detector. It runs the engine, and remembers the first repetition.

use crate::base::error::{Error, OutOfMemory};
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, Lane, Simd, Width};
use crate::base::text::Text;
use crate::engine::{Engine, Forbidden, Seeks};

pub struct Auto {
    engine: Engine,
    /// The period of the first repetition, which ends with the last stored letter; 0 if none.
    period: usize,
    forbidden: Forbidden,
}

impl Auto {
    #[inline(always)]
    pub fn new(cpu: Cpu) -> Self {
        Self { engine: Engine::new(cpu, Seeks::First, u64::MAX), period: 0, forbidden: Forbidden::default() }
    }

    pub fn configure(&mut self, rule: Rule, history: u64) {
        self.engine.configure(rule, history);
        self.forbidden = Forbidden::default();
        self.period = 0;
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

    /// What `try_push` must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        self.engine.path()
    }

    /// The usual push, which can neither fail nor panic. If this is not one, it changes nothing.
    #[inline(always)]
    pub fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<bool> {
        Some(self.engine.try_detect::<S, T>(simd, letter)?.map(|period| self.period = period).is_some())
    }

    /// Any push.
    #[inline]
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        if self.found() {
            self.engine.count(1)?;
        } else {
            self.period = self.engine.detect(letter)?.unwrap_or(0);
        }
        Ok(self.found())
    }

    pub fn extend<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        self.text().check_length_limit(letters.len())?;
        let length = self.text().len() + letters.len() as u64;
        if !self.found() {
            self.period = self.engine.detect_all(letters)?.unwrap_or(0);
        }
        self.engine.count((length - self.text().len()) as usize)?;
        Ok(self.found())
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<bool, Error> {
        let keeps_stored = length >= self.text().stored_end();
        self.engine.truncate(length)?;
        if keeps_stored {
            return Ok(self.found());
        }
        self.period = 0;
        Ok(false)
    }

    /// The letters that would complete a repetition, in rising order; `None` if there is one already.
    #[inline]
    pub fn forbidden(&mut self) -> Result<Option<&[u64]>, OutOfMemory> {
        if self.found() {
            return Ok(None);
        }
        self.forbidden.start(0)?;
        self.engine.look_ahead(&mut self.forbidden)?;
        Ok(Some(self.forbidden.letters()))
    }

    #[cfg(debug_assertions)]
    pub fn check(&self) {
        assert_eq!(
            self.period,
            self.engine.check().complete.first().copied().unwrap_or(0),
            "the first repetition"
        );
    }
}

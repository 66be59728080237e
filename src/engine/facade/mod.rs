//! What the detector and the lister call. This file has the operations that they share, and `first` and `runs`
//! have the pushes of each.

mod first;
mod runs;

use super::forecast::Forecaster;
use super::shared::{Forbidden, History, Seeks, Store};
use crate::base::error::{Error, OutOfMemory};
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, Haystack, Width, with_lane};
use crate::base::text::Text;

pub struct Engine {
    inner: Forecaster,
}

impl Engine {
    #[inline(always)]
    pub fn new(cpu: Cpu, seeks: Seeks, history: u64) -> Self {
        let store = Store::new(cpu, seeks, Rule::SQUARES, history);
        Self { inner: Forecaster::new(store) }
    }

    /// Empties the text, and gives back all memory.
    pub fn configure(&mut self, rule: Rule, history: u64) {
        self.inner.release_memory();
        self.inner.scanner_mut().configure(rule, history);
    }

    /// Makes a new engine equal to `other`.
    pub fn copy_from(&mut self, other: &Self) -> Result<(), OutOfMemory> {
        self.inner.scanner_mut().copy_from(other.inner.scanner())
    }

    pub fn clear(&mut self) {
        self.inner.scanner_mut().clear();
    }

    /// Whether `reserve` would do nothing.
    #[inline]
    pub fn is_ready_for(&self, count: usize, width: Width) -> bool {
        self.inner.scanner().is_ready_for(count, width)
    }

    /// Makes space for `count` letters of this `width`, even after a rollback. It may discard old letters, but none
    /// of a repetition that ends from `readable_end` on. Says whether it gave back the memory of larger pushes.
    #[cold]
    pub fn reserve(&mut self, count: usize, width: Width, readable_end: u64) -> Result<bool, OutOfMemory> {
        let scanner = self.inner.scanner_mut();
        let has_shrunk = scanner.begin_push(count, readable_end)?;
        scanner.reserve(count, count, width).map(|()| has_shrunk)
    }

    #[inline]
    fn push_reserved(
        &mut self,
        letter: u64,
        runs: Option<&mut Vec<Match>>,
    ) -> Result<Option<usize>, OutOfMemory> {
        if self.inner.has_next() && with_lane!(self.text().width(), |T| self.inner.try_confirm::<T>(letter)) {
            return Ok(None);
        }
        self.inner.scanner_mut().push(letter, runs)
    }

    /// Rolls back to `length`, if the history allows it.
    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<(), Error> {
        self.inner.truncate(length)
    }

    /// Adds the letters that would be reported if they came next. `forbidden` must have been started. A detector's text
    /// must hold no repetition.
    #[inline]
    pub fn look_ahead(&mut self, forbidden: &mut Forbidden) -> Result<(), OutOfMemory> {
        if self.text().stored() == 0 { Ok(()) } else { self.inner.scanner_mut().look_ahead(forbidden) }
    }

    #[inline(always)]
    pub fn text(&self) -> &Text {
        &self.store().text
    }

    /// The text must have a letter.
    #[inline]
    pub fn haystack(&self) -> Haystack<'_> {
        self.store().view().text
    }

    #[inline(always)]
    pub fn rule(&self) -> &Rule {
        &self.store().rule
    }

    #[inline(always)]
    pub fn history(&self) -> &History {
        &self.store().history
    }

    /// What the fast path must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        (self.store().cpu, self.text().width())
    }

    pub fn heap_bytes(&self) -> usize {
        self.inner.scanner().heap_bytes() + self.inner.table().heap_bytes()
    }

    /// Panics unless every cache agrees with the letters, and gives what is true of those.
    #[cfg(debug_assertions)]
    pub fn check(&self) -> super::shared::Facts {
        let facts = super::shared::Facts::new(self.store());
        if self.store().seeks == Seeks::First && !facts.complete.is_empty() {
            // The caches are not read again before a cut, and are checked after it.
            assert!(!self.text().can_push(1), "the fast path after a repetition");
        } else {
            self.inner.check(&facts);
        }
        facts
    }

    #[inline(always)]
    fn store(&self) -> &Store {
        self.inner.scanner().store()
    }
}

//! A forecast: what the next letters would report if they continued the periodic suffix.
//!
//! It is only a table of results. The scanner takes those letters back as soon as it has examined them, as it would
//! in any rollback. They stay in the text's buffer, past its end, where any other push would overwrite them. So the
//! scanner is private to this file, and `scanner_mut`, the only way to change it freely, ends the forecast.

mod table;

use std::ops::RangeInclusive;

use super::scanner::Scanner;
use super::shared::Store;
use crate::base::error::{Error, OutOfMemory};
use crate::base::simd::{LANES, Lane, Ring};
use table::Table;

/// Invariant: while a forecast stands, the counters are not current, so the scanner's fast path stays closed.
pub struct Forecaster {
    scanner: Scanner,
    table: Table,
}

impl Forecaster {
    #[inline(always)]
    pub fn new(store: Store) -> Self {
        Self { scanner: Scanner::new(store), table: Table::default() }
    }

    #[inline(always)]
    pub fn scanner(&self) -> &Scanner {
        &self.scanner
    }

    /// Ends any forecast.
    #[inline]
    pub fn scanner_mut(&mut self) -> &mut Scanner {
        if self.table.exists() {
            self.end_forecast();
        }
        &mut self.scanner
    }

    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    pub fn release_memory(&mut self) {
        self.scanner_mut();
        self.table = Table::default();
    }

    /// Whether it has the next letter.
    #[inline(always)]
    pub fn has_next(&self) -> bool {
        self.table.has_next(self.length())
    }

    /// Makes a forecast if one is due and none stands. The periodic suffix may take one of these `roots` first.
    #[inline]
    pub fn forecast_if_due(&mut self, roots: Option<RangeInclusive<usize>>) -> Result<(), OutOfMemory> {
        if self.has_next() {
            return Ok(());
        }
        self.scanner_mut().suggest(roots);
        if self.scanner.wants_forecast() { self.forecast() } else { Ok(()) }
    }

    #[inline(never)]
    fn forecast(&mut self) -> Result<(), OutOfMemory> {
        let Some(until) = self.scanner.forecast_end() else { return Ok(()) };
        let suffix = self.scanner.examine_ahead(until, self.table.new_runs())?;
        self.table.begin(self.length(), suffix, self.scanner.store().text.discarded())
    }

    /// Stores the letter if it is the one that was forecast. This cannot panic.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> bool {
        self.has_next() && self.scanner.try_confirm::<T>(letter)
    }

    /// The scanner's, which refuses every letter during a forecast.
    #[inline(always)]
    pub fn try_store<T: Lane>(&mut self, letter: u64) -> Option<(&mut Ring, &[T; LANES])> {
        self.scanner.try_store(letter)
    }

    /// The scanner's. It touches neither the letters nor the caches.
    #[inline(always)]
    pub fn close_fast_path(&mut self) {
        self.scanner.close_fast_path();
    }

    /// The scanner's. A forecast stands if the text still reaches its start.
    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<(), Error> {
        self.scanner.truncate(length)?;
        if self.table.starts_after(self.length()) {
            self.end_forecast();
        }
        Ok(())
    }

    #[cold]
    fn end_forecast(&mut self) {
        let has_failed = self.has_next();
        self.scanner.resume(self.table.end(self.length()), has_failed);
    }

    #[inline(always)]
    fn length(&self) -> usize {
        self.scanner.store().text.stored()
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &super::shared::Facts) {
        self.scanner.check(facts);
        self.table.check(facts, &self.scanner.store().text);
        assert!(!self.table.exists() || !self.scanner.has_current_counters(), "counters in a forecast");
    }
}

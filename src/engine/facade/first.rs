//! A detector's pushes. Each stores its letters as far as the first repetition, and gives that one's period. The
//! text can then only be counted on, or rolled back. A push that fails changes nothing.

use super::Engine;
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::simd::{Lane, Simd, Width};
use crate::engine::shared::{blocks, tally};

impl Engine {
    /// The usual push, which can neither fail nor panic. If this is not one, it changes nothing and gives `None`.
    #[inline(always)]
    pub fn try_detect<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<Option<usize>> {
        let length = self.text().stored();
        let Some((ring, window)) = self.inner.try_store::<T>(letter) else {
            cold_path();
            return self.inner.try_confirm::<T>(letter).then_some(None);
        };
        let (reached, end) = (ring.step(simd, window, length, T::wrap(letter)), length.wrapping_add(1));
        let period = ring.shortest(reached, end);
        if period.is_some() {
            self.inner.close_fast_path();
        } else if reached != 0 {
            ring.go_on(simd, reached, end);
        }
        Some(period)
    }

    /// Any push of one letter.
    pub fn detect(&mut self, letter: u64) -> Result<Option<usize>, OutOfMemory> {
        tally(0);
        let width = Width::of(&[letter]);
        if !self.is_ready_for(1, width) {
            self.reserve(1, width, self.text().len())?;
        }
        self.inner.forecast_if_due(None)?;
        self.push_reserved(letter, None)
    }

    /// Any push of many. It discards old letters as it goes.
    pub fn detect_all<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<Option<usize>, OutOfMemory> {
        let length = self.text().len();
        self.inner.scanner_mut().begin_push(letters.len(), length)?;
        let before = self.text().stored();
        self.detect_in_blocks(letters).inspect_err(|_| self.inner.scanner_mut().cut(before))
    }

    /// If it fails, it has discarded nothing.
    fn detect_in_blocks<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<Option<usize>, OutOfMemory> {
        // After a rollback, the caller may well meet the same early repetition again and again.
        let paid = if self.history().has_rolled_back() { 0 } else { self.text().stored() };
        let max_stored = self.history().max_stored(letters.len());
        let scanner = self.inner.scanner_mut();
        let mut rest = letters;
        let mut has_discarded = false;
        for block in blocks(letters, paid) {
            if scanner.is_full_after(block.len(), letters.len()) {
                if !has_discarded {
                    // Nothing may fail after a discard. Reading all of a long rest would delay an early stop.
                    let width = if rest.len() > max_stored { Width::of_type::<L>() } else { Width::of(rest) };
                    scanner.reserve_for_discards(letters.len(), width)?;
                    has_discarded = true;
                }
                scanner.discard(scanner.store().text.len());
            }
            let text = &scanner.store().text;
            // It doubles its way to the length that it expects, in case it stops early.
            let ahead = rest.len().min(max_stored - text.stored()).min(block.len().max(text.stored()));
            scanner.reserve(block.len(), ahead, text.width_for(block))?;
            if let Some(period) = scanner.append(block, None)? {
                return Ok(Some(period));
            }
            rest = &rest[block.len()..];
        }
        Ok(None)
    }

    /// After the first repetition, lengthens the text by letters that are not stored.
    #[inline]
    pub fn count(&mut self, count: usize) -> Result<(), Error> {
        self.inner.scanner_mut().count(count)
    }
}

//! The paper's catcher: it finds the square suffixes that start in one range of positions.

use std::ops::Range;

use super::word::Word;
use crate::base::error::OutOfMemory;
use crate::base::memory;

/// Watches the start positions `lo..=hi`. Its only candidate is the shortest period of the word
/// from `hi`, which holds as long as the word before the newest letter is square-free.
#[derive(Default)]
pub struct Catcher {
    lo: usize,
    hi: usize,
    /// `borders[i]` is the length of the longest proper border of the `i + 1` letters from `hi`.
    borders: Vec<u32>,
    /// How far the candidate period holds to the left of `hi`, if known.
    extension: Option<usize>,
    /// No square in the trap can end before this length.
    wake: usize,
}

impl Catcher {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { borders: memory::copy(&self.borders, 0)?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.borders)
    }

    pub fn trap(&self) -> Range<usize> {
        self.lo..self.hi
    }

    /// Forgets everything and watches `trap`. At least as many letters must follow the trap as it
    /// holds. An empty trap catches nothing.
    pub fn open(&mut self, trap: Range<usize>) {
        self.wake = if trap.is_empty() { usize::MAX } else { 0 };
        (self.lo, self.hi, self.extension) = (trap.start, trap.end, None);
        self.borders.clear();
    }

    /// The period of the square that the newest letter ends, if it starts in the trap.
    #[inline]
    pub fn feed(&mut self, word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
        if word.len() < self.wake { Ok(None) } else { self.look(word) }
    }

    fn look(&mut self, word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
        let border = self.catch_up(word)?;
        let period = word.len() - self.hi - border;
        let (missing, trap) = (period.saturating_sub(border), self.hi - self.lo);
        if missing > trap {
            // `missing` falls by at most one a letter.
            self.wake = word.len() + (missing - trap);
            return Ok(None);
        }
        let last = self.hi - 1;
        let extension = self.extension.get_or_insert_with(|| {
            (0..trap).take_while(|back| word.equal(last - back, last + period - back)).count()
        });
        Ok((*extension >= missing).then_some(period))
    }

    /// Computes the borders up to the newest letter, and gives the last. It never computes the
    /// extension: doing so for old letters would cost a logarithmic factor.
    fn catch_up(&mut self, word: &impl Word) -> Result<usize, OutOfMemory> {
        let (hi, borders) = (self.hi, &mut self.borders);
        memory::reserve(borders, word.len() - hi)?;
        if borders.is_empty() {
            borders.push(0);
        }
        let known = borders.len();
        let before = borders[known - 1] as usize;
        let mut border = before;
        borders.resize(word.len() - hi, 0);
        for offset in known..borders.len() {
            border = loop {
                if word.equal(hi + border, hi + offset) {
                    break border + 1;
                }
                match border.checked_sub(1) {
                    Some(shorter) => border = borders[shorter] as usize,
                    None => break 0,
                }
            };
            borders[offset] = border as u32;
        }
        if border != before + (borders.len() - known) {
            self.extension = None;
        }
        Ok(border)
    }
}

/// Feeds every catcher. A word has at most one first square, so any answer is the answer.
#[inline]
pub fn feed_all(catchers: &mut [Catcher], word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
    for catcher in catchers {
        if let Some(period) = catcher.feed(word)? {
            return Ok(Some(period));
        }
    }
    Ok(None)
}

//! Pushes many letters into a lister. The new lists of runs are built aside, so that a push that runs out
//! of memory halfway leaves the old ones where they are.

use std::ops::RangeInclusive;

use super::Lister;
use super::loop_roots::best_roots;
use super::order::{Sorter, key};
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::Width;
use crate::engine::{Engine, MAX_BLOCK};

#[derive(Default)]
pub struct Scratch {
    /// The runs that were open before a block, and then those that begin to count in it. It is empty between
    /// pushes. Once there is space for letters, it has capacity for `max_open`.
    pub runs: Vec<Match>,
    /// Those of them that are open after it, in no order.
    open: Vec<Match>,
    /// The next list of closed runs.
    pub closed: Vec<Match>,
    sorter: Sorter,
}

impl Scratch {
    pub fn with_capacity(max_open: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { runs: memory::with_capacity(max_open)?, ..Self::default() })
    }

    pub fn heap_bytes(&self) -> usize {
        [&self.runs, &self.open, &self.closed].map(memory::heap_bytes).iter().sum::<usize>()
            + self.sorter.heap_bytes()
    }

    /// Makes space for the runs that can be open at once.
    #[inline]
    fn reserve(&mut self, max_open: usize) -> Result<(), OutOfMemory> {
        memory::reserve(&mut self.closed, max_open)?;
        memory::reserve(&mut self.open, max_open)
    }

    /// The roots to suggest before a `block`. Small pushes would feel the cost of doing that every time.
    fn loop_roots(&self, engine: &Engine, block: usize) -> Option<RangeInclusive<usize>> {
        if engine.text().stored() % 256 < block { best_roots(self.runs.iter().copied()) } else { None }
    }

    /// Follows each run to its end. It adds the closed ones to `closed`, and leaves the rest in `runs`.
    fn settle(&mut self, engine: &Engine, block: usize) -> Result<(), OutOfMemory> {
        if self.runs.is_empty() {
            return Ok(());
        }
        let text = engine.text();
        let keys = self.sorter.keys(self.runs.len())?;
        let open = &mut self.open;
        open.clear();
        let block_start = text.stored_end() - block as u64;
        let mut count = 0;
        #[cfg(test)]
        let lengths: Vec<u64> = self.runs.iter().map(|run| run.length).collect();
        engine.haystack().lengthen_all(&mut self.runs, text.discarded(), text.stored(), |index, run| {
            #[cfg(test)]
            crate::engine::tally((run.length - lengths[index]) as usize);
            if run.end() == text.stored_end() {
                cold_path();
                open.push(*run);
            } else {
                keys[count] = key(index, (run.end() - block_start) as usize);
                count += 1;
            }
        });
        self.sorter.append_closed(&self.runs, count, text.stored_end(), &mut self.closed)?;
        self.runs.clear();
        self.runs.extend_from_slice(&self.open);
        Ok(())
    }
}

impl Lister {
    pub(crate) fn push_in_bulk<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        let before = self.len();
        self.begin_aside(letters.len(), self.engine.text().width_for(letters))?;
        let outcome = letters.chunks(MAX_BLOCK).try_for_each(|block| {
            self.engine.list_all(
                block,
                self.scratch.loop_roots(&self.engine, block.len()),
                &mut self.scratch.runs,
            )?;
            self.scratch.settle(&self.engine, block.len())
        });
        self.end_aside(before, outcome)
    }

    fn begin_aside(&mut self, count: usize, width: Width) -> Result<(), Error> {
        self.stop_counting();
        self.make_space(count, width)?;
        self.scratch.reserve(self.open.capacity())?;
        self.scratch.closed.clear();
        self.scratch.runs.extend(self.open.runs(&self.engine));
        Ok(())
    }

    /// Takes the new lists; or after a failure, goes back to the length `before`.
    fn end_aside(&mut self, before: u64, outcome: Result<(), OutOfMemory>) -> Result<bool, Error> {
        let after = self.len();
        if let Err(error) = outcome
            .and_then(|()| self.recent.keep_all(&self.scratch.closed, self.engine.history(), before, after))
        {
            self.engine.undo(before);
            self.scratch.runs.clear();
            return Err(error.into());
        }
        std::mem::swap(&mut self.closed, &mut self.scratch.closed);
        if std::mem::take(&mut self.has_spare_lists) {
            self.scratch.closed = Vec::new();
        }
        self.open.clear();
        self.scratch.runs.drain(..).for_each(|run| self.open.insert(run));
        self.push_start = before;
        Ok(!self.open.is_empty())
    }
}

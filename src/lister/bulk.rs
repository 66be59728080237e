//! Pushes many letters into a lister. The new lists of runs are built aside, so that a push that runs out
//! of memory halfway leaves the old ones where they are.

use super::Lister;
use super::loop_roots::best_roots;
use super::order::{Sorter, key};
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::memory;
use crate::base::rule::Match;
use crate::engine::{Engine, MAX_BLOCK, tally};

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

    /// Follows each run to its end. It adds the closed ones to `closed`, and leaves the rest in `runs`.
    fn settle(&mut self, engine: &Engine, block: usize) -> Result<(), OutOfMemory> {
        let text = engine.text();
        let keys = self.sorter.keys(self.runs.len())?;
        self.open.clear();
        let letters = engine.haystack();
        let length = text.stored();
        let mut count = 0;
        for (index, run) in self.runs.iter_mut().enumerate() {
            let known = text.stored_before(run.end());
            let end = letters.match_briefly(known, length, run.period as usize);
            tally(end - known);
            run.length += (end - known) as u64;
            if end == length {
                cold_path();
                self.open.push(*run);
            } else {
                keys[count] = key(index, end - (length - block));
                count += 1;
            }
        }
        self.sorter.append_closed(&self.runs, count, text.stored_end(), &mut self.closed)?;
        self.runs.clear();
        self.runs.extend_from_slice(&self.open);
        Ok(())
    }
}

impl Lister {
    pub(crate) fn push_in_bulk<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        let before = self.len();
        self.stop_counting();
        self.make_space(letters.len(), self.engine.text().width_for(letters))?;
        if let Err(error) = self.list_aside(letters, before) {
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

    fn list_aside<L: Copy + Into<u64>>(&mut self, letters: &[L], before: u64) -> Result<(), OutOfMemory> {
        let engine = &mut self.engine;
        let scratch = &mut self.scratch;
        scratch.reserve(self.open.capacity())?;
        scratch.closed.clear();
        scratch.runs.extend(self.open.runs(engine));
        for block in letters.chunks(MAX_BLOCK) {
            // Small pushes would feel the cost of doing this every time.
            let is_due = engine.text().stored() % 256 < block.len();
            let roots = if is_due { best_roots(scratch.runs.iter().copied()) } else { None };
            engine.list_all(block, roots, &mut scratch.runs)?;
            if !scratch.runs.is_empty() {
                scratch.settle(engine, block.len())?;
            }
        }
        self.recent.keep_all(&scratch.closed, engine.history(), before, engine.text().len())
    }
}

//! Pushes many letters into a lister. The new lists of runs are built aside, so that a push that runs out
//! of memory halfway leaves the old ones where they are.

use super::Lister;
use super::order::{Sorter, key};
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::{dispatch, match_briefly};
use crate::engine::{Engine, Findings, MAX_BLOCK, tally};

#[derive(Default)]
pub struct Scratch {
    /// The runs that were open before a block, and then those that begin to count in it. Once there is space
    /// for letters, it has capacity for `max_open`.
    pub runs: Vec<Match>,
    /// Those of them that are open after it, in no order.
    open: Vec<Match>,
    closed: Vec<Match>,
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
        let (cpu, width) = engine.path();
        let text = engine.text();
        let keys = self.sorter.keys(self.runs.len())?;
        let runs = &mut self.runs[..];
        let open = &mut self.open;
        open.clear();
        let count = dispatch!(cpu, width, |simd, T| {
            let letters = text.padded::<T>();
            let length = text.stored();
            let mut count = 0;
            for (index, run) in runs.iter_mut().enumerate() {
                let known = text.stored_before(run.end());
                let end = match_briefly(simd, letters, known, length, run.period as usize);
                tally(end - known);
                run.length += (end - known) as u64;
                if end == length {
                    cold_path();
                    open.push(*run);
                } else {
                    keys[count] = key(index, end - (length - block));
                    count += 1;
                }
            }
            count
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
        self.prepare(letters.len(), self.engine.text().width_for(letters))?;
        if let Err(error) = self.list_aside(letters, before) {
            self.engine.cut(self.engine.text().stored_before(before));
            return Err(error.into());
        }
        std::mem::swap(&mut self.closed, &mut self.scratch.closed);
        if std::mem::take(&mut self.has_spare_lists) {
            self.scratch.closed = Vec::new();
        }
        self.open.clear();
        self.scratch.runs.iter().for_each(|&run| self.open.insert(run));
        self.push_start = before;
        Ok(!self.open.is_empty())
    }

    fn list_aside<L: Copy + Into<u64>>(&mut self, letters: &[L], before: u64) -> Result<(), OutOfMemory> {
        let engine = &mut self.engine;
        let scratch = &mut self.scratch;
        scratch.reserve(self.open.capacity())?;
        scratch.closed.clear();
        scratch.runs.clear();
        scratch.runs.extend_from_slice(self.open.runs());
        for block in letters.chunks(MAX_BLOCK) {
            let mut findings = Findings::every_run(&mut scratch.runs, engine.text().discarded());
            engine.append(block, &mut findings);
            findings.outcome()?;
            if !scratch.runs.is_empty() {
                scratch.settle(engine, block.len())?;
                // Small pushes would feel the cost of doing this every time.
                if engine.text().stored() % 256 < block.len() {
                    engine.suggest_runs(&scratch.runs);
                }
            }
        }
        self.recent.keep_all(&scratch.closed, engine.history(), before, engine.text().len())
    }
}

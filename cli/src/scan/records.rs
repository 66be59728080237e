//! Reports runs under the records that they lie in. Positions count the letters of all batches.

use std::io;

use sq::Match;

use super::Failure;
use crate::matching::Finder;
use crate::output::{Found, Origin, Report};
use crate::sequence::Batch;

pub struct Records<'a, 'r> {
    pub report: &'a mut Report<'r>,
    /// The name for a record that has none.
    file: &'a [u8],
    name: Vec<u8>,
    start: u64,
    has_run: bool,
    /// How many records of the batch start at or before the current one.
    passed: usize,
    motif: Vec<u8>,
}

impl<'a, 'r> Records<'a, 'r> {
    pub fn new(report: &'a mut Report<'r>, file: &'a [u8]) -> Self {
        Self { report, file, name: Vec::new(), start: 0, has_run: false, passed: 0, motif: Vec::new() }
    }

    /// Goes forward to the record that holds `position`.
    pub fn seek(&mut self, position: u64, batch: &Batch) {
        let ahead = &batch.records[self.passed..];
        let count = ahead.iter().take_while(|record| record.start <= position).count();
        if let Some(record) = ahead[..count].last() {
            let name = batch.name(record);
            self.name.clear();
            self.name.extend_from_slice(if name.is_empty() { self.file } else { name });
            (self.start, self.has_run) = (record.start, false);
            self.passed += count;
        }
    }

    /// Whether the current record has had a run.
    pub fn has_run(&self) -> bool {
        self.has_run
    }

    /// Reports a run of the current record. The finder's text starts at `origin`.
    pub fn add(&mut self, run: &Match, origin: u64, finder: &Finder) -> Result<(), Failure> {
        self.has_run = true;
        self.motif.clear();
        let most = self.report.motif_letters();
        finder.motif(run, most, |part| self.motif.extend(part.iter().map(|&letter| letter as u8)))?;
        let start = origin + run.start - self.start;
        let origin = Origin::Record { name: &self.name, offset: self.start };
        let found = Found { origin, start, end: start + run.length, period: run.period, motif: &self.motif };
        self.report.add(&found).map_err(Failure::Output)
    }

    /// Moves on from `batch`. No run to come starts before `settled`.
    pub fn end_batch(&mut self, batch: &Batch, settled: u64) -> io::Result<()> {
        self.seek(u64::MAX, batch);
        self.passed = 0;
        self.report.flush(settled)?;
        batch.warning.map_or(Ok(()), |warning| self.report.warn(warning))
    }
}

//! Finds the runs in batches of sequence records.
//!
//! The lister takes a batch as one text, breaks and all, so that short reads cost little more than
//! a genome. A break equals no base, so it ends every true run. Runs that contain one are dropped.

use std::io::BufRead;

use memchr::{memchr, memrchr};

use super::Failure;
use super::records::Records;
use crate::matching::Finder;
use crate::output::{Report, Subject};
use crate::sequence::{BREAK, Batch, Batches};

pub fn scan(
    source: impl BufRead + Send + 'static,
    subject: &Subject,
    first_only: bool,
    finder: &mut Finder,
    report: &mut Report,
) -> Result<(), Failure> {
    let mut walk = Walk { finder, records: Records::new(report, subject.file), position: 0 };
    let mut batches = Batches::new(source, subject.unit).map_err(Failure::Input)?;
    while let Some(batch) = batches.next().map_err(Failure::Input)? {
        match first_only {
            true => walk.detect(batch)?,
            false => walk.list(batch)?,
        }
        let origin = walk.origin();
        walk.records.end_batch(batch, origin + walk.finder.settled()).map_err(Failure::Output)?;
        if walk.records.report.is_quiet() {
            walk.finder.open().try_for_each(|run| walk.records.add(run, origin, walk.finder))?;
        }
        let wants_one_run = walk.records.report.is_quiet() || first_only && batch.is_bare;
        if wants_one_run && walk.records.report.count() > 0 {
            break;
        }
    }
    Ok(())
}

/// Positions count the letters of all batches.
struct Walk<'a, 'f, 'r> {
    finder: &'a mut Finder<'f>,
    records: Records<'a, 'r>,
    /// Where the finder's text ends.
    position: u64,
}

impl Walk<'_, '_, '_> {
    /// Where the finder's text starts.
    fn origin(&self) -> u64 {
        self.position - self.finder.len()
    }

    /// Starting anew after the last break keeps the text short, and every open run true.
    fn list(&mut self, batch: &Batch) -> Result<(), Failure> {
        let (mut broken, unbroken) = batch.letters().split_at(batch.broken_length);
        if self.finder.len() == 0 {
            broken = self.skip_breaks(broken);
        }
        if !broken.is_empty() {
            self.list_broken(broken, batch)?;
            self.finder.reset();
        }
        self.push(unbroken)?;
        let origin = self.origin();
        self.records.seek(origin, batch);
        self.finder.closed().try_for_each(|run| self.records.add(run, origin, self.finder))
    }

    /// The finder's text has no break before `letters`.
    fn list_broken(&mut self, letters: &[u8], batch: &Batch) -> Result<(), Failure> {
        let (origin, from) = (self.origin(), self.finder.len());
        self.push(letters)?;
        let (mut looked_at, mut unbroken_from) = (0, 0);
        for run in self.finder.closed() {
            let end = (run.end() - from) as usize;
            if let Some(at) = memrchr(BREAK, &letters[looked_at..end]) {
                unbroken_from = from + (looked_at + at + 1) as u64;
            }
            looked_at = end;
            if run.start >= unbroken_from {
                self.records.seek(origin + run.start, batch);
                self.records.add(run, origin, self.finder)?;
            }
        }
        Ok(())
    }

    /// A detector stops at a repetition, true or not, so it gets one unbroken stretch at a time.
    fn detect(&mut self, batch: &Batch) -> Result<(), Failure> {
        let mut letters = batch.letters();
        while !letters.is_empty() {
            let (stretch, rest) = letters.split_at(memchr(BREAK, letters).unwrap_or(letters.len()));
            self.records.seek(self.position, batch);
            if self.records.has_run() {
                self.position += stretch.len() as u64;
            } else {
                self.push(stretch)?;
                let origin = self.origin();
                self.finder.closed().try_for_each(|first| self.records.add(first, origin, self.finder))?;
            }
            if !rest.is_empty() {
                self.finder.reset();
            }
            letters = self.skip_breaks(rest);
        }
        Ok(())
    }

    fn push(&mut self, letters: &[u8]) -> Result<(), sq::Error> {
        self.position += letters.len() as u64;
        self.finder.push(letters)
    }

    fn skip_breaks<'l>(&mut self, letters: &'l [u8]) -> &'l [u8] {
        let count = letters.iter().take_while(|&&letter| letter == BREAK).count();
        self.position += count as u64;
        &letters[count..]
    }
}

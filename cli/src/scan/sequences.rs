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
use crate::sequence::{self, BREAK, Batch};

pub fn scan(
    source: impl BufRead + Send + 'static,
    subject: &Subject,
    first_only: bool,
    finder: &mut Finder,
    report: &mut Report,
) -> Result<(), Failure> {
    let mut walk = Walk { finder, records: Records::new(report, subject.file), position: 0 };
    for batch in sequence::batches(source, subject.unit).map_err(Failure::Input)? {
        let batch = batch.map_err(Failure::Input)?;
        match first_only {
            true => walk.detect(&batch)?,
            false => walk.list(&batch)?,
        }
        let origin = walk.origin();
        walk.records.end_batch(&batch, origin + walk.finder.settled()).map_err(Failure::Output)?;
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

    fn list(&mut self, batch: &Batch) -> Result<(), Failure> {
        let mut letters = &batch.letters[..];
        if self.finder.len() == 0 {
            letters = self.skip_breaks(letters);
        }
        // Starting anew after the last break keeps the text short, and every open run true.
        let (head, tail) = letters.split_at(memrchr(BREAK, letters).map_or(0, |last| last + 1));
        if !head.is_empty() {
            self.list_part(head, batch)?;
            self.finder.reset();
        }
        self.list_part(tail, batch)
    }

    /// The finder's text has no break before `letters`.
    fn list_part(&mut self, letters: &[u8], batch: &Batch) -> Result<(), Failure> {
        let from = self.finder.len();
        self.finder.push(letters)?;
        self.position += letters.len() as u64;
        let origin = self.origin();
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
        let mut letters = &batch.letters[..];
        while !letters.is_empty() {
            let (stretch, rest) = letters.split_at(memchr(BREAK, letters).unwrap_or(letters.len()));
            self.records.seek(self.position, batch);
            self.position += stretch.len() as u64;
            if !self.records.has_run() {
                self.finder.push(stretch)?;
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

    fn skip_breaks<'l>(&mut self, letters: &'l [u8]) -> &'l [u8] {
        let count = letters.iter().take_while(|&&letter| letter == BREAK).count();
        self.position += count as u64;
        &letters[count..]
    }
}

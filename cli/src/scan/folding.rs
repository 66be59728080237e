//! Prints a text with its repeated blocks folded, each line as soon as its fate is known.

use std::io::{self, BufRead};

use memchr::memchr;

use super::Failure;
use crate::matching::{Block, Finder, Folds, Rule};
use crate::output::Folded;
use crate::text::{Chunks, Letters, Options};

/// Says whether anything was folded.
pub fn scan(
    source: impl BufRead,
    options: Options,
    rule: &Rule,
    finder: &mut Finder,
    out: &mut Folded,
) -> Result<bool, Failure> {
    let mut backlog = Backlog { folds: Folds::new(rule), text: Vec::new(), used: 0, has_folded: false };
    let outcome = read(source, options, finder, &mut backlog, out);
    if let Err(Failure::Output(_)) = outcome {
        return outcome.map(|()| false);
    }
    // The lines before an error in the input are printed too.
    finder.open().for_each(|run| backlog.folds.add(run));
    backlog.print(finder.len(), out).map_err(Failure::Output)?;
    outcome.map(|()| backlog.has_folded)
}

fn read(
    source: impl BufRead,
    options: Options,
    finder: &mut Finder,
    backlog: &mut Backlog,
    out: &mut Folded,
) -> Result<(), Failure> {
    let (mut chunks, mut letters) = (Chunks::new(source, false), Letters::new(options));
    while let Some(chunk) = chunks.next().map_err(Failure::Input)? {
        finder.push(letters.read(chunk).map_err(Failure::Input)?)?;
        backlog.text.extend_from_slice(chunk);
        finder.closed().for_each(|run| backlog.folds.add(run));
        backlog.print(finder.settled(), out).map_err(Failure::Output)?;
        letters.forget(finder.horizon(), finder.open_starts());
    }
    Ok(())
}

/// The lines that are not printed yet, as they were written, and the runs among them.
struct Backlog<'a> {
    folds: Folds<'a>,
    text: Vec<u8>,
    /// How many bytes of `text` are done with.
    used: usize,
    has_folded: bool,
}

impl Backlog<'_> {
    /// Prints the blocks that start before line `settled`.
    fn print(&mut self, settled: u64, out: &mut Folded) -> io::Result<()> {
        while let Some(Block { length, copies }) = self.folds.next(settled) {
            self.has_folded |= copies > 1;
            for index in 0..length * copies {
                let rest = &self.text[self.used..];
                let line = &rest[..memchr(b'\n', rest).expect("each letter is a whole line")];
                self.used += line.len() + 1;
                if index < length {
                    out.line((index == 0).then_some(copies), line)?;
                }
            }
        }
        if self.used > self.text.len() / 2 {
            self.text.drain(..self.used);
            self.used = 0;
        }
        out.flush()
    }
}

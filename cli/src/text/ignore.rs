//! Leaves the matches of a regular expression out of each line.

use std::io;

use memchr::memchr;
use regex::bytes::Regex;

use super::{Splitter, Tape, unicode};
use crate::terms::collect;

pub struct Ignore<'a> {
    pattern: &'a Regex,
    /// As much of the current line as has arrived.
    line: Vec<u8>,
}

impl<'a> Ignore<'a> {
    pub fn new(pattern: &'a Regex) -> Self {
        Self { pattern, line: Vec::new() }
    }

    /// Gives `splitter` the rest of each line that `text` completes. Matches still take up columns.
    pub fn filter(
        &mut self,
        mut text: &[u8],
        splitter: &mut dyn Splitter,
        tape: &mut Tape,
    ) -> io::Result<()> {
        while let Some(end) = memchr(b'\n', text) {
            collect(&mut self.line, &text[..end], "line", tape.places.line())?;
            let mut from = 0;
            for found in self.pattern.find_iter(&self.line).filter(|found| !found.is_empty()) {
                splitter.split(&self.line[from..found.start()], tape)?;
                tape.places.advance(unicode::letters(found.as_bytes()).count() as u64);
                from = found.end();
            }
            self.line.push(b'\n');
            splitter.split(&self.line[from..], tape)?;
            self.line.clear();
            text = &text[end + 1..];
        }
        collect(&mut self.line, text, "line", tape.places.line())
    }
}

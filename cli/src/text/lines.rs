//! A letter for each line.

use std::io;

use memchr::memchr;

use super::vocabulary::Vocabulary;
use super::{Splitter, Tape};
use crate::terms::collect;

pub struct Lines {
    vocabulary: Vocabulary,
    /// As much of the current line as has arrived.
    line: Vec<u8>,
}

impl Lines {
    pub fn new(fold_case: bool) -> Self {
        Self { vocabulary: Vocabulary::new(fold_case), line: Vec::new() }
    }
}

impl Splitter for Lines {
    fn split(&mut self, mut text: &[u8], tape: &mut Tape) -> io::Result<()> {
        while let Some(end) = memchr(b'\n', text) {
            collect(&mut self.line, &text[..end], "line", tape.places.line())?;
            tape.letters.push(self.vocabulary.take(&mut self.line, tape.position())?);
            tape.places.next_line();
            text = &text[end + 1..];
        }
        collect(&mut self.line, text, "line", tape.places.line())
    }

    fn spell(&self, letter: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(self.vocabulary.text(letter));
    }

    fn separator(&self) -> Option<u8> {
        Some(b'\n')
    }

    fn forget(&mut self, position: u64) {
        self.vocabulary.forget(position);
    }
}

//! A letter for each word: whatever lies between white space.

use std::io;

use super::vocabulary::Vocabulary;
use super::{Splitter, Tape, unicode};
use crate::terms::collect;

pub struct Words {
    vocabulary: Vocabulary,
    /// As much of the current word as has arrived.
    word: Vec<u8>,
}

impl Words {
    pub fn new(fold_case: bool) -> Self {
        Self { vocabulary: Vocabulary::new(fold_case), word: Vec::new() }
    }
}

/// The bytes and the columns before the first white space.
fn measure_word(text: &[u8]) -> (usize, u64) {
    let (mut bytes, mut columns) = (0, 0);
    while let Some((letter, length)) = unicode::first_letter(&text[bytes..])
        && !char::from_u32(letter).is_some_and(char::is_whitespace)
    {
        bytes += length;
        columns += 1;
    }
    (bytes, columns)
}

impl Splitter for Words {
    fn split(&mut self, mut text: &[u8], tape: &mut Tape) -> io::Result<()> {
        loop {
            let (bytes, columns) = measure_word(text);
            if bytes > 0 && self.word.is_empty() {
                tape.mark();
            }
            collect(&mut self.word, &text[..bytes], "word", tape.places.line())?;
            tape.places.advance(columns);
            let Some((space, length)) = unicode::first_letter(&text[bytes..]) else { return Ok(()) };
            if !self.word.is_empty() {
                tape.letters.push(self.vocabulary.take(&mut self.word, tape.position())?);
            }
            match space == u32::from(b'\n') {
                true => tape.places.next_line(),
                false => tape.places.advance(1),
            }
            text = &text[bytes + length..];
        }
    }

    fn spell(&self, letter: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(self.vocabulary.text(letter));
    }

    fn separator(&self) -> Option<u8> {
        Some(b' ')
    }

    fn forget(&mut self, position: u64) {
        self.vocabulary.forget(position);
    }
}

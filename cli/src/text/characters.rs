//! A letter for each byte, or for each character.

use std::io;

use bstr::ByteSlice;

use super::{Splitter, Tape, unicode};

pub struct Bytes {
    pub fold_case: bool,
}

pub struct Chars {
    pub fold_case: bool,
}

fn widen(text: &[u8], fold_case: bool, letters: &mut Vec<u32>) {
    match fold_case {
        true => letters.extend(text.iter().map(|byte| u32::from(byte.to_ascii_lowercase()))),
        false => letters.extend(text.iter().map(|&byte| u32::from(byte))),
    }
}

/// Writes the letters of `text`, a column each.
fn split_lines(text: &[u8], tape: &mut Tape, decode: impl Fn(&[u8], &mut Vec<u32>)) {
    for line in text.lines_with_terminator() {
        let start = tape.position();
        tape.mark();
        decode(line, &mut tape.letters);
        let is_ended = line.ends_with(b"\n");
        tape.places.advance(tape.position() - start - u64::from(is_ended));
        if is_ended {
            tape.places.pass_line_end();
        }
    }
}

impl Splitter for Bytes {
    fn split(&mut self, text: &[u8], tape: &mut Tape) -> io::Result<()> {
        split_lines(text, tape, |line, letters| widen(line, self.fold_case, letters));
        Ok(())
    }

    fn spell(&self, letter: u32, out: &mut Vec<u8>) {
        out.push(letter as u8);
    }
}

impl Splitter for Chars {
    fn split(&mut self, text: &[u8], tape: &mut Tape) -> io::Result<()> {
        split_lines(text, tape, |line, letters| match (line.is_ascii(), self.fold_case) {
            (true, _) => widen(line, self.fold_case, letters),
            (false, true) => letters.extend(unicode::letters(line).map(unicode::fold)),
            (false, false) => letters.extend(unicode::letters(line)),
        });
        Ok(())
    }

    fn spell(&self, letter: u32, out: &mut Vec<u8>) {
        unicode::spell(letter, out);
    }
}

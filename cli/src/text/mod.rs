//! Turns text into letters: one for each byte, character, word or line.

mod characters;
mod chunks;
mod ignore;
mod lines;
mod places;
mod unicode;
mod vocabulary;
mod words;

use std::io;

use regex::bytes::Regex;

pub use chunks::Chunks;

use crate::terms::{Place, Unit};
use ignore::Ignore;
use places::Places;

/// The letters of the latest chunk, and where letters came from.
struct Tape {
    letters: Vec<u32>,
    /// How many letters earlier chunks had.
    earlier: u64,
    places: Places,
}

impl Tape {
    /// The position of the next letter.
    fn position(&self) -> u64 {
        self.earlier + self.letters.len() as u64
    }

    /// Notes that the next letter starts at the cursor.
    fn mark(&mut self) {
        self.places.mark(self.position());
    }
}

/// One way to cut text into letters.
trait Splitter {
    /// Writes the letters that `text` completes, and moves the cursor past it.
    fn split(&mut self, text: &[u8], tape: &mut Tape) -> io::Result<()>;

    /// Appends the text that `letter` stands for.
    fn spell(&self, letter: u32, out: &mut Vec<u8>);

    /// What stands between two letters when they are spelt.
    fn separator(&self) -> Option<u8> {
        None
    }

    /// Lets go of what only the letters before `position` need.
    fn forget(&mut self, _position: u64) {}
}

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub unit: Unit,
    pub fold_case: bool,
    pub ignore: Option<&'a Regex>,
    /// Whether [`Letters::place`] will be asked, which takes memory.
    pub with_places: bool,
}

/// Turns the chunks of one text into letters.
pub struct Letters<'a> {
    splitter: Box<dyn Splitter>,
    ignore: Option<Ignore<'a>>,
    tape: Tape,
}

impl<'a> Letters<'a> {
    pub fn new(Options { unit, fold_case, ignore, with_places }: Options<'a>) -> Self {
        let splitter: Box<dyn Splitter> = match unit {
            Unit::Bytes => Box::new(characters::Bytes { fold_case }),
            Unit::Words => Box::new(words::Words::new(fold_case)),
            Unit::Lines => Box::new(lines::Lines::new(fold_case)),
            _ => Box::new(characters::Chars { fold_case }),
        };
        let places = match unit {
            Unit::Lines => Places::of_lines(),
            _ => Places::new(with_places),
        };
        Self {
            splitter,
            ignore: ignore.map(Ignore::new),
            tape: Tape { letters: Vec::new(), earlier: 0, places },
        }
    }

    /// The letters that the next chunk completes.
    pub fn read(&mut self, chunk: &[u8]) -> io::Result<&[u32]> {
        self.tape.earlier = self.tape.position();
        self.tape.letters.clear();
        match &mut self.ignore {
            Some(ignore) => ignore.filter(chunk, &mut *self.splitter, &mut self.tape)?,
            None => self.splitter.split(chunk, &mut self.tape)?,
        }
        Ok(&self.tape.letters)
    }

    /// Replaces `out` with the text of `letters`, as it was compared.
    pub fn spell(&self, letters: &[u32], out: &mut Vec<u8>) {
        out.clear();
        for (index, &letter) in letters.iter().enumerate() {
            out.extend(self.splitter.separator().filter(|_| index > 0));
            self.splitter.spell(letter, out);
        }
    }

    pub fn place(&self, position: u64) -> Place {
        self.tape.places.of(position)
    }

    /// Promises that no letter before `position` will be spelt or compared again, and that none
    /// will be placed, except those in `kept`.
    pub fn forget(&mut self, position: u64, kept: impl Iterator<Item = u64>) {
        self.splitter.forget(position);
        self.tape.places.forget(position, kept);
    }
}

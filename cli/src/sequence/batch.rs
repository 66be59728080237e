//! Records laid end to end, and handed over in parts.

use std::mem;
use std::ops::Range;

/// The next part of a file's records.
#[derive(Default)]
pub struct Batch {
    /// Capital letters, with a [`BREAK`](super::BREAK) for each unknown one and after each record.
    pub letters: Vec<u8>,
    /// The records that start here. Letters before the first belong to an earlier batch's last.
    pub records: Vec<Record>,
    names: Vec<u8>,
    /// Whether the file is one sequence with no header.
    pub is_bare: bool,
    /// Something that the user should know, though it is no error.
    pub warning: Option<&'static str>,
}

pub struct Record {
    /// The position of its first letter among the letters of all batches.
    pub start: u64,
    name: Range<usize>,
}

impl Batch {
    /// Empty if the record has no header, or no name in it.
    pub fn name(&self, record: &Record) -> &[u8] {
        &self.names[record.name.clone()]
    }
}

/// Fills one batch after another.
#[derive(Default)]
pub struct Builder {
    batch: Batch,
    /// How much of `batch.letters` is written.
    filled: usize,
    /// How many letters earlier batches had.
    earlier: u64,
    /// Where the unfinished record starts, or else where the next will.
    record_start: u64,
}

impl Builder {
    pub fn position(&self) -> u64 {
        self.earlier + self.filled as u64
    }

    pub fn record_length(&self) -> u64 {
        self.position() - self.record_start
    }

    pub fn make_room(&mut self, letters: usize) {
        self.batch.letters.resize(self.filled + letters, 0);
    }

    /// Where to write letters, which count once [`keep`](Self::keep) is called.
    pub fn room(&mut self) -> &mut [u8] {
        &mut self.batch.letters[self.filled..]
    }

    pub fn keep(&mut self, letters: usize) {
        self.filled += letters;
    }

    pub fn push(&mut self, letter: u8) {
        self.room()[0] = letter;
        self.keep(1);
    }

    /// Empties `name`.
    pub fn start_record(&mut self, name: &mut Vec<u8>) {
        let from = self.batch.names.len();
        self.batch.names.append(name);
        self.batch.records.push(Record { start: self.position(), name: from..self.batch.names.len() });
    }

    pub fn accept_record(&mut self) {
        self.record_start = self.position();
    }

    /// Takes back as much of the unfinished record as this batch has.
    pub fn drop_record(&mut self) {
        self.filled = self.record_start.saturating_sub(self.earlier) as usize;
    }

    pub fn take(&mut self) -> Batch {
        self.earlier = self.position();
        self.batch.letters.truncate(mem::take(&mut self.filled));
        mem::take(&mut self.batch)
    }
}

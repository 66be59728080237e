//! Records laid end to end, and handed over in parts.

use std::mem;
use std::ops::Range;

use memchr::memrchr;

use super::BREAK;

/// The next part of a file's records.
#[derive(Default)]
pub struct Batch {
    /// The letters, and then room for more.
    buffer: Vec<u8>,
    length: usize,
    /// How many letters there are up to the last break, and with it.
    pub broken_length: usize,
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
    /// Capital letters, with a [`BREAK`] for each unknown one and after each record.
    pub fn letters(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    /// Empty if the record has no header, or no name in it.
    pub fn name(&self, record: &Record) -> &[u8] {
        &self.names[record.name.clone()]
    }
}

/// Fills one batch after another.
#[derive(Default)]
pub struct Builder {
    batch: Batch,
    /// How many letters earlier batches had.
    earlier: u64,
    /// Where the unfinished record starts, or else where the next will.
    record_start: u64,
}

impl Builder {
    pub fn position(&self) -> u64 {
        self.earlier + self.batch.length as u64
    }

    pub fn record_length(&self) -> u64 {
        self.position() - self.record_start
    }

    pub fn make_room(&mut self, letters: usize) {
        let Batch { buffer, length, .. } = &mut self.batch;
        buffer.resize(buffer.len().max(*length + letters), 0);
    }

    /// Where to write letters, which count once [`keep`](Self::keep) is called.
    pub fn room(&mut self) -> &mut [u8] {
        &mut self.batch.buffer[self.batch.length..]
    }

    pub fn keep(&mut self, letters: usize) {
        self.batch.length += letters;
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
        self.batch.length = self.record_start.saturating_sub(self.earlier) as usize;
    }

    /// Gives the batch, and starts the next in the memory of `spent`.
    pub fn exchange(&mut self, mut spent: Batch) -> Batch {
        self.earlier = self.position();
        self.batch.broken_length = memrchr(BREAK, self.batch.letters()).map_or(0, |last| last + 1);
        spent.length = 0;
        spent.records.clear();
        spent.names.clear();
        mem::replace(&mut self.batch, spent)
    }
}

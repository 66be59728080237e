//! Prints runs, counts and folded lines.

mod bed;
mod class;
mod console;
mod escape;
mod folded;
mod jsonl;
mod people;
mod progress;

use std::io;

pub use console::Console;
pub use folded::Folded;
pub use progress::Progress;

use crate::terms::{Place, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Jsonl,
    Bed,
    /// Only the number of runs in each file.
    Count,
    Quiet,
}

/// A run, ready to print. Positions count letters from 0, in the record if there is one.
pub struct Found<'a> {
    pub origin: Origin<'a>,
    pub start: u64,
    pub end: u64,
    pub period: u64,
    /// The text of the first copy, or of its first [`Report::motif_letters`] letters.
    pub motif: &'a [u8],
}

pub enum Origin<'a> {
    /// With its place, if [`Report::wants_places`].
    Text(Option<Place>),
    /// `offset` is where the record starts in an order of the whole file.
    Record { name: &'a [u8], offset: u64 },
}

impl Found<'_> {
    fn copies(&self) -> u64 {
        (self.end - self.start) / self.period
    }
}

/// The file that runs come from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub file: &'a [u8],
    /// Whether other files are scanned too.
    pub is_one_of_many: bool,
    pub unit: Unit,
}

/// The report on one file.
pub struct Report<'a> {
    console: &'a mut Console,
    subject: Subject<'a>,
    format: Format,
    bed: bed::Sorter,
    count: u64,
}

impl<'a> Report<'a> {
    pub fn new(console: &'a mut Console, subject: Subject<'a>, format: Format) -> Self {
        Self { console, subject, format, bed: bed::Sorter::default(), count: 0 }
    }

    /// How many letters of a motif are of use.
    pub fn motif_letters(&self) -> u64 {
        match self.format {
            Format::Text => people::MOTIF_WIDTH as u64 + 2,
            Format::Jsonl | Format::Bed => u64::MAX,
            Format::Count | Format::Quiet => 0,
        }
    }

    pub fn wants_places(&self) -> bool {
        self.format == Format::Text
    }

    /// Whether it is enough to know that there is a run.
    pub fn is_quiet(&self) -> bool {
        self.format == Format::Quiet
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn add(&mut self, found: &Found) -> io::Result<()> {
        self.count += 1;
        let palette = self.console.palette();
        match self.format {
            Format::Text => self.console.print(|out| people::run(out, palette, &self.subject, found)),
            Format::Jsonl => self.console.print(|out| jsonl::run(out, &self.subject, found)),
            Format::Bed => {
                self.bed.add(&self.subject, found);
                Ok(())
            }
            Format::Count | Format::Quiet => Ok(()),
        }
    }

    /// Shows the user all that can be shown, given that no run to come starts before `settled`.
    pub fn flush(&mut self, settled: u64) -> io::Result<()> {
        self.bed.release(settled, |line| self.console.print(|out| out.extend_from_slice(line)))?;
        self.console.flush()
    }

    pub fn warn(&mut self, warning: &str) -> io::Result<()> {
        self.console.complain(self.subject.file, &format!("warning: {warning}"))
    }

    /// Ends the report on a file that was read without an error.
    pub fn conclude(&mut self) -> io::Result<()> {
        let palette = self.console.palette();
        if self.format == Format::Count {
            self.console.print(|out| people::count(out, palette, &self.subject, self.count))?;
        }
        self.console.flush()
    }
}

fn number(out: &mut Vec<u8>, value: u64) {
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

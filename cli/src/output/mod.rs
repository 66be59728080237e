//! What becomes of the runs. Each kind of output is an [`Output`], and a [`Report`] feeds several at once.

mod bed_gff;
mod console;
mod coverage;
mod escape;
mod fold;
mod jsonl;
mod plot;
mod progress;
mod report;
mod sorted;
mod summary;
mod text;

use std::io;

pub use bed_gff::{BedOrGff, Syntax};
pub use console::Console;
pub use fold::Fold;
pub use jsonl::Jsonl;
pub use plot::Plot;
pub use plot::destination::check as check_destination;
pub use progress::Progress;
pub use report::Report;
pub use summary::{RecordTotals, Table};
pub use text::{Count, Text};

use crate::types::{Place, Run, Unit};

/// Is told of each file, of each record in it, and of the runs in that, in this order:
///
/// `(begin_file ((text | run | advance)* end_record)* end_file)* finish`
///
/// A text without records is one record with no name. Positions count letters from 0 in the record.
/// Printing cannot fail here: the console keeps the error.
pub trait Output {
    fn needs(&self) -> Needs {
        Needs::default()
    }

    fn begin_file(&mut self, _: &mut Context) {}

    /// The next chunk of a text, without the lines that are skipped. It comes before its runs.
    fn text(&mut self, _chunk: &[u8]) {}

    /// The runs of a record come by rising end, and then by rising period.
    fn run(&mut self, context: &mut Context, found: &Found);

    /// Comes after each chunk of input that ends inside the record.
    fn advance(&mut self, _: &mut Context, _: &Frontier) {}

    fn end_record(&mut self, _: &mut Context, _: Ending) {}

    /// `is_whole` is false after an error.
    fn end_file(&mut self, _: &mut Context, _is_whole: bool) {}

    /// Comes once, after the last file. The error names its own subject.
    fn finish(&mut self, _had_trouble: bool) -> io::Result<()> {
        Ok(())
    }
}

/// What an output asks for. Each costs time or memory.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// How many letters of each motif.
    pub motif_letters: u64,
    /// Up to this period, all of them.
    pub whole_motif_period: u64,
    /// Lines and columns, for text.
    pub places: bool,
    /// All of the input, even if nobody reads standard output.
    pub everything: bool,
}

pub struct Context {
    console: Console,
    subject: Subject,
}

/// Where runs come from.
pub struct Subject {
    file: Vec<u8>,
    /// Whether other files are scanned too.
    is_one_of_many: bool,
    record: Option<Vec<u8>>,
    /// The records of one file may differ: some may be bases, and others residues.
    unit: Unit,
}

pub struct Found<'a> {
    pub run: Run,
    /// The first copy, spelt out: all of it, or at least the letters that were asked for.
    pub motif: &'a [u8],
    /// With `--motif`, the whole copies of that as it was given.
    pub motif_copies: Option<u64>,
    /// Where the run starts, if it is in a text and places were asked for.
    pub place: Option<Place>,
}

/// How far the scan of a record has got.
pub struct Frontier<'a> {
    pub letters: u64,
    /// Of the runs to come, only those in `open` start before this. It is 0 without a longest period.
    pub horizon: u64,
    /// Runs that count and reach the last letter. Each will come when it closes, unless an error does.
    pub open: &'a [Run],
}

impl Frontier<'_> {
    /// No run to come starts before this.
    fn settled(&self) -> u64 {
        self.open.iter().map(|run| run.start).fold(self.horizon, u64::min)
    }
}

#[derive(Clone, Copy)]
pub struct Ending {
    /// Unknown bases count too.
    letters: u64,
    /// False if reading stopped inside the record, after so many letters.
    is_whole: bool,
}

/// Writes each number after its label.
#[inline(always)]
fn numbers<const N: usize>(out: &mut Vec<u8>, values: [(&str, u64); N]) {
    for (label, value) in values {
        out.extend_from_slice(label.as_bytes());
        number(out, value);
    }
}

fn number(out: &mut Vec<u8>, value: u64) {
    match value {
        0..10 => out.push(b'0' + value as u8),
        _ => out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes()),
    }
}

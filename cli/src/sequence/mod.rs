//! Knows files of sequences, and turns them into batches of letters.

mod alphabet;
mod batch;
mod fastx;
mod flat;
mod numbered;
mod read_ahead;
mod recognise;
mod syntax;

use std::io;

pub use alphabet::BREAK;
pub use batch::{Batch, Note};
pub use fastx::Fastx;
pub use flat::Flat;
pub use numbered::Numbered;
pub use read_ahead::Batches;
pub use recognise::{Kind, LONGEST_TITLE, Sight, Start, Trust, is_mostly_wrapped_bases, recognise};
pub use syntax::motif;

use batch::Builder;

/// Reads one format from chunks that may end anywhere. What it wrote before an error stands.
pub trait Parser: Send + 'static {
    fn read(&mut self, chunk: &[u8], out: &mut Builder) -> io::Result<()>;

    /// Ends the last record.
    fn finish(&mut self, out: &mut Builder) -> io::Result<()>;
}

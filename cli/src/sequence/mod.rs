//! Turns FASTA, FASTQ and bare sequences into batches of letters.

mod alphabet;
mod batch;
mod parser;
mod read_ahead;
mod recognise;

pub use alphabet::BREAK;
pub use batch::Batch;
pub use read_ahead::Batches;
pub use recognise::is_sequence;

//! `sqscan` lists the repetitions in text, logs and genomes.
//!
//! Reading ([`input`], then [`text`] or [`sequence`]) turns files into letters, [`matching`] finds
//! runs in letters, and [`output`] prints them. None of the three imports another: [`scan`] joins them.
#![deny(unsafe_code)]

mod flags;
mod input;
mod matching;
mod memory;
mod output;
mod scan;
mod sequence;
mod terms;
mod text;

use std::io::{self, Write};
use std::process::ExitCode;

use flags::Request;
use scan::Outcome;

fn main() -> ExitCode {
    let outcome = match flags::parse() {
        Request::Scan(settings) => scan::files(&settings),
        Request::Print(page) => io::stdout().write_all(&page).map(|()| Outcome::Found),
    };
    let outcome = outcome.unwrap_or_else(|error| {
        // The reader, such as `head`, has all that it wants.
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Outcome::Found;
        }
        _ = writeln!(io::stderr(), "sqscan: cannot write the output: {error}");
        Outcome::Trouble
    });
    ExitCode::from(outcome as u8)
}

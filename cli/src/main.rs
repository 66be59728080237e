//! `sqscan` lists the repetitions in text, logs and genomes.
//!
//! [`input`] unpacks and decodes a file. [`text`] or [`sequence`] cuts it into letters, with [`records`]
//! if each line is one. [`finder`] lists their runs, and [`output`] prints or draws those. [`scan`]
//! joins these four steps, and none of them imports another.
#![deny(unsafe_code)]

mod class;
mod finder;
mod flags;
mod input;
mod memory;
mod output;
mod pipeline;
mod records;
mod rule;
mod scan;
mod sequence;
mod system;
mod text;
mod types;

use std::process::ExitCode;

use flags::Request;
use output::Console;
use types::Outcome;

fn main() -> ExitCode {
    let outcome = match flags::parse() {
        Request::Scan(settings) => scan::files(&settings),
        Request::Print(page) => {
            let mut console = Console::new(None, None);
            console.print(|out| out.extend(page));
            console.close(Outcome::Found)
        }
    };
    ExitCode::from(outcome as u8)
}

//! The output of `--fold`: that of `uniq -c`, with the further lines of a block under its first.

use std::io::{self, Write};

use super::escape::{self, Style};
use super::{Console, Subject};

const COUNT_WIDTH: usize = 7;

pub struct Folded<'a> {
    console: &'a mut Console,
}

impl<'a> Folded<'a> {
    /// Starts on a file. One of many gets a heading, as in `head`.
    pub fn new(console: &'a mut Console, subject: &Subject) -> io::Result<Self> {
        let palette = console.palette();
        if subject.is_one_of_many {
            console.print(|out| {
                out.extend(b"==> ");
                palette.paint(out, palette.name, |out| escape::write(out, subject.file, Style::Bare));
                out.extend(b" <==\n");
            })?;
        }
        Ok(Self { console })
    }

    /// Prints a line, with the count of its block if it is the first there.
    pub fn line(&mut self, copies: Option<u64>, line: &[u8]) -> io::Result<()> {
        let (palette, is_terminal) = (self.console.palette(), self.console.is_terminal());
        self.console.print(|out| {
            match copies {
                Some(1) => _ = write!(out, "{:COUNT_WIDTH$}", 1),
                Some(copies) => {
                    palette.paint(out, palette.motif, |out| _ = write!(out, "{copies:COUNT_WIDTH$}"))
                }
                None => out.extend([b' '; COUNT_WIDTH]),
            }
            out.push(b' ');
            // A filter hands its lines to the next program unchanged.
            if is_terminal {
                escape::write(out, line, Style::Line)
            } else {
                out.extend_from_slice(line)
            }
            out.push(b'\n');
        })
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }
}

//! Makes a record of each line: the line itself, or a string in its JSON.

mod field;
mod jq;
mod json;
mod json_advice;
mod other_formats;

use std::io;

use bstr::ByteSlice;

pub use jq::jq_key;

use crate::pipeline::Pipeline;
use crate::types::LineBuffer;
use field::Field;

#[derive(Clone)]
pub enum Division {
    EachLine,
    /// The name of a top-level key.
    Field(String),
}

pub enum Part<'a> {
    /// A record starts, in this line.
    Begin(u64),
    /// The next of its text, and whether that is the last.
    Text(&'a [u8], bool),
    /// Why a line has no record. The other lines are still good.
    Fault(String),
}

pub struct Records {
    /// A line of JSON must be whole to be parsed.
    json: Option<(LineBuffer, Field)>,
    /// Any other is passed on as it arrives.
    lines: u64,
    line_is_open: bool,
}

impl Records {
    pub fn new(division: &Division, pipeline: &Pipeline) -> Self {
        let json = match division {
            Division::EachLine => None,
            Division::Field(name) => {
                Some((LineBuffer::starting_at(1), Field::new(name.clone(), pipeline.clone())))
            }
        };
        Self { json, lines: 0, line_is_open: false }
    }

    pub fn read(&mut self, chunk: &[u8], mut take: impl FnMut(Part) -> io::Result<()>) -> io::Result<()> {
        if let Some((lines, field)) = &mut self.json {
            return lines.split(chunk, |number, line| field.read(number, line, chunk, &mut take));
        }
        for piece in chunk.lines_with_terminator() {
            if !self.line_is_open {
                self.lines += 1;
                take(Part::Begin(self.lines))?;
            }
            let last = piece.strip_suffix(b"\n");
            self.line_is_open = last.is_none();
            take(Part::Text(last.unwrap_or(piece), last.is_some()))?;
        }
        Ok(())
    }

    /// Ends a last line that has no LF, and the file.
    pub fn finish(&mut self, mut take: impl FnMut(Part) -> io::Result<()>) -> io::Result<()> {
        if self.line_is_open || self.json.is_some() {
            self.read(b"\n", &mut take)?;
        }
        let message = self.json.as_ref().and_then(|(_, field)| field.last_message());
        message.map(Part::Fault).map_or(Ok(()), take)
    }
}

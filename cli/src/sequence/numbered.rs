//! A bare sequence in each line, or in a field of each.

use std::io;

use super::syntax::{After, SequenceLines};
use super::{Builder, Note, Parser};
use crate::records::{Part, Records};
use crate::types::Unit;

pub struct Numbered {
    records: Records,
    sequences: Sequences,
}

struct Sequences {
    unit: Unit,
    lines: SequenceLines,
}

impl Numbered {
    pub fn new(records: Records, unit: Unit) -> Self {
        Self { records, sequences: Sequences { unit, lines: SequenceLines::new(unit, 1) } }
    }
}

impl Parser for Numbered {
    fn read(&mut self, chunk: &[u8], out: &mut Builder) -> io::Result<()> {
        self.records.read(chunk, |part| self.sequences.take(part, out))
    }

    fn finish(&mut self, out: &mut Builder) -> io::Result<()> {
        self.records.finish(|part| self.sequences.take(part, out))?;
        self.sequences.lines.finish(out);
        Ok(())
    }
}

impl Sequences {
    fn take(&mut self, part: Part, out: &mut Builder) -> io::Result<()> {
        match part {
            Part::Begin(line) => {
                out.start_record(itoa::Buffer::new().format(line).as_bytes(), self.unit);
                (self.lines.line, self.lines.after) = (line, After::Nothing);
            }
            Part::Text(text, is_last) => {
                // The line ends inside a field are not the file's.
                let (line, read) = (self.lines.line, self.lines.read(text, out));
                self.lines.line = line;
                if let Some(&byte) = text.get(read) {
                    return Err(self.lines.stray(byte));
                }
                if is_last {
                    out.end_record();
                }
            }
            Part::Fault(cause) => out.note(Note::Error(cause)),
        }
        Ok(())
    }
}

//! Makes a record of one string in each line of JSON, and tells of the lines that have none.

use std::io;

use super::{Part, json, json_advice, other_formats};
use crate::pipeline::Pipeline;
use crate::types::CHUNK;

/// So many bad lines of a file get a message each. The rest are only counted.
const MOST_MESSAGES: u64 = 10;

pub struct Field {
    name: String,
    pipeline: Pipeline,
    format: Format,
    bad_lines: u64,
    messages: u64,
}

/// What the lines so far say of the file.
#[derive(PartialEq)]
enum Format {
    Unknown,
    /// The user has been told which, and that explains every bad line.
    Other,
    JsonLines,
}

impl Field {
    pub fn new(name: String, pipeline: Pipeline) -> Self {
        Self { name, pipeline, format: Format::Unknown, bad_lines: 0, messages: 0 }
    }

    /// `line` ends in `chunk`.
    pub fn read(
        &mut self,
        number: u64,
        line: &[u8],
        chunk: &[u8],
        mut take: impl FnMut(Part) -> io::Result<()>,
    ) -> io::Result<()> {
        // Files that were joined may each have brought a byte-order mark.
        let line = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
        if line.trim_ascii().is_empty() {
            return Ok(());
        }
        let Some(text) = json::string_under(&self.name, line) else {
            let fault = self.fault(line, chunk).map(|cause| Part::Fault(format!("line {number}: {cause}")));
            return fault.map_or(Ok(()), take);
        };
        self.format = Format::JsonLines;
        take(Part::Begin(number))?;
        let mut rest = text.as_str();
        loop {
            let piece;
            let end = (0..=CHUNK.min(rest.len())).rfind(|&end| rest.is_char_boundary(end)).unwrap_or(0);
            (piece, rest) = rest.split_at(end);
            take(Part::Text(piece.as_bytes(), rest.is_empty()))?;
            if rest.is_empty() {
                return Ok(());
            }
        }
    }

    /// Counts the bad lines that got no message.
    pub fn last_message(&self) -> Option<String> {
        let (all, more) = (self.bad_lines, self.bad_lines - self.messages);
        (more > 0 && self.format != Format::Other)
            .then(|| format!("and {more} more: {all} lines in all were not scanned"))
    }

    /// The message for a bad line, if it is to get one.
    fn fault(&mut self, line: &[u8], chunk: &[u8]) -> Option<String> {
        self.bad_lines += 1;
        if self.format == Format::Other || self.messages == MOST_MESSAGES {
            return None;
        }
        self.messages += 1;
        if self.format == Format::Unknown
            && let Some(cause) = other_formats::explain(&self.name, line, chunk, &self.pipeline)
        {
            self.format = Format::Other;
            return Some(cause);
        }
        if line.trim_ascii_start().starts_with(b"{") {
            self.format = Format::JsonLines;
        }
        Some(json_advice::explain(&self.name, line, &self.pipeline))
    }
}

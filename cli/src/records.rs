//! Makes a record of each line: the line itself, or a string in its JSON.

use std::collections::BTreeMap;
use std::io;

use bstr::{BString, ByteSlice};
use serde_json::error::Category;
use serde_json::value::RawValue;

use crate::terms::{CHUNK, LineBuffer};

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
    division: Division,
    /// A line of JSON must be whole to be parsed.
    json: LineBuffer,
    /// Any other is passed on as it arrives.
    lines: u64,
    line_is_open: bool,
}

impl Records {
    pub fn new(division: Division) -> Self {
        Self { division, json: LineBuffer::starting_at(1), lines: 0, line_is_open: false }
    }

    pub fn read(&mut self, chunk: &[u8], mut take: impl FnMut(Part) -> io::Result<()>) -> io::Result<()> {
        if let Division::Field(name) = &self.division {
            return self.json.split(chunk, |number, line| field(name, number, line, &mut take));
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

    /// Ends a last line that has no LF.
    pub fn finish(&mut self, take: impl FnMut(Part) -> io::Result<()>) -> io::Result<()> {
        let is_ended = matches!(self.division, Division::EachLine) && !self.line_is_open;
        if is_ended { Ok(()) } else { self.read(b"\n", take) }
    }
}

fn field(
    name: &str,
    number: u64,
    line: &[u8],
    mut take: impl FnMut(Part) -> io::Result<()>,
) -> io::Result<()> {
    // Files that were joined may each have brought a byte-order mark.
    let line = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
    if line.trim_ascii().is_empty() {
        return Ok(());
    }
    let text = match string_under(name, line) {
        Ok(text) => text,
        Err(cause) => return take(Part::Fault(format!("line {number}: {cause}"))),
    };
    take(Part::Begin(number))?;
    let mut rest = text.as_str();
    loop {
        let piece;
        (piece, rest) = rest.split_at(rest.floor_char_boundary(CHUNK));
        take(Part::Text(piece.as_bytes(), rest.is_empty()))?;
        if rest.is_empty() {
            return Ok(());
        }
    }
}

fn string_under(name: &str, line: &[u8]) -> Result<String, String> {
    // The parser's own count of lines would always say 1.
    let cause =
        |error: &serde_json::Error| error.to_string().split(" at line ").next().unwrap_or("").to_owned();
    let object: BTreeMap<String, &RawValue> =
        serde_json::from_slice(line).map_err(|error| match error.classify() {
            Category::Data => format!("it is not a JSON object, so it has no {name:?}"),
            _ => format!("it is not JSON: {}, at byte {}", cause(&error), error.column()),
        })?;
    let value = object.get(name).ok_or_else(|| format!("it has no key {name:?}"))?;
    let text = serde_json::from_str::<BString>(value.get()).ok().filter(|_| value.get().starts_with('"'));
    text.map(|text| without_surrogates(text.into())).ok_or_else(|| format!("its {name:?} is not a string"))
}

/// JSON may escape half of a surrogate pair, as where an emoji was cut. It becomes U+FFFD, as in jq.
fn without_surrogates(text: Vec<u8>) -> String {
    String::from_utf8(text).unwrap_or_else(|error| {
        // Each is three stray bytes, and only its first is this one.
        let replace = |stray: &[u8]| if stray.starts_with(b"\xed") { "\u{fffd}" } else { "" };
        error.as_bytes().utf8_chunks().flat_map(|chunk| [chunk.valid(), replace(chunk.invalid())]).collect()
    })
}

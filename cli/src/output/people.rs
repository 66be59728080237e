//! The `text` format.

use bstr::ByteSlice;

use super::escape::{self, Style};
use super::{Found, Origin, Subject, number};

/// The most characters of a motif that are shown.
pub const MOTIF_WIDTH: usize = 60;

/// The escape sequences that start each colour, in ripgrep's scheme.
pub struct Palette {
    pub name: &'static str,
    pub position: &'static str,
    pub motif: &'static str,
    plain: &'static str,
}

impl Palette {
    pub const COLOURED: Self =
        Self { name: "\x1b[35m", position: "\x1b[32m", motif: "\x1b[1;31m", plain: "\x1b[0m" };
    pub const PLAIN: Self = Self { name: "", position: "", motif: "", plain: "" };

    pub fn paint(&self, out: &mut Vec<u8>, colour: &str, write: impl FnOnce(&mut Vec<u8>)) {
        out.extend(colour.as_bytes());
        write(out);
        out.extend(self.plain.as_bytes());
    }

    fn label(&self, out: &mut Vec<u8>, name: &[u8]) {
        self.paint(out, self.name, |out| escape::write(out, name, Style::Bare));
        out.push(b':');
    }
}

/// `notes.txt:3:14: "ha" x6 (period 2, 13 chars)` or `chr1:52-70: CAG x6 (period 3, 19 bases)`.
pub fn run(out: &mut Vec<u8>, palette: &Palette, subject: &Subject, found: &Found) {
    let (first, separator, second) = match found.origin {
        Origin::Text(place) => {
            let place = place.expect("this format asks for places");
            palette.label(out, subject.file);
            (place.line, b':', place.column)
        }
        Origin::Record { name, .. } => {
            if subject.is_one_of_many && name != subject.file {
                palette.label(out, subject.file);
            }
            palette.label(out, name);
            (found.start + 1, b'-', found.end)
        }
    };
    palette.paint(out, palette.position, |out| {
        number(out, first);
        out.push(separator);
        number(out, second);
    });
    out.extend(b": ");
    motif(out, palette, found.motif, if subject.unit.is_sequence() { b"" } else { b"\"" });
    for (before, value) in
        [(" x", found.copies()), (" (period ", found.period), (", ", found.end - found.start)]
    {
        out.extend(before.as_bytes());
        number(out, value);
    }
    out.push(b' ');
    out.extend(subject.unit.name().as_bytes());
    out.extend(b")\n");
}

fn motif(out: &mut Vec<u8>, palette: &Palette, text: &[u8], quote: &[u8]) {
    let cut = text.char_indices().nth(MOTIF_WIDTH).map(|(start, _, _)| start);
    out.extend(quote);
    palette.paint(out, palette.motif, |out| {
        escape::write(out, &text[..cut.unwrap_or(text.len())], Style::Quoted)
    });
    out.extend(quote);
    if cut.is_some() {
        out.extend(b"...");
    }
}

/// As `grep -c` prints it.
pub fn count(out: &mut Vec<u8>, palette: &Palette, subject: &Subject, count: u64) {
    if subject.is_one_of_many {
        palette.label(out, subject.file);
    }
    number(out, count);
    out.push(b'\n');
}

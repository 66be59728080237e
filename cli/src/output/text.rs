//! The `text` format, and `--count`.

use bstr::ByteSlice;

use super::console::Palette;
use super::escape::{self, Style};
use super::{Context, Found, Needs, Output, numbers};
use crate::types::Unit;

/// The most characters of a motif that are shown.
pub const MOTIF_WIDTH: usize = 60;

/// `notes.txt:3:14: "ha" x6 (period 2, 13 chars)` or `chr1:52-70: CAG x6 (period 3, 19 bases)`.
pub struct Text;

impl Output for Text {
    fn needs(&self) -> Needs {
        // With a few more, it shows whether there is more, even if they are bytes of one character.
        Needs { motif_letters: MOTIF_WIDTH as u64 + 4, places: true, ..Needs::default() }
    }

    fn run(&mut self, Context { console, subject }: &mut Context, found: &Found) {
        let &Found { run, motif, place, .. } = found;
        let palette = console.palette;
        console.print(|out| {
            let position = match (place, &subject.record) {
                (Some(place), _) => {
                    label(out, palette, &subject.file);
                    [("", place.line), (":", place.column)]
                }
                (None, record) => {
                    let record = record.as_ref().unwrap_or(&subject.file);
                    if subject.is_one_of_many && *record != subject.file {
                        label(out, palette, &subject.file);
                    }
                    label(out, palette, record);
                    [("", run.start + 1), ("-", run.end)]
                }
            };
            palette.paint(out, palette.position, |out| numbers(out, position));
            out.extend(b": ");
            write_motif(out, palette, motif, subject.unit);
            numbers(out, [(" x", run.copies()), (" (period ", run.period), (", ", run.length())]);
            out.push(b' ');
            out.extend(subject.unit.name().as_bytes());
            out.extend(b")\n");
        });
    }
}

fn label(out: &mut Vec<u8>, palette: &Palette, name: &[u8]) {
    palette.paint(out, palette.name, |out| escape::write(out, name, Style::Bare));
    out.push(b':');
}

/// Quotes a motif unless it is a sequence, and cuts a long one between two characters.
pub fn write_motif(out: &mut Vec<u8>, palette: &Palette, motif: &[u8], unit: Unit) {
    let cut = match unit {
        _ if motif.len() <= MOTIF_WIDTH => None,
        Unit::Bytes => motif.char_indices().find(|&(_, end, _)| end > MOTIF_WIDTH),
        _ => motif.char_indices().nth(MOTIF_WIDTH),
    };
    let shown = &motif[..cut.map_or(motif.len(), |(start, ..)| start)];
    let quote = (!unit.is_sequence()).then_some(b'"');
    out.extend(quote);
    palette.paint(out, palette.motif, |out| escape::write(out, shown, Style::Quoted));
    out.extend(quote);
    if cut.is_some() {
        out.extend(b"...");
    }
}

/// The number of runs in each file, as `grep -c` prints it.
#[derive(Default)]
pub struct Count(u64);

impl Output for Count {
    fn run(&mut self, _: &mut Context, _: &Found) {
        self.0 += 1;
    }

    fn end_file(&mut self, Context { console, subject }: &mut Context, is_whole: bool) {
        let (palette, count) = (console.palette, std::mem::take(&mut self.0));
        if is_whole {
            console.print(|out| {
                if subject.is_one_of_many {
                    label(out, palette, &subject.file);
                }
                numbers(out, [("", count)]);
                out.push(b'\n');
            });
        }
    }
}

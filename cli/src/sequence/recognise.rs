//! Tells FASTA and FASTQ from text that also starts with `>` or `@`, such as quoted mail or a diff.
//!
//! Each function gives `None` while it needs to see more, and its verdict does not depend on how
//! much more it is shown. So a pipe is judged as a file is, and waits no longer than it must.

use bstr::ByteSlice;

use super::alphabet::Alphabet;

/// How many bytes of a supposed sequence are weighed.
const ENOUGH: usize = 60;

/// No word is likely to have this many letters.
const LONG_WORD: usize = 20;

/// Databases print sequences in blocks of this many letters. Fewer may be a name, such as Anna.
const BLOCK: usize = 10;

/// So many lines in a row that start with `> ` are a quotation.
const QUOTED_LINES: usize = 4;

/// Whether a file that starts with `sample` is FASTA or FASTQ. `is_all` says that no more will be shown.
pub fn is_sequence(sample: &[u8], is_all: bool) -> Option<bool> {
    let lines = sample.lines_with_terminator();
    // Files that were joined may each have brought a byte-order mark.
    let mut lines = lines.map(|line| line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii_start());
    let header = lines.find(|line| !is_blank_or_comment(line))?;
    match header[0] {
        b'>' => is_fasta(header, lines, is_all),
        b'@' => is_fastq(header, lines, is_all),
        _ => Some(false),
    }
}

fn is_blank_or_comment(line: &[u8]) -> bool {
    matches!(line.first(), None | Some(b';' | b'#'))
}

fn is_quote(header: &[u8]) -> bool {
    matches!(header, [b'>', b'>' | b' ' | b'\t' | b'\r' | b'\n', ..])
}

/// Whether a header is one word, or starts with one that looks like an identifier.
fn is_name(header: &[u8]) -> bool {
    let is_identifier = |word: &[u8]| word.iter().any(|byte| matches!(byte, b'0'..=b'9' | b'_' | b'|'));
    !is_quote(header) && header.trim_ascii().split_once_str(" ").is_none_or(|(word, _)| is_identifier(word))
}

fn is_fasta<'a>(header: &'a [u8], lines: impl Iterator<Item = &'a [u8]>, is_all: bool) -> Option<bool> {
    let mut body = Body::default();
    let (mut quotes, mut all_are_names) = (0, true);
    for line in [header].into_iter().chain(lines).filter(|line| !is_blank_or_comment(line)) {
        if line[0] == b'>' {
            quotes = if is_quote(line) { quotes + 1 } else { 0 };
            all_are_names &= is_name(line);
        } else {
            quotes = 0;
            body.weigh(line);
        }
        if quotes == QUOTED_LINES && body.weighed == 0 {
            return Some(false);
        }
        if body.weighed == ENOUGH {
            break;
        }
    }
    (is_all || body.weighed == ENOUGH).then(|| match body.weighed {
        0 => all_are_names || body.gaps >= ENOUGH && !is_quote(header),
        weighed if is_quote(header) => {
            let is_plausible = body.is_nucleic() || body.is_protein() && body.is_capitals();
            is_plausible && weighed >= BLOCK && body.spaces == 0
        }
        _ => body.is_nucleic() || body.is_protein() || all_are_names && body.spaces + body.others == 0,
    })
}

fn is_fastq<'a>(header: &[u8], lines: impl Iterator<Item = &'a [u8]>, is_all: bool) -> Option<bool> {
    let mut body = Body::default();
    for line in lines {
        if let Some(title) = line.strip_prefix(b"+") {
            // A diff has the same first bytes, but its + line does not repeat the header.
            let is_plus_line = header[1..].starts_with(title.trim_ascii());
            return (is_all || line.ends_with(b"\n")).then_some(is_plus_line || body.is_nucleic());
        }
        body.weigh(line);
        if body.others > 0 || body.weighed == ENOUGH {
            return Some(body.weighed >= LONG_WORD && (body.is_nucleic() || body.is_protein()));
        }
    }
    is_all.then(|| body.weighed >= BLOCK && body.is_nucleic())
}

/// Counts of the first bytes in the lines under a header.
#[derive(Default)]
struct Body {
    /// Letters and others.
    weighed: usize,
    bases: usize,
    lower_case: usize,
    /// Digits, punctuation and the like.
    others: usize,
    /// Between the letters of a line.
    spaces: usize,
    gaps: usize,
    longest_word: usize,
}

impl Body {
    fn weigh(&mut self, line: &[u8]) {
        let mut word = 0;
        for &byte in line.trim_ascii() {
            if self.weighed == ENOUGH {
                return;
            } else if byte.is_ascii_whitespace() {
                self.spaces += 1;
                word = 0;
            } else if Alphabet::is_gap(byte) {
                self.gaps += 1;
            } else {
                word += 1;
                self.longest_word = self.longest_word.max(word);
                self.weighed += 1;
                self.bases += usize::from(b"ACGTUNX".contains(&byte.to_ascii_uppercase()));
                self.lower_case += usize::from(byte.is_ascii_lowercase());
                self.others += usize::from(!byte.is_ascii_alphabetic());
            }
        }
    }

    /// Mostly bases: all but a tenth, or a quarter where long words rule out prose.
    fn is_nucleic(&self) -> bool {
        let share = if self.longest_word >= BLOCK { 75 } else { 90 };
        self.weighed > 0 && 100 * self.bases >= share * self.weighed
    }

    /// Any letters can be a protein, so it must be their shape that rules out prose.
    fn is_protein(&self) -> bool {
        let is_plausible = match self.spaces {
            0 => self.is_capitals() || self.weighed >= LONG_WORD,
            _ => self.is_capitals() && self.longest_word >= BLOCK,
        };
        is_plausible && self.weighed > 0 && 20 * self.others <= self.weighed
    }

    fn is_capitals(&self) -> bool {
        self.lower_case == 0
    }
}

//! Tells files of sequences from text, which may start as they do: quoted mail, a diff, a title.
//!
//! Each function gives `None` while it needs to see more.

use bstr::ByteSlice;

use super::evidence::{BLOCK, ENOUGH, Evidence, LONG_WORD};
use super::flat::{Dialect, Entry, keyword};
use super::syntax::{BYTE_ORDER_MARK, starts_comment};
use crate::terms::Unit;

/// More bytes than this above the first record, comments apart, are a text that quotes a sequence.
pub const LONGEST_TITLE: usize = 4 << 10;

/// So many letters say whether they are bases.
const ENOUGH_FOR_A_UNIT: usize = 2000;

/// Under a title, so many bytes must hold records and nothing else.
const ENOUGH_UNDER_A_TITLE: usize = 8 << 10;

/// So many lines in a row that start with `> ` are a quotation.
const QUOTED_LINES: usize = 4;

/// What follows `LOCUS`: by the specification the first of these, but programs leave lines out.
const SECOND_KEYWORDS: [&str; 9] =
    ["DEFINITION", "ACCESSION", "VERSION", "KEYWORDS", "SOURCE", "COMMENT", "FEATURES", "CONTIG", "ORIGIN"];

#[derive(Default)]
pub enum Kind {
    /// Or a sequence with no header.
    #[default]
    Text,
    Sequences(Start),
    /// With the reason.
    Refused(&'static str),
}

pub struct Start {
    /// Where the first record is, in bytes and as a line.
    pub offset: usize,
    pub line: u64,
    /// GenBank or EMBL, and not FASTA or FASTQ.
    pub is_flat: bool,
    /// That of the first record.
    pub unit: Unit,
}

/// How much of the file a sample is.
#[derive(Clone, Copy, PartialEq)]
pub enum Sight {
    Part,
    /// A part, in which a text would have something to print. Only a header at the top is still waited on.
    Urgent,
    /// All that will be shown.
    All,
}

/// What the flags say of the file.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    /// Nothing. A title may have so many bytes.
    Content(usize),
    /// That text would be an error, so a header at the top is believed.
    Header,
    /// That it holds sequences, and of which unit.
    Unit(Unit),
}

pub fn recognise(sample: &[u8], sight: Sight, trust: Trust) -> Option<Kind> {
    let longest_title = match trust {
        Trust::Content(bytes) => bytes,
        Trust::Header | Trust::Unit(_) => usize::MAX,
    };
    let (mut offset, mut title) = (0, 0);
    for (whole_line, line_number) in sample.lines_with_terminator().zip(1..) {
        let (rest, line) = (Sample { text: &sample[offset..], sight, trust }, trim(whole_line));
        let is_ended = whole_line.ends_with(b"\n") || sight != Sight::Part;
        let start = |is_flat, unit: Option<Unit>| {
            unit.map_or(Kind::Text, |unit| {
                Kind::Sequences(Start { offset, line: line_number, is_flat, unit })
            })
        };
        match line.first() {
            None => {}
            Some(&first) if starts_comment(first) => {}
            _ if title == 0 && is_sam(line) => {
                return Some(Kind::Refused(
                    "it is SAM, which is not read: try `samtools fasta FILE | sqscan`",
                ));
            }
            Some(b'>') if is_pir(line) => {
                return Some(Kind::Refused(
                    "it is PIR, which is not read: try `seqret -filter FILE | sqscan`",
                ));
            }
            Some(b'>' | b'@') if !is_ended => return None,
            Some(b'>' | b'@') if hides_a_sequence(line) => {
                return Some(Kind::Refused(
                    "it mixes CR and LF as line ends: try `tr '\\r' '\\n' < FILE | sqscan`",
                ));
            }
            Some(b'@') if title == 0 => return Some(start(false, rest.fastq()?)),
            Some(b'>') if title == 0 => return Some(start(false, rest.fasta()?)),
            _ if whole_line[0] == b'>' => return Some(start(false, rest.titled_fasta()?)),
            _ if title + line.len() > longest_title => return Some(Kind::Text),
            _ if !is_ended => return None,
            _ => match Entry::starting_with(whole_line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(whole_line)) {
                Some(entry) if rest.is_flat(&entry, title > 0)? => {
                    return Some(start(true, Some(entry.unit)));
                }
                _ if can_be_title(line, trust) => title += line.len(),
                _ => return Some(Kind::Text),
            },
        }
        offset += whole_line.len();
    }
    (sight != Sight::Part).then_some(Kind::Text)
}

fn trim(line: &[u8]) -> &[u8] {
    line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii_start()
}

/// A title is passed over, so it must not be a sequence. Nor is mail one.
fn can_be_title(line: &[u8], trust: Trust) -> bool {
    let words = Evidence::of(line);
    let is_bare = match trust {
        Trust::Unit(_) => words.is_nucleic(),
        _ => words.is_nucleic() && words.weighed >= BLOCK || matches!(keyword(line), b"From:" | b"Subject:"),
    };
    !(is_bare || is_one_sequence(&words))
}

fn is_one_sequence(line: &Evidence) -> bool {
    line.is_tidy() && line.has_one_case() && line.weighed >= LONG_WORD
}

/// A line of its header, or an alignment up to its sequence. See sections 1.3 and 1.4 of its specification.
fn is_sam(line: &[u8]) -> bool {
    if let [b'@', first, second, b'\t', rest @ ..] = line {
        let is_tagged =
            matches!(&[*first, *second], b"HD" | b"SQ" | b"RG" | b"PG") && rest.get(2) == Some(&b':');
        return is_tagged || line.starts_with(b"@CO");
    }
    let is_number = |field: &[u8]| field.to_str().is_ok_and(|field| field.parse::<i64>().is_ok());
    let is_cigar = |field: &[u8]| matches!(field, b"*" | [b'0'..=b'9', .., b'=' | b'D'..=b'X']);
    let fields: Vec<&[u8]> = line.splitn(10, |&byte| byte == b'\t').collect();
    fields.len() == 10 && [1, 3, 4, 7, 8].iter().all(|&at| is_number(fields[at])) && is_cigar(fields[5])
}

/// It looks like FASTA, but the line under each header is a description.
fn is_pir(header: &[u8]) -> bool {
    matches!(header.get(1..4), Some(b"P1;" | b"F1;" | b"DL;" | b"DC;" | b"RL;" | b"RC;" | b"N1;" | b"N3;"))
}

/// Whether a header goes on, past a CR, with what should be a line of its own.
fn hides_a_sequence(header: &[u8]) -> bool {
    header.split_str("\r").nth(1).is_some_and(|line| is_one_sequence(&Evidence::of(line)))
}

fn is_quote(header: &[u8]) -> bool {
    matches!(header, [b'>', b'>' | b' ' | b'\t' | b'\r' | b'\n', ..])
}

/// Whether a header is one word, or starts with one that looks like an identifier.
fn is_name(header: &[u8]) -> bool {
    let is_identifier = |word: &[u8]| word.iter().any(|byte| matches!(byte, b'0'..=b'9' | b'_' | b'|'));
    !is_quote(header) && header.trim_ascii().split_once_str(" ").is_none_or(|(word, _)| is_identifier(word))
}

/// The text from a supposed first record on. The methods for FASTA and FASTQ give its unit if it is one.
struct Sample<'a> {
    text: &'a [u8],
    sight: Sight,
    trust: Trust,
}

impl Sample<'_> {
    fn lines(&self) -> impl Iterator<Item = &[u8]> {
        let lines = self.text.lines_with_terminator().map(trim);
        lines.filter(|line| line.first().is_some_and(|&first| !starts_comment(first)))
    }

    fn fasta(&self) -> Option<Option<Unit>> {
        self.judge(|| self.is_fasta())
    }

    fn fastq(&self) -> Option<Option<Unit>> {
        self.judge(|| self.is_fastq())
    }

    fn judge(&self, is_sequence: impl Fn() -> Option<bool>) -> Option<Option<Unit>> {
        let body = self.first_letters();
        match self.trust {
            Trust::Content(_) => Some(is_sequence()?.then(|| body.unit())),
            Trust::Header => (body.weighed >= ENOUGH || self.sight != Sight::Part).then(|| Some(body.unit())),
            Trust::Unit(unit) => Some(Some(unit)),
        }
    }

    /// Those of the first record, and of the next few if it is short.
    fn first_letters(&self) -> Evidence {
        let mut body = Evidence::up_to(ENOUGH_FOR_A_UNIT);
        for line in self.lines().skip(1) {
            match line[0] {
                b'>' if body.weighed < ENOUGH => {}
                b'>' | b'+' => break,
                _ if body.is_full() => break,
                _ => body.weigh(line),
            }
        }
        body
    }

    /// Its verdict does not depend on how much more it is shown, so a pipe is judged as a file is.
    fn is_fasta(&self) -> Option<bool> {
        let mut body = Evidence::up_to(ENOUGH);
        let (mut quotes, mut all_are_names) = (0, true);
        for line in self.lines() {
            if line[0] == b'>' {
                quotes = if is_quote(line) { quotes + 1 } else { 0 };
                all_are_names &= is_name(line);
            } else {
                quotes = 0;
                body.weigh(line);
            }
            if body.weighed == 0 && (quotes == QUOTED_LINES || body.digits >= ENOUGH_FOR_A_UNIT) {
                return Some(false);
            }
            if body.is_full() {
                break;
            }
        }
        let is_quoted = is_quote(trim(self.text));
        (self.sight == Sight::All || body.is_full()).then(|| match body.weighed {
            0 => body.digits == 0 && (all_are_names || body.gaps >= ENOUGH && !is_quoted),
            _ if is_quoted => is_beyond_doubt(&body),
            _ => body.is_nucleic() || body.is_protein() || all_are_names && body.is_tidy(),
        })
    }

    fn is_fastq(&self) -> Option<bool> {
        let (mut lines, mut body) = (self.text.lines_with_terminator().map(trim), Evidence::up_to(ENOUGH));
        let (header, is_all) = (lines.next()?, self.sight == Sight::All);
        for line in lines {
            if let Some(title) = line.strip_prefix(b"+") {
                // A diff has the same first bytes, but its + line does not repeat the header.
                let is_plus_line = header[1..].starts_with(title.trim_ascii());
                return (is_all || line.ends_with(b"\n")).then_some(is_plus_line || body.is_nucleic());
            }
            body.weigh(line);
            if body.strays + body.digits > 0 || body.is_full() {
                return Some(body.weighed >= LONG_WORD && (body.is_nucleic() || body.is_protein()));
            }
        }
        is_all.then(|| body.weighed >= BLOCK && body.is_nucleic())
    }

    /// Prose may quote a sequence, but then it goes on.
    fn titled_fasta(&self) -> Option<Option<Unit>> {
        if let Trust::Unit(unit) = self.trust {
            return Some(Some(unit));
        }
        let fits = |line: &[u8]| {
            let words = Evidence::of(line);
            let is_tail = words.weighed == 0 || words.is_tidy() && words.has_one_case();
            line[0] == b'>' || is_tail || words.is_nucleic() || words.is_protein()
        };
        if self.text.starts_with(b">>") {
            return Some(None);
        }
        let body = self.first_letters();
        let is_long_protein = !is_quote(self.text) && body.is_protein() && body.weighed >= LONG_WORD;
        let is_fasta = self.start()?.lines().all(fits) && (is_beyond_doubt(&body) || is_long_protein);
        Some(is_fasta.then(|| body.unit()))
    }

    /// A table may start with `LOCUS` or `ID` too.
    fn is_flat(&self, entry: &Entry, is_titled: bool) -> Option<bool> {
        if entry.length.is_none() || is_titled {
            let mut lines = self.text.lines_with_terminator();
            let (first, second) = (lines.next()?, lines.next().filter(|line| line.ends_with(b"\n")));
            let second = keyword(second.or((self.sight != Sight::Part).then_some(b""))?);
            let is_entry = match entry.dialect {
                Dialect::GenBank => SECOND_KEYWORDS.contains(&second.to_str().unwrap_or_default()),
                Dialect::Embl => {
                    matches!(second, [b'A'..=b'Z', b'A'..=b'Z']) && first.find_iter(";").count() >= 2
                }
            };
            if !is_entry {
                return Some(false);
            }
        }
        if !is_titled || matches!(self.trust, Trust::Unit(_)) {
            return Some(true);
        }
        // Between two entries, only the header of the next file of a release can stand.
        let start = self.start()?;
        let mut after_ends =
            start.lines().zip(start.lines().skip(1)).filter(|(line, _)| keyword(line) == b"//");
        Some(after_ends.all(|(_, line)| {
            !line.ends_with(b"\n")
                || Entry::starting_with(line).is_some()
                || line.contains_str("Sequence Data Bank")
        }))
    }

    /// What is looked at under a title.
    fn start(&self) -> Option<Sample<'_>> {
        let text =
            self.text.get(..ENOUGH_UNDER_A_TITLE).or((self.sight != Sight::Part).then_some(self.text))?;
        Some(Sample { text, ..*self })
    }
}

/// What it takes where the header could well be a quotation.
fn is_beyond_doubt(body: &Evidence) -> bool {
    let is_plausible = body.is_nucleic() || body.is_protein() && (body.is_capitals() || body.blocks > 1);
    is_plausible && body.weighed >= BLOCK && body.ragged_words == 0 || body.is_surely_nucleic()
}

//! Tells files of sequences from text, which may start as they do: quoted mail, a diff, a title.
//!
//! Each function gives `None` while it needs to see more.

mod evidence;
mod sample;
mod unread_formats;

use bstr::ByteSlice;

use super::flat::{Entry, keyword};
use super::syntax::{BYTE_ORDER_MARK, Base, base, starts_comment};
use crate::types::Unit;
use evidence::{BLOCK, Evidence};
use sample::{Body, Sample};
use unread_formats::Unread;

/// More bytes than this above the first record, comments apart, are a text that quotes a sequence.
pub const LONGEST_TITLE: usize = 4 << 10;

#[derive(Default)]
pub enum Kind {
    /// Or a sequence with no header.
    #[default]
    Text,
    /// Read as text, though it may be sequences. With what suggests so, and the flag that would read them.
    Doubtful(&'static str),
    Sequences(Start),
    Refused(Unread),
}

pub struct Start {
    /// Where the first record is, in bytes and as a line.
    pub offset: usize,
    pub line: u64,
    /// GenBank or EMBL, and not FASTA or FASTQ.
    pub is_flat: bool,
    /// That of the first record.
    pub unit: Unit,
    /// A warning, if the other unit is likely too.
    pub warning: Option<&'static str>,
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
        let start = |is_flat, unit, warning| {
            Kind::Sequences(Start { offset, line: line_number, is_flat, unit, warning })
        };
        let fastx = |body| match body {
            Body::Sequence(letters) => start(false, letters.unit(), letters.unit_warning()),
            Body::Doubtful => Kind::Doubtful("may be FASTA; --by residues reads a protein"),
            Body::Text => Kind::Text,
        };
        if !matches!(line, [] | [b'>' | b'@', ..])
            && let Some(cause) = unread_formats::by_lines(rest.text, title > 0, sight)?
        {
            return Some(Kind::Refused(cause));
        }
        if (title == 0 || whole_line[0] == b'>')
            && let Some(cause) = unread_formats::by_header(rest.text, sight)?
        {
            return Some(Kind::Refused(cause));
        }
        match line.first() {
            None => {}
            Some(&first) if starts_comment(first) => {}
            Some(b'>' | b'@') if !is_ended => return None,
            Some(b'@') if title == 0 => return rest.fastq().map(fastx),
            Some(b'>') if title == 0 => return rest.fasta().map(fastx),
            _ if whole_line[0] == b'>' => return rest.titled_fasta().map(fastx),
            _ if title + line.len() > longest_title => return Some(Kind::Text),
            _ if !is_ended => return None,
            _ => match Entry::starting_with(whole_line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(whole_line)) {
                Some(entry) if rest.is_flat(&entry, title > 0)? => {
                    return Some(start(true, entry.unit, None));
                }
                _ if title == 0 && Evidence::of(line).is_bare_dna() && !matches!(trust, Trust::Unit(_)) => {
                    return Some(Kind::Doubtful(
                        "looks like DNA or RNA; --by bases reads it across line ends, and in either case",
                    ));
                }
                _ if can_be_title(line, trust) => title += line.len(),
                _ => return Some(Kind::Text),
            },
        }
        offset += whole_line.len();
    }
    (sight != Sight::Part).then_some(Kind::Text)
}

/// Whether most of a text's letters are bases at the ends of its lines, as in the many old formats that
/// wrap a sequence. A table is left out, since it keeps each sequence on one line.
pub fn is_mostly_wrapped_bases(text: &[u8]) -> bool {
    let last_bases = |line: &[u8]| {
        let is_other =
            |&byte: &u8| !(b" -.".contains(&byte) || matches!(base(byte), Base::Known | Base::Unknown));
        let mut bases = Evidence::up_to(usize::MAX);
        let unnumbered = line.trim_end_with(|last| last.is_ascii_digit());
        bases.check(unnumbered.rsplit(is_other).next().unwrap_or_default());
        if bases.is_varied_sequence() && line.find_byteset("\t,;").is_none() { bases.weighed } else { 0 }
    };
    2 * text.lines().map(last_bases).sum::<usize>()
        > text.iter().filter(|byte| byte.is_ascii_alphabetic()).count()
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
    !(is_bare || words.is_one_sequence())
}

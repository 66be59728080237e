//! Formats that hold sequences and are not read. As text or as FASTA they would give wrong runs, so
//! each is refused by name, with a command that converts it to FASTA if there is one.

use bstr::ByteSlice;

use super::evidence::{BLOCK, Evidence};
use super::{Sight, trim};
use crate::pipeline::Pipeline;
use crate::sequence::flat;
use crate::sequence::syntax::starts_comment;

/// So many bytes of a line are enough to judge it by.
const LINE_START: usize = 1 << 10;

/// The programs that write Clustal's format start it with their own names.
const ALIGNERS: [&str; 6] = ["CLUSTAL", "MUSCLE", "PROBCONS", "MSAPROBS", "Kalign", "Biopython"];

/// The first columns of a row in strict PHYLIP, which hold its name.
const PHYLIP_NAME: usize = 10;

const PHYLIP_LAYOUTS: &str =
    " (with phylip if names fill ten columns, or phylip-sequential if it is not interleaved)";

/// What may stand between `>` and `;` in PIR. EMBOSS writes `D1`, and Biopython `XX` too.
const PIR_KINDS: [&[u8; 2]; 10] = [b"P1", b"F1", b"D1", b"DL", b"DC", b"RL", b"RC", b"N1", b"N3", b"XX"];

/// EMBOSS tells formats apart by itself.
const DEGAPSEQ: &str = "degapseq -filter < FILE";

/// Why a file is refused, and a command that converts it.
pub struct Unread {
    cause: String,
    command: Option<String>,
    note: &'static str,
}

impl Unread {
    pub fn message(&self, pipeline: &Pipeline) -> String {
        match &self.command {
            Some(command) => format!("{}: {}{}", self.cause, pipeline.then(command).advice(), self.note),
            None => format!("{}: try it as FASTA", self.cause),
        }
    }
}

/// Why a file is refused, if `text` starts with its first line or its first header.
pub fn by_header(text: &[u8], sight: Sight) -> Option<Option<Unread>> {
    let mut lines = text.lines_with_terminator();
    let line = trim(lines.next().unwrap_or_default());
    Some(match line {
        [first, ..] if starts_comment(*first) => None,
        _ if is_sam(line) => Some(unread("SAM", "samtools fasta FILE")),
        [b'>' | b'@', ..] if hides_a_sequence(line) => Some(Unread {
            cause: "it mixes CR and LF as line ends".into(),
            command: Some(r"tr '\r' '\n' < FILE".into()),
            note: "",
        }),
        [b'>', ..] if is_pir(line, lines.next().unwrap_or_default(), sight)? => Some(unread("PIR", DEGAPSEQ)),
        _ => None,
    })
}

/// Why a file is refused, if an alignment or a graph starts `text`. Only comments and, if `is_titled`,
/// a title stand above that. The commands leave out gaps, which would end runs.
pub fn by_lines(text: &[u8], is_titled: bool, sight: Sight) -> Option<Option<Unread>> {
    let mut lines = Lines { rest: text, sight };
    let first = lines.next()?;
    let words: Vec<&[u8]> = flat::words(first).collect();
    let has = |word: &str| words.contains(&word.as_bytes());
    let capitals = first.to_ascii_uppercase();
    let is_marker = |marker: &str| {
        let rest = capitals.strip_prefix(marker.as_bytes()).map(<[u8]>::trim_ascii);
        matches!(rest, Some([] | [b'[', ..] | [b'B', b'E', b'G', b'I', b'N', b' ', ..]))
    };
    let seqmagick =
        |format| format!("seqmagick convert --ungap --input-format {format} --output-format fasta FILE -");
    let awk = |program| format!("awk '{program}' FILE");
    let (name, command) = match words[..] {
        // Any text may stand above this line.
        [.., b".."] if (has("Check:") || has("CompCheck:")) && has("MSF:") => ("MSF", DEGAPSEQ.into()),
        [.., b".."] if has("Check:") && has("Length:") => ("GCG", DEGAPSEQ.into()),
        _ if is_titled => return Some(None),
        [b"#", b"STOCKHOLM", [b'1', b'.', ..]] => ("Stockholm", seqmagick("stockholm")),
        _ if is_marker("#NEXUS") => ("NEXUS", seqmagick("nexus")),
        _ if is_marker("#MEGA") => ("MEGA", DEGAPSEQ.into()),
        _ if is_maf(&words, lines)? => ("MAF", awk(r#"$1 == "s" {gsub("-", "", $7); print ">" $2 "\n" $7}"#)),
        _ if is_gfa(first, lines)? => {
            ("GFA", awk(r#"$1 == "S" {print ">" $2 "\n" ($3 ~ /^[0-9]/ ? $4 : $3)}"#))
        }
        _ if is_clustal(first, lines)? => ("Clustal", seqmagick("clustal")),
        _ => {
            return Some(phylip(&words, lines)?.map(|dialect| match dialect {
                Phylip::Standard => {
                    Unread { note: PHYLIP_LAYOUTS, ..unread("PHYLIP", &seqmagick("phylip-relaxed")) }
                }
                Phylip::Paml => named("PAML's variant of PHYLIP"),
            }));
        }
    };
    Some(Some(unread(name, &command)))
}

fn named(name: &str) -> Unread {
    Unread { cause: format!("it is {name}, which is not read"), command: None, note: "" }
}

fn unread(name: &str, command: &str) -> Unread {
    Unread { command: Some(command.into()), ..named(name) }
}

/// The starts of the lines that are not blank.
#[derive(Clone, Copy)]
struct Lines<'a> {
    rest: &'a [u8],
    sight: Sight,
}

impl<'a> Lines<'a> {
    /// `None` until the line has arrived, and an empty one after the last.
    fn next(&mut self) -> Option<&'a [u8]> {
        loop {
            let line = self.rest.lines_with_terminator().next().unwrap_or_default();
            self.rest = &self.rest[line.len()..];
            if self.sight == Sight::Part && !line.ends_with(b"\n") && line.len() < LINE_START {
                return None;
            }
            let start = trim(&line[..line.len().min(LINE_START)]).trim_ascii_end();
            if !start.is_empty() || line.is_empty() {
                return Some(start);
            }
        }
    }
}

fn number(word: &[u8]) -> Option<usize> {
    word.to_str().ok()?.parse().ok()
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

/// It looks like FASTA, but the line under each header is a description. FASTA may have such a header
/// too, as in `>D1;size=12`.
fn is_pir(header: &[u8], under: &[u8], sight: Sight) -> Option<bool> {
    if !matches!(*header, [_, first, second, b';', ..] if PIR_KINDS.contains(&&[first, second])) {
        return Some(false);
    }
    let letters = Evidence::of(under);
    let is_sequence = letters.is_one_sequence() || letters.is_bare_dna();
    (sight == Sight::All || under.ends_with(b"\n") || letters.is_full()).then_some(!is_sequence)
}

/// Whether a header goes on, past a CR, with what should be a line of its own.
fn hides_a_sequence(header: &[u8]) -> bool {
    header.split_str("\r").nth(1).is_some_and(|line| Evidence::of(line).is_one_sequence())
}

/// Its header, which a browser's track line may precede, or else its first block.
fn is_maf(words: &[&[u8]], mut under: Lines) -> Option<bool> {
    let is_row = |line: &[u8]| match flat::words(line).collect::<Vec<_>>()[..] {
        [b"s", _, start, size, b"+" | b"-", _, _] => number(start).and(number(size)).is_some(),
        _ => false,
    };
    Some(match words {
        [b"##maf", ..] => true,
        [b"track", settings @ ..] if settings.iter().any(|word| word.contains(&b'=')) => {
            under.next()?.starts_with(b"##maf")
        }
        [b"a", settings @ ..] if settings.iter().all(|word| word.contains(&b'=')) => is_row(under.next()?),
        _ => false,
    })
}

/// A header, a segment, a link or a path, in either version.
fn is_gfa(line: &[u8], mut under: Lines) -> Option<bool> {
    let is_tag = |field: &[u8]| matches!(field, [_, _, b':', b'A'..=b'z', b':', ..]);
    let is_segment = |field: &[u8]| field == b"*" || Evidence::of(field).is_nucleic();
    Some(match line.split_str("\t").collect::<Vec<_>>()[..] {
        [b"H"] => matches!(under.next()?, [b'H' | b'S' | b'L' | b'P', b'\t', ..]),
        [b"H", tag, ..] => is_tag(tag),
        [b"S", _, length, letters, ..] if number(length).is_some() => is_segment(letters),
        [b"S", _, letters, ref tags @ ..] => {
            is_segment(letters) && tags.first().is_none_or(|tag| is_tag(tag))
        }
        [b"L", _, b"+" | b"-", _, b"+" | b"-", ..] => true,
        [b"P", _, [b'0'..=b'z', .., b'+' | b'-'], ..] => line.contains_str("+,") || line.contains_str("-,"),
        _ => false,
    })
}

/// An aligner's name, and under it a row: a name, letters, and perhaps their count.
fn is_clustal(line: &[u8], mut under: Lines) -> Option<bool> {
    if !ALIGNERS.iter().any(|name| line.starts_with(name.as_bytes())) {
        return Some(false);
    }
    let is_declared = line.contains_str("multiple sequence alignment");
    Some(match flat::words(under.next()?).collect::<Vec<_>>()[..] {
        [_, letters] => positions(letters) > 0 || is_declared && Evidence::of(letters).is_tidy(),
        [_, letters, count] => positions(letters) > 0 && number(count).is_some(),
        _ => false,
    })
}

enum Phylip {
    Standard,
    /// With options of its own, names on lines of their own, or dots for the letters of the first row.
    /// Neither Biopython nor EMBOSS converts it.
    Paml,
}

/// The numbers of rows and of columns, perhaps with options, and under them rows that fit those.
fn phylip(words: &[&[u8]], mut under: Lines) -> Option<Option<Phylip>> {
    let [rows, columns, options @ ..] = words else { return Some(None) };
    let are_options = options.iter().all(|word| word.len() <= 2 && word.iter().all(u8::is_ascii_uppercase));
    let (Some(rows @ 1..), Some(columns @ 1..), true) = (number(rows), number(columns), are_options) else {
        return Some(None);
    };
    let has_option = |letters: &[u8]| options.iter().any(|word| word.find_byteset(letters).is_some());
    let fits = |letters: &[u8]| (columns.min(BLOCK)..=columns).contains(&positions(letters));
    // A name is one word, or ten columns. Bases in its place are a bare sequence under a ruler.
    let is_row = |line: &[u8]| {
        let ends = [line.find_byteset(b" \t"), Some(PHYLIP_NAME)].into_iter().flatten();
        ends.filter_map(|end| line.split_at_checked(end)).any(|(name, letters)| {
            let is_bases = name.len() >= BLOCK && Evidence::of(name).is_nucleic();
            name.iter().any(u8::is_ascii_alphanumeric) && !is_bases && fits(letters)
        })
    };
    // PAML may put a table of genes above the first row.
    let mut first = under.next()?;
    while has_option(b"G") && matches!(first, [b'G' | b'0'..=b'9', .., b'0'..=b'9']) {
        first = under.next()?;
    }
    if is_row(first) {
        let second = if rows == 1 { first } else { under.next()? };
        let dialect =
            if has_option(b"GCP") || second.contains_str("..") { Phylip::Paml } else { Phylip::Standard };
        return Some((is_row(second) || positions(second) > 0).then_some(dialect));
    }
    // Above the first letters stands a name, perhaps under a `>`; or, if interleaved, all names and a position.
    let most_labels = if has_option(b"I") { rows.saturating_add(1) } else { 1 + usize::from(first == b">") };
    let is_label = |line: &[u8]| {
        flat::words(line).count() == 1
            && !fits(line)
            && (line == b">" || line.iter().any(u8::is_ascii_alphanumeric))
    };
    let (mut line, mut labels) = (first, 0);
    while labels < most_labels && is_label(line) {
        (line, labels) = (under.next()?, labels + 1);
    }
    let letters = line.trim_end_with(|last| last.is_ascii_digit() || last == '*');
    Some((labels > 0 && fits(letters) && letters.iter().any(u8::is_ascii_alphabetic)).then_some(Phylip::Paml))
}

/// How many letters and gaps a row has, or 0 if it looks like no sequence.
fn positions(row: &[u8]) -> usize {
    let mut letters = Evidence::up_to(usize::MAX);
    letters.check(row);
    let is_sequence =
        letters.weighed == 0 || letters.is_nucleic() || letters.is_tidy() && letters.is_protein();
    if is_sequence && letters.strays + letters.digits == 0 { letters.weighed + letters.gaps } else { 0 }
}

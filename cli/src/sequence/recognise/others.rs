//! Formats that hold sequences and are not read. As text or as FASTA they would give wrong runs.

use bstr::ByteSlice;

use super::evidence::Evidence;

/// Why a file is refused, if this line is its first or its first header.
pub fn refusal(line: &[u8]) -> Option<&'static str> {
    match line.first()? {
        _ if is_sam(line) => Some("it is SAM, which is not read: try `samtools fasta FILE | sqscan`"),
        b'>' if is_pir(line) => Some("it is PIR, which is not read: try `seqret -filter FILE | sqscan`"),
        b'>' | b'@' if hides_a_sequence(line) => {
            Some(r"it mixes CR and LF as line ends: try `tr '\r' '\n' < FILE | sqscan`")
        }
        _ => None,
    }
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
    header.split_str("\r").nth(1).is_some_and(|line| Evidence::of(line).is_one_sequence())
}

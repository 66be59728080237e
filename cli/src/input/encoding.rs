//! Byte-order marks, UTF-16, and lines that end in CR alone.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE};
use memchr::memchr;

use super::Source;
use crate::terms::refusal;

#[derive(Clone, Copy)]
enum Mark {
    Utf8,
    Utf16(&'static Encoding),
    Utf32,
}

pub fn to_utf8(mut source: Source) -> io::Result<Source> {
    let mark = source.signature(&[
        (b"\xef\xbb\xbf", Mark::Utf8),
        (b"\xff\xfe\0\0", Mark::Utf32),
        (b"\0\0\xfe\xff", Mark::Utf32),
        (b"\xff\xfe", Mark::Utf16(UTF_16LE)),
        (b"\xfe\xff", Mark::Utf16(UTF_16BE)),
    ])?;
    let utf16 = match mark {
        Some(Mark::Utf32) => {
            return Err(refusal("it is UTF-32: try `iconv -f UTF-32 -t UTF-8 FILE | sqscan`"));
        }
        Some(Mark::Utf16(encoding)) => Some(encoding),
        Some(Mark::Utf8) => {
            source.consume(3);
            None
        }
        None => source.peek(unmarked_utf16)?,
    };
    Ok(match utf16 {
        Some(encoding) => {
            Source::new(Utf16 { source, decoder: Some(encoding.new_decoder_with_bom_removal()) })
        }
        None => source,
    })
}

/// Knows UTF-16 that has no mark by its start: mostly printable ASCII, with a zero beside each byte.
fn unmarked_utf16(next: &[u8], is_all: bool) -> Option<Option<&'static Encoding>> {
    const SAMPLE: usize = 64;
    let sample = &next[..next.len().min(SAMPLE)];
    if !sample.contains(&0) {
        return (sample.len() >= 2).then_some(None);
    }
    if sample.len() < SAMPLE && !is_all {
        return None;
    }
    let pairs = sample.as_chunks().0;
    let reads_as_text = |unit: fn([u8; 2]) -> u16| {
        let units = || pairs.iter().map(|&pair| unit(pair));
        let printable = units().filter(|unit| matches!(unit, 9..=13 | 32..=126)).count();
        4 * printable >= 3 * pairs.len() && units().min() != units().max() && units().all(|unit| unit != 0)
    };
    let little = reads_as_text(u16::from_le_bytes).then_some(UTF_16LE);
    Some(little.or(reads_as_text(u16::from_be_bytes).then_some(UTF_16BE)))
}

/// Refuses malformed UTF-16, since replacement characters would make different letters equal.
struct Utf16 {
    source: Source,
    /// `None` after the end.
    decoder: Option<Decoder>,
}

impl Read for Utf16 {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let bytes = self.source.fill_buf()?;
            let is_end = bytes.is_empty();
            let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, out, is_end);
            self.source.consume(read);
            match result {
                DecoderResult::Malformed(..) if is_end => {
                    return Err(refusal("the file is truncated: it ends inside a UTF-16 character"));
                }
                DecoderResult::Malformed(..) => {
                    return Err(refusal("it starts as UTF-16, but has half of a surrogate pair"));
                }
                _ if is_end => self.decoder = None,
                _ if written > 0 => return Ok(written),
                _ => {}
            }
        }
        Ok(0)
    }
}

/// Turns CR into LF in a file that starts with CRs and no LF, as classic Mac programs write.
pub fn with_line_feeds(mut source: Source) -> io::Result<Source> {
    let has_returns_alone = source.peek(|next, is_all| match (memchr(b'\n', next), memchr(b'\r', next)) {
        (None, Some(_)) => is_all.then_some(true),
        _ => (!next.is_empty()).then_some(false),
    })?;
    Ok(if has_returns_alone { Source::new(Returns(source)) } else { source })
}

struct Returns(Source);

impl Read for Returns {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(out)?;
        out[..count].iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        Ok(count)
    }
}

//! Byte-order marks, UTF-16, and the encodings that `--encoding` names.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Source;
use super::encoding_names::iconv_name;
use crate::pipeline::Pipeline;
use crate::types::refusal;

#[derive(Clone, Copy)]
enum Mark {
    Utf8,
    Utf16(&'static Encoding),
    Utf32,
}

/// A byte-order mark overrules the `given` encoding, as it does on the web.
pub fn to_utf8(
    mut source: Source,
    given: Option<&'static Encoding>,
    pipeline: &mut Pipeline,
) -> io::Result<Source> {
    let mark = source.signature(&[
        (b"\xef\xbb\xbf", Mark::Utf8),
        (b"\xff\xfe\0\0", Mark::Utf32),
        (b"\0\0\xfe\xff", Mark::Utf32),
        (b"\xff\xfe", Mark::Utf16(UTF_16LE)),
        (b"\xfe\xff", Mark::Utf16(UTF_16BE)),
    ]);
    *pipeline = pipeline.clone().with_flag("encoding", None);
    let encoding = match mark {
        Some(Mark::Utf32) => {
            return Err(refusal(format!("it is UTF-32: {}", pipeline.then(&iconv("UTF-32")).advice())));
        }
        Some(Mark::Utf16(encoding)) => Some(encoding),
        Some(Mark::Utf8) if given.is_some() => Some(UTF_8),
        Some(Mark::Utf8) => {
            source.consume(3);
            None
        }
        None => given.or_else(|| source.peek(unmarked_utf16)),
    };
    match (mark, encoding) {
        (Some(Mark::Utf8), _) => *pipeline = pipeline.then("tail -c +4 < FILE"),
        (Some(_), _) => *pipeline = pipeline.then(&iconv("UTF-16")),
        (None, Some(encoding)) if encoding != UTF_8 => {
            *pipeline = pipeline.then(&iconv(iconv_name(encoding)))
        }
        (None, _) => {}
    }
    let Some(encoding) = encoding else { return Ok(source) };
    let decoder = Some(encoding.new_decoder_with_bom_removal());
    let mut decoded = Source::new(Decoded { source, decoder, is_marked: mark.is_some(), error: None });
    decoded.wait();
    Ok(decoded)
}

fn iconv(name: &str) -> String {
    format!("iconv -f {name} -t UTF-8 < FILE")
}

/// Knows UTF-16 that has no mark by its start: mostly printable ASCII, with a zero beside each byte.
fn unmarked_utf16(next: &[u8], is_all: bool) -> Option<Option<&'static Encoding>> {
    const SAMPLE: usize = 64;
    // A live pipe cannot wait for the sample, so two bytes that ordinary text starts with settle it.
    let start = next.get(..2)?;
    let is_utf8 = str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none());
    if is_utf8 && start.iter().all(|byte| matches!(byte, b'\t'..=b'\r' | 0x1b | b' '..)) {
        return Some(None);
    }
    // A row of one character, such as `=`, could be binary data too, so what follows it decides.
    let row = match start {
        [0, b' '..=b'~'] | [b' '..=b'~', 0] => next.chunks_exact(2).take_while(|&pair| pair == start).count(),
        _ => 1,
    };
    let next = &next[2 * (row - 1)..];
    let sample = &next[..next.len().min(SAMPLE)];
    let pairs = sample.as_chunks().0;
    let others = |unit: fn([u8; 2]) -> u16| {
        pairs.iter().filter(|&&pair| !matches!(unit(pair), 9..=13 | 32..=126)).count()
    };
    let (little, big) = (others(u16::from_le_bytes), others(u16::from_be_bytes));
    if pairs.contains(&[0, 0]) || 4 * little.min(big) > SAMPLE / 2 {
        return Some(None);
    }
    let is_text = 4 * little.min(big) <= pairs.len() && pairs.iter().min() != pairs.iter().max();
    (is_all || sample.len() == SAMPLE).then_some(is_text.then_some(if little <= big {
        UTF_16LE
    } else {
        UTF_16BE
    }))
}

/// Refuses malformed text, since replacement characters would make different letters equal.
struct Decoded {
    source: Source,
    /// `None` after the end or an error.
    decoder: Option<Decoder>,
    is_marked: bool,
    error: Option<io::Error>,
}

impl Read for Decoded {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let bytes = self.source.fill_buf()?;
            let is_end = bytes.is_empty();
            let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, out, is_end);
            self.source.consume(read);
            if let DecoderResult::Malformed(..) = result {
                self.error = Some(malformed(decoder.encoding(), self.is_marked, is_end));
            }
            self.decoder.take_if(|_| is_end || self.error.is_some());
            if written > 0 {
                return Ok(written);
            }
        }
        self.error.take().map_or(Ok(0), Err)
    }
}

fn malformed(encoding: &'static Encoding, is_marked: bool, is_end: bool) -> io::Error {
    let name = encoding.name();
    refusal(if is_end {
        format!("the file is truncated: it ends inside a {name} character")
    } else if [UTF_16LE, UTF_16BE].contains(&encoding) {
        "it starts as UTF-16, but has half of a surrogate pair".into()
    } else if is_marked {
        format!("its byte-order mark says {name}, but it has bytes that are not {name}")
    } else {
        format!("it has bytes that are not {name}: try another --encoding")
    })
}

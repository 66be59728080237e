//! Reads the members of a gzip or bgzip file as one stream, and says what is wrong with a bad one.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

use super::Source;
use crate::terms::refusal;

pub struct Gunzip {
    /// `None` after the last.
    member: Option<GzDecoder<Source>>,
    member_is_empty: bool,
}

impl Gunzip {
    pub fn new(source: Source) -> Self {
        Self { member: Some(GzDecoder::new(source)), member_is_empty: true }
    }

    fn go_past(&mut self, member: GzDecoder<Source>) -> io::Result<()> {
        let extra = member.header().and_then(|header| header.extra());
        let is_bgzip = extra.is_some_and(|fields| fields.starts_with(b"BC\x02\0"));
        let mut source = member.into_inner();
        match skip_padding(&mut source)? {
            Some(0x1f) => *self = Self::new(source),
            Some(_) => return Err(refusal("something other than gzip follows the gzip data")),
            // bgzip writes whole blocks, so an interrupted job leaves valid gzip.
            None if is_bgzip && !self.member_is_empty => {
                return Err(refusal("the file is truncated: it lacks the empty block that ends bgzip data"));
            }
            None => {}
        }
        Ok(())
    }
}

/// Skips the zeros that tapes and some archivers add, and gives the byte after them.
fn skip_padding(source: &mut Source) -> io::Result<Option<u8>> {
    loop {
        match source.fill_buf()?.first().copied() {
            Some(0) => source.consume(1),
            next => return Ok(next),
        }
    }
}

fn explain(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => refusal("the file is truncated: its gzip data ends too soon"),
        io::ErrorKind::InvalidInput => refusal(format!("the gzip data is damaged: {error}")),
        _ => error,
    }
}

impl Read for Gunzip {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(out).map_err(explain)?;
            if count > 0 || out.is_empty() {
                self.member_is_empty &= count == 0;
                return Ok(count);
            }
            self.member.take().map(|member| self.go_past(member)).transpose()?;
        }
        Ok(0)
    }
}

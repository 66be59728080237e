//! Lines that end in CR alone, as classic Mac programs write them.
//!
//! They do if a file's first line end is a CR, and no LF follows within the window. Elsewhere a lone
//! CR is a character, as in the progress bars of a log.

use std::io::{self, BufRead, Read};

use memchr::{memchr, memchr2};

use super::Source;
use crate::pipeline::Pipeline;

pub fn with_line_feeds(source: Source, pipeline: &mut Pipeline) -> Source {
    // Nearly every file shows an LF at once, and is spared a copy.
    if memchr(b'\n', source.arrived()).is_some() {
        return source;
    }
    // A CR that is the last byte so far may yet have an LF after it.
    if memchr(b'\r', source.arrived().trim_ascii_end()).is_some() {
        *pipeline = pipeline.then(r"tr '\r' '\n' < FILE");
    }
    Source::new(LineEnds { source, returns_end_lines: None, follows_return: false })
}

struct LineEnds {
    source: Source,
    /// `None` before the first line end.
    returns_end_lines: Option<bool>,
    follows_return: bool,
}

impl Read for LineEnds {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.returns_end_lines.is_none() {
            let next = self.source.fill_buf()?;
            let before = memchr2(b'\r', b'\n', next).unwrap_or(next.len()).min(out.len());
            if before > 0 {
                return self.source.read(&mut out[..before]);
            }
            self.returns_end_lines = Some(!self.source.peek(|next, _| memchr(b'\n', next).map(|_| true)));
        }
        if self.returns_end_lines == Some(false) {
            return self.source.read(out);
        }
        loop {
            let (count, mut kept) = (self.source.read(out)?, 0);
            for at in 0..count {
                let byte = out[at];
                out[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.follows_return && byte == b'\n'));
                self.follows_return = byte == b'\r';
            }
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}

//! A buffered reader that can look ahead without waiting longer than it must.

use std::io::{self, BufRead, Read};

/// Few enough bytes to stay in the cache, and enough to make each read and hand-over cheap.
const CAPACITY: usize = 1 << 18;

/// The least room that a read is given: a decoder needs enough for a whole character.
const LEAST_ROOM: usize = 4;

pub struct Source {
    reader: Box<dyn Read + Send>,
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// A terminal goes on after its end of file, so the end is remembered.
    ended: bool,
}

impl Source {
    pub fn new(reader: impl Read + Send + 'static) -> Self {
        Self { reader: Box::new(reader), buffer: vec![0; CAPACITY].into(), start: 0, end: 0, ended: false }
    }

    /// Shows `judge` more and more of what comes next, until it has a verdict. Nothing is consumed.
    ///
    /// Its second argument says that there will be no more to see; no verdict then means the default.
    pub fn peek<T: Default>(&mut self, judge: impl Fn(&[u8], bool) -> Option<T>) -> io::Result<T> {
        loop {
            let is_all = self.ended || self.end + LEAST_ROOM > CAPACITY;
            match judge(&self.buffer[self.start..self.end], is_all) {
                None if !is_all => self.read_more()?,
                verdict => return Ok(verdict.unwrap_or_default()),
            }
        }
    }

    /// The first entry of `table` whose bytes come next.
    pub fn signature<T: Copy>(&mut self, table: &[(&[u8], T)]) -> io::Result<Option<T>> {
        self.peek(|next, is_all| {
            for &(bytes, meaning) in table {
                if next.starts_with(bytes) {
                    return Some(Some(meaning));
                }
                if !is_all && bytes.starts_with(next) {
                    return None;
                }
            }
            Some(None)
        })
    }

    fn read_more(&mut self) -> io::Result<()> {
        match self.reader.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.end += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl BufRead for Source {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.start == self.end && !self.ended {
            (self.start, self.end) = (0, 0);
            self.read_more()?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    fn consume(&mut self, count: usize) {
        self.start += count;
    }
}

impl Read for Source {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

//! Reads FASTA, FASTQ or a bare sequence from chunks that may end anywhere.

use std::io;

use memchr::memchr;

use super::alphabet::{Alphabet, BREAK, SLACK};
use super::batch::{Batch, Builder};
use crate::terms::{Unit, collect, refusal};

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Fasta,
    Fastq,
    Bare,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Before the first record, or after the qualities of one.
    Between,
    Name,
    Sequence,
    /// So many qualities are still due.
    Qualities(u64),
}

pub struct Parser {
    alphabet: Alphabet,
    layout: Layout,
    state: State,
    /// Whether the rest of this line is to be skipped.
    is_skipping: bool,
    line: u64,
    line_is_blank: bool,
    name: Vec<u8>,
    out: Builder,
    ambiguous_bases: u64,
    warning: Option<&'static str>,
}

impl Parser {
    pub fn new(unit: Unit) -> Self {
        Self {
            alphabet: Alphabet::new(unit),
            layout: Layout::Fasta,
            state: State::Between,
            is_skipping: false,
            line: 1,
            line_is_blank: true,
            name: Vec::new(),
            out: Builder::default(),
            ambiguous_bases: 0,
            warning: None,
        }
    }

    /// Reads a chunk. After an error, the batch has only the records before the bad one.
    pub fn read(&mut self, mut text: &[u8]) -> io::Result<()> {
        self.out.make_room(text.len() + SLACK);
        while !text.is_empty() {
            let used = match self.state {
                _ if self.is_skipping => Ok(self.skip_line(text)),
                State::Between => self.between(text[0]),
                State::Name => self.name(text),
                State::Sequence => self.sequence(text),
                State::Qualities(due) => self.qualities(text, due),
            };
            text = &text[used.inspect_err(|_| self.out.drop_record())?..];
        }
        Ok(())
    }

    /// Ends the last record.
    pub fn finish(&mut self) -> io::Result<()> {
        self.read(b"\n")?;
        if self.layout == Layout::Fastq && self.state != State::Between {
            return Err(refusal("the file is truncated: its last FASTQ record is incomplete"));
        }
        self.out.push(BREAK);
        if self.ambiguous_bases > self.out.position() / 4 {
            self.warning = Some("many letters are ambiguity codes; a protein needs --by residues");
        }
        Ok(())
    }

    /// What was read since the last call, for a batch to fill next.
    pub fn exchange(&mut self, spent: Batch) -> Batch {
        let mut batch = self.out.exchange(spent);
        (batch.is_bare, batch.warning) = (self.layout == Layout::Bare, self.warning);
        batch
    }

    fn between(&mut self, byte: u8) -> io::Result<usize> {
        (self.state, self.layout) = match byte {
            b'>' => (State::Name, Layout::Fasta),
            b'@' => (State::Name, Layout::Fastq),
            _ if self.pass_over(byte) => return Ok(1),
            _ if self.layout == Layout::Fastq => return Err(self.fault("a FASTQ record must start with @")),
            _ => {
                self.out.start_record(&mut self.name);
                (State::Sequence, Layout::Bare)
            }
        };
        Ok(usize::from(self.state == State::Name))
    }

    fn name(&mut self, text: &[u8]) -> io::Result<usize> {
        let length = text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len());
        collect(&mut self.name, &text[..length], "name", self.line)?;
        match text.get(length) {
            Some(b' ' | b'\t') if self.name.is_empty() => return Ok(1),
            Some(_) => {
                self.out.start_record(&mut self.name);
                (self.state, self.is_skipping) = (State::Sequence, true);
            }
            None => {}
        }
        Ok(length)
    }

    fn sequence(&mut self, text: &[u8]) -> io::Result<usize> {
        let copied = self.alphabet.copy_lines(text, self.out.room());
        self.out.keep(copied.written);
        self.line += copied.lines;
        if let Some(&last) = text[..copied.read].last() {
            self.line_is_blank = last == b'\n';
        }
        let Some(&byte) = text.get(copied.read) else { return Ok(copied.read) };
        match (byte, self.layout) {
            (b'>', Layout::Fasta) if self.line_is_blank => self.end_record(State::Name),
            (b'+', Layout::Fastq) if self.line_is_blank => {
                self.is_skipping = true;
                match self.out.record_length() {
                    0 => self.end_record(State::Between),
                    due => self.state = State::Qualities(due),
                }
            }
            _ if self.pass_over(byte) => {}
            _ if Alphabet::is_gap(byte) || Alphabet::is_ambiguous_base(byte) => {
                self.ambiguous_bases += u64::from(byte.is_ascii_alphabetic());
                self.line_is_blank = false;
                self.out.push(BREAK);
            }
            _ => return Err(self.stray(byte)),
        }
        Ok(copied.read + 1)
    }

    /// Only their number tells where wrapped qualities end, since `@` is one of them.
    fn qualities(&mut self, text: &[u8], due: u64) -> io::Result<usize> {
        let end = memchr(b'\n', text);
        let count = text[..end.unwrap_or(text.len())].trim_ascii().len() as u64;
        let due =
            due.checked_sub(count).ok_or_else(|| self.fault("the qualities and bases differ in number"))?;
        self.state = State::Qualities(due);
        let Some(end) = end else { return Ok(text.len()) };
        if due == 0 {
            self.end_record(State::Between);
        }
        self.next_line();
        Ok(end + 1)
    }

    /// Takes `byte` if it means nothing: white space, a comment, or the byte-order mark of a joined file.
    fn pass_over(&mut self, byte: u8) -> bool {
        match byte {
            b'\n' => self.next_line(),
            b';' | b'#' if self.line_is_blank && self.layout != Layout::Fastq => self.is_skipping = true,
            0xef | 0xbb | 0xbf if self.line_is_blank => {}
            _ => return byte.is_ascii_whitespace(),
        }
        true
    }

    fn end_record(&mut self, next: State) {
        self.out.push(BREAK);
        self.out.accept_record();
        self.state = next;
    }

    fn skip_line(&mut self, text: &[u8]) -> usize {
        let Some(end) = memchr(b'\n', text) else { return text.len() };
        self.next_line();
        end + 1
    }

    fn next_line(&mut self) {
        self.line += 1;
        (self.line_is_blank, self.is_skipping) = (true, false);
    }

    fn stray(&self, byte: u8) -> io::Error {
        let cause = match (byte, self.layout) {
            (b'@', Layout::Fastq) => "has no place here: a FASTQ record needs a + line and qualities",
            (b'>', _) => {
                "has no place here: a FASTA header starts its line, and the first one starts the file"
            }
            _ if byte.is_ascii_alphabetic() => {
                "is not a base: a protein needs --by residues, and text --by chars"
            }
            _ => "has no place in a sequence: text needs --by chars",
        };
        self.fault(&format!("'{}' {cause}", byte.escape_ascii()))
    }

    fn fault(&self, cause: &str) -> io::Error {
        refusal(format!("line {}: {cause}", self.line))
    }
}

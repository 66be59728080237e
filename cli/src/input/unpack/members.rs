//! Reads the members of a compressed file as one stream, and says what is wrong with a bad one.

use std::io::{self, BufRead, Read};

use crate::input::Source;
use crate::pipeline::Pipeline;
use crate::types::refusal;

/// The most earlier output that a member may ask its decoder to keep. It is zstd's own default
/// limit, and twice what `xz -9` needs.
pub const WINDOW_MIB: u32 = 128;

/// The decoder of one member.
pub trait Codec: Send + 'static {
    const NAME: &str;

    /// Whether a member can start with this byte.
    fn can_start(byte: u8) -> bool;

    /// Starts on the member that comes next in `source`.
    fn new(source: &mut Source) -> Self;

    /// Decodes some of `input`. To neither read nor write is to ask for more of it at once.
    fn decode(&mut self, input: &[u8], out: &mut [u8]) -> Step;

    /// After a fault, writes some of what was decoded and held back.
    fn salvage(&mut self, _out: &mut [u8]) -> usize {
        0
    }

    /// After the member, whether the file must have another.
    fn needs_a_successor(&self) -> bool {
        false
    }
}

pub struct Step {
    pub read: usize,
    pub written: usize,
    /// Whether the member has ended.
    pub outcome: Result<bool, Fault>,
}

pub enum Fault {
    Damage(String),
    /// With a command that unpacks it all the same.
    Window(&'static str),
    /// What the data needs, and such a command.
    Unsupported(&'static str, &'static str),
}

pub struct Members<C> {
    source: Source,
    /// What gives the compressed data.
    pipeline: Pipeline,
    codec: C,
    state: State,
}

enum State {
    Inside,
    Between,
    Over(Option<io::Error>),
}

impl<C: Codec> Members<C> {
    pub fn new(mut source: Source, pipeline: Pipeline) -> Self {
        Self { codec: C::new(&mut source), source, pipeline, state: State::Inside }
    }

    fn decode(&mut self, out: &mut [u8]) -> usize {
        let name = C::NAME;
        let Step { read, written, outcome } = self.codec.decode(self.source.arrived(), out);
        self.source.consume(read);
        let error = match outcome {
            Ok(true) => {
                self.state = State::Between;
                return written;
            }
            Ok(false) if read + written > 0 || self.source.wait() => return written,
            Ok(false) => (self.source.take_error())
                .unwrap_or_else(|| refusal(format!("the file is truncated: its {name} data ends too soon"))),
            Err(Fault::Damage(cause)) => refusal(format!("the {name} data is damaged: {cause}")),
            Err(Fault::Unsupported(feature, command)) => refusal(format!(
                "its {name} data {feature}, which is not supported: {}",
                self.advice(command)
            )),
            Err(Fault::Window(command)) => refusal(format!(
                "its {name} window is over the limit of {WINDOW_MIB} MiB: {}",
                self.advice(command)
            )),
        };
        self.state = State::Over(Some(error));
        written
    }

    fn advice(&self, command: &str) -> String {
        self.pipeline.then(&format!("{command} < FILE")).advice()
    }

    fn next_member(&mut self) -> io::Result<State> {
        let name = C::NAME;
        match self.source.fill_buf()?.first().copied() {
            // Tapes and some archivers add zeros.
            Some(0) => {
                self.source.consume(1);
                Ok(State::Between)
            }
            Some(byte) if C::can_start(byte) => {
                self.codec = C::new(&mut self.source);
                Ok(State::Inside)
            }
            Some(_) => Err(refusal(format!("something other than {name} follows the {name} data"))),
            None if self.codec.needs_a_successor() => {
                Err(refusal("the file is truncated: it lacks the empty block that ends bgzip data"))
            }
            None => Ok(State::Over(None)),
        }
    }
}

impl<C: Codec> Read for Members<C> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            match &mut self.state {
                State::Inside => match self.decode(out) {
                    0 => {}
                    written => return Ok(written),
                },
                State::Between => self.state = self.next_member()?,
                State::Over(None) => return Ok(0),
                State::Over(error) => match self.codec.salvage(out) {
                    0 => return error.take().map_or(Ok(0), Err),
                    written => return Ok(written),
                },
            }
        }
    }
}

//! zstd, a block at a time. The layout of frames and blocks is in RFC 8878, section 3.1.

use std::io::Read;

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::members::{Codec, Fault, Step, WINDOW_MIB};
use crate::input::Source;

const LONGEST_FRAME_HEADER: usize = 18;
const LARGEST_BLOCK: usize = 128 << 10;

pub struct Zstd {
    decoder: FrameDecoder,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Header,
    Blocks {
        has_checksum: bool,
    },
    /// So many bytes are left of a frame that holds no content.
    Skipping(usize),
}

impl Zstd {
    /// Gives how many bytes it took, which is none until the whole header is there.
    fn header(&mut self, input: &[u8]) -> Result<usize, FrameDecoderError> {
        use FrameDecoderError::ReadFrameHeaderError as Unread;
        let mut rest = input;
        self.state = match self.decoder.init(&mut rest) {
            Ok(()) => State::Blocks { has_checksum: input[4] & 4 != 0 },
            Err(Unread(ReadFrameHeaderError::SkipFrame { length, .. })) => State::Skipping(length as usize),
            Err(Unread(_)) if input.len() < LONGEST_FRAME_HEADER => return Ok(0),
            Err(error) => return Err(error),
        };
        Ok(input.len() - rest.len())
    }

    /// Likewise, for a block.
    fn block(&mut self, input: &[u8], has_checksum: bool) -> Result<usize, FrameDecoderError> {
        let &[low, middle, high, ..] = input else { return Ok(0) };
        let (is_last, repeats_one_byte) = (low & 1 == 1, low >> 1 & 3 == 1);
        let size =
            if repeats_one_byte { 1 } else { u32::from_le_bytes([low, middle, high, 0]) as usize >> 3 };
        // The decoder refuses a larger block by its header.
        let length = 3 + size.min(LARGEST_BLOCK) + if is_last && has_checksum { 4 } else { 0 };
        let Some(block) = input.get(..length) else { return Ok(0) };
        self.decoder.decode_blocks(block, BlockDecodingStrategy::UptoBlocks(1))?;
        Ok(length)
    }

    fn has_ended(&self) -> Result<bool, Fault> {
        let decoder = &self.decoder;
        match self.state {
            State::Blocks { has_checksum } if decoder.is_finished() && decoder.can_collect() == 0 => {
                let is_right = decoder.get_checksum_from_data() == decoder.get_calculated_checksum();
                if has_checksum && !is_right { Err(Fault::Damage("wrong checksum".into())) } else { Ok(true) }
            }
            state => Ok(matches!(state, State::Skipping(0))),
        }
    }
}

impl Codec for Zstd {
    const NAME: &str = "zstd";

    fn can_start(byte: u8) -> bool {
        matches!(byte, 0x28 | 0x50..=0x5f)
    }

    fn new(_: &mut Source) -> Self {
        let mut decoder = FrameDecoder::new();
        decoder.set_max_window_size(u64::from(WINDOW_MIB) << 20);
        Self { decoder, state: State::Header }
    }

    fn decode(&mut self, input: &[u8], out: &mut [u8]) -> Step {
        let read = match self.state {
            State::Header => self.header(input),
            State::Blocks { .. } if self.decoder.can_collect() > 0 => Ok(0),
            State::Blocks { has_checksum } => self.block(input, has_checksum),
            State::Skipping(left) => {
                self.state = State::Skipping(left.saturating_sub(input.len()));
                Ok(left.min(input.len()))
            }
        };
        let fault = match read {
            Ok(read) => {
                return Step {
                    read,
                    written: self.decoder.read(out).unwrap_or(0),
                    outcome: self.has_ended(),
                };
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => Fault::Window("zstd -dc --long=31"),
            Err(error) => Fault::Damage(error.to_string()),
        };
        Step { read: 0, written: 0, outcome: Err(fault) }
    }

    /// The decoder holds back a window of output until the frame ends, so it gets an empty last block.
    fn salvage(&mut self, out: &mut [u8]) -> usize {
        if !self.decoder.is_finished() {
            _ = self.block(&[1, 0, 0, 0, 0, 0, 0], true);
        }
        self.decoder.read(out).unwrap_or(0)
    }
}

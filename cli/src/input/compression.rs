//! Knows compressed files by their first bytes.

use std::io;

use super::Source;
use super::gzip::Gunzip;
use crate::terms::refusal;

/// A download may gzip a gzip file once more. A file can also be made to unpack to itself.
const MOST_LAYERS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub struct Compression {
    pub name: &'static str,
    /// A command that writes the content to a pipe.
    unpacker: &'static str,
}

const fn named(name: &'static str, unpacker: &'static str) -> Compression {
    Compression { name, unpacker }
}

const GZIP: Compression = named("gzip", "gzip -dc");
const BZIP2: Compression = named("bzip2", "bzip2 -dc");
const ZSTD: Compression = named("zstd", "zstd -dc");
const LZ4: Compression = named("lz4", "lz4 -dc");

const SIGNATURES: &[(&[u8], Compression)] = &[
    (b"\x1f\x8b", GZIP),
    (b"\x1f\x9d", named("compress (.Z)", "gzip -dc")),
    (b"\xfd7zXZ\0", named("xz", "xz -dc")),
    (b"\x5d\0\0", named("lzma", "xz -dc")),
    (b"\x28\xb5\x2f\xfd", ZSTD),
    (b"\x50\x2a\x4d\x18", ZSTD),
    (b"\x04\x22\x4d\x18", LZ4),
    (b"\x02\x21\x4c\x18", LZ4),
    (b"LZIP\x01", named("lzip", "lzip -dc")),
    (b"\x89LZO\0", named("lzop", "lzop -dc")),
    (b"PK\x03\x04", named("zip", "unzip -p")),
    (b"7z\xbc\xaf\x27\x1c", named("7z", "7z x -so")),
    (b"Rar!\x1a\x07", named("rar", "unrar p -inul")),
    (b"BZh", BZIP2),
];

pub fn compression_of(source: &mut Source) -> io::Result<Option<Compression>> {
    match source.signature(SIGNATURES)? {
        // Text may start with those three letters. A level follows them, then a block or the end.
        Some(BZIP2) => source.peek(|next, _| {
            let marker = next.get(4..10)?;
            Some((marker == b"1AY&SY" || marker == b"\x17rE8P\x90").then_some(BZIP2))
        }),
        other => Ok(other),
    }
}

/// Unpacks gzip, and refuses any other compression.
pub fn unpack(mut source: Source) -> io::Result<Source> {
    for _ in 0..=MOST_LAYERS {
        match compression_of(&mut source)? {
            None => return Ok(source),
            Some(GZIP) => source = Source::new(Gunzip::new(source)),
            Some(Compression { name, unpacker }) => {
                return Err(refusal(format!(
                    "it is compressed with {name}, and only gzip is read: try `{unpacker} FILE | sqscan`"
                )));
            }
        }
    }
    Err(refusal(format!("it has more than {MOST_LAYERS} layers of gzip")))
}

//! Knows compressed and binary files by their first bytes, and unpacks those that it can.

mod codecs;
mod members;
mod zstd;

use std::io;
use std::ops::Range;

use super::Source;
use crate::pipeline::Pipeline;
use crate::types::refusal;
use members::Members;

/// A download may gzip a gzip file once more. A file can also be made to unpack to itself.
const MOST_LAYERS: usize = 4;

#[derive(Clone, Copy)]
pub struct Packing {
    pub name: &'static str,
    way_in: WayIn,
}

#[derive(Clone, Copy)]
enum WayIn {
    Unpack(fn(Source, Pipeline) -> Source),
    /// A command that writes the content of FILE to a pipe.
    Command(&'static str),
    /// Such a command that cannot read a pipe itself.
    Seeking(&'static str),
    /// Such a command for a format whose last layer of compression is part of it.
    Unpacking(&'static str),
    /// A table of columns. No common command reads those.
    Table,
}

const fn unpacked<C: members::Codec>() -> Packing {
    Packing {
        name: C::NAME,
        way_in: WayIn::Unpack(|source, pipeline| Source::new(Members::<C>::new(source, pipeline))),
    }
}

const fn refused(name: &'static str, command: &'static str) -> Packing {
    Packing { name, way_in: WayIn::Command(command) }
}

const fn archive(name: &'static str, command: &'static str) -> Packing {
    Packing { name, way_in: WayIn::Seeking(command) }
}

const fn table(name: &'static str) -> Packing {
    Packing { name, way_in: WayIn::Table }
}

const LZ4: Packing = refused("lz4", "lz4 -dc FILE");
const CRAM: Packing = refused("CRAM", "samtools fasta FILE");
const TWO_BIT: Packing = archive("2bit", "twoBitToFa FILE stdout");

const SIGNATURES: &[(&[u8], Packing)] = &[
    (b"\x1f\x8b", unpacked::<codecs::Gzip>()),
    (b"\xfd7zXZ\0", unpacked::<codecs::Xz>()),
    (b"\x28\xb5\x2f\xfd", unpacked::<zstd::Zstd>()),
    (b"\x1f\x9d", refused("compress (.Z)", "gzip -dc FILE")),
    (b"\x5d\0\0", refused("lzma", "xz -dc FILE")),
    (b"\x04\x22\x4d\x18", LZ4),
    (b"\x02\x21\x4c\x18", LZ4),
    (b"LZIP\x01", refused("lzip", "lzip -dc FILE")),
    (b"\x89LZO\0", refused("lzop", "lzop -dc FILE")),
    (b"PK\x03\x04", archive("zip", "unzip -p FILE")),
    (b"7z\xbc\xaf\x27\x1c", archive("7z", "7z x -so FILE")),
    // Debian's unrar cannot write to a pipe.
    (b"Rar!\x1a\x07", archive("rar", "bsdtar -xOf FILE")),
    (b"BAM\x01", Packing { name: "BAM", way_in: WayIn::Unpacking("samtools fasta FILE") }),
    (b"CRAM\x01", CRAM),
    (b"CRAM\x02", CRAM),
    (b"CRAM\x03", CRAM),
    (b"CRAM\x04", CRAM),
    (b"\x1a\x41\x27\x43", TWO_BIT),
    (b"\x43\x27\x41\x1a", TWO_BIT),
    // Prose may start with the letters. The last byte opens the header of a page, or the footer.
    (b"PAR1\x15", table("Parquet")),
    (b"ARROW1\0\0", table("Arrow")),
    (b"FEA1\0\0\0\0", table("Feather")),
];

pub fn packing_of(source: &mut Source) -> Option<Packing> {
    let packing = source.signature(SIGNATURES).or_else(|| {
        source.peek(|next, _| match next {
            // A frame that zstd skips.
            [0x50..=0x5f, b'*', b'M', 0x18, ..] => Some(Some(unpacked::<zstd::Zstd>())),
            [0x50..=0x5f, rest @ ..] if b"*M".starts_with(rest) => None,
            // Text may start with those three letters. A level follows them, then a block or the end.
            [b'B', b'Z', b'h', ..] => {
                let is_bzip2 = matches!(next.get(4..10)?, b"1AY&SY" | b"\x17rE8P\x90");
                Some(is_bzip2.then_some(unpacked::<codecs::Bzip2>()))
            }
            [0xff, ..] => Some(is_arrow_stream(next)?.then_some(table("Arrow"))),
            _ => (!b"BZ".starts_with(next)).then_some(None),
        })
    });
    packing.or_else(|| source.peek(|next, _| is_tar(next)).then_some(refused("tar", "tar -xOf FILE")))
}

/// It has no name. A marker is followed by the padded length of a schema, and by a short offset into that.
/// See "Encapsulated message format" in Arrow's specification.
fn is_arrow_stream(next: &[u8]) -> Option<bool> {
    if next.iter().take(4).any(|&byte| byte != 0xff) {
        return Some(false);
    }
    let number = |at: usize| Some(u32::from_le_bytes(*next.get(at..)?.first_chunk()?));
    let (length, offset) = (number(4)?, number(8)?);
    Some(length.is_multiple_of(8) && (4..length.min(64)).contains(&offset))
}

/// Every dialect starts with a block that holds a name and the block's checksum. See POSIX's `pax`.
fn is_tar(next: &[u8]) -> Option<bool> {
    const NAME: usize = 100;
    const CHECKSUM: Range<usize> = 148..156;
    let Some(block) = next.get(..512) else {
        // A live pipe is kept waiting only if it starts with a name that zeros fill up.
        let name = &next[..next.len().min(NAME)];
        let end = name.iter().position(|&byte| byte == 0);
        return (!end.is_some_and(|end| end > 0 && name[end..].iter().all(|&byte| byte == 0)))
            .then_some(false);
    };
    let summed = |(at, &byte): (usize, &u8)| u32::from(if CHECKSUM.contains(&at) { b' ' } else { byte });
    let digits = str::from_utf8(&block[CHECKSUM]).unwrap_or_default().trim_matches([' ', '\0']);
    Some(
        block.contains(&0)
            && u32::from_str_radix(digits, 8) == Ok(block.iter().enumerate().map(summed).sum()),
    )
}

/// Also gives the commands that would do the same.
pub fn unpack(mut source: Source, mut pipeline: Pipeline) -> io::Result<(Source, Pipeline)> {
    let mut outer = pipeline.clone();
    for _ in 0..=MOST_LAYERS {
        let Some(Packing { name, way_in }) = packing_of(&mut source) else { return Ok((source, pipeline)) };
        let advice = match way_in {
            WayIn::Unpack(unpack) => {
                source = unpack(source, pipeline.clone());
                outer = pipeline;
                pipeline = outer.then(&format!("{name} -dc < FILE"));
                continue;
            }
            WayIn::Command(command) => pipeline.then(command).advice(),
            WayIn::Seeking(command) => pipeline.then_seeking(command).advice(),
            WayIn::Unpacking(command) => outer.then(command).advice(),
            WayIn::Table => {
                "give a column to libsq.summarize in Python, or write JSON Lines for --field".into()
            }
        };
        return Err(refusal(format!("it is {name} data, which is not read: {advice}")));
    }
    Err(refusal(format!("it has more than {MOST_LAYERS} layers of compression")))
}

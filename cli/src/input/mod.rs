//! Opens files, and undoes the ways in which they are saved: compression, encodings and line ends.

mod compression;
mod encoding;
mod gzip;
mod source;

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use compression::compression_of;
pub use source::Source;

use crate::terms::refusal;

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Opens the bytes of a file as they are. Each byte that is read adds 1 to `bytes_read`.
pub fn open(path: &Path, bytes_read: Arc<AtomicU64>) -> io::Result<Source> {
    let file = if is_stdin(path) { duplicate(io::stdin())? } else { File::open(path)? };
    if is_the_output(&file.metadata()?) {
        return Err(refusal("the output goes to this file, so it is not read"));
    }
    Ok(Source::new(Counted { file, bytes_read }))
}

/// How many bytes a file will give, if that is known beforehand. A bad file gives none.
pub fn size(path: &Path) -> Option<u64> {
    let about = if is_stdin(path) { duplicate(io::stdin()).ok()?.metadata() } else { path.metadata() };
    match about {
        Ok(about) if !about.is_dir() => about.is_file().then_some(about.len()),
        _ => Some(0),
    }
}

/// The content of a file: decompressed, without a byte-order mark, and in UTF-8 if it was UTF-16.
/// Its lines end in LF or CRLF.
pub fn decode(source: Source) -> io::Result<Source> {
    encoding::with_line_feeds(encoding::to_utf8(compression::unpack(source)?)?)
}

fn duplicate(stream: impl AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

/// `sqscan * > report` would otherwise chase its own output.
fn is_the_output(input: &Metadata) -> bool {
    let output = duplicate(io::stdout()).and_then(|file| file.metadata());
    input.is_file() && output.is_ok_and(|output| (output.dev(), output.ino()) == (input.dev(), input.ino()))
}

struct Counted {
    file: File,
    bytes_read: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(out)?;
        self.bytes_read.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

//! Opens files, and undoes the ways in which they are saved: compression, encodings and line ends.

mod encoding;
mod encoding_names;
mod line_ends;
mod source;
mod unpack;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;
use portable_atomic::{AtomicU64, Ordering};
use same_file::Handle;

pub use encoding_names::encoding_named;
pub use source::{Source, WINDOW};
pub use unpack::packing_of;

use crate::pipeline::Pipeline;
use crate::system;
use crate::types::refusal;

pub fn name(path: &Path) -> &[u8] {
    if is_stdin(path) { b"(standard input)" } else { path.as_os_str().as_encoded_bytes() }
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file, if it lies on a disk. Nothing else is opened, since that would disturb a named pipe.
pub fn stored(path: &Path) -> Option<File> {
    if is_stdin(path) { system::stored_stdin() } else { path.is_file().then(|| File::open(path).ok())? }
}

/// How many bytes a file will give, if that is known beforehand. A bad file gives none.
pub fn size(path: &Path) -> Option<u64> {
    let is_bad = || !is_stdin(path) && path.metadata().ok().is_none_or(|about| about.is_dir());
    stored(path).map_or_else(|| is_bad().then_some(0), |file| system::stored_size(&file))
}

/// Opens the bytes of a file as they are, and says whether it is live: whether a read may have to
/// wait. Each byte that is read adds 1 to `bytes_read`.
pub fn open(path: &Path, bytes_read: Arc<AtomicU64>) -> io::Result<(Source, bool)> {
    let file = match is_stdin(path) {
        true => system::stored_stdin(),
        // Each system would say this in its own way.
        false if path.is_dir() => return Err(refusal("Is a directory")),
        false => Some(File::open(path)?),
    };
    let Some(file) = file else {
        return Ok((Source::new(Counted { reader: io::stdin(), bytes_read }), true));
    };
    // `sqscan * > report` would otherwise chase its own output.
    if system::is_same_file(&file, Handle::stdout) {
        return Err(refusal("the output goes to this file, so it is not read"));
    }
    let is_live = system::stored_size(&file).is_none();
    Ok((Source::new(Counted { reader: file, bytes_read }), is_live))
}

/// The content of a file: unpacked, without a byte-order mark, and in UTF-8 if its encoding is given
/// or marked. Its lines end in LF or CRLF. With it come the commands that would give the same.
pub fn decode(
    source: Source,
    encoding: Option<&'static Encoding>,
    pipeline: Pipeline,
) -> io::Result<(Source, Pipeline)> {
    let (source, mut pipeline) = unpack::unpack(source, pipeline)?;
    let source = encoding::to_utf8(source, encoding, &mut pipeline)?;
    let source = line_ends::with_line_feeds(source, &mut pipeline);
    Ok((source, pipeline))
}

struct Counted<R> {
    reader: R,
    bytes_read: Arc<AtomicU64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(out)?;
        self.bytes_read.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

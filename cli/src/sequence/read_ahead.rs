//! Reads, unpacks and parses on a second thread, while the first lists runs.

use std::io::{self, BufRead};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};
use std::{mem, panic};

use super::{Batch, Builder, Parser};

/// Batches that go round between the threads: enough to even out their pace.
const SPARE_BATCHES: usize = 4;

/// The batches of a file.
///
/// Dropping this does not wait for the thread, which a pipe may hold up for ever.
pub struct Batches {
    current: Batch,
    filled: Receiver<Batch>,
    spent: Sender<Batch>,
    thread: Option<JoinHandle<io::Result<()>>>,
}

impl Batches {
    pub fn new(reader: impl BufRead + Send + 'static, parser: Box<dyn Parser>) -> io::Result<Self> {
        let ((to_fill, spares), (to_list, filled)) = (channel(), channel());
        (0..SPARE_BATCHES).for_each(|_| _ = to_fill.send(Batch::default()));
        let thread = thread::Builder::new().spawn(move || parse(reader, parser, &spares, &to_list));
        let thread = thread.map_err(|_| io::Error::other("out of memory, or of threads"))?;
        Ok(Self { current: Batch::default(), filled, spent: to_fill, thread: Some(thread) })
    }

    pub fn next(&mut self) -> io::Result<Option<&Batch>> {
        _ = self.spent.send(mem::take(&mut self.current));
        if let Ok(batch) = self.filled.recv() {
            self.current = batch;
            return Ok(Some(&self.current));
        }
        if let Some(thread) = self.thread.take() {
            thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?;
        }
        Ok(None)
    }
}

fn parse(
    mut reader: impl BufRead,
    mut parser: Box<dyn Parser>,
    spares: &Receiver<Batch>,
    filled: &Sender<Batch>,
) -> io::Result<()> {
    let mut out = Builder::default();
    for spare in spares {
        let chunk = reader.fill_buf()?;
        let count = chunk.len();
        let outcome = if count == 0 { parser.finish(&mut out) } else { parser.read(chunk, &mut out) };
        reader.consume(count);
        let (mut batch, is_last) = (out.exchange(spare), outcome.is_err() || count == 0);
        batch.is_last = is_last;
        if filled.send(batch).is_err() || is_last {
            return outcome;
        }
    }
    Ok(())
}

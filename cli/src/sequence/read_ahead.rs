//! Reads, unpacks and parses on a second thread, while the first lists runs.

use std::io::{self, BufRead};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};
use std::{mem, panic};

use super::Batch;
use super::parser::Parser;
use crate::terms::Unit;

/// Batches that go round between the threads: enough to even out their pace.
const SPARE_BATCHES: usize = 4;

/// The batches of a file. The last letter of a good file is a break.
///
/// Dropping this does not wait for the thread, which a pipe may hold up for ever.
pub struct Batches {
    current: Batch,
    filled: Receiver<Batch>,
    spent: Sender<Batch>,
    thread: Option<JoinHandle<io::Result<()>>>,
}

impl Batches {
    pub fn new(reader: impl BufRead + Send + 'static, unit: Unit) -> io::Result<Self> {
        let ((to_fill, spares), (to_list, filled)) = (channel(), channel());
        (0..SPARE_BATCHES).for_each(|_| _ = to_fill.send(Batch::default()));
        let thread = thread::Builder::new().spawn(move || parse(reader, unit, &spares, &to_list));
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
    unit: Unit,
    spares: &Receiver<Batch>,
    filled: &Sender<Batch>,
) -> io::Result<()> {
    let mut parser = Parser::new(unit);
    for spare in spares {
        let chunk = reader.fill_buf()?;
        let count = chunk.len();
        let outcome = if count == 0 { parser.finish() } else { parser.read(chunk) };
        reader.consume(count);
        if filled.send(parser.exchange(spare)).is_err() || outcome.is_err() || count == 0 {
            return outcome;
        }
    }
    Ok(())
}

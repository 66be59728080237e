//! Reads, unpacks and parses on a second thread, while the first lists runs.

use std::io::{self, BufRead};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::{iter, panic, thread};

use super::Batch;
use super::parser::Parser;
use crate::terms::Unit;

/// Batches that may wait: enough to even out the pace of the threads.
const QUEUE: usize = 8;

/// The batches of a file, and then its error if it has one. The last letter of a good file is a break.
pub fn batches(
    reader: impl BufRead + Send + 'static,
    unit: Unit,
) -> io::Result<impl Iterator<Item = io::Result<Batch>>> {
    let (sender, receiver) = sync_channel(QUEUE);
    // A caller that stops early does not wait for the thread, which a pipe may hold up for ever.
    let mut thread = Some(thread::Builder::new().spawn(move || parse(reader, unit, &sender))?);
    Ok(iter::from_fn(move || match receiver.recv() {
        Ok(batch) => Some(Ok(batch)),
        Err(_) => thread.take()?.join().unwrap_or_else(|cause| panic::resume_unwind(cause)).err().map(Err),
    }))
}

fn parse(mut reader: impl BufRead, unit: Unit, sender: &SyncSender<Batch>) -> io::Result<()> {
    let mut parser = Parser::new(unit);
    loop {
        let chunk = reader.fill_buf()?;
        let count = chunk.len();
        let outcome = if count == 0 { parser.finish() } else { parser.read(chunk) };
        reader.consume(count);
        if sender.send(parser.take_batch()).is_err() || outcome.is_err() || count == 0 {
            return outcome;
        }
    }
}

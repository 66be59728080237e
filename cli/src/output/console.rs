//! Standard output and standard error, shared with the progress bar.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::people::Palette;
use super::{Progress, escape};

const BUFFER: usize = 1 << 16;
const PAGER_DELAY: Duration = Duration::from_millis(400);

pub struct Console {
    /// Whole lines that wait to be written.
    buffer: Vec<u8>,
    palette: &'static Palette,
    is_terminal: bool,
    progress: Option<Progress>,
}

impl Console {
    /// Without a choice of `colour`, a terminal gets it, unless the environment says otherwise.
    pub fn new(colour: Option<bool>, progress: Option<Progress>) -> Self {
        let by_default = || anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        let palette = if colour.unwrap_or_else(by_default) { &Palette::COLOURED } else { &Palette::PLAIN };
        Self { buffer: Vec::new(), palette, is_terminal: io::stdout().is_terminal(), progress }
    }

    pub(super) fn palette(&self) -> &'static Palette {
        self.palette
    }

    pub(super) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Names the file that is being read, beside the progress bar.
    pub fn announce(&mut self, file: &[u8]) {
        if let Some(progress) = &self.progress {
            progress.announce(escape::to_string(file));
        }
    }

    /// Prints the lines that `write` appends, now or at the next flush.
    pub(super) fn print(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> io::Result<()> {
        write(&mut self.buffer);
        if self.buffer.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if !self.buffer.is_empty() {
            let (start, write) = (Instant::now(), || io::stdout().write_all(&self.buffer));
            let outcome = if self.is_terminal { self.clear_of_progress(write) } else { write() };
            self.buffer.clear();
            outcome?;
            // A reader this slow is a pager, whose screen the bar would spoil.
            self.progress.take_if(|_| start.elapsed() >= PAGER_DELAY);
        }
        if let Some(progress) = &mut self.progress {
            progress.update();
        }
        Ok(())
    }

    /// Writes a message about a file to standard error, after all output so far.
    pub fn complain(&mut self, file: &[u8], message: &str) -> io::Result<()> {
        self.flush()?;
        let line = format!("sqscan: {}: {message}\n", escape::to_string(file));
        // If this fails there is nowhere left to say so.
        _ = self.clear_of_progress(|| io::stderr().write_all(line.as_bytes()));
        Ok(())
    }

    fn clear_of_progress<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) => progress.suspend(write),
            None => write(),
        }
    }
}

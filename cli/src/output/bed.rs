//! The `bed` format. Runs arrive by their ends, and wait here until they can go out by their starts.

use std::io;
use std::ops::Range;

use super::escape::{self, Style};
use super::{Found, Origin, Subject, class, number};

struct Waiting {
    /// In the order of the whole file.
    start: u64,
    line: Range<usize>,
}

#[derive(Default)]
pub struct Sorter {
    waiting: Vec<Waiting>,
    lines: Vec<u8>,
    least_start: Option<u64>,
}

impl Sorter {
    pub fn add(&mut self, subject: &Subject, found: &Found) {
        let Origin::Record { name, offset } = found.origin else { unreachable!("BED is refused for text") };
        let (out, start) = (&mut self.lines, offset + found.start);
        let from = out.len();
        escape::write(out, name, Style::Bare);
        columns(out, [found.start, found.end]);
        out.extend_from_slice(found.motif);
        columns(out, [found.period, found.copies()]);
        class::write(out, found.motif, subject.unit);
        out.push(b'\n');
        self.waiting.push(Waiting { start, line: from..out.len() });
        self.least_start = Some(self.least_start.map_or(start, |least| least.min(start)));
    }

    /// Prints the lines of the runs that start before `settled`.
    pub fn release(
        &mut self,
        settled: u64,
        mut print: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.least_start.is_none_or(|least| least >= settled) {
            return Ok(());
        }
        // Being stable, this leaves runs with one start in the order of their ends.
        self.waiting.sort_by_key(|run| run.start);
        let ready = self.waiting.partition_point(|run| run.start < settled);
        self.waiting.drain(..ready).try_for_each(|run| print(&self.lines[run.line]))?;
        let mut lines = Vec::new();
        for run in &mut self.waiting {
            let from = lines.len();
            lines.extend_from_slice(&self.lines[run.line.clone()]);
            run.line = from..lines.len();
        }
        self.lines.clear();
        self.lines.append(&mut lines);
        self.least_start = self.waiting.first().map(|run| run.start);
        Ok(())
    }
}

/// Two numbers, with tabs around them.
fn columns(out: &mut Vec<u8>, values: [u64; 2]) {
    for value in values {
        out.push(b'\t');
        number(out, value);
    }
    out.push(b'\t');
}

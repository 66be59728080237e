//! `--summary`: how much repeats, in place of the runs.

mod classes;
mod table;

use std::mem;

pub use table::Table;

use super::coverage::Coverage;
use super::{Context, Ending, Found, Frontier, Output, jsonl, numbers};

/// An object of JSON for each record that was read to its end.
#[derive(Default)]
pub struct RecordTotals {
    runs: u64,
    coverage: Coverage,
    file_has_records: bool,
}

impl Output for RecordTotals {
    fn run(&mut self, _: &mut Context, found: &Found) {
        self.runs += 1;
        self.coverage.add(found.run, drop);
    }

    fn advance(&mut self, _: &mut Context, frontier: &Frontier) {
        self.coverage.advance(frontier);
    }

    fn end_record(&mut self, context: &mut Context, ending: Ending) {
        let (runs, covered) = (mem::take(&mut self.runs), self.coverage.finish());
        self.file_has_records = true;
        if ending.is_whole {
            print(context, ending.letters, runs, covered);
        }
    }

    fn end_file(&mut self, context: &mut Context, is_whole: bool) {
        if !mem::take(&mut self.file_has_records) && is_whole {
            print(context, 0, 0, 0);
        }
    }
}

fn print(Context { console, subject }: &mut Context, letters: u64, runs: u64, covered: u64) {
    console.print(|out| {
        jsonl::begin_object(out, subject);
        numbers(out, [(r#","letters":"#, letters), (r#","runs":"#, runs), (r#","covered":"#, covered)]);
        out.extend(b"}\n");
    });
}

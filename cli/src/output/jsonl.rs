//! The `jsonl` format: one object a line.

use super::escape::{self, Style};
use super::{Context, Found, Needs, Output, Subject, numbers};
use crate::class;

pub struct Jsonl;

impl Output for Jsonl {
    fn needs(&self) -> Needs {
        Needs { whole_motif_period: u64::MAX, places: true, ..Needs::default() }
    }

    fn run(&mut self, Context { console, subject }: &mut Context, found: &Found) {
        let &Found { run, motif, motif_copies, place } = found;
        console.print(|out| {
            begin_object(out, subject);
            numbers(out, [(r#","start":"#, run.start), (r#","end":"#, run.end)]);
            numbers(out, [(r#","period":"#, run.period), (r#","copies":"#, run.copies())]);
            if let Some(copies) = motif_copies {
                numbers(out, [(r#","motif_copies":"#, copies)]);
            }
            string(out, r#","motif":"#, motif);
            if let Some(place) = place {
                numbers(out, [(r#","line":"#, place.line), (r#","column":"#, place.column)]);
            } else {
                out.extend(br#","class":""#);
                class::write(out, motif, subject.unit);
                out.push(b'"');
            }
            out.extend(b"}\n");
        });
    }
}

pub fn begin_object(out: &mut Vec<u8>, subject: &Subject) {
    string(out, r#"{"file":"#, &subject.file);
    if let Some(name) = &subject.record {
        string(out, r#","record":"#, name);
    }
}

fn string(out: &mut Vec<u8>, key: &str, value: &[u8]) {
    out.extend(key.as_bytes());
    out.push(b'"');
    escape::write(out, value, Style::Json);
    out.push(b'"');
}

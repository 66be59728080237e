//! The `jsonl` format: one object a line.

use super::escape::{self, Style};
use super::{Found, Origin, Subject, number};

pub fn run(out: &mut Vec<u8>, subject: &Subject, found: &Found) {
    string(out, r#"{"file":"#, subject.file);
    if let Origin::Record { name, .. } = found.origin {
        string(out, r#","record":"#, name);
    }
    for (key, value) in [
        (r#","start":"#, found.start),
        (r#","end":"#, found.end),
        (r#","period":"#, found.period),
        (r#","copies":"#, found.copies()),
    ] {
        out.extend(key.as_bytes());
        number(out, value);
    }
    string(out, r#","motif":"#, found.motif);
    out.extend(b"}\n");
}

fn string(out: &mut Vec<u8>, key: &str, value: &[u8]) {
    out.extend(key.as_bytes());
    out.push(b'"');
    escape::write(out, value, Style::Json);
    out.push(b'"');
}

//! Watches a file that is read as UTF-8 text, and warns once of each sign that it is something else.

use encoding_rs::Encoding;
use memchr::memchr;

use crate::flags::Settings;
use crate::input::WINDOW;
use crate::output::Report;
use crate::pipeline::Pipeline;
use crate::records;
use crate::sequence::{self, Kind, Sight, Trust};

pub struct FormatWarnings<'a> {
    pipeline: &'a Pipeline,
    checks_encoding: bool,
    /// The start of the file, while it may yet prove to hold sequences.
    head: Option<Vec<u8>>,
    /// How long that was when it was last judged.
    judged: usize,
}

impl<'a> FormatWarnings<'a> {
    pub fn new(settings: &Settings, pipeline: &'a Pipeline) -> Self {
        let is_guessed = settings.unit.is_none() && settings.text_flag().is_none();
        Self {
            pipeline,
            checks_encoding: settings.encoding.is_none(),
            head: is_guessed.then(Vec::new),
            judged: 0,
        }
    }

    /// `chunk` holds whole characters.
    pub fn check(&mut self, chunk: &[u8], report: &mut Report) {
        if self.checks_encoding {
            let valid = Encoding::utf8_valid_up_to(chunk);
            if memchr(0, &chunk[..valid]).is_some() {
                self.checks_encoding = false;
                report.warn("it has NUL bytes, so it is binary, or UTF-16 that needs --encoding");
            } else if valid < chunk.len() {
                self.checks_encoding = false;
                report.warn("it is not UTF-8, so each stray byte is a letter; --encoding names its encoding");
            }
        }
        if let Some(head) = &mut self.head {
            head.extend_from_slice(chunk);
            match head.len() {
                WINDOW.. => self.finish(report),
                length if length >= 2 * self.judged => self.judge(Sight::Part, report),
                _ => {}
            }
        }
    }

    pub fn finish(&mut self, report: &mut Report) {
        self.judge(Sight::All, report);
    }

    fn judge(&mut self, sight: Sight, report: &mut Report) {
        let Some(head) = &self.head else { return };
        self.judged = head.len();
        let Some(kind) = sequence::recognise(head, sight, Trust::Content(usize::MAX)) else { return };
        match kind {
            Kind::Text if sight == Sight::Part => return,
            Kind::Text if sequence::is_mostly_wrapped_bases(head) => report.warn(
                "it is scanned as text, but is mostly DNA or RNA, which a line end cuts; try it as FASTA",
            ),
            Kind::Text => {}
            Kind::Doubtful(hint) => report.warn(&format!("it is scanned as text, but {hint}")),
            Kind::Refused(unread) => {
                report.warn(&format!("it is scanned as text, but {}", unread.message(self.pipeline)))
            }
            Kind::Sequences(start) => report.warn(&format!(
                "it is scanned as text, but has sequences from line {} on; --by {} reads those",
                start.line,
                start.unit.name()
            )),
        }
        self.head = None;
    }
}

/// Watches `--field NAME --by lines` for records of one line each, as in a journal. They have no runs.
pub struct LoneLines {
    /// What prints each record as a line.
    pipeline: Pipeline,
    records: u64,
    lone: u64,
}

impl LoneLines {
    /// So many records decide it, since a live journal never ends.
    const SAMPLE: u64 = 50;

    pub fn new(field: &str, pipeline: &Pipeline) -> Self {
        let pipeline = pipeline.then(&format!("jq -r '{} | strings' FILE", records::jq_key(field)));
        Self { pipeline: pipeline.with_flag("field", None), records: 0, lone: 0 }
    }

    /// Counts a record of so many lines.
    pub fn count(&mut self, lines: u64, report: &mut Report) {
        (self.records, self.lone) = (self.records + 1, self.lone + u64::from(lines <= 1));
        if self.records == Self::SAMPLE {
            self.judge(report);
        }
    }

    pub fn finish(&self, report: &mut Report) {
        if self.records < Self::SAMPLE {
            self.judge(report);
        }
    }

    /// A journal has the odd stack trace too.
    fn judge(&self, report: &mut Report) {
        if self.lone >= 2 && 4 * self.lone > 3 * self.records {
            report.warn(&format!(
                "its records have one line each, and no run crosses a record; to compare them with each \
                 other, {}",
                self.pipeline.advice()
            ));
        }
    }
}

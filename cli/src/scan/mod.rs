//! Joins reading, matching and printing, one file after another.

mod folding;
mod records;
mod sequences;
mod texts;

use std::io::{self, IsTerminal};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use crate::flags::Settings;
use crate::input::{self, Source};
use crate::matching::Finder;
use crate::output::{Console, Folded, Format, Progress, Report, Subject};
use crate::terms::{Unit, refusal};
use crate::{sequence, text};

/// The exit codes of grep.
#[derive(Clone, Copy)]
pub enum Outcome {
    Found = 0,
    NothingFound = 1,
    Trouble = 2,
}

enum Failure {
    /// The next file can still be scanned.
    Input(io::Error),
    Output(io::Error),
}

impl From<sq::Error> for Failure {
    fn from(error: sq::Error) -> Self {
        Self::Input(io::Error::other(error))
    }
}

/// Scans every file. The only error is one in writing the output.
pub fn files(settings: &Settings) -> io::Result<Outcome> {
    let bytes_read = Arc::new(AtomicU64::new(0));
    let progress = (settings.progress && io::stderr().is_terminal()).then(|| {
        Progress::new(bytes_read.clone(), settings.files.iter().map(|path| input::size(path)).sum())
    });
    let mut scanner = Scanner {
        settings,
        finder: Finder::new(&settings.rule, settings.first).expect("the flags were checked"),
        console: Console::new(settings.colour, progress),
        bytes_read,
    };
    let (mut found, mut trouble) = (false, false);
    for path in &settings.files {
        let name = if input::is_stdin(path) { b"(standard input)" } else { path.as_os_str().as_bytes() };
        match scanner.file(path, name) {
            Ok(true) if settings.format == Format::Quiet => return Ok(Outcome::Found),
            Ok(has_runs) => found |= has_runs,
            Err(Failure::Output(error)) => return Err(error),
            Err(Failure::Input(error)) => {
                scanner.console.complain(name, &error.to_string())?;
                trouble = true;
            }
        }
    }
    Ok(match (trouble, found) {
        (true, _) => Outcome::Trouble,
        (false, true) => Outcome::Found,
        (false, false) => Outcome::NothingFound,
    })
}

struct Scanner<'a> {
    settings: &'a Settings,
    finder: Finder<'a>,
    console: Console,
    bytes_read: Arc<AtomicU64>,
}

impl Scanner<'_> {
    /// Scans one file, and says whether it has a run.
    fn file(&mut self, path: &Path, name: &[u8]) -> Result<bool, Failure> {
        let settings = self.settings;
        self.console.announce(name);
        self.finder.reset();
        let mut source = input::open(path, self.bytes_read.clone()).map_err(Failure::Input)?;
        if settings.unit != Some(Unit::Bytes) {
            source = input::decode(source).map_err(Failure::Input)?;
        } else if let Some(compression) = input::compression_of(&mut source).map_err(Failure::Input)? {
            let warning =
                format!("warning: --by bytes scans this {} data without unpacking it", compression.name);
            self.console.complain(name, &warning).map_err(Failure::Output)?;
        }
        let unit = unit_of(&mut source, settings).map_err(Failure::Input)?;
        let subject = Subject { file: name, is_one_of_many: settings.files.len() > 1, unit };
        let options = text::Options {
            unit,
            fold_case: settings.fold_case,
            ignore: settings.ignore.as_ref(),
            with_places: false,
        };
        if settings.fold {
            let mut out = Folded::new(&mut self.console, &subject).map_err(Failure::Output)?;
            return folding::scan(source, options, &settings.rule, &mut self.finder, &mut out);
        }
        let mut report = Report::new(&mut self.console, subject, settings.format);
        let outcome = match unit.is_sequence() {
            true => sequences::scan(source, &subject, settings.first, &mut self.finder, &mut report),
            false => texts::scan(source, options, &mut self.finder, &mut report),
        };
        // The runs before an error are still right.
        report.flush(u64::MAX).map_err(Failure::Output)?;
        outcome?;
        report.conclude().map_err(Failure::Output)?;
        Ok(report.count() > 0)
    }
}

/// What the flags say that a letter is, or else what the content says.
fn unit_of(source: &mut Source, settings: &Settings) -> io::Result<Unit> {
    if let Some(unit) = settings.unit {
        return Ok(unit);
    }
    if settings.format == Format::Bed {
        // Text is an error here, so any header is believed, and an empty file has no records.
        let has_header = |next: &[u8], is_all: bool| match next.trim_ascii_start().first() {
            Some(first) => Some(b">@;#".contains(first)),
            None => is_all.then_some(true),
        };
        return match source.peek(has_header)? {
            true => Ok(Unit::Bases),
            false => Err(refusal("--format bed is for FASTA and FASTQ; a bare sequence needs --by bases")),
        };
    }
    match source.peek(sequence::is_sequence)? {
        true if settings.ignore.is_some() => {
            Err(refusal("--ignore is for text, and this is a sequence; --by chars reads it as text"))
        }
        true => Ok(Unit::Bases),
        false => Ok(Unit::Chars),
    }
}

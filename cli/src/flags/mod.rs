//! The command line: its definition, its checks, and the pages made from it.

mod checks;
mod definition;
mod pages;

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use clap::ArgMatches;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use encoding_rs::Encoding;

pub use checks::warnings;

use crate::finder::Mode;
use crate::output::Syntax;
use crate::pipeline::Flag;
use crate::records::Division;
use crate::rule::{Exponent, Rule};
use crate::system;
use crate::text::Pattern;
use crate::types::Unit;

/// The least length where letters are small, and short runs are everywhere.
const USUAL_MIN_LENGTH: u64 = 12;

pub enum Request {
    Scan(Box<Settings>),
    Print(Vec<u8>),
}

/// What goes to standard output.
#[derive(Clone, Copy, PartialEq)]
pub enum Printing {
    Text,
    Jsonl,
    BedOrGff(Syntax),
    Fold,
    Table,
    RecordTotals,
    Count,
    Nothing,
}

impl Printing {
    pub fn format_name(self) -> &'static str {
        definition::FORMATS.iter().find(|format| format.0 == self).map_or("text", |format| format.1)
    }
}

pub struct Settings {
    pub files: Vec<PathBuf>,
    pub encoding: Option<&'static Encoding>,
    /// `None` leaves it to the content of each file.
    pub unit: Option<Unit>,
    pub division: Option<Division>,
    pub fold_case: bool,
    pub skip: Vec<Pattern>,
    pub ignore: Vec<Pattern>,
    pub rule: Rule,
    pub motifs: Vec<OsString>,
    pub first: bool,
    pub early: bool,
    pub printing: Printing,
    pub plot: Option<PathBuf>,
    /// `None` leaves it to the terminal and the environment.
    pub colour: Option<bool>,
    pub progress: bool,
    /// What a person should be told if there is no run.
    pub hint_if_no_run: Option<String>,
    /// The flags on the command line, for the commands that messages suggest.
    pub given: Vec<Flag>,
    /// Whether a flag other than `--copies` says which periods are wanted.
    has_chosen_periods: bool,
}

impl Settings {
    pub fn mode(&self) -> Mode {
        let wants_any_run = self.printing == Printing::Nothing && self.plot.is_none();
        match self.first {
            // A detector knows no classes.
            true if self.motifs.is_empty() => Mode::First,
            _ if self.first || self.early || wants_any_run => Mode::Early,
            _ => Mode::Whole,
        }
    }

    /// A flag that was given, and that makes no sense for a file of sequences.
    pub fn text_flag(&self) -> Option<&'static str> {
        match self.division {
            _ if self.unit.is_some() => None,
            Some(Division::EachLine) => Some("--each-line"),
            Some(Division::Field(_)) => Some("--field"),
            None => self.line_filter_flag(),
        }
    }

    fn line_filter_flag(&self) -> Option<&'static str> {
        (!self.ignore.is_empty()).then_some("--ignore").or((!self.skip.is_empty()).then_some("--skip"))
    }
}

/// Reads the arguments. It exits on a bad flag.
pub fn parse() -> Request {
    let mut command = definition::command();
    let flags = match command.try_get_matches_from_mut(std::env::args_os()) {
        Ok(flags) => flags,
        Err(error) if error.use_stderr() => error.exit(),
        // That is the help or the version. Clap would not say if it could not print them.
        Err(page) if AutoStream::choice(&io::stdout()) == ColorChoice::Never => {
            return Request::Print(page.render().to_string().into());
        }
        Err(page) => return Request::Print(page.render().ansi().to_string().into()),
    };
    if let Some(page) = flags.get_one::<String>("generate") {
        return Request::Print(pages::generate(page));
    }
    match settings(&flags).and_then(|settings| checks::all(&flags, &settings).map(|()| settings)) {
        Ok(settings) => Request::Scan(Box::new(settings)),
        Err(cause) => command.error(ErrorKind::ArgumentConflict, cause).exit(),
    }
}

fn settings(flags: &ArgMatches) -> Result<Settings, String> {
    let unit = flags.get_one("by").copied().or(flags.get_flag("fold").then_some(Unit::Lines));
    let fold_case = flags.get_flag("ignore-case");
    let patterns = |flag: &str| -> Result<Vec<_>, String> {
        let compile =
            |text: &String| Pattern::new(text, fold_case).map_err(|error| format!("--{flag}: {error}"));
        flags.get_many(flag).into_iter().flatten().map(compile).collect()
    };
    let rule = rule(flags, unit);
    let hides_short_runs = rule.min_length > 0 && !flags.contains_id("min-length");
    let files = flags.get_many::<PathBuf>("files");
    let field = flags.get_one("field").cloned().map(Division::Field);
    Ok(Settings {
        files: files.map_or(vec!["-".into()], |files| files.flat_map(|file| system::expand(file)).collect()),
        encoding: flags.get_one("encoding").copied(),
        unit,
        division: field.or(flags.get_flag("each-line").then_some(Division::EachLine)),
        fold_case,
        skip: patterns("skip")?,
        ignore: patterns("ignore")?,
        rule,
        motifs: flags.get_many("motif").into_iter().flatten().cloned().collect(),
        first: flags.get_flag("first"),
        early: flags.get_flag("early"),
        printing: printing(flags),
        plot: flags.get_one("plot").cloned(),
        colour: flags.get_one::<String>("color").filter(|when| *when != "auto").map(|when| when == "always"),
        progress: !flags.get_flag("no-progress") && !flags.get_flag("quiet"),
        hint_if_no_run: hides_short_runs.then(|| {
            format!("no run has {USUAL_MIN_LENGTH} letters or more; shorter ones need --min-length")
        }),
        given: given(flags),
        has_chosen_periods: flags.contains_id("max-period") || flags.contains_id("motif"),
    })
}

fn given(flags: &ArgMatches) -> Vec<Flag> {
    let names = flags.ids().map(|id| id.as_str()).filter(|&name| name != "files");
    let with_values = |name: &str| {
        let is_switch = flags.try_get_one::<bool>(name).is_ok();
        let values = flags.get_raw(name).into_iter().flatten();
        values
            .map(|value| (name.into(), (!is_switch).then(|| value.to_string_lossy().into())))
            .collect::<Vec<_>>()
    };
    names
        .filter(|name| flags.value_source(name) == Some(ValueSource::CommandLine))
        .flat_map(with_values)
        .collect()
}

fn format(flags: &ArgMatches) -> Printing {
    flags.get_one("format").copied().unwrap_or(Printing::Text)
}

fn printing(flags: &ArgMatches) -> Printing {
    match format(flags) {
        _ if flags.get_flag("quiet") => Printing::Nothing,
        _ if flags.get_flag("count") => Printing::Count,
        Printing::Text if flags.get_flag("fold") => Printing::Fold,
        Printing::Text if flags.get_flag("summary") => Printing::Table,
        Printing::Jsonl if flags.get_flag("summary") => Printing::RecordTotals,
        format => format,
    }
}

fn rule(flags: &ArgMatches, unit: Option<Unit>) -> Rule {
    let number = |name| flags.get_one::<u64>(name).copied();
    let copies: Vec<u32> = flags.get_one("copies").cloned().unwrap_or_default();
    let lists_short_runs =
        flags.get_flag("first") || !copies.is_empty() || matches!(unit, Some(Unit::Words | Unit::Lines));
    let last_listed = if copies.is_empty() { u64::MAX } else { copies.len() as u64 };
    Rule {
        exponent: flags.get_one("exponent").copied().unwrap_or(Exponent::whole(2)),
        min_period: number("min-period").unwrap_or(1),
        max_period: number("max-period").unwrap_or(u64::MAX).min(last_listed),
        min_length: number("min-length").unwrap_or(if lists_short_runs { 0 } else { USUAL_MIN_LENGTH }),
        copies,
    }
}

//! The command line: its definition, its checks, and the pages made from it.

mod definition;
mod pages;

use std::path::PathBuf;

use clap::ArgMatches;
use clap::error::ErrorKind;
use regex::bytes::{Regex, RegexBuilder};

use crate::matching::{Exponent, Finder, Rule};
use crate::output::Format;
use crate::terms::Unit;

/// The least length where letters are small, and short runs are everywhere.
const USUAL_MIN_LENGTH: u64 = 12;

pub enum Request {
    Scan(Box<Settings>),
    Print(Vec<u8>),
}

pub struct Settings {
    pub files: Vec<PathBuf>,
    /// `None` leaves it to the content of each file.
    pub unit: Option<Unit>,
    pub fold_case: bool,
    pub ignore: Option<Regex>,
    pub rule: Rule,
    pub first: bool,
    pub fold: bool,
    pub format: Format,
    /// `None` leaves it to the terminal and the environment.
    pub colour: Option<bool>,
    pub progress: bool,
}

/// Reads the arguments. It exits after `--help` or `--version`, and on a bad flag.
pub fn parse() -> Request {
    let mut command = definition::command();
    let flags = command.get_matches_mut();
    if let Some(page) = flags.get_one::<String>("generate") {
        return Request::Print(pages::generate(page));
    }
    match settings(&flags) {
        Ok(settings) => Request::Scan(Box::new(settings)),
        Err(cause) => command.error(ErrorKind::ArgumentConflict, cause).exit(),
    }
}

fn settings(flags: &ArgMatches) -> Result<Settings, String> {
    let (first, fold) = (flags.get_flag("first"), flags.get_flag("fold"));
    let unit = flags.get_one("by").copied().or(fold.then_some(Unit::Lines));
    let format = match (flags.get_flag("quiet"), flags.get_flag("count")) {
        (true, _) => Format::Quiet,
        (_, true) => Format::Count,
        _ => flags.get_one("format").copied().unwrap_or(Format::Text),
    };
    let fold_case = flags.get_flag("ignore-case");
    let ignore = ignore(flags, fold_case)?;
    if fold && (unit != Some(Unit::Lines) || matches!(format, Format::Jsonl | Format::Bed)) {
        return Err("--fold prints lines of text, so it takes no other --by or --format".into());
    }
    if let Some(unit) = unit {
        if format == Format::Bed && !unit.is_sequence() {
            return Err(format!("--format bed is for bases and residues, not --by {}", unit.name()));
        }
        if ignore.is_some() && (unit == Unit::Bytes || unit.is_sequence()) {
            return Err(format!("--ignore is for chars, words and lines, not --by {}", unit.name()));
        }
    }
    Ok(Settings {
        files: flags.get_many("files").map_or(vec!["-".into()], |files| files.cloned().collect()),
        unit,
        fold_case,
        ignore,
        rule: rule(flags, unit, first)?,
        first,
        fold: fold && format != Format::Quiet,
        format,
        colour: flags.get_one::<String>("color").filter(|when| *when != "auto").map(|when| when == "always"),
        progress: !flags.get_flag("no-progress") && format != Format::Quiet,
    })
}

fn rule(flags: &ArgMatches, unit: Option<Unit>, first: bool) -> Result<Rule, String> {
    let number = |name| flags.get_one::<u64>(name).copied();
    let copies: Vec<u32> = flags.get_one("copies").cloned().unwrap_or_default();
    let lists_short_runs = first || !copies.is_empty() || matches!(unit, Some(Unit::Words | Unit::Lines));
    let last_listed = if copies.is_empty() { u64::MAX } else { copies.len() as u64 };
    let rule = Rule {
        exponent: flags.get_one("exponent").copied().unwrap_or(Exponent::whole(2)),
        min_period: number("min-period").unwrap_or(1),
        max_period: number("max-period").unwrap_or(u64::MAX).min(last_listed),
        min_length: number("min-length").unwrap_or(if lists_short_runs { 0 } else { USUAL_MIN_LENGTH }),
        copies,
    };
    if rule.min_period > last_listed {
        return Err(format!("--min-period is above {last_listed}, the last period that --copies lists"));
    }
    if rule.min_period > rule.max_period {
        return Err("--min-period must be at most --max-period".into());
    }
    if rule.exponent.is_below(2) && !first {
        return Err("a run has an --exponent of at least 2; a lower one needs --first".into());
    }
    Finder::new(&rule, first).map_err(|error| error.to_string())?;
    Ok(rule)
}

/// One expression for all that `--ignore` gives.
fn ignore(flags: &ArgMatches, fold_case: bool) -> Result<Option<Regex>, String> {
    let Some(patterns) = flags.get_many::<String>("ignore") else { return Ok(None) };
    let compile = |pattern: &str| {
        RegexBuilder::new(pattern)
            .case_insensitive(fold_case)
            .build()
            .map_err(|error| format!("--ignore: {error}"))
    };
    let patterns: Vec<&String> = patterns.collect();
    if let [pattern] = patterns[..] {
        return compile(pattern).map(Some);
    }
    // Each is checked alone, so that an error shows it as it was typed.
    let groups: Result<Vec<_>, _> =
        patterns.iter().map(|pattern| compile(pattern).map(|_| format!("(?:{pattern})"))).collect();
    compile(&groups?.join("|")).map(Some)
}

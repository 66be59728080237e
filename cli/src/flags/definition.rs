//! Every flag and its help. `--help`, the man page and the completions all come from here.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{
    OsStringValueParser, PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser,
};
use clap::{Arg, ArgAction, Command, ValueHint, value_parser};
use encoding_rs::Encoding;

use super::Printing;
use crate::input;
use crate::output::Syntax;
use crate::rule::Exponent;
use crate::types::Unit;

pub const DESCRIPTION: &str = "\
A run is a stretch that repeats one motif at least twice, and cannot be extended. Its period is \
the length of the motif. sqscan lists every run of each FILE that meets the rule below, exactly. \
It reads gzip, zstd, xz, bzip2, UTF-16, FASTA, FASTQ, GenBank and EMBL, and knows them by their \
content.";

/// What each example does, and its command.
pub const EXAMPLES: &[(&str, &str)] = &[
    ("Repeated text in a file", "sqscan notes.txt"),
    ("Doubled words, whatever their case", "sqscan --by words -i draft.md"),
    (
        "Loops in a live log, whatever their timestamps",
        r"tail -f app.log | sqscan --by lines --ignore '^\S+ '",
    ),
    ("A recursive stack trace, with each block once", "sqscan --fold trace.txt"),
    ("The microsatellites of a genome", "sqscan --copies 12,7,5,4,4,4 --format bed genome.fa.gz"),
    ("How much of it repeats, and a picture of where", "sqscan --summary --plot repeats.svg genome.fa.gz"),
    ("Its telomeres", "sqscan --motif TTAGGG --min-length 60 genome.fa.gz"),
    ("Loops in a model's replies", "sqscan --field reply --by words --exponent 4 rollouts.jsonl"),
];

pub const EXIT_STATUS: &str = "0 if a run was found, 1 if none was, and 2 on an error.";

const UNITS: &[(Unit, &str)] = &[
    (Unit::Chars, "Unicode characters, line ends included"),
    (Unit::Bytes, "The bytes of the file as it is, even if it is compressed"),
    (Unit::Words, "Whatever lies between white space, up to 64 MiB"),
    (Unit::Lines, "Whole lines, up to 64 MiB"),
    (Unit::Bases, "DNA or RNA, in FASTA, FASTQ, GenBank or EMBL, or bare"),
    (Unit::Residues, "Amino acids, in the same formats"),
];

pub const FORMATS: &[(Printing, &str, &str)] = &[
    (Printing::Text, "text", "For people; positions count from 1 (the default)"),
    (
        Printing::Jsonl,
        "jsonl",
        "file, record, start, end, period, copies, motif_copies (with --motif), motif, and class \
         or line and column; letters count from 0",
    ),
    (
        Printing::BedOrGff(Syntax::Bed),
        "bed",
        "record, start, end, motif, period, copies, class; sorted by start",
    ),
    (Printing::BedOrGff(Syntax::Gff), "gff", "GFF3, with motif, period, copies and class as attributes"),
];

pub fn command() -> Command {
    let examples: String =
        EXAMPLES.iter().map(|(what, command)| format!("  # {what}\n  {command}\n")).collect();
    let template = format!(
        "{{about}}\n\nExamples:\n{examples}\n{{usage-heading}} {{usage}}\n\n{{before-help}}{{all-args}}{{after-help}}"
    );
    let files = Arg::new("files")
        .value_name("FILE")
        .help("Files to scan; none, or -, means standard input")
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::FilePath);
    let generate = valued("generate", "PAGE", "Print the man page, or the completions for a shell")
        .value_parser(["man", "bash", "zsh", "fish"]);
    Command::new("sqscan")
        // On Windows it would otherwise be sqscan.exe.
        .bin_name("sqscan")
        .version(env!("CARGO_PKG_VERSION"))
        .about("List the repetitions in text, logs and genomes")
        .before_long_help(DESCRIPTION)
        .after_help(format!("Exit status: {EXIT_STATUS}"))
        .help_template(template)
        .max_term_width(100)
        .args_override_self(true)
        .arg(files)
        .next_help_heading("Letters")
        .args(letters())
        .next_help_heading("Rule")
        .args(rule())
        .next_help_heading("Output")
        .args(output())
        .next_help_heading(None)
        .arg(generate)
}

fn letters() -> [Arg; 7] {
    let units = UNITS.iter().map(|&(unit, help)| (unit, unit.name(), help));
    [
        valued(
            "by",
            "UNIT",
            "What a letter is: by default, bases or residues for sequences, and chars otherwise",
        )
        .value_parser(choice(units.collect())),
        switch("ignore-case", "Fold case before comparing, as is always done for sequences").short('i'),
        valued("skip", "REGEX", "Leave out each line that has a match; may be repeated")
            .action(ArgAction::Append)
            .allow_hyphen_values(true),
        valued("ignore", "REGEX", "Leave matches, such as timestamps, out of each line; may be repeated")
            .action(ArgAction::Append)
            .allow_hyphen_values(true),
        switch("each-line", "Make each line a record, named by its number"),
        valued("field", "NAME", "Read JSON Lines, and make a record of each string under this top-level key"),
        valued("encoding", "NAME", "The encoding of text that is not UTF-8, such as latin1 or shift_jis")
            .value_parser(encoding),
    ]
}

fn rule() -> [Arg; 6] {
    let period = || value_parser!(u64).range(1..);
    [
        valued("exponent", "E", "The least copies: 3, 2.5, 7/3, or 7/3+ for more than that; 2 by default")
            .value_parser(value_parser!(Exponent)),
        valued("min-period", "N", "The shortest motif, in letters").value_parser(period()),
        valued("max-period", "N", "The longest motif; with it, memory does not grow with the input")
            .value_parser(period()),
        valued(
            "min-length",
            "N",
            "The shortest run: by default 12, or 0 for words, lines, --copies and --first",
        )
        .value_parser(value_parser!(u64)),
        valued(
            "copies",
            "LIST",
            "The least whole copies for periods 1, 2, ...; longer ones, and those with 0, do not count",
        )
        .value_parser(copies),
        valued(
            "motif",
            "M",
            "Only runs of this motif, in any rotation and, for bases, on either strand; may be repeated",
        )
        .action(ArgAction::Append)
        .allow_hyphen_values(true)
        .value_parser(OsStringValueParser::new().try_map(motif)),
    ]
}

fn output() -> [Arg; 10] {
    [
        valued("format", "FORMAT", "How to print runs").value_parser(choice(FORMATS.to_vec())),
        switch(
            "first",
            "Print only the repetition that ends first in each file or record; --exponent may be below 2",
        ),
        switch("early", "Print each run at the letter where it begins to count, with that length"),
        switch("fold", "Print the lines with each repeated block once, and its count, as uniq -c would"),
        switch(
            "summary",
            "Print how much repeats: a table for each file, or in jsonl a line for each record",
        ),
        valued("plot", "FILE.svg", "Also draw where the runs lie, and a histogram of their periods")
            .value_parser(PathBufValueParser::new().try_map(picture))
            .value_hint(ValueHint::FilePath),
        switch("count", "Print only the number of runs in each file").short('c'),
        switch("quiet", "Print nothing, and stop at the first run unless --plot needs the rest").short('q'),
        valued("color", "WHEN", "When to use colour; auto heeds NO_COLOR")
            .value_parser(["auto", "always", "never"]),
        switch("no-progress", "Never show a progress bar"),
    ]
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

/// A negative number is taken as the value, so that the error is about the value.
fn valued(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .value_name(value)
        .help(help)
        .value_hint(ValueHint::Other)
        .allow_negative_numbers(true)
}

/// Parses one of some values, each given with its name and help.
fn choice<T: Copy + Send + Sync + 'static>(
    values: Vec<(T, &'static str, &'static str)>,
) -> impl TypedValueParser<Value = T> {
    let names =
        PossibleValuesParser::new(values.iter().map(|&(_, name, help)| PossibleValue::new(name).help(help)));
    names.map(move |chosen| values.iter().find(|value| value.1 == chosen).expect("it is a possible value").0)
}

fn copies(list: &str) -> Result<Vec<u32>, &'static str> {
    let numbers = list.split(',').map(|number| number.trim().parse().ok().filter(|&copies| copies != 1));
    numbers.collect::<Option<_>>().ok_or("expected whole numbers of at least 2, or 0, such as 12,7,5,4,4,4")
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    input::encoding_named(label).ok_or(
        "expected a label of the WHATWG Encoding Standard, such as latin1, gbk, shift_jis or utf-16le; \
         for any other encoding, pipe the text through `iconv -f NAME -t UTF-8`",
    )
}

fn motif(text: OsString) -> Result<OsString, &'static str> {
    if text.is_empty() { Err("a motif needs a letter") } else { Ok(text) }
}

/// `--plot genome.fa`, with the picture's name forgotten, must not overwrite the genome.
fn picture(path: PathBuf) -> Result<PathBuf, &'static str> {
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("the picture is SVG, so its name must end in .svg") }
}

//! Decides what a file holds, from the flags and from its first bytes.

use std::io::{self, BufRead};

use crate::finder::{Finder, Mode};
use crate::flags::{Printing, Settings};
use crate::input::Source;
use crate::output::Report;
use crate::pipeline::Pipeline;
use crate::records::{Division, Records};
use crate::sequence::{self, Fastx, Flat, Kind, LONGEST_TITLE, Numbered, Parser, Sight, Start, Trust};
use crate::text::{Chunks, Letters, Options};
use crate::types::{Unit, refusal};

/// What a letter may be, starting with what it is in the first record; and for sequences, their parser.
type Format = (Vec<Unit>, Option<Box<dyn Parser>>);

fn sequences(unit: Unit, parser: impl Parser) -> io::Result<Format> {
    Ok((vec![unit], Some(Box::new(parser))))
}

/// Leaves `source` at the first record.
pub fn of(
    source: &mut Source,
    is_live: bool,
    pipeline: &Pipeline,
    settings: &Settings,
    report: &mut Report,
) -> io::Result<Format> {
    let trust = match (settings.unit, &settings.division) {
        (Some(unit), Some(division)) if unit.is_sequence() => {
            return sequences(unit, Numbered::new(Records::new(division, pipeline), unit));
        }
        (Some(unit), _) if unit.is_sequence() => Trust::Unit(unit),
        (Some(unit), _) => return Ok((vec![unit], None)),
        (None, Some(Division::Field(_))) => return Ok((vec![Unit::Chars], None)),
        (None, _) if matches!(settings.printing, Printing::BedOrGff(_)) => Trust::Header,
        (None, _) => Trust::Content(LONGEST_TITLE),
    };
    let text_flag = settings.text_flag();
    let kind = source.peek(|sample, is_all| match (is_all, is_live) {
        (true, _) => sequence::recognise(sample, Sight::All, trust),
        (false, false) => None,
        // A live pipe can be waited on for as long as no output is held up.
        (false, true) => sequence::recognise(sample, Sight::Part, trust).or_else(|| {
            let is_urgent = text_flag.is_some() && !sample.is_empty() || has_a_run(sample, settings);
            is_urgent.then(|| sequence::recognise(sample, Sight::Urgent, trust))?
        }),
    });
    let bare = |unit| sequences(unit, Fastx::new(unit, 1));
    match (kind, trust, text_flag) {
        (Kind::Refused(unread), _, None) => {
            Err(refusal(format!("{}, or --by chars for its text", unread.message(pipeline))))
        }
        (Kind::Sequences(_), _, Some(flag)) => {
            Err(refusal(format!("{flag} is for text, and this is a sequence; --by chars reads it as text")))
        }
        (Kind::Sequences(Start { offset, line, is_flat, unit, warning }), ..) => {
            source.consume(offset);
            let unit = settings.unit.unwrap_or(unit);
            if let (Some(warning), None) = (warning, settings.unit) {
                report.warn(warning);
            }
            match is_flat {
                true if settings.unit.is_none() => {
                    let other = if unit == Unit::Bases { Unit::Residues } else { Unit::Bases };
                    Ok((vec![unit, other], Some(Box::new(Flat::new(None, line)))))
                }
                true => sequences(unit, Flat::new(Some(unit), line)),
                false => sequences(unit, Fastx::new(unit, line)),
            }
        }
        (_, Trust::Unit(unit), _) => bare(unit),
        // An empty file has no records, and the parser knows what may follow a comment.
        (_, Trust::Header, _) if matches!(source.arrived().trim_ascii_start(), [] | [b';' | b'#', ..]) => {
            bare(Unit::Bases)
        }
        (_, Trust::Header, _) => Err(refusal(format!(
            "--format {} is for FASTA, FASTQ, GenBank and EMBL; a bare sequence needs --by bases",
            settings.printing.format_name()
        ))),
        (_, Trust::Content(_), _) => Ok((vec![Unit::Chars], None)),
    }
}

/// Whether `sample` has a run, if it is read as text.
fn has_a_run(sample: &[u8], settings: &Settings) -> bool {
    let fold_case = settings.fold_case || settings.unit.is_some();
    let mut letters = Letters::new(Options::plain(Unit::Chars, fold_case));
    let mode = if settings.first { Mode::First } else { Mode::Early };
    let Ok(mut finder) = Finder::new(settings.rule.clone(), mode) else { return true };
    let (mut chunks, mut hits) = (Chunks::new(sample, false), Vec::new());
    while let Ok(Some(chunk)) = chunks.next()
        && letters.read(chunk, false).is_ok()
        && finder.push(letters.latest(), &mut hits).is_ok()
    {}
    !hits.is_empty()
}

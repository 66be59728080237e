//! Joins reading, finding and printing, one file after another.

mod choose_format;
mod format_warnings;
mod listing;
mod motif_advice;
mod motifs;
mod sequences;
mod texts;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;

use portable_atomic::AtomicU64;

use crate::flags::{self, Printing, Settings};
use crate::input;
use crate::output::{self, Console, Output, Progress, Report};
use crate::pipeline::Pipeline;
use crate::records::Division;
use crate::types::{Outcome, Unit};
use format_warnings::FormatWarnings;
use listing::Listing;

pub fn files(settings: &Settings) -> Outcome {
    let bytes_read = Arc::new(AtomicU64::new(0));
    let progress = (settings.progress && io::stderr().is_terminal()).then(|| {
        Progress::new(bytes_read.clone(), settings.files.iter().map(|path| input::size(path)).sum())
    });
    let mut console = Console::new(settings.colour, progress);
    flags::warnings(settings).iter().for_each(|warning| console.say(&format!("warning: {warning}")));
    let mut report = Report::new(console, outputs(settings), settings.files.len() > 1);
    for path in &settings.files {
        report.turn_to(input::name(path));
        let outcome = file(path, settings, bytes_read.clone(), &mut report);
        report.end_file(outcome);
        if report.is_done() {
            break;
        }
    }
    let wants_hint = settings.printing != Printing::Nothing && io::stderr().is_terminal();
    report.finish(settings.hint_if_no_run.as_deref().filter(|_| wants_hint))
}

fn outputs(settings: &Settings) -> Vec<Box<dyn Output>> {
    let printer: Option<Box<dyn Output>> = match settings.printing {
        Printing::Text => Some(Box::new(output::Text)),
        Printing::Jsonl => Some(Box::new(output::Jsonl)),
        Printing::BedOrGff(syntax) => {
            Some(Box::new(output::BedOrGff::new(syntax, !settings.early && !settings.first)))
        }
        Printing::Fold => Some(Box::new(output::Fold::new(settings.rule.clone()))),
        Printing::Table => Some(Box::<output::Table>::default()),
        Printing::RecordTotals => Some(Box::<output::RecordTotals>::default()),
        Printing::Count => Some(Box::<output::Count>::default()),
        Printing::Nothing => None,
    };
    let plot = settings.plot.clone().map(|path| Box::new(output::Plot::new(path)) as Box<dyn Output>);
    printer.into_iter().chain(plot).collect()
}

fn file(path: &Path, settings: &Settings, bytes_read: Arc<AtomicU64>, report: &mut Report) -> io::Result<()> {
    let (mut source, is_live) = input::open(path, bytes_read)?;
    report.input_is_live = is_live;
    let is_verbatim =
        settings.unit == Some(Unit::Bytes) && !matches!(settings.division, Some(Division::Field(_)));
    let mut pipeline = Pipeline::new(&settings.given);
    if !is_verbatim {
        (source, pipeline) = input::decode(source, settings.encoding, pipeline)?;
    } else if let Some(packing) = input::packing_of(&mut source) {
        report.warn(&format!("--by bytes scans this {} data without unpacking it", packing.name));
    }
    let (units, parser) = choose_format::of(&mut source, is_live, &pipeline, settings, report)?;
    let listing = Listing::begin(settings, &units, report)?;
    match parser {
        Some(parser) => sequences::scan(source, parser, listing),
        None => {
            let warnings = (!is_verbatim).then(|| FormatWarnings::new(settings, &pipeline));
            texts::scan(source, &pipeline, settings, warnings, listing)
        }
    }
}

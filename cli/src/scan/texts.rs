//! Reports the runs of a text, each as soon as it closes.

use std::io::BufRead;

use sq::Match;

use super::Failure;
use crate::matching::Finder;
use crate::output::{Found, Origin, Report};
use crate::terms::Unit;
use crate::text::{Chunks, Letters, Options};

pub fn scan(
    source: impl BufRead,
    options: Options,
    finder: &mut Finder,
    report: &mut Report,
) -> Result<(), Failure> {
    let mut chunks = Chunks::new(source, options.unit == Unit::Bytes);
    let mut letters = Letters::new(Options { with_places: report.wants_places(), ..options });
    while let Some(chunk) = chunks.next().map_err(Failure::Input)? {
        finder.push(letters.read(chunk).map_err(Failure::Input)?)?;
        add(finder.closed(), finder, &letters, report)?;
        report.flush(finder.settled()).map_err(Failure::Output)?;
        if finder.is_done() || report.is_quiet() && (report.count() > 0 || finder.open().next().is_some()) {
            break;
        }
        letters.forget(finder.horizon(), finder.open_starts());
    }
    add(finder.open(), finder, &letters, report)
}

fn add<'a>(
    runs: impl Iterator<Item = &'a Match>,
    finder: &Finder,
    letters: &Letters,
    report: &mut Report,
) -> Result<(), Failure> {
    let (mut copy, mut motif) = (Vec::new(), Vec::new());
    for run in runs {
        copy.clear();
        finder.motif(run, report.motif_letters(), |part| {
            copy.extend(part.iter().map(|&letter| letter as u32))
        })?;
        letters.spell(&copy, &mut motif);
        let origin = Origin::Text(report.wants_places().then(|| letters.place(run.start)));
        let found = Found { origin, start: run.start, end: run.end(), period: run.period, motif: &motif };
        report.add(&found).map_err(Failure::Output)?;
    }
    Ok(())
}

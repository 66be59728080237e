//! Scans a text, as one record or as many.

use std::io::{self, BufRead};

use super::format_warnings::{FormatWarnings, LoneLines};
use super::listing::{Listing, Origin};
use crate::flags::Settings;
use crate::pipeline::Pipeline;
use crate::records::{Division, Part, Records};
use crate::text::{Chunks, Letters, Options};
use crate::types::{Place, Unit};

/// Without `warnings`, the bytes are taken as they are.
pub fn scan(
    source: impl BufRead,
    pipeline: &Pipeline,
    settings: &Settings,
    mut warnings: Option<FormatWarnings>,
    listing: Listing,
) -> io::Result<()> {
    let (unit, with_places) = (listing.unit, listing.report.needs().places);
    let field = match &settings.division {
        Some(Division::Field(name)) => Some(name),
        _ => None,
    };
    let Settings { fold_case, skip, ignore, .. } = settings;
    let options =
        Options { unit, fold_case: *fold_case, skip, ignore, has_crlf: field.is_some(), with_places };
    let lone_lines = field.filter(|_| unit == Unit::Lines).map(|name| LoneLines::new(name, pipeline));
    let mut text = Text { letters: Letters::new(options), listing, lone_lines };
    let mut chunks = Chunks::new(source, warnings.is_none());
    let mut records = settings.division.as_ref().map(|division| Records::new(division, pipeline));
    if records.is_none() {
        text.listing.begin_record(None, unit);
    }
    // An empty file passes for text, and must not get this warning.
    let mut motif_warning = text.listing.motif_warning(settings);
    while let Some(chunk) = chunks.next()? {
        if let Some(warning) = motif_warning.take() {
            text.listing.report.warn(&warning);
        }
        warnings.iter_mut().for_each(|warnings| warnings.check(chunk, text.listing.report));
        if let Some(records) = &mut records {
            records.read(chunk, |part| text.take(part))?;
        } else {
            text.read(chunk, false)?;
        }
        text.listing.report.end_chunk();
        if text.listing.report.is_done() || records.is_none() && text.listing.has_enough() {
            return Ok(());
        }
    }
    match &mut records {
        Some(records) => records.finish(|part| text.take(part))?,
        None => text.read(b"", true)?,
    }
    warnings.iter_mut().for_each(|warnings| warnings.finish(text.listing.report));
    text.lone_lines.iter_mut().for_each(|lone_lines| lone_lines.finish(text.listing.report));
    Ok(())
}

struct Text<'a, 'r> {
    letters: Letters<'a>,
    listing: Listing<'r>,
    lone_lines: Option<LoneLines>,
}

impl Text<'_, '_> {
    fn take(&mut self, part: Part) -> io::Result<()> {
        match part {
            Part::Begin(line) => {
                self.letters.begin_record(line);
                self.listing.finder.reset();
                self.listing
                    .begin_record(Some(itoa::Buffer::new().format(line).as_bytes()), self.listing.unit);
            }
            Part::Text(text, is_last) => self.read(text, is_last)?,
            Part::Fault(cause) => self.listing.report.complain(&cause),
        }
        Ok(())
    }

    fn read(&mut self, chunk: &[u8], is_last: bool) -> io::Result<()> {
        let Self { letters, listing, lone_lines } = self;
        letters.read(chunk, is_last)?;
        listing.report.text(letters.unskipped().unwrap_or(chunk));
        if !listing.has_enough() {
            listing.push(letters.latest(), |listing, hit| listing.add(hit, letters))?;
        }
        if is_last {
            listing.close(letters)?;
            listing.report.end_record(listing.finder.len());
            lone_lines
                .iter_mut()
                .for_each(|lone_lines| lone_lines.count(listing.finder.len(), listing.report));
        } else {
            listing.advance(letters)?;
            letters.forget(listing.finder.horizon(), listing.finder.open().map(|hit| hit.run.start));
        }
        Ok(())
    }
}

impl Origin for Letters<'_> {
    fn spell(&self, letters: &[u64], out: &mut Vec<u8>) {
        self.spell(letters.iter().map(|&letter| letter as u32), out);
    }

    fn place(&self, position: u64) -> Option<Place> {
        self.place(position)
    }

    fn in_record(&self, position: u64) -> u64 {
        position
    }
}

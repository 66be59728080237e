//! Scans a text, as one record or as many.

use std::io::{self, BufRead};

use super::doubts::Doubts;
use super::listing::{Listing, Origin};
use crate::flags::Settings;
use crate::records::{Part, Records};
use crate::terms::Place;
use crate::text::{Chunks, Letters, Options};

/// Without `doubts`, the bytes are taken as they are.
pub fn scan(
    source: impl BufRead,
    settings: &Settings,
    mut doubts: Option<Doubts>,
    listing: Listing,
) -> io::Result<()> {
    let (unit, with_places) = (listing.unit, listing.report.needs().places);
    let options = Options { unit, fold_case: settings.fold_case, ignore: &settings.ignore, with_places };
    let mut text = Text { letters: Letters::new(options), listing };
    let mut chunks = Chunks::new(source, doubts.is_none());
    let mut records = settings.division.clone().map(Records::new);
    if records.is_none() {
        text.listing.begin_record(None, unit);
    }
    while let Some(chunk) = chunks.next()? {
        doubts.iter_mut().for_each(|doubts| doubts.weigh(chunk, text.listing.report));
        if let Some(records) = &mut records {
            records.read(chunk, |part| text.take(part))?;
        } else {
            text.listing.report.text(chunk);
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
    doubts.iter_mut().for_each(|doubts| doubts.finish(text.listing.report));
    Ok(())
}

struct Text<'a, 'r> {
    letters: Letters<'a>,
    listing: Listing<'r>,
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
        let Self { letters, listing } = self;
        letters.read(chunk, is_last)?;
        if !listing.has_enough() {
            listing.push(letters.latest(), |listing, hit| listing.add(hit, letters))?;
        }
        if is_last {
            listing.close(letters)?;
            listing.report.end_record(listing.finder.len());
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

//! Takes letters, finds their runs, and reports those that the flags ask for.

use std::{io, mem};

use sq::Letter;

use super::motifs::Motifs;
use crate::finder::{Finder, Hit};
use crate::flags::Settings;
use crate::output::{Found, Frontier, Report};
use crate::types::{Place, Run, Unit};

/// Where the finder's letters came from.
pub trait Origin {
    /// Appends the text of `letters`.
    fn spell(&self, letters: &[u64], out: &mut Vec<u8>);

    fn place(&self, position: u64) -> Option<Place>;

    /// A position in the finder's text, as one in the record.
    fn in_record(&self, position: u64) -> u64;
}

pub struct Listing<'a> {
    pub finder: Finder,
    pub report: &'a mut Report,
    /// That of the current record.
    pub unit: Unit,
    motifs: Option<Motifs>,
    /// Whether one run is all that a record gets.
    pub first_only: bool,
    record_has_run: bool,
    hits: Vec<Hit>,
    open: Vec<Run>,
    motif: Vec<u8>,
    motif_copies: Option<u64>,
}

impl<'a> Listing<'a> {
    /// Starts on a file, whose records may have any of `units`. The first is that of its first record.
    pub fn begin(settings: &Settings, units: &[Unit], report: &'a mut Report) -> io::Result<Self> {
        let unit = units[0];
        let motifs = (!settings.motifs.is_empty()).then(|| Motifs::new(settings, units)).transpose()?;
        let mut rule = settings.rule.clone();
        if let Some(Motifs { periods, .. }) = &motifs {
            (rule.min_period, rule.max_period) = (periods[0], periods[periods.len() - 1]);
        }
        let finder = Finder::new(rule, settings.mode()).map_err(io::Error::other)?;
        report.begin_file(unit);
        let (hits, open, motif) = (Vec::new(), Vec::new(), Vec::new());
        Ok(Self {
            finder,
            report,
            unit,
            motifs,
            first_only: settings.first,
            record_has_run: false,
            hits,
            open,
            motif,
            motif_copies: None,
        })
    }

    pub fn begin_record(&mut self, name: Option<&[u8]>, unit: Unit) {
        (self.unit, self.record_has_run) = (unit, false);
        self.motifs.iter_mut().for_each(|motifs| motifs.note_record(unit));
        self.report.begin_record(name, unit);
    }

    pub fn motif_warning(&mut self, settings: &Settings) -> Option<String> {
        self.motifs.as_mut()?.warning(settings, self.unit)
    }

    /// Ends a file that was read to its end.
    pub fn finish(self) -> io::Result<()> {
        self.motifs.map_or(Ok(()), Motifs::finish)
    }

    /// Whether the rest of the record is of no use.
    pub fn has_enough(&self) -> bool {
        self.first_only && self.record_has_run
    }

    /// Appends `letters`, and shows `take` each hit that they bring.
    pub fn push<L: Letter>(
        &mut self,
        letters: &[L],
        mut take: impl FnMut(&mut Self, &Hit) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut hits = mem::take(&mut self.hits);
        self.finder.push(letters, &mut hits).map_err(io::Error::other)?;
        hits.drain(..).try_for_each(|hit| take(self, &hit))?;
        self.hits = hits;
        Ok(())
    }

    /// Reports a hit in the current record, if it is wanted.
    pub fn add(&mut self, hit: &Hit, origin: &impl Origin) -> io::Result<()> {
        let needs = self.report.needs();
        let letters = if hit.run.period <= needs.whole_motif_period { u64::MAX } else { needs.motif_letters };
        if !self.has_enough() && self.select(hit, letters, origin)? {
            self.record_has_run = true;
            let place = origin.place(hit.run.start);
            let run = in_record(hit, origin);
            self.report.run(&Found { run, motif: &self.motif, motif_copies: self.motif_copies, place });
        }
        Ok(())
    }

    /// Reports the runs that the end of the record closes.
    pub fn close(&mut self, origin: &impl Origin) -> io::Result<()> {
        self.finder.open().collect::<Vec<_>>().iter().try_for_each(|hit| self.add(hit, origin))
    }

    /// Tells the outputs how far the current record has got.
    pub fn advance(&mut self, origin: &impl Origin) -> io::Result<()> {
        self.open.clear();
        for hit in self.finder.open().collect::<Vec<_>>() {
            if self.select(&hit, 0, origin)? {
                self.open.push(in_record(&hit, origin));
            }
        }
        let (letters, horizon) =
            (origin.in_record(self.finder.len()), origin.in_record(self.finder.horizon()));
        self.report.advance(&Frontier { letters, horizon, open: &self.open });
        Ok(())
    }

    /// Says whether `--motif` lets a hit through, and if so spells at least `letters` of its motif
    /// and sets `motif_copies`.
    fn select(&mut self, hit: &Hit, letters: u64, origin: &impl Origin) -> io::Result<bool> {
        let letters = match &self.motifs {
            Some(motifs) if !motifs.has_period(hit.run.period) => return Ok(false),
            Some(_) => u64::MAX,
            None => letters,
        };
        self.motif.clear();
        let mut separator = None;
        let spell = |part: &[u64]| {
            self.motif.extend(mem::replace(&mut separator, self.unit.separator()));
            origin.spell(part, &mut self.motif);
        };
        self.finder.motif(hit, letters, spell).map_err(io::Error::other)?;
        let Some(motifs) = &mut self.motifs else { return Ok(true) };
        self.motif_copies = motifs.copies(hit.run, &self.motif, self.unit);
        Ok(self.motif_copies.is_some())
    }
}

fn in_record(hit: &Hit, origin: &impl Origin) -> Run {
    Run { start: origin.in_record(hit.run.start), end: origin.in_record(hit.run.end), ..hit.run }
}

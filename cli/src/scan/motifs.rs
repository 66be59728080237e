//! The classes that `--motif` asks for.

use std::io;

use hashbrown::HashMap;

use super::motif_advice;
use crate::flags::Settings;
use crate::text::{Letters, Options};
use crate::types::{Run, Unit, refusal};
use crate::{class, sequence};

pub struct Motifs {
    /// In rising order.
    pub periods: Vec<u64>,
    /// A file may hold both bases and residues, so each class is known with its unit.
    /// Its frames are the motifs as they were given and, for bases, their reverse complements.
    frames: HashMap<(Unit, Vec<u8>), Vec<Vec<u8>>>,
    /// The error for a motif that suits only this unit, until a record has it.
    unsuited: Option<(Unit, io::Error)>,
    key: (Unit, Vec<u8>),
    compared: Vec<u8>,
}

impl Motifs {
    pub fn new(settings: &Settings, units: &[Unit]) -> io::Result<Self> {
        let (periods, frames, key) = (Vec::new(), HashMap::new(), (units[0], Vec::new()));
        let mut motifs = Self { periods, frames, unsuited: None, key, compared: Vec::new() };
        for typed in &settings.motifs {
            let refuse = |cause: &str| refusal(format!("--motif {typed:?} {cause}"));
            let mut suited = Vec::new();
            for &unit in units {
                let Some((period, root)) = root(typed.as_encoded_bytes(), unit, settings.fold_case)? else {
                    continue;
                };
                if !settings.rule.counts(period) {
                    return Err(refuse(&format!("has period {period}, which the other flags rule out")));
                }
                motifs.periods.push(period);
                motifs.set_key(&root, unit);
                let frames = motifs.frames.entry(motifs.key.clone()).or_default();
                frames.extend((unit == Unit::Bases).then(|| class::reverse_complement(&root).collect()));
                frames.push(root);
                suited.push(unit);
            }
            if !suited.contains(&units[0]) {
                let advice = motif_advice::spelt_out(&typed.to_string_lossy(), units[0]).unwrap_or_default();
                let error =
                    refuse(&format!("is not made of {} that a run can hold{advice}", units[0].name()));
                let Some(&unit) = suited.first() else { return Err(error) };
                motifs.unsuited.get_or_insert((unit, error));
            }
        }
        motifs.periods.sort_unstable();
        Ok(motifs)
    }

    pub fn note_record(&mut self, unit: Unit) {
        self.unsuited.take_if(|(suited, _)| *suited == unit);
    }

    /// Fails if no record of the file could have held one of the motifs.
    pub fn finish(self) -> io::Result<()> {
        self.unsuited.map_or(Ok(()), |(_, error)| Err(error))
    }

    pub fn has_period(&self, period: u64) -> bool {
        self.periods.binary_search(&period).is_ok()
    }

    /// The most whole copies that a run has of a motif as it was given, or `None` for another class.
    pub fn copies(&mut self, run: Run, motif: &[u8], unit: Unit) -> Option<u64> {
        self.set_key(motif, unit);
        let frames = self.frames.get(&self.key)?;
        let offset = frames.iter().filter_map(|frame| class::offset(&self.compared, frame, unit)).min()?;
        Some((run.length() - offset) / run.period)
    }

    /// Characters and bytes have no strands, but a table or a field may hold bases.
    pub fn warning(&mut self, settings: &Settings, unit: Unit) -> Option<String> {
        if !matches!(unit, Unit::Chars | Unit::Bytes) {
            return None;
        }
        motif_advice::other_strand(settings, |typed| {
            let Ok(Some((_, root))) = root(typed, unit, settings.fold_case) else { return false };
            self.set_key(&root, unit);
            self.frames.contains_key(&self.key)
        })
    }

    fn set_key(&mut self, motif: &[u8], unit: Unit) {
        self.compared.clear();
        self.compared.extend(motif.iter().map(|&letter| compared(letter, unit)));
        self.key.0 = unit;
        self.key.1.clear();
        class::write(&mut self.key.1, &self.compared, unit);
    }
}

/// For `--motif`, T and U are one base.
fn compared(letter: u8, unit: Unit) -> u8 {
    if unit == Unit::Bases && letter == b'U' { b'T' } else { letter }
}

/// The length and the spelling of the shortest root of a motif, if that has letters.
fn root(typed: &[u8], unit: Unit, fold_case: bool) -> io::Result<Option<(u64, Vec<u8>)>> {
    if unit.is_sequence() {
        let mut letters = sequence::motif(typed, unit).unwrap_or_default();
        letters.iter_mut().for_each(|letter| *letter = compared(*letter, unit));
        return Ok(shortest_root(&letters).map(|root| (root.len() as u64, root.into())));
    }
    let mut reader = Letters::new(Options::plain(unit, fold_case));
    reader.read(typed, true)?;
    Ok(shortest_root(reader.latest()).map(|root| {
        let mut spelt = Vec::new();
        reader.spell(root.iter().copied(), &mut spelt);
        (root.len() as u64, spelt)
    }))
}

fn shortest_root<T: PartialEq>(word: &[T]) -> Option<&[T]> {
    let repeats =
        |&period: &usize| word.len().is_multiple_of(period) && word[period..] == word[..word.len() - period];
    (1..=word.len()).find(repeats).map(|period| &word[..period])
}

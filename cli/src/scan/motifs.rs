//! The classes that `--motif` asks for.

use std::io;

use hashbrown::HashSet;

use crate::flags::Settings;
use crate::terms::{Unit, refusal};
use crate::text::{Letters, Options};
use crate::{class, sequence};

pub struct Motifs {
    /// In rising order.
    pub periods: Vec<u64>,
    /// A file may hold both bases and residues, so each class is known with its unit.
    classes: HashSet<(Unit, Vec<u8>)>,
    key: (Unit, Vec<u8>),
}

impl Motifs {
    pub fn new(settings: &Settings, unit: Unit) -> io::Result<Self> {
        let mut motifs = Self { periods: Vec::new(), classes: HashSet::new(), key: (unit, Vec::new()) };
        for typed in &settings.motifs {
            let refuse = |cause: &str| refusal(format!("--motif {typed:?} {cause}"));
            let (period, root) = root(typed.as_encoded_bytes(), unit, settings.fold_case)?
                .ok_or_else(|| refuse(&format!("is not made of {} that a run can hold", unit.name())))?;
            if !settings.rule.counts(period) {
                return Err(refuse(&format!("has period {period}, which the other flags rule out")));
            }
            motifs.periods.push(period);
            for &unit in if unit.is_sequence() {
                &[Unit::Bases, Unit::Residues][..]
            } else {
                std::slice::from_ref(&unit)
            } {
                motifs.set_key(&root, unit);
                motifs.classes.insert(motifs.key.clone());
            }
        }
        motifs.periods.sort_unstable();
        Ok(motifs)
    }

    pub fn has_period(&self, period: u64) -> bool {
        self.periods.binary_search(&period).is_ok()
    }

    pub fn has(&mut self, motif: &[u8], unit: Unit) -> bool {
        self.set_key(motif, unit);
        self.classes.contains(&self.key)
    }

    fn set_key(&mut self, motif: &[u8], unit: Unit) {
        self.key.0 = unit;
        self.key.1.clear();
        class::write(&mut self.key.1, motif, unit);
    }
}

/// The length and the spelling of the shortest root of a motif, if that has letters.
fn root(typed: &[u8], unit: Unit, fold_case: bool) -> io::Result<Option<(u64, Vec<u8>)>> {
    if unit.is_sequence() {
        let letters = sequence::motif(typed, unit).unwrap_or_default();
        return Ok(shortest_root(&letters).map(|root| (root.len() as u64, root.into())));
    }
    let mut reader = Letters::new(Options { unit, fold_case, ignore: &[], with_places: false });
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

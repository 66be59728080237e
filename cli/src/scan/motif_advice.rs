//! What to type where `--motif` would miss what the user means.

use crate::flags::Settings;
use crate::types::Unit;
use crate::{class, sequence};

/// Each ambiguity code, and the bases that it stands for.
const AMBIGUITY_CODES: [&str; 11] =
    ["RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT", "VACG", "NACGT"];

/// A message spells out no more motifs than this.
const MOST_SPELT: usize = 16;

/// How to write a list of motifs, or one with ambiguity codes.
pub fn spelt_out(typed: &str, unit: Unit) -> Option<String> {
    let choices = |letter: char| match AMBIGUITY_CODES.iter().find(|code| code.starts_with(letter)) {
        Some(code) if unit == Unit::Bases => code[1..].chars().collect(),
        _ => vec![letter],
    };
    let mut spelt = Vec::new();
    for motif in typed.to_ascii_uppercase().split([',', ';', '|', ' ']).filter(|motif| !motif.is_empty()) {
        let mut starts = vec![String::new()];
        for letters in motif.chars().map(choices) {
            let longer =
                starts.iter().flat_map(|start| letters.iter().map(move |next| format!("{start}{next}")));
            starts = longer.take(MOST_SPELT + 1).collect();
        }
        spelt.extend(starts);
    }
    let are_sound = spelt.iter().all(|motif| sequence::motif(motif.as_bytes(), unit).is_some());
    (are_sound && !spelt.is_empty()).then(|| {
        let more = if spelt.len() > MOST_SPELT { " and so on" } else { "" };
        spelt.truncate(MOST_SPELT);
        format!("; give each motif its own flag: --motif {}{more}", spelt.join(" --motif "))
    })
}

/// A warning, if a motif could be bases and nothing looks for its other strand. `is_sought` says
/// whether the runs of a motif are reported.
pub fn other_strand(settings: &Settings, mut is_sought: impl FnMut(&[u8]) -> bool) -> Option<String> {
    let mut flags = Vec::new();
    for typed in settings.motifs.iter().map(|motif| motif.as_encoded_bytes()) {
        let Some(bases) = sequence::motif(typed, Unit::Bases) else { continue };
        let mut other: Vec<u8> = class::reverse_complement(&bases).collect();
        if typed[0].is_ascii_lowercase() {
            other.make_ascii_lowercase();
        }
        if !is_sought(&other) {
            flags.push(format!("--motif {}", other.escape_ascii()));
        }
    }
    (!flags.is_empty()).then(|| {
        format!(
            "it is read as text, so --motif tries one strand; add {} for the other, or --by bases if \
             all that is scanned is bases",
            flags.join(" ")
        )
    })
}

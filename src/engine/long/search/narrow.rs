//! The search of the lowest levels, which have most of the checkpoints. Set-up and mispredicted
//! branches are most of its cost, so it judges each survivor alike, and knows nothing of families.

use crate::base::simd::{NARROW_NEEDLE, Narrow, Survivors};
use crate::engine::long::candidate::Candidate;
use crate::engine::shared::{Band, View, tally};

/// In a wider band, the sweep's set-up is repaid by its cheaper test of each distance.
const MOST_PERIODS: usize = 512;

/// Of the distances that are tested at once. More are probably a family, which the sweep takes in one step.
const MOST_SURVIVORS: usize = 12;

pub fn is_narrow(band: &Band) -> bool {
    band.longest - band.shortest < MOST_PERIODS && band.needle.length() >= NARROW_NEEDLE
}

/// Fills the empty `candidates` of a narrow band; or meets a crowd of survivors, and gives false.
pub fn search_narrow(view: &View, band: &Band, checkpoint: usize, candidates: &mut Vec<Candidate>) -> bool {
    let Band { shortest: nearest, longest: farthest, growth, .. } = *band;
    let mut narrow = Narrow { end: checkpoint, needle: band.needle.length(), growth, nearest, farthest };
    tally(farthest - nearest);
    while !narrow.is_done() {
        let most = MOST_SURVIVORS.min(candidates.capacity() - candidates.len()) as u32;
        let Survivors { farthest, mut bits } = narrow.next(&view.text, most);
        if bits != 0 && bits.count_ones() > most {
            candidates.clear();
            return false;
        }
        while bits != 0 {
            let period = farthest - bits.trailing_zeros() as usize;
            bits &= bits - 1;
            let missing = view.missing_at(checkpoint, period, view.rule.need(period));
            if let Some(missing) = missing.filter(|&missing| missing <= band.reach) {
                candidates.push(Candidate::new(period, checkpoint, missing));
            }
        }
    }
    true
}

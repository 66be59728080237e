//! The search of the lowest levels, which have most of the checkpoints. Set-up and mispredicted
//! branches are most of its cost, so it judges each survivor alike, and knows nothing of families.

use crate::base::simd::{NARROW_DISTANCES, NARROW_NEEDLE};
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
    let mut nearest = band.shortest;
    let mut needle = band.needle.length();
    while nearest <= band.longest && nearest + needle <= checkpoint {
        tally(0);
        let farthest = band.longest.min(checkpoint - needle).min(nearest + NARROW_DISTANCES - 1);
        let most = MOST_SURVIVORS.min(candidates.capacity() - candidates.len()) as u32;
        let Ok(mut bits) =
            view.text.narrow_search(checkpoint, needle, band.growth, nearest..farthest + 1, most)
        else {
            candidates.clear();
            return false;
        };
        while bits != 0 {
            let period = farthest - bits.trailing_zeros() as usize;
            bits &= bits - 1;
            let missing = view.missing_at(checkpoint, period, view.rule.need(period));
            if let Some(missing) = missing.filter(|&missing| missing <= band.reach) {
                candidates.push(Candidate::new(period, checkpoint, missing));
            }
        }
        nearest += NARROW_DISTANCES;
        needle = needle.saturating_add(band.growth).min(checkpoint);
    }
    true
}

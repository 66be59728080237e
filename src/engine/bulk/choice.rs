//! Chooses the search for each band of a block. A poor choice costs only time.

use super::breaks;
use super::padding::Roots;
use super::sampler::Sampler;
use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::engine::shared::{Band, Findings, MAX_BLOCK, View};

/// Smaller needs put the checkpoints too close.
pub const MIN_NEED: usize = 17;

/// After the search at breaks gives up, the text counts as not padded for a block. That doubles, up to this many
/// letters, if it keeps giving up.
const LONGEST_PAUSE: usize = 16 * MAX_BLOCK;

#[derive(Default)]
pub struct BlockSearch {
    sampler: Sampler,
    padding: Padding,
    /// How many more letters to go without the search at breaks, and the length of the latest such pause.
    pause: usize,
    last_pause: usize,
}

/// What the current block has shown of its padding.
#[derive(Default)]
struct Padding {
    /// Its likely roots, once the sampler has given up on a band.
    roots: Option<Roots>,
    /// Whether the search at breaks did the last band.
    is_likely: bool,
}

impl BlockSearch {
    pub fn heap_bytes(&self) -> usize {
        self.sampler.heap_bytes()
    }

    pub fn fits(&self, block: usize) -> bool {
        self.sampler.fits(block)
    }

    pub fn reserve(&mut self, block: usize) -> Result<(), OutOfMemory> {
        self.sampler.reserve(block)
    }

    /// Turns to the next block.
    pub fn start(&mut self, rule: &Rule, from: usize, to: usize) {
        self.sampler.start(rule, from, to);
        self.padding = Padding::default();
        if self.pause == 0 {
            self.last_pause = self.last_pause.saturating_sub(to - from);
        }
        self.pause = self.pause.saturating_sub(to - from);
    }

    /// Whether the search at breaks is worth a try. It finds only runs.
    pub fn may_be_padded(&self, view: &View) -> bool {
        view.lists_runs && self.pause == 0
    }

    /// Whether `sample` is worth a try on needs under `MIN_NEED`.
    pub fn takes_small_needs(&self) -> bool {
        self.sampler.takes_small_needs()
    }

    /// `scan` with the sampler alone, for any need.
    pub fn sample(&mut self, view: &View, band: &Band, from: usize, findings: &mut Findings) -> bool {
        self.sampler.takes(band, from, findings.horizon)
            && self.sampler.scan(view, band, from, findings, false)
    }

    /// Reports the band's repetitions that end after `from`, in the block; or reports nothing, and gives false.
    pub fn scan(&mut self, view: &View, band: &Band, from: usize, findings: &mut Findings) -> bool {
        let is_worthwhile = if self.padding.is_likely {
            band.longest <= findings.horizon - from
        } else {
            band.least_need() >= MIN_NEED && self.sampler.takes(band, from, findings.horizon)
        };
        if !is_worthwhile {
            return false;
        }
        let may_be_padded = self.may_be_padded(view);
        if !self.padding.is_likely && self.sampler.scan(view, band, from, findings, may_be_padded) {
            return true;
        }
        self.padding.is_likely = may_be_padded && self.scan_at_breaks(view, band, from, findings);
        self.padding.is_likely
    }

    /// After `scan` has failed, a period from which the search at breaks may yet work.
    pub fn first_at_breaks(&self) -> Option<usize> {
        // At twice the root, any two stretches would seem to touch.
        Some(2 * self.padding.roots?.shortest()? + 2)
    }

    fn scan_at_breaks(&mut self, view: &View, band: &Band, from: usize, findings: &mut Findings) -> bool {
        let roots = match &mut self.padding.roots {
            Some(roots) => roots,
            none => none.insert(Roots::of(view, from, findings.horizon)),
        };
        // A root that is too long for this band may yet suit the next.
        let is_last_try = roots.is_empty() || roots.best_for(band).is_some();
        while let Some(root) = roots.best_for(band) {
            if breaks::scan(view, band, root, from, findings) {
                return true;
            }
            roots.remove(root);
        }
        if is_last_try {
            self.last_pause = LONGEST_PAUSE.min(2 * self.last_pause + MAX_BLOCK);
            self.pause = self.last_pause;
        }
        false
    }
}

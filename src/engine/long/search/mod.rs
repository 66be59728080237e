//! The work at a checkpoint: find the needle at the band's distances, and fill the watchlist.

mod finder;
mod narrow;
#[cfg(test)]
mod tests;

use super::candidate::Candidate;
use super::stretch::{Family, Stretch};
use super::watchlist::Watchlist;
use crate::base::simd::{Skip, is_worth_skipping};
use crate::engine::shared::{Band, View};
use finder::Finder;
use narrow::{is_narrow, search_narrow};

/// A partial match shorter than this costs one comparison, so it needs no special care.
const COSTLY_MATCH: usize = 64;

/// From this length, it pays to compare the far end of a match first.
const LONG_MATCH: usize = 512;

pub struct Search<'a> {
    pub view: &'a View<'a>,
    pub band: &'a Band,
    pub checkpoint: usize,
    pub watchlist: &'a mut Watchlist,
}

impl<'a> Search<'a> {
    /// Lists what can end a repetition from the checkpoint to `band.reach` letters after it. Reads
    /// only letters before the checkpoint.
    pub fn run(&mut self) {
        let Self { view, band, checkpoint, .. } = *self;
        self.watchlist.clear();
        if is_narrow(band) && search_narrow(view, band, checkpoint, &mut self.watchlist.candidates) {
            return;
        }
        if is_worth_skipping(band.needle.length(), band.longest - band.shortest) {
            self.run_by_skipping();
        } else {
            self.run_with(None);
        }
    }

    /// A function of its own, so that only this search has the tables on its stack.
    #[inline(never)]
    fn run_by_skipping(&mut self) {
        let Band { shortest, longest, needle, .. } = *self.band;
        let mut skip = Skip::new(&self.view.text, self.checkpoint, needle.length(), shortest, longest);
        self.run_with(skip.prepare().then_some(&mut skip));
    }

    fn run_with(&mut self, skip: Option<&mut Skip<'a>>) {
        let mut finder = Finder::new(self.view, self.band, self.checkpoint, skip);
        let Band { needle, reach, .. } = *self.band;
        let rule = self.view.rule;
        let needle = needle.length();
        let mut last_occurrence = None::<usize>;
        let mut crowded_until = 0;
        let mut witness = None;
        // For each power of two, the last distance that matched about that many letters.
        let mut last_partial = None;
        while let Some(period) = finder.next() {
            if let Some(offset) = self.mismatch_at_far_end(period, needle) {
                finder.learn(offset);
                continue;
            }
            let need = rule.need(period);
            // Distances close together are all measured, as they may start a family.
            let isolated = period > std::mem::replace(&mut crowded_until, period + needle / 2);
            if isolated && self.fails_early(period, need - reach, witness) {
                continue;
            }
            // Two occurrences this close reveal a root, and then the match's length does not matter.
            let root = last_occurrence.map(|last| period - last).filter(|&root| root <= needle / 2);
            let matched = self.matched_for(period, if root.is_some() { needle } else { need });
            if matched >= needle {
                last_occurrence = Some(period);
                if let Some(root) = root {
                    let start = self.add_family(period, root);
                    // No occurrence holds both the letter that ends the stretch and the one a root later.
                    finder.skip_to(self.checkpoint + 1 - start - root);
                } else {
                    witness = Some(matched);
                    self.add(period, need, matched);
                }
                continue;
            }
            finder.learn(matched);
            if matched >= COSTLY_MATCH {
                let scale = matched.ilog2();
                let last = &mut last_partial.get_or_insert([0; usize::BITS as usize])[scale as usize];
                if *last != 0 && period - *last <= (1 << scale) / 2 {
                    debug_assert!(
                        period - *last <= matched,
                        "a whole root matches, so the stretches are in phase"
                    );
                    finder.skip_to(self.next_possible(period, period - *last));
                }
                *last = period;
            }
        }
    }

    /// Whether a glance shows that `period` does not match the `required` letters before the checkpoint.
    /// Long matches tend to stop at one letter, so the `witness` that stopped the last is worth a look.
    fn fails_early(&self, period: usize, required: usize, witness: Option<usize>) -> bool {
        if required > self.checkpoint - period {
            return true;
        }
        witness.is_some_and(|back| {
            back < required && !self.view.text.repeats(self.checkpoint - 1 - back, period)
        }) || self.mismatch_at_far_end(period, required).is_some()
    }

    /// Looks at the first few of the `length` letters before the checkpoint, and gives how far from
    /// the last one of them fails `period`.
    fn mismatch_at_far_end(&self, period: usize, length: usize) -> Option<usize> {
        if length < LONG_MATCH {
            return None;
        }
        let skipped = length - COSTLY_MATCH;
        let matched = self.view.matched_before(self.checkpoint - skipped, period, COSTLY_MATCH);
        (matched < COSTLY_MATCH).then_some(skipped + matched)
    }

    /// How far `period` matches before the checkpoint, up to one letter more than it needs.
    fn matched_for(&self, period: usize, need: usize) -> usize {
        self.view.matched_before(self.checkpoint, period, need.saturating_add(1))
    }

    /// Where the stretch with period `root` that ends at `end` starts. One that is cut short here
    /// completed its repetitions before the checkpoint.
    fn stretch_start(&self, end: usize, root: usize) -> usize {
        let origin = self.checkpoint.saturating_sub(self.band.max_span).saturating_sub(1);
        end - root - self.view.matched_before(end, root, end - origin - root)
    }

    fn add(&mut self, period: usize, need: usize, matched: usize) {
        if let Some(missing) = need.checked_sub(matched).filter(|&missing| missing <= self.band.reach) {
            let candidates = &mut self.watchlist.candidates;
            debug_assert!(candidates.len() < candidates.capacity());
            candidates.push(Candidate::new(period, self.checkpoint, missing));
        }
    }

    /// The needle occurs at `shortest - root` and at `shortest`, so it has period `root`. Judges
    /// every further occurrence in that stretch, and gives where it starts.
    fn add_family(&mut self, shortest: usize, root: usize) -> usize {
        let Self { view, band, checkpoint, .. } = *self;
        let near = checkpoint - shortest;
        let needle = band.needle.length();
        let end = view.matched_until(near, checkpoint, root);
        if end == checkpoint {
            // It is the needle's own stretch: no member is a smallest period, or the first to complete.
            return near - root - view.matched_before(near, root, band.longest - shortest + needle);
        }
        let start = self.stretch_start(near, root);
        let farthest = band.longest.min(checkpoint - start - needle);
        let longest = farthest - (farthest - shortest) % root;
        if self.watchlist.families.is_empty() {
            let start = self.stretch_start(checkpoint, root);
            self.watchlist.stretch = Stretch { root, start, end: checkpoint };
        }
        let stretch = self.watchlist.stretch;
        let family = Family::new(view.rule, &stretch, band.flat, (shortest, longest), (start, end));
        if let Some(period) = family.aligned_at_start(&stretch) {
            let need = view.rule.need(period);
            self.add(period, need, self.matched_for(period, need));
        }
        debug_assert!(self.watchlist.families.len() < self.watchlist.families.capacity());
        self.watchlist.families.push(family);
        start
    }

    /// The needle's tail has period `root`, and so has the text at `period`, where the needle does
    /// not occur. Within that stretch it can occur only where both periodic parts start together.
    pub fn next_possible(&self, period: usize, root: usize) -> usize {
        let checkpoint = self.checkpoint;
        let there = checkpoint - period - self.stretch_start(checkpoint - period, root);
        let here = root + self.view.matched_before(checkpoint, root, there - root);
        period + there - if here < there { here } else { root - 1 }
    }
}

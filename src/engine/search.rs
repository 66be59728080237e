//! The work at a checkpoint: find the needle at the band's distances, and fill the watchlist.

use super::band::Band;
use super::candidate::Candidate;
use super::stretch::{Family, Stretch};
use super::view::View;
use super::watchlist::Watchlist;
use super::work::tally;
use crate::base::simd::{Lane, Shortlist, Simd, Sweep, outlined};

/// A partial match shorter than this costs one comparison, so it needs no special care.
const COSTLY_MATCH: usize = 64;

pub struct Search<'a, S, T> {
    pub view: &'a View<'a, S, T>,
    pub band: &'a Band,
    pub checkpoint: usize,
    pub watchlist: &'a mut Watchlist,
}

impl<S: Simd, T: Lane> Search<'_, S, T> {
    /// Lists what can end a repetition from the checkpoint to `band.reach` letters after it. Reads
    /// only letters before the checkpoint.
    #[inline(always)]
    pub fn run(mut self) {
        let (Band { shortest, longest, needle, reach, .. }, checkpoint) = (*self.band, self.checkpoint);
        let View { simd, text, rule, .. } = *self.view;
        self.watchlist.clear();
        let mut shortlist = None;
        if Shortlist::pays(needle.length(), longest - shortest) {
            let shortlist = shortlist.insert(Shortlist::EMPTY);
            outlined(
                simd,
                #[inline(always)]
                move || shortlist.fill(simd, text, checkpoint, needle.length(), shortest, longest),
            );
        }
        let (listed, unlisted) = shortlist.as_ref().map_or((&[][..], shortest), Shortlist::parts);
        tally(longest.saturating_sub(unlisted));
        let mut sweep = Sweep::new(simd, text, checkpoint, needle, listed, unlisted, longest);
        let needle = needle.length();
        let (mut last_occurrence, mut crowded_until, mut witness) = (None, 0, usize::MAX);
        // For each power of two, the last distance that matched about that many letters.
        let mut last_partial = None;
        while let Some(period) = sweep.next() {
            let need = rule.need(period);
            // Long matches tend to stop at one letter, which then spares the next its comparisons.
            // Distances close together get theirs all the same, as they may start a family.
            let isolated = period > std::mem::replace(&mut crowded_until, period + needle / 2);
            if isolated && witness < (need - reach).min(checkpoint - period) {
                let at = checkpoint - 1 - witness;
                if text.at(at) != text.at(at - period) {
                    continue;
                }
            }
            let matched = self.matched_for(period, need);
            if matched >= needle {
                witness = matched;
                match last_occurrence.replace(period) {
                    Some(last) if period - last <= needle / 2 => {
                        let this = &mut self;
                        sweep.skip_to(
                            1 + outlined(
                                simd,
                                #[inline(always)]
                                move || this.add_family(period, period - last),
                            ),
                        );
                    }
                    _ => self.add(period, need, matched),
                }
                continue;
            }
            sweep.learn(matched);
            if matched >= COSTLY_MATCH {
                let scale = matched.ilog2();
                let last = &mut last_partial.get_or_insert([0; usize::BITS as usize])[scale as usize];
                if *last != 0 && period - *last <= (1 << scale) / 2 {
                    sweep.skip_to(self.next_possible(period, period - *last));
                }
                *last = period;
            }
        }
    }

    /// How far `period` matches before the checkpoint, up to one letter more than it needs.
    #[inline(always)]
    fn matched_for(&self, period: usize, need: usize) -> usize {
        let origin = (self.checkpoint - period).saturating_sub(need).saturating_sub(1);
        self.view.matched_before(origin, self.checkpoint, period)
    }

    /// Where the stretch with period `root` that ends at `end` starts. One that is cut short here
    /// completed its repetitions before the checkpoint.
    #[inline(always)]
    fn stretch_start(&self, end: usize, root: usize) -> usize {
        let origin = self.checkpoint.saturating_sub(self.band.max_span).saturating_sub(1);
        end - root - self.view.matched_before(origin, end, root)
    }

    #[inline(always)]
    fn add(&mut self, period: usize, need: usize, matched: usize) {
        if let Some(missing) = need.checked_sub(matched).filter(|&missing| missing <= self.band.reach) {
            let (candidates, verified) = (&mut self.watchlist.candidates, self.checkpoint);
            debug_assert!(candidates.len() < candidates.capacity());
            candidates.push(Candidate { period, due: verified + missing, verified, primitive: None });
        }
    }

    /// The needle occurs at `shortest - root` and at `shortest`, so it has period `root`. Judges
    /// every further occurrence in that stretch, and gives the farthest.
    #[inline(always)]
    fn add_family(&mut self, shortest: usize, root: usize) -> usize {
        let Self { view, band, checkpoint, .. } = *self;
        let start = self.stretch_start(checkpoint - shortest, root);
        let farthest = band.longest.min(checkpoint - start - band.needle.length());
        let longest = farthest - (farthest - shortest) % root;
        let end = view.matched_until(checkpoint - shortest, checkpoint, root);
        if end == checkpoint {
            // It is the needle's own stretch: no member is a smallest period, or the first to complete.
            return longest;
        }
        if self.watchlist.families.is_empty() {
            let start = self.stretch_start(checkpoint, root);
            self.watchlist.stretch = Stretch { root, start, end: checkpoint, earliest_due: usize::MAX };
        }
        let stretch = self.watchlist.stretch;
        let family = Family::new(view.rule, &stretch, band.flat, (shortest, longest), (start, end));
        if let Some(period) = family.aligned_at_start(&stretch) {
            let need = view.rule.need(period);
            self.add(period, need, self.matched_for(period, need));
        }
        self.watchlist.stretch.earliest_due =
            stretch.earliest_due.min(family.earliest_due(view.rule, &stretch));
        debug_assert!(self.watchlist.families.len() < self.watchlist.families.capacity());
        self.watchlist.families.push(family);
        longest
    }

    /// The needle's tail has period `root`, and so has the text at `period`, where the needle does
    /// not occur. Within that stretch it can occur only where both periodic parts start together.
    #[inline(always)]
    pub fn next_possible(&self, period: usize, root: usize) -> usize {
        let checkpoint = self.checkpoint;
        let there = checkpoint - period - self.stretch_start(checkpoint - period, root);
        let here = root + self.view.matched_before(checkpoint - there, checkpoint, root);
        period + there - if here < there { here } else { root - 1 }
    }
}

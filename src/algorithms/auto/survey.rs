//! The work at a checkpoint: find the needle at the band's distances, and fill the watchlist.

use super::band::Band;
use super::scene::Scene;
use super::stretch::{Family, Stretch};
use super::watchlist::{Candidate, Watchlist};
use super::work::tally;
use crate::base::simd::{Lane, Simd, Sweep, outlined};

/// A partial match shorter than this costs one comparison, so it needs no special care.
const COSTLY_MATCH: usize = 64;

pub struct Survey<'a, S, T> {
    pub scene: &'a Scene<'a, S, T>,
    pub band: &'a Band,
    pub checkpoint: usize,
    pub watchlist: &'a mut Watchlist,
}

impl<S: Simd, T: Lane> Survey<'_, S, T> {
    /// Lists what can end a repetition from the checkpoint to `band.reach` letters after it. Reads
    /// only letters before the checkpoint.
    #[inline(always)]
    pub fn run(mut self) {
        let Band { shortest, longest, needle, .. } = *self.band;
        let simd = self.scene.simd;
        let mut sweep = Sweep::new(simd, self.scene.text, self.checkpoint, needle, shortest, longest);
        let needle = needle.length();
        tally(longest - shortest);
        self.watchlist.clear();
        let mut last_occurrence = None;
        // For each power of two, the last distance that matched about that many letters.
        let mut last_partial = None;
        while let Some(period) = sweep.next() {
            let matched = self.matched(self.checkpoint, period);
            if matched >= needle {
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
                    _ => self.add(period, matched),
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

    /// No repetition that ends from the checkpoint on starts before this.
    #[inline(always)]
    fn origin(&self) -> usize {
        self.checkpoint.saturating_sub(self.band.max_span)
    }

    #[inline(always)]
    fn matched(&self, end: usize, period: usize) -> usize {
        self.scene.matched_before(self.origin(), end, period)
    }

    /// Where the stretch with period `root` that ends at `end` starts.
    #[inline(always)]
    fn stretch_start(&self, end: usize, root: usize) -> usize {
        end - root - self.matched(end, root)
    }

    #[inline(always)]
    fn add(&mut self, period: usize, matched: usize) {
        let missing = self.scene.rule.need(period).saturating_sub(matched);
        if missing <= self.band.reach {
            let candidates = &mut self.watchlist.candidates;
            debug_assert!(candidates.len() < candidates.capacity());
            candidates.push(Candidate { period, due: self.checkpoint + missing, verified: self.checkpoint });
        }
    }

    /// The needle occurs at `shortest - root` and at `shortest`, so it has period `root`. Judges
    /// every further occurrence in that stretch, and gives the farthest.
    #[inline(always)]
    fn add_family(&mut self, shortest: usize, root: usize) -> usize {
        let Self { scene, band, checkpoint, .. } = *self;
        let start = self.stretch_start(checkpoint - shortest, root);
        let farthest = band.longest.min(checkpoint - start - band.needle.length());
        let longest = farthest - (farthest - shortest) % root;
        let end = scene.matched_until(checkpoint - shortest, checkpoint, root);
        if end == checkpoint {
            // It is the needle's own stretch, where the shortest period comes first.
            return longest;
        }
        if self.watchlist.families.is_empty() {
            let start = self.stretch_start(checkpoint, root);
            self.watchlist.stretch = Stretch { root, start, end: checkpoint, earliest_due: usize::MAX };
        }
        let stretch = self.watchlist.stretch;
        let family = Family { shortest, longest, start, end, verified: checkpoint };
        if let Some(period) = family.aligned_at_start(&stretch) {
            self.add(period, self.matched(checkpoint, period));
        }
        let period = family.first_inside(scene.rule, &stretch, band.flat);
        self.add(period, checkpoint - stretch.start.max(start + period));
        self.watchlist.stretch.earliest_due =
            stretch.earliest_due.min(family.earliest_due(scene.rule, &stretch));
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
        let here = root + self.scene.matched_before(checkpoint - there, checkpoint, root);
        period + there - if here < there { here } else { root - 1 }
    }
}

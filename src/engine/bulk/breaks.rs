//! Lists a band's runs in padded text, where most letters equal the one a short root before. A *break* is a
//! letter that does not. Needles inside the padding occur everywhere, but a break and the letter a root
//! before it occur together only at other breaks. So the checkpoints here are just after breaks.
//!
//! Invariant: two checkpoints in a row are at most a stride apart, or have no break between them. So the
//! matches of a run either cover the last checkpoint's two letters, or lie in one stretch of the root. In the
//! second case their copy lies in another stretch that touches it, and the search gives up where it sees two
//! such stretches. That holds for any root, so a poor one costs only time.

use crate::base::simd::NARROW_DISTANCES;
use crate::engine::shared::{Band, Findings, View, tally};

/// The search may judge one distance for this many letters that it has passed. A long match counts as several.
/// Past that, the levels are faster. A few are free, so that one crowded checkpoint does not end the search.
const LETTERS_A_COMPARISON: usize = 12;
const FREE_COMPARISONS: usize = 16;

/// Reports the band's runs that begin to count after `from`; or reports nothing, and gives false.
pub fn scan(view: &View, band: &Band, root: usize, from: usize, findings: &mut Findings) -> bool {
    debug_assert!(view.lists_runs && band.shortest <= band.least_need(), "a run's matches touch their copy");
    debug_assert!(2 * root <= band.shortest, "a stretch that holds a run's period holds two roots");
    let earlier = findings.count();
    let budget = band.longest + LETTERS_A_COMPARISON * FREE_COMPARISONS;
    let is_done = Search { view, band, root, from, findings, budget }.run().is_some();
    if !is_done {
        findings.retract(earlier);
    }
    is_done
}

struct Search<'a, 'b> {
    view: &'a View<'a>,
    band: &'a Band,
    root: usize,
    from: usize,
    findings: &'a mut Findings<'b>,
    /// The letters passed, less what the comparisons have cost.
    budget: usize,
}

impl Search<'_, '_> {
    /// `None` if it gives up.
    fn run(&mut self) -> Option<()> {
        let Self { view, band, root, .. } = *self;
        let to = self.findings.horizon;
        let first_due = band.min_span.max(self.from + 1);
        if first_due > to {
            return Some(());
        }
        // A run that is due less than a stride after the checkpoint `c` has matches from `c + stride - 1 - need` or
        // before. That is at most `c - 1 - root`, the earlier of the checkpoint's two letters.
        let stride = band.least_need() - root;
        let mut checkpoint = first_due - view.matched_before(first_due, root, band.max_span);
        while checkpoint <= to {
            let limit = to.min(checkpoint + stride);
            let mut next = limit - view.matched_before(limit, root, limit - checkpoint);
            if next == checkpoint {
                next = view.matched_until(limit, to, root) + 1;
            }
            debug_assert!(
                next - checkpoint <= stride || view.matched_until(checkpoint, next - 1, root) == next - 1
            );
            self.budget += next - checkpoint;
            // Only the first checkpoint can lack its break, and then no run is due before the next.
            if checkpoint > band.shortest && !view.text.repeats(checkpoint - 1, root) {
                if next - checkpoint > stride && self.may_touch(checkpoint) {
                    return None;
                }
                self.search_at(checkpoint, next)?;
            }
            checkpoint = next;
        }
        Some(())
    }

    /// Whether a run may have its matches in the stretch after the checkpoint `c`, and their copy in another.
    ///
    /// The stretch starts at `c - root`, so the matches start at some `s` from there on. The two stretches share
    /// less than a root, or they would be one, so `s < c`. The copy holds the letters from `s - period` to `s`, and
    /// all but its first root are no breaks. More than `period - 2 * root` of those lie just before `c - root`.
    fn may_touch(&self, checkpoint: usize) -> bool {
        let least = self.band.shortest - 2 * self.root;
        self.view.matched_before(checkpoint - self.root, self.root, least) == least
    }

    /// Reports the runs that begin to count from `checkpoint` on, and before `next`.
    fn search_at(&mut self, checkpoint: usize, next: usize) -> Option<()> {
        let Self { view, band, root, .. } = *self;
        let farthest = band.longest.min(checkpoint - 1 - root);
        let mut nearest = band.shortest;
        tally(farthest.saturating_sub(nearest));
        while nearest <= farthest {
            let mut bits;
            (nearest, bits) = view.text.pair_sweep(checkpoint, root, nearest, farthest);
            let further = (farthest - nearest).min(NARROW_DISTANCES - 1);
            bits >>= NARROW_DISTANCES - 1 - further;
            while bits != 0 {
                self.judge(checkpoint, next, nearest + further - bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
            }
            nearest += NARROW_DISTANCES;
        }
        Some(())
    }

    fn judge(&mut self, checkpoint: usize, next: usize, period: usize) -> Option<()> {
        let view = self.view;
        let need = view.rule.need(period);
        let mut compared = view.matched_before(checkpoint, period, need.saturating_add(1));
        if let Some(missing) = need.checked_sub(compared)
            && missing < next - checkpoint
            && checkpoint + missing > self.from
        {
            let due = checkpoint + missing;
            let end = view.matched_until(checkpoint, due, period);
            compared += end - checkpoint;
            if end == due {
                view.report(self.findings, due, period, period + need);
            }
        }
        self.budget = self.budget.checked_sub(LETTERS_A_COMPARISON * (1 + compared / 256))?;
        Some(())
    }
}

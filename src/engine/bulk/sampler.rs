//! Searches a band of fairly short periods in a whole block of letters. It stands in for the counters and
//! the lowest levels in a bulk push.
//!
//! Such a band's checkpoints are so close that their fixed cost is all that counts. So each step goes over
//! the whole block, without branches, before the next begins. It keeps no facts about the text between
//! blocks, and gives up on a band whose needles occur too often.

use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::base::simd::{Digests, Grid};
use crate::engine::shared::{Band, Findings, View, tally};

/// Shorter blocks do not repay their digests.
pub const MIN_BLOCK: usize = 1024;

/// A block may have one survivor for this many letters, and `SURVIVORS_A_CHECKPOINT` on average. With more, rows or
/// a level are faster.
const LETTERS_A_SURVIVOR: usize = 8;
const SURVIVORS_A_CHECKPOINT: usize = 16;

/// A repetition that is complete passes both filters at every checkpoint, for as long as it goes on. The sampler
/// puts up with one such for this many letters, and with a few more.
const LETTERS_AN_ONGOING: usize = 48;
const FREE_ONGOING: usize = 16;

/// After it gives up on a band, it takes no small needs for this many blocks. A shorter pause would notice a
/// change of text sooner, but waste more tries on a genome.
const PAUSE_BLOCKS: usize = 32;

#[derive(Default)]
pub struct Sampler {
    /// Invariant: they are those of the current block, or none. `start` forgets them.
    digests: Digests,
    /// The block: repetitions end after `from` and by `to`.
    from: usize,
    to: usize,
    /// The longest span of a band that it takes; 0 if the block is too short.
    max_span: usize,
    /// How many more blocks to go without small needs.
    pause: usize,
}

impl Sampler {
    pub fn heap_bytes(&self) -> usize {
        self.digests.heap_bytes()
    }

    /// The digests reach back half a block.
    pub fn fits(&self, block: usize) -> bool {
        block < MIN_BLOCK || block + block / 2 <= self.digests.capacity()
    }

    pub fn reserve(&mut self, block: usize) -> Result<(), OutOfMemory> {
        if self.fits(block) {
            Ok(())
        } else {
            self.digests.reserve(block + block / 2, block / LETTERS_A_SURVIVOR)
        }
    }

    /// Turns to the next block.
    pub fn start(&mut self, rule: &Rule, from: usize, to: usize) {
        self.max_span = 0;
        if to - from >= MIN_BLOCK {
            self.from = from;
            self.to = to;
            self.max_span = rule.span(rule.max_period()).min((to - from) / 2);
            self.pause = self.pause.saturating_sub(1);
            self.digests.forget();
        }
    }

    /// Whether small needs are worth a try. In a small alphabet they fail block after block.
    pub fn takes_small_needs(&self) -> bool {
        self.pause == 0
    }

    /// Whether the block is long enough for the band, and has enough of its letters from `from` to `to`.
    pub fn takes(&self, band: &Band, from: usize, to: usize) -> bool {
        band.max_span <= self.max_span && 2 * (to - from) >= self.to - self.from
    }

    /// For a band that it `takes`, reports the repetitions that end after `from`, in the block; or reports
    /// nothing, and gives false. If it `avoids_stretches`, it also gives up where many repetitions are ongoing.
    pub fn scan(
        &mut self,
        view: &View,
        band: &Band,
        from: usize,
        findings: &mut Findings,
        avoids_stretches: bool,
    ) -> bool {
        debug_assert!(self.takes(band, from, findings.horizon));
        let origin = self.from.saturating_sub(self.max_span);
        let to = findings.horizon;
        let grid = grid(band, from - origin, to - origin, origin);
        self.digests.cover(&view.text, origin..self.to, digest_length(grid.needle));
        let checkpoints = (to - from) / grid.stride + 1;
        tally(checkpoints * (band.longest - band.shortest + 1) / 4);
        let budget = (SURVIVORS_A_CHECKPOINT * checkpoints).min((to - from) / LETTERS_A_SURVIVOR);
        let earlier = findings.count();
        let is_done = self.digests.search(&view.text, &grid, budget).is_some_and(|mut survivors| {
            let mut ongoing = 0;
            while let Some((index, period)) = survivors.next() {
                let checkpoint = origin + index;
                let need = view.rule.need(period);
                let Some(missing) = view.missing_at(checkpoint, period, need) else {
                    ongoing += 1;
                    if avoids_stretches && ongoing > FREE_ONGOING + (index - grid.first) / LETTERS_AN_ONGOING
                    {
                        return false;
                    }
                    continue;
                };
                // Each repetition belongs to the last checkpoint at or before its end.
                let due = checkpoint.saturating_add(missing);
                if missing < grid.stride && due <= to && view.matched_until(checkpoint, due, period) == due {
                    view.report(findings, due, period, period + need);
                }
            }
            true
        });
        if !is_done {
            findings.retract(earlier);
            self.pause = PAUSE_BLOCKS;
        }
        is_done
    }
}

/// The checkpoints for ends after `from` and by `to`, which count from `origin`.
fn grid(band: &Band, from: usize, to: usize, origin: usize) -> Grid {
    // Short needles let too much through, so they take a larger share of a small need.
    let need = band.least_need();
    let needle = (need / 8).max(need.min(256) / 4).max(need.min(64) * 3 / 8).max(need.min(16) / 2);
    Grid {
        first: band.min_span.saturating_sub(origin).max(from + 1),
        last: to,
        stride: need - needle + 1,
        nearest: band.shortest,
        farthest: band.longest,
        needle,
        growth: band.growth,
    }
}

/// Two digests should cover most of a short needle, but each doubling is a pass over the block.
fn digest_length(needle: usize) -> usize {
    match needle {
        ..8 => 2,
        8..24 => 8,
        24..48 => 16,
        _ => 32,
    }
}

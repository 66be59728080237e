//! A low band in a block of letters. Checkpoints are so close there that their fixed cost is all
//! that counts, so each step goes over the whole block, without branches, before the next begins.
//! It keeps no state between blocks, and gives up on a band whose needles occur too often.

use super::band::Band;
use super::findings::Findings;
use super::view::View;
use super::work::tally;
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::simd::{Digests, Lane, Simd, outlined};

/// Shorter blocks do not repay their digests.
pub const MIN_BLOCK: usize = 1024;

/// Smaller needs put the checkpoints too close.
pub const MIN_NEED: usize = 17;

/// A block may have one survivor for this many letters, and `SURVIVORS_A_CHECKPOINT` on average.
const LETTERS_A_SURVIVOR: usize = 8;
const SURVIVORS_A_CHECKPOINT: usize = 16;

/// The distances at which a checkpoint's needle may occur: `farthest - i` for each bit `i`.
#[derive(Clone, Copy, Default)]
struct Survivors {
    bits: u64,
    /// As an index of the digests.
    checkpoint: u32,
    farthest: u32,
}

#[derive(Default)]
pub struct Sampler {
    digests: Digests,
    queue: Vec<Survivors>,
    /// The block: repetitions end after `from` and by `to`.
    from: usize,
    to: usize,
    /// The longest span of a band that it takes; 0 if the block is too short.
    max_span: usize,
}

impl Sampler {
    pub fn heap_bytes(&self) -> usize {
        self.digests.heap_bytes() + memory::heap_bytes(&self.queue)
    }

    #[inline]
    pub fn fits(&self, block: usize) -> bool {
        block < MIN_BLOCK || block / LETTERS_A_SURVIVOR < self.queue.len()
    }

    pub fn reserve(&mut self, block: usize) -> Result<(), OutOfMemory> {
        if !self.fits(block) {
            let entries = block / LETTERS_A_SURVIVOR + 1;
            self.digests.reserve(entries * LETTERS_A_SURVIVOR * 3 / 2)?;
            memory::reserve(&mut self.queue, entries)?;
            self.queue.resize(entries, Survivors::default());
        }
        Ok(())
    }

    /// Turns to the next block.
    #[inline(always)]
    pub fn start(&mut self, from: usize, to: usize, longest_span: usize) {
        self.max_span = 0;
        if to - from >= MIN_BLOCK {
            (self.from, self.to, self.max_span) = (from, to, longest_span.min((to - from) / 2));
            self.digests.forget();
        }
    }

    /// Reports the band's repetitions in the block; or reports nothing, and gives false.
    #[inline(always)]
    pub fn scan<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        band: &Band,
        findings: &mut Findings,
    ) -> bool {
        band.max_span <= self.max_span
            && band.least_need() >= MIN_NEED
            && outlined(
                view.simd,
                #[inline(always)]
                move || self.scan_band(view, band, findings),
            )
    }

    #[inline(always)]
    fn scan_band<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        band: &Band,
        findings: &mut Findings,
    ) -> bool {
        let origin = self.from.saturating_sub(self.max_span);
        let grid = Grid::new(band, self.from, self.to, origin);
        self.digests.cover(view.simd, view.text.range(origin, self.to), grid.digest_length);
        let (digests, queue) = (&self.digests, &mut self.queue[..]);
        let budget =
            (queue.len() - 1).min(SURVIVORS_A_CHECKPOINT * ((self.to - self.from) / grid.stride + 1));
        let Some(count) = collect(view.simd, digests, band, &grid, &mut queue[..=budget]) else {
            return false;
        };
        let count = sift(view, digests, &grid, queue, count);
        let view = *view;
        for survivor in &queue[..count] {
            let (checkpoint, period) = (origin + survivor.checkpoint as usize, survivor.farthest as usize);
            let need = view.rule.need(period);
            let matched =
                view.matched_before(checkpoint.saturating_sub(period + need + 1), checkpoint, period);
            // Each repetition belongs to the last checkpoint at or before its end.
            let missing = need.wrapping_sub(matched);
            let due = checkpoint.wrapping_add(missing);
            if missing < grid.stride && due <= self.to && view.matched_until(checkpoint, due, period) == due {
                view.report(findings, due, period, period + need);
            }
        }
        true
    }
}

/// A band's checkpoints in one block, as indices of the digests.
struct Grid {
    first: usize,
    last: usize,
    stride: usize,
    needle: usize,
    digest_length: usize,
}

impl Grid {
    #[inline(always)]
    fn new(band: &Band, from: usize, to: usize, origin: usize) -> Self {
        let needle = (band.least_need() / 4).max(band.least_need().min(64) * 3 / 8).max(8);
        let digest_length = match needle {
            ..40 => 8,
            40..256 => 32,
            _ => 128,
        };
        let first = band.min_span.max(from + 1) - origin;
        Self { first, last: to - origin, stride: band.least_need() - needle + 1, needle, digest_length }
    }
}

/// Probes both ends of each needle. Gives how many entries it queued, unless the queue has too few
/// for one a survivor.
#[inline(always)]
fn collect<S: Simd>(
    simd: S,
    digests: &Digests,
    band: &Band,
    grid: &Grid,
    queue: &mut [Survivors],
) -> Option<usize> {
    let (mut count, last_entry) = (0, queue.len() - 1);
    tally((grid.last.saturating_sub(grid.first) / grid.stride + 1) * (band.longest - band.shortest + 1) / 4);
    digests.probe(
        simd,
        (grid.first, grid.last, grid.stride),
        [grid.digest_length, grid.needle],
        (band.shortest, band.longest),
        #[inline(always)]
        |checkpoint, farthest, bits| {
            queue[count.min(last_entry)] =
                Survivors { bits, checkpoint: checkpoint as u32, farthest: farthest as u32 };
            count += usize::from(bits != 0);
        },
    );
    let survivors: usize = queue.get(..count)?.iter().map(|entry| entry.bits.count_ones() as usize).sum();
    (survivors <= last_entry).then_some(count)
}

/// Probes the start of what each survivor must match before its checkpoint, which lies further back
/// for a greater need. Leaves those that pass at the front of the queue, one to an entry.
#[inline(always)]
fn sift<S: Simd, T: Lane>(
    view: &View<S, T>,
    digests: &Digests,
    grid: &Grid,
    queue: &mut [Survivors],
    mut count: usize,
) -> usize {
    let (mut next, mut passed, rule) = (0, 0, *view.rule);
    while next < count {
        tally(0);
        let entry = queue[next];
        queue[count] = Survivors { bits: entry.bits & (entry.bits - 1), ..entry };
        count += usize::from(entry.bits & (entry.bits - 1) != 0);
        let (checkpoint, period) = (entry.checkpoint as usize, entry.farthest - entry.bits.trailing_zeros());
        let required = rule.need(period as usize) - (grid.stride - 1);
        queue[passed] = Survivors { farthest: period, ..entry };
        passed += usize::from(digests.recurs(checkpoint.wrapping_sub(required), period as usize));
        next += 1;
    }
    passed
}

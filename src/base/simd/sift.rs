//! The sampler's second filter. For each distance that `probe` let through, it compares more digests, so
//! that few distances are left to check on the letters themselves.

#![allow(unsafe_code)]

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use fearless_simd::prelude::*;

use super::extend::differing_bytes;
use super::probe::{GROUP, Grid, LEAD, Survivors};
use super::{Cpu, on_cpu};
use crate::base::hint::cold_path;

/// Gives each survivor's checkpoint and distance, unless the digests show that a letter of its repetition
/// does not match.
#[derive(Clone, Copy)]
pub struct Sift<'a> {
    cpu: Cpu,
    entry: *const Survivors,
    /// The entry's survivors that are left.
    bits: u64,
    end: *const Survivors,
    /// At an index lies the digest of the letters before it.
    digests: *const u8,
    /// A distance needs at least `(base + distance * growth) / GROUP` equal digests in a row.
    base: usize,
    growth: usize,
    last: usize,
    borrowed: PhantomData<&'a [u8]>,
}

impl<'a> Sift<'a> {
    /// # Safety
    ///
    /// `queue` must be what `probe` made of `padded`, `length` and `grid`, and one more entry.
    pub(super) unsafe fn new(
        cpu: Cpu,
        padded: &'a [u8],
        length: usize,
        grid: &Grid,
        queue: &'a [Survivors],
    ) -> Self {
        let least = grid.needle + grid.stride - length;
        Self {
            cpu,
            entry: queue.as_ptr(),
            bits: queue[0].bits,
            end: queue.as_ptr().wrapping_add(queue.len() - 1),
            digests: padded.as_ptr().wrapping_add(LEAD - length),
            base: (least * GROUP).wrapping_sub(grid.nearest * grid.growth),
            growth: grid.growth,
            last: grid.last,
            borrowed: PhantomData,
        }
    }

    #[inline]
    pub fn next(&mut self) -> Option<(usize, usize)> {
        on_cpu!(self.cpu, |simd| self.next_plausible(simd))
    }

    #[inline(always)]
    fn next_plausible<S: Simd>(&mut self, simd: S) -> Option<(usize, usize)> {
        let Self { mut entry, mut bits, end, digests, base, growth, last, .. } = *self;
        // One flat loop: the end of a loop over each entry's bits could not be predicted.
        while entry != end {
            // SAFETY: `entry` is before the last. A distance is at most its checkpoint, and the loop
            // goes back no further than their difference, so it reads under `2 * GROUP` bytes of the
            // lead. The same holds at `due`, which is at most `last`.
            unsafe {
                let (checkpoint, distance) =
                    ((*entry).checkpoint as usize, ((*entry).top - bits.trailing_zeros()) as usize);
                bits &= bits - 1;
                (entry, bits) =
                    select_unpredictable(bits == 0, (entry.add(1), (*entry.add(1)).bits), (entry, bits));
                let need = base.wrapping_add(distance * growth) / GROUP;
                let mut start = checkpoint + 1;
                let mut differing = differing_bytes(simd, digests.add(start).sub(GROUP), distance);
                if differing == 0 {
                    cold_path();
                    let lowest = checkpoint.saturating_sub(need).max(distance) + GROUP;
                    while differing == 0 && start > lowest {
                        start -= GROUP;
                        differing = differing_bytes(simd, digests.add(start).sub(GROUP), distance);
                    }
                }
                // Digests may agree where letters do not, so the repetition ends here or later.
                let due = (start + need - 1) as isize - differing.leading_zeros() as isize;
                let due = digests.offset(due.min(last as isize));
                if *due == *due.sub(distance) {
                    (self.entry, self.bits) = (entry, bits);
                    return Some((checkpoint, distance));
                }
            }
        }
        None
    }
}

//! A filter for the distances at which a needle may occur earlier in the text.
#![allow(unsafe_code)]

use fearless_simd::prelude::*;

use super::padded::load;
use super::{Lane, MARGIN, Padded, VECTOR, Vector};

/// Distances tested at once.
const BLOCK: usize = 64;
const _: () = assert!(BLOCK <= MARGIN);

/// Needle letters tested at each distance.
const PROBES: usize = 8;

/// Where the probes start, in 256ths of the needle. The gaps are uneven so that no regular text
/// makes them redundant.
const SPREAD: [usize; PROBES] = [0, 255, 113, 47, 199, 82, 163, 229];

/// Lists, in rising order, the distances that pass the probes. Every occurrence of the needle is
/// among them.
pub struct Sweep<'a, S, T> {
    simd: S,
    /// From `MARGIN` before the farthest possible occurrence, to the needle's end.
    letters: &'a [T],
    needle: usize,
    farthest: usize,
    /// How far each probe is from the needle's last letter; always under `needle`.
    probes: [usize; PROBES],
    oldest_probe: usize,
    /// The first distance of the block after the current one.
    next_block: usize,
    /// The current block's survivors yet to be listed, nearest in the highest bit.
    survivors: u64,
}

impl<'a, S: Simd, T: Lane> Sweep<'a, S, T> {
    /// Looks for the `needle` letters before `end`, at distances `nearest..=farthest`.
    #[inline(always)]
    pub fn new(
        simd: S,
        text: Padded<'a, T>,
        end: usize,
        needle: usize,
        nearest: usize,
        farthest: usize,
    ) -> Self {
        assert!(0 < needle && needle <= end);
        let farthest = farthest.min(end - needle);
        let mut probes = SPREAD;
        for probe in &mut probes {
            *probe = (*probe as u64 * needle as u64 / 256) as usize;
        }
        let letters = text.with_lead(end - needle - farthest, end);
        Self { simd, letters, needle, farthest, probes, oldest_probe: 0, next_block: nearest, survivors: 0 }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<usize> {
        if self.survivors == 0 {
            self.find_block()?;
        }
        let lane = self.survivors.leading_zeros() as usize;
        self.survivors ^= 1 << (BLOCK - 1 - lane);
        let distance = self.next_block + lane - BLOCK;
        (distance <= self.farthest).then_some(distance)
    }

    /// Lists no distance below `distance`, which is above the last one listed.
    #[inline(always)]
    pub fn skip_to(&mut self, distance: usize) {
        if distance < self.next_block {
            self.survivors &= (1 << (self.next_block - distance)) - 1;
        } else {
            self.next_block = distance;
            self.survivors = 0;
        }
    }

    /// Probes the letter `offset` before the needle's last from now on. A letter at which one
    /// survivor failed tends to be rare, and to stop the others like it.
    #[inline(always)]
    pub fn learn(&mut self, offset: usize) {
        assert!(offset < self.needle);
        self.oldest_probe = (self.oldest_probe + 1) % PROBES;
        self.probes[self.oldest_probe] = offset;
        if self.survivors != 0 {
            // SAFETY: a block with survivors was tested before, so it starts at or below `farthest`.
            self.survivors &= unsafe { self.test(&[self.probe(offset)], self.next_block - BLOCK) };
        }
    }

    #[inline(always)]
    fn find_block(&mut self) -> Option<()> {
        let mut block = self.next_block;
        if block > self.farthest {
            return None;
        }
        let mut probes = [self.probe(self.probes[0]); PROBES];
        for (probe, &offset) in probes.iter_mut().zip(&self.probes).skip(1) {
            *probe = self.probe(offset);
        }
        while block <= self.farthest {
            // SAFETY: the loop's condition.
            let survivors = unsafe { self.test(&probes, block) };
            block += BLOCK;
            if survivors != 0 {
                (self.next_block, self.survivors) = (block, survivors);
                return Some(());
            }
        }
        None
    }

    /// The address of a needle letter, and that letter in every lane.
    #[inline(always)]
    fn probe(&self, offset: usize) -> (*const T, Vector<S>) {
        // SAFETY: every offset is under `needle`, and `letters` ends with the needle.
        unsafe {
            let address = self.letters.as_ptr_range().end.sub(1 + offset);
            (address, (*address).splat(self.simd))
        }
    }

    /// Which of the `BLOCK` distances from `block` pass all `probes`, nearest in the highest bit.
    ///
    /// # Safety
    ///
    /// `block` must be at most `farthest`, and `probes` must come from `probe`.
    #[inline(always)]
    unsafe fn test<const N: usize>(&self, probes: &[(*const T, Vector<S>); N], block: usize) -> u64 {
        let simd = self.simd;
        let mut survivors = 0;
        for half in 0..BLOCK / VECTOR {
            let back = block + BLOCK - 1 - half * VECTOR;
            let passing = T::zeros(
                simd,
                #[inline(always)]
                |part| {
                    let mut differences = Vector::splat(simd, 0);
                    for &(address, letter) in probes {
                        // SAFETY: this reads from `block` to `block + BLOCK - 1` letters before a
                        // needle letter, and `letters` has `farthest + MARGIN` before the needle.
                        let earlier =
                            unsafe { load(simd, address.sub(back).cast::<u8>().add(part * VECTOR)) };
                        differences |= earlier ^ letter;
                    }
                    differences
                },
            );
            survivors |= passing.to_bitmask() << (half * VECTOR);
        }
        survivors
    }
}

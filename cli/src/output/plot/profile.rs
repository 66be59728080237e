//! Sums along a record of any length, in a bounded number of bins.

use std::ops::Range;

/// On one track.
pub const MOST_WINDOWS: u64 = 400;
/// Twice as many, so that windows of 2, 20, ... letters can still be made from bins of 1, 10, ...
const MOST_BINS: u64 = 2 * MOST_WINDOWS;

/// `N` sums for each bin. A bin is 1, 5, 10, 50, 100, ... letters wide: each width divides the next,
/// and every round window above it.
#[derive(Clone)]
pub struct Profile<const N: usize> {
    width: u64,
    bins: Vec<[u64; N]>,
}

impl<const N: usize> Default for Profile<N> {
    fn default() -> Self {
        Self { width: 1, bins: Vec::new() }
    }
}

impl<const N: usize> Profile<N> {
    pub fn clear(&mut self) {
        self.width = 1;
        self.bins.clear();
    }

    /// The sums of the bin that holds `position`.
    pub fn at(&mut self, position: u64) -> &mut [u64; N] {
        while position / self.width >= MOST_BINS {
            let is_power_of_ten = self.width == 10_u64.pow(self.width.ilog10());
            let wider = self.width * if is_power_of_ten { 5 } else { 2 };
            (self.bins, self.width) = (self.windows(wider).collect(), wider);
        }
        let index = (position / self.width) as usize;
        if index >= self.bins.len() {
            self.bins.resize(index + 1, [0; N]);
        }
        &mut self.bins[index]
    }

    /// Counts each of `letters` in its bin's sum of this number.
    pub fn count(&mut self, sum: usize, Range { mut start, end }: Range<u64>) {
        if start >= end {
            return;
        }
        self.at(end - 1);
        let first = start / self.width;
        let mut edge = first * self.width;
        for bin in &mut self.bins[first as usize..=((end - 1) / self.width) as usize] {
            edge = end.min(edge + self.width);
            bin[sum] += edge - start;
            start = edge;
        }
    }

    /// The sums for each `window` letters, as far as anything was counted. It is a multiple of the width.
    pub fn windows(&self, window: u64) -> impl Iterator<Item = [u64; N]> {
        self.bins.chunks((window / self.width) as usize).map(|bins| {
            bins.iter().fold([0; N], |sums, bin| std::array::from_fn(|index| sums[index] + bin[index]))
        })
    }
}

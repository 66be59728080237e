//! Whether a period is the smallest of a stretch that holds two copies. By Fine and Wilf's theorem a
//! smaller one would divide it, so it is enough to try `period / f` for each prime factor `f`.

use super::view::View;
use crate::base::simd::{Lane, Simd, VECTOR, matches_before, outlined};

/// For each period that fits a vector, bit `period / f` for each of its prime factors `f`.
const LARGEST_DIVISORS: [u32; VECTOR + 1] = {
    let (mut table, mut period) = ([0; VECTOR + 1], 2);
    while period <= VECTOR {
        let mut factors = PrimeFactors::of(period);
        while let Some(factor) = factors.next() {
            table[period] |= 1 << (period / factor);
        }
        period += 1;
    }
    table
};

struct PrimeFactors {
    rest: usize,
    trial: usize,
}

impl PrimeFactors {
    const fn of(number: usize) -> Self {
        Self { rest: number, trial: 2 }
    }

    const fn next(&mut self) -> Option<usize> {
        if self.rest == 1 {
            return None;
        }
        while !self.rest.is_multiple_of(self.trial) {
            self.trial = if self.rest / self.trial < self.trial { self.rest } else { (self.trial + 1) | 1 };
        }
        while self.rest.is_multiple_of(self.trial) {
            self.rest /= self.trial;
        }
        Some(self.trial)
    }
}

impl<S: Simd, T: Lane> View<'_, S, T> {
    /// Whether the `period` letters before `end` are no power of a shorter word.
    #[inline(always)]
    pub fn is_primitive(&self, end: usize, period: usize) -> bool {
        if period * size_of::<T>() > VECTOR {
            return outlined(
                self.simd,
                #[inline(always)]
                move || self.is_long_primitive(end, period),
            );
        }
        let mut divisors = LARGEST_DIVISORS[period];
        while divisors != 0 {
            let divisor = divisors.trailing_zeros() as usize;
            if matches_before(self.simd, self.text, end, period - divisor, divisor) {
                return false;
            }
            divisors &= divisors - 1;
        }
        true
    }

    #[inline(always)]
    fn is_long_primitive(&self, end: usize, period: usize) -> bool {
        let mut factors = PrimeFactors::of(period);
        while let Some(factor) = factors.next() {
            let divisor = period / factor;
            if self.matched_until(end - period + divisor, end, divisor) == end {
                return false;
            }
        }
        true
    }
}

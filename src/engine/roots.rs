//! Whether a period is the smallest of a stretch that holds two copies. By Fine and Wilf's theorem a
//! smaller one would divide it, so it is enough to try `period / f` for each prime factor `f`.

use super::view::View;
use crate::base::simd::{Lane, Simd, VECTOR, matches_before, outlined};

/// Periods up to this one are factored ahead of time.
const TABULATED: usize = 127;

/// For each period, bit `period / f` for each of its prime factors `f`.
const LARGEST_DIVISORS: [u64; TABULATED + 1] = {
    let (mut table, mut period) = ([0; TABULATED + 1], 2);
    while period <= TABULATED {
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
        let Some(&(mut divisors)) = LARGEST_DIVISORS.get(period) else {
            return outlined(
                self.simd,
                #[inline(always)]
                move || self.is_long_primitive(end, period),
            );
        };
        while divisors != 0 {
            if self.is_power(end, period, divisors.trailing_zeros() as usize) {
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
            if self.is_power(end, period, period / factor) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn is_power(&self, end: usize, period: usize, divisor: usize) -> bool {
        match period - divisor {
            count if count * size_of::<T>() <= VECTOR => {
                matches_before(self.simd, self.text, end, count, divisor)
            }
            count => self.matched_until(end - count, end, divisor) == end,
        }
    }
}

//! Whether a period is the smallest of a stretch that holds two copies. By Fine and Wilf's theorem a
//! smaller one would divide it, so it is enough to try `period / f` for each prime factor `f`.

use super::view::View;
use super::work::tally;

/// For each period under its length, `period / f` for each prime factor `f`, a byte each.
static LARGEST_DIVISORS: [u32; 512] = {
    let mut table = [0; 512];
    let mut period = 2;
    while period < table.len() {
        let mut factors = PrimeFactors::of(period);
        while let Some(factor) = factors.next() {
            table[period] = table[period] << u8::BITS | (period / factor) as u32;
        }
        period += 1;
    }
    table
};

/// `period / f` for each prime factor `f`; nothing for a period of 512 or more.
#[inline]
pub fn largest_divisors(period: usize) -> impl Iterator<Item = usize> {
    let mut divisors = LARGEST_DIVISORS.get(period).copied().unwrap_or(0);
    std::iter::from_fn(move || {
        let divisor = (divisors != 0).then_some(usize::from(divisors as u8))?;
        divisors >>= u8::BITS;
        Some(divisor)
    })
}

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

impl View<'_> {
    /// Whether the `period` letters before `end` are no power of a shorter word.
    pub fn is_primitive(&self, end: usize, period: usize) -> bool {
        let mut known = largest_divisors(period);
        let mut factors = PrimeFactors::of(if period < LARGEST_DIVISORS.len() { 1 } else { period });
        while let Some(divisor) = known.next().or_else(|| factors.next().map(|factor| period / factor)) {
            tally(period - divisor);
            if self.text.matches_before(end, period - divisor, divisor) {
                return false;
            }
        }
        true
    }
}

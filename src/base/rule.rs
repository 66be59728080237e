//! The rule, which says how long a repetition of each period must be, and `Match`, which describes one.

use std::num::NonZeroU32;

use super::error::Error;

/// What counts as a repetition: `span(p)` letters with period `p`, for `p` within the bounds.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    numerator: u32,
    denominator: NonZeroU32,
    strict: bool,
    min_period: u64,
    max_period: u64,
    min_length: u64,
}

impl Rule {
    pub const SQUARES: Self = Self {
        numerator: 2,
        denominator: NonZeroU32::MIN,
        strict: false,
        min_period: 1,
        max_period: u64::MAX,
        min_length: 0,
    };

    pub fn with_exponent(self, numerator: u32, denominator: u32, strict: bool) -> Result<Self, Error> {
        let large_enough = u64::from(numerator) * 1000 >= u64::from(denominator) * 1001;
        match NonZeroU32::new(denominator) {
            Some(denominator) if large_enough => Ok(Self { numerator, denominator, strict, ..self }),
            _ => Err(Error::Exponent),
        }
    }

    pub fn with_periods(self, min_period: u64, max_period: u64) -> Result<Self, Error> {
        if min_period == 0 || min_period > max_period {
            return Err(Error::Periods);
        }
        Ok(Self { min_period, max_period, ..self })
    }

    pub fn with_min_length(self, min_length: u64) -> Self {
        Self { min_length, ..self }
    }

    pub fn is_squares(&self) -> bool {
        u64::from(self.numerator) == 2 * u64::from(self.denominator.get())
            && !self.strict
            && (self.min_period, self.max_period) == (1, u64::MAX)
            && self.min_length <= 2
    }

    #[inline]
    pub fn min_period(&self) -> usize {
        saturate(self.min_period)
    }

    #[inline]
    pub fn max_period(&self) -> usize {
        saturate(self.max_period)
    }

    /// The length of a repetition with this period; `usize::MAX` if no stored text is that long.
    #[inline(always)]
    pub fn span(&self, period: usize) -> usize {
        let Ok(small) = u32::try_from(period) else { return self.huge_span(period) };
        // "Greater than x / d" is "at least (x + 1) / d" for whole numbers.
        let scaled = u64::from(small) * u64::from(self.numerator) + u64::from(self.strict);
        let by_exponent = match self.denominator.get() {
            1 => scaled,
            denominator => scaled.div_ceil(denominator.into()),
        };
        saturate(by_exponent.max(self.min_length))
    }

    #[cold]
    fn huge_span(&self, period: usize) -> usize {
        let scaled = period as u128 * u128::from(self.numerator) + u128::from(self.strict);
        saturate(scaled.div_ceil(self.denominator.get().into()).max(self.min_length.into()))
    }

    /// How many letters in a row must each equal the letter `period` before.
    #[inline(always)]
    pub fn need(&self, period: usize) -> usize {
        self.span(period) - period
    }

    /// Periods up to this one have the minimum length as their span, so their need falls as they
    /// grow. Above it the exponent sets the span, and the need never falls.
    pub fn last_flat_period(&self) -> usize {
        let scaled = u128::from(self.min_length) * u128::from(self.denominator.get());
        let scaled = scaled.saturating_sub(self.strict.into());
        // Every setter comes here, and a division of 128 bits is a slow library call.
        match u64::try_from(scaled) {
            Ok(scaled) => saturate(scaled / u64::from(self.numerator)),
            Err(_) => saturate(scaled / u128::from(self.numerator)),
        }
    }

    /// Past the flat periods, a period that is `longer` by so much needs at least this many more letters.
    #[inline]
    pub fn need_growth(&self, longer: u8) -> usize {
        saturate(
            u64::from(self.numerator - self.denominator.get()) * u64::from(longer)
                / u64::from(self.denominator.get()),
        )
    }
}

#[inline]
pub fn saturate(value: impl TryInto<usize>) -> usize {
    value.try_into().unwrap_or(usize::MAX)
}

/// A repetition or a run: the `length` letters from `start` have period `period`.
///
/// ```
/// let run = sq::runs(b"banana")?[0];
/// assert_eq!(&"banana"[run.start as usize..run.end() as usize], "anana");
/// # Ok::<(), sq::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Match {
    /// The position of its first letter, from 0.
    pub start: u64,
    /// For a run, its smallest period. For a first repetition, the smallest period that the rule
    /// allows among the repetitions that end there.
    pub period: u64,
    /// For a run, all its letters. For a first repetition, the least that the rule asks of its period.
    pub length: u64,
}

impl Match {
    /// The position after its last letter.
    #[inline]
    pub fn end(&self) -> u64 {
        self.start + self.length
    }

    #[inline(always)]
    pub(crate) fn ending_at(end: u64, period: usize, length: usize) -> Self {
        Self { start: end - length as u64, period: period as u64, length: length as u64 }
    }
}

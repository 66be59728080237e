//! What counts as a run: the library's rule, and a least number of copies for each period.

use std::str::FromStr;

use sq::Match;

/// How many copies make a repetition: at least this fraction, or more than it if `strict`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponent {
    pub numerator: u32,
    pub denominator: u32,
    pub strict: bool,
}

impl Exponent {
    pub const fn whole(copies: u32) -> Self {
        Self { numerator: copies, denominator: 1, strict: false }
    }

    pub fn is_below(self, copies: u32) -> bool {
        u64::from(self.numerator) < u64::from(copies) * u64::from(self.denominator)
    }

    fn span(self, period: u64) -> u64 {
        let scaled = u128::from(period) * u128::from(self.numerator) + u128::from(self.strict);
        scaled.div_ceil(self.denominator.into()).try_into().unwrap_or(u64::MAX)
    }
}

impl FromStr for Exponent {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = text.strip_suffix('+').unwrap_or(text);
        let digits = |text: &str| text.parse::<u32>().ok().filter(|_| !text.starts_with('+'));
        let terms = match (number.split_once('/'), number.split_once('.')) {
            (Some((above, below)), _) => digits(above).zip(digits(below)),
            (_, Some((whole, decimals))) => {
                digits(&format!("{whole}{decimals}")).zip(10u32.checked_pow(decimals.len() as u32))
            }
            _ => digits(number).zip(Some(1)),
        };
        let (numerator, denominator) = terms
            .filter(|&(_, denominator)| denominator > 0)
            .ok_or("expected an exponent such as 3, 2.5, 7/3 or 7/3+, with terms below 2^32")?;
        Ok(Self { numerator, denominator, strict: number != text })
    }
}

pub struct Rule {
    pub exponent: Exponent,
    pub min_period: u64,
    /// At most the length of `copies`, unless that is empty.
    pub max_period: u64,
    pub min_length: u64,
    /// The least whole copies for periods 1, 2 and so on.
    pub copies: Vec<u32>,
}

impl Rule {
    /// The least length of a run with this period.
    pub fn span(&self, period: u64) -> u64 {
        self.exponent.span(period).max(self.min_length).max(self.span_of_copies(period))
    }

    /// Whether a run that the library lists also has its copies.
    pub(super) fn admits(&self, run: &Match) -> bool {
        run.length >= self.span_of_copies(run.period)
    }

    /// The exponent that every run has. The library is asked for this, so that it lists few in vain.
    pub(super) fn least_exponent(&self) -> Exponent {
        let copies = self.listed_periods().map(|period| self.copies[period as usize - 1]).min();
        copies.filter(|&copies| self.exponent.is_below(copies)).map_or(self.exponent, Exponent::whole)
    }

    /// Likewise, the length that every run has.
    pub(super) fn least_length(&self) -> u64 {
        self.listed_periods().map(|period| self.span(period)).min().unwrap_or(self.min_length)
    }

    pub(super) fn greatest_span(&self) -> u64 {
        self.listed_periods().map(|period| self.span(period)).fold(self.span(self.max_period), u64::max)
    }

    fn listed_periods(&self) -> impl Iterator<Item = u64> {
        self.min_period..=self.max_period.min(self.copies.len() as u64)
    }

    fn span_of_copies(&self, period: u64) -> u64 {
        self.copies.get(period as usize - 1).map_or(0, |&copies| u64::from(copies) * period)
    }
}

//! What counts as a run: the library's rule, and a least number of copies for each period.

use std::str::FromStr;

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

#[derive(Clone)]
pub struct Rule {
    pub exponent: Exponent,
    pub min_period: u64,
    /// At most the length of `copies`, unless that is empty.
    pub max_period: u64,
    pub min_length: u64,
    /// The least whole copies for periods 1, 2 and so on. With 0, that period does not count.
    pub copies: Vec<u32>,
}

impl Rule {
    /// The least length of a run with this period.
    pub fn span(&self, period: u64) -> u64 {
        self.exponent.span(period).max(self.min_length).max(self.span_of_copies(period))
    }

    pub fn counts(&self, period: u64) -> bool {
        (self.min_period..=self.max_period).contains(&period) && self.copies_of(period) != Some(0)
    }

    /// The length that `copies` asks of this period. The library knows only the rest of the rule.
    pub fn span_of_copies(&self, period: u64) -> u64 {
        match self.copies_of(period) {
            None => 0,
            Some(0) => u64::MAX,
            Some(copies) => u64::from(copies) * period,
        }
    }

    /// The exponent that every run has. The library is asked for this, so that it lists few in vain.
    pub fn least_exponent(&self) -> Exponent {
        let copies = self.listed_periods().filter_map(|period| self.copies_of(period)).min();
        copies.filter(|&copies| self.exponent.is_below(copies)).map_or(self.exponent, Exponent::whole)
    }

    /// Likewise, the length that every run has.
    pub fn least_length(&self) -> u64 {
        self.listed_periods().map(|period| self.span(period)).min().unwrap_or(self.min_length)
    }

    pub fn greatest_span(&self) -> u64 {
        let listed = self.listed_periods().map(|period| self.span(period)).max();
        listed.unwrap_or_else(|| self.span(self.max_period))
    }

    /// The periods that `copies` lists and that count.
    pub fn listed_periods(&self) -> impl Iterator<Item = u64> {
        (1..=self.copies.len() as u64).filter(|&period| self.counts(period))
    }

    fn copies_of(&self, period: u64) -> Option<u32> {
        self.copies.get(usize::try_from(period - 1).ok()?).copied()
    }
}

//! A lister's setters, which choose the runs that count.

use super::{Lister, Open, Recent, Scratch, Way};
use crate::base::error::Error;
use crate::base::rule::Rule;
use crate::engine::Forbidden;

/// Setters work on an empty lister, and survive [`reset`](Self::reset). They mean what they do on a
/// [`Detector`](crate::Detector), but a run counts under its smallest period alone.
impl Lister {
    /// Sets the least exponent of a run, an exact fraction of at least 2. The default is 2/1, not strict.
    ///
    /// # Errors
    ///
    /// [`Error::RunExponent`] if it is below 2, [`Error::Exponent`] if the denominator is 0, and [`Error::NotEmpty`].
    pub fn set_exponent(&mut self, numerator: u32, denominator: u32, strict: bool) -> Result<(), Error> {
        if u64::from(numerator) < 2 * u64::from(denominator) {
            return Err(Error::RunExponent);
        }
        self.set_rule(self.engine.rule().with_exponent(numerator, denominator, strict)?)
    }

    /// Lists only the runs whose smallest period is in `min..=max`. The default is `1..=u64::MAX`.
    /// With a longest period, memory stays constant however long the stream runs.
    ///
    /// # Errors
    ///
    /// [`Error::Periods`] and [`Error::NotEmpty`].
    pub fn set_periods(&mut self, min: u64, max: u64) -> Result<(), Error> {
        self.set_rule(self.engine.rule().with_periods(min, max)?)
    }

    /// Lists only the runs of at least `length` letters. The default is 0.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`].
    pub fn set_min_length(&mut self, length: u64) -> Result<(), Error> {
        self.set_rule(self.engine.rule().with_min_length(length))
    }

    /// Allows rollbacks to `letters` behind the greatest length since the last reset. The runs that
    /// closed within that many letters are kept. The default is 0.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`].
    pub fn set_history(&mut self, letters: u64) -> Result<(), Error> {
        self.configure(*self.engine.rule(), letters)
    }

    fn set_rule(&mut self, rule: Rule) -> Result<(), Error> {
        self.configure(rule, self.engine.history().depth())
    }

    fn configure(&mut self, rule: Rule, history: u64) -> Result<(), Error> {
        if !self.is_empty() {
            return Err(Error::NotEmpty);
        }
        self.engine.configure(rule, history);
        self.open = Open::default();
        self.closed = Vec::new();
        self.recent = Recent::default();
        self.scratch = Scratch::default();
        self.has_spare_lists = false;
        self.forbidden = Forbidden::default();
        self.way = Way::Plain;
        Ok(())
    }
}

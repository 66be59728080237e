//! A detector's setters, and which combinations of them are supported.

use std::cmp::Ordering;
use std::ffi::c_int;
use std::sync::Arc;

use super::Detector;
use super::paper::{Callback, Comparison, Paper};
use crate::base::error::Error;
use crate::base::rule::Rule;

/// How repetitions are found. All give the same answers for squares.
///
/// ```
/// let mut detector = sq::Detector::new();
/// detector.set_algorithm(sq::Algorithm::Ordered)?;
/// assert!(detector.extend(b"banana")?);
/// # Ok::<(), sq::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Vectorised and by far the fastest. The only one with rules, rollback and look-ahead.
    #[default]
    Auto,
    /// Kosolobov's algorithm with O(n log n) equality tests, for up to 2^31 - 1 letters.
    Unordered,
    /// Kosolobov's algorithm with O(n log σ) comparisons, for up to 2^31 - 1 letters.
    Ordered,
}

#[derive(Clone)]
pub(super) struct Settings {
    algorithm: Algorithm,
    comparison: Option<Comparison>,
    rule: Rule,
    history: u64,
}

impl Settings {
    pub const DEFAULT: Self =
        Self { algorithm: Algorithm::Auto, comparison: None, rule: Rule::SQUARES, history: u64::MAX };

    fn check(&self) -> Result<(), Error> {
        match (self.algorithm, &self.comparison) {
            (Algorithm::Auto, None) => Ok(()),
            (Algorithm::Auto, Some(_)) | (Algorithm::Ordered, Some(Comparison::Equality(_))) => {
                Err(Error::Comparison)
            }
            _ if self.rule.is_squares() && self.history == u64::MAX => Ok(()),
            _ => Err(Error::Unsupported),
        }
    }
}

/// Setters work on an empty detector, and survive [`reset`](Self::reset). The one that would make an
/// unsupported combination is the one that fails.
///
/// For a period `p` within the bounds, a repetition is a stretch with period `p` whose length is the
/// least that is at least `exponent * p` (greater, if strict) and at least the minimum length.
impl Detector {
    /// Chooses the algorithm.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`]. [`Error::Unsupported`] for one of the paper's with a rule or a history, and
    /// [`Error::Comparison`] if it cannot use the closure that is set.
    pub fn set_algorithm(&mut self, algorithm: Algorithm) -> Result<(), Error> {
        self.configure(Settings { algorithm, ..self.settings.clone() })
    }

    /// Makes letters handles to objects that `equal` compares, and selects [`Algorithm::Unordered`].
    ///
    /// If `equal` is no equivalence relation, or panics, answers mean nothing until the next reset.
    /// The closure goes in an [`Arc`], which clones share.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`], and [`Error::Unsupported`] if a rule or a history is set.
    pub fn set_equality(
        &mut self,
        equal: impl Fn(u64, u64) -> bool + Send + Sync + 'static,
    ) -> Result<(), Error> {
        self.set_comparison(Comparison::Equality(Callback::Rust(Arc::new(equal))))
    }

    /// Makes letters handles to objects that `compare` orders, and selects [`Algorithm::Ordered`].
    ///
    /// If `compare` is no total order, or panics, answers mean nothing until the next reset.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`], and [`Error::Unsupported`] if a rule or a history is set.
    pub fn set_ordering(
        &mut self,
        compare: impl Fn(u64, u64) -> Ordering + Send + Sync + 'static,
    ) -> Result<(), Error> {
        let compare = move |first, second| compare(first, second) as c_int;
        self.set_comparison(Comparison::Ordering(Callback::Rust(Arc::new(compare))))
    }

    pub(crate) fn set_comparison(&mut self, comparison: Comparison) -> Result<(), Error> {
        let algorithm = match comparison {
            Comparison::Equality(_) => Algorithm::Unordered,
            Comparison::Ordering(_) => Algorithm::Ordered,
        };
        self.configure(Settings { algorithm, comparison: Some(comparison), ..self.settings })
    }

    /// Sets the exponent, an exact fraction of at least 1001/1000. The default is 2/1, not strict.
    ///
    /// ```
    /// let mut overlaps = sq::Detector::new();
    /// overlaps.set_exponent(2, 1, true)?;
    /// assert!(!overlaps.extend(b"abab")?);
    /// assert!(overlaps.extend(b"a")?);
    /// # Ok::<(), sq::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Exponent`] and [`Error::NotEmpty`]. [`Error::Unsupported`] for the paper's algorithms.
    pub fn set_exponent(&mut self, numerator: u32, denominator: u32, strict: bool) -> Result<(), Error> {
        self.set_rule(self.settings.rule.with_exponent(numerator, denominator, strict)?)
    }

    /// Counts only the periods `min..=max`. The default is `1..=u64::MAX`.
    ///
    /// # Errors
    ///
    /// [`Error::Periods`] and [`Error::NotEmpty`]. [`Error::Unsupported`] for the paper's algorithms.
    pub fn set_periods(&mut self, min: u64, max: u64) -> Result<(), Error> {
        self.set_rule(self.settings.rule.with_periods(min, max)?)
    }

    /// Counts only repetitions of at least `length` letters. The default is 0.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`], and [`Error::Unsupported`] for the paper's algorithms.
    pub fn set_min_length(&mut self, length: u64) -> Result<(), Error> {
        self.set_rule(self.settings.rule.with_min_length(length))
    }

    /// Promises never to roll back more than `letters` behind the greatest length since the last
    /// reset. With a longest period too, memory stays constant. The default is `u64::MAX`.
    ///
    /// # Errors
    ///
    /// [`Error::NotEmpty`], and [`Error::Unsupported`] for the paper's algorithms.
    pub fn set_history(&mut self, letters: u64) -> Result<(), Error> {
        self.configure(Settings { history: letters, ..self.settings.clone() })
    }

    /// The rule, unless the algorithm cannot roll back.
    pub(crate) fn rule_for_rollback(&self) -> Result<Rule, Error> {
        if self.paper.is_none() { Ok(self.settings.rule) } else { Err(Error::Unsupported) }
    }

    pub(crate) fn set_rule(&mut self, rule: Rule) -> Result<(), Error> {
        self.configure(Settings { rule, ..self.settings.clone() })
    }

    fn configure(&mut self, settings: Settings) -> Result<(), Error> {
        if !self.is_empty() {
            return Err(Error::NotEmpty);
        }
        settings.check()?;
        match settings.algorithm {
            Algorithm::Auto => self.paper = None,
            Algorithm::Unordered => self.paper = Some(Paper::unordered(settings.comparison.clone())),
            Algorithm::Ordered => self.paper = Some(Paper::ordered(settings.comparison.clone())),
        }
        self.auto.configure(settings.rule, settings.history);
        self.settings = settings;
        Ok(())
    }
}

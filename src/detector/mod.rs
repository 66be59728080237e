//! The detector, which finds a text's first repetition. It hands each call to the default algorithm or to
//! one of the two in Kosolobov's paper.

mod auto;
mod paper;
mod settings;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::base::error::Error;
use crate::base::letter::Letter;
use crate::base::rule::Match;
use crate::base::simd::{Cpu, Lane, Simd, Width, dispatch};
use crate::base::text::Text;
use auto::Auto;
use paper::Paper;
pub(crate) use paper::{Callback, Comparison};
pub use settings::Algorithm;
use settings::Settings;

/// Holds a text of letters, and knows its first repetition: the one that ends earliest and, among
/// those, has the smallest period.
///
/// The rule is squares until a setter changes it. Every answer depends on the text and the rule
/// alone. Methods that change the text return whether it now holds a repetition. A call that fails
/// changes nothing, and running out of memory is an error like any other.
///
/// ```
/// let mut cubes = sq::Detector::new();
/// cubes.set_exponent(3, 1, false)?;
/// assert!(cubes.extend(b"hahaha")?);
/// assert!(!cubes.pop()?);
/// # Ok::<(), sq::Error>(())
/// ```
pub struct Detector {
    /// Idle if there is `paper`. Having it always saves every push a test.
    auto: Auto,
    paper: Option<Paper>,
    settings: Settings,
}

/// Runs `$body` on the algorithm in use.
macro_rules! on_algorithm {
    ($detector:expr, |$each:ident| $body:expr) => {
        match $detector {
            Detector { paper: Some($each), .. } => $body,
            Detector { auto: $each, .. } => $body,
        }
    };
}

impl Detector {
    /// An empty detector of squares. It allocates nothing yet.
    #[inline(always)]
    pub fn new() -> Self {
        Self { auto: Auto::new(Cpu::chosen()), paper: None, settings: Settings::DEFAULT }
    }

    /// An independent copy, with the same text and settings.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn try_clone(&self) -> Result<Self, Error> {
        let mut copy = Self::new();
        copy.copy_from(self).map(|()| copy)
    }

    /// `try_clone` into a new detector, which takes less stack.
    pub(crate) fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        self.paper = other.paper.as_ref().map(Paper::try_clone).transpose()?;
        self.settings = other.settings.clone();
        Ok(self.auto.copy_from(&other.auto)?)
    }

    /// Empties the text, and keeps the settings and allocations.
    pub fn reset(&mut self) {
        on_algorithm!(self, |algorithm| algorithm.clear());
    }

    /// Appends a letter. After the first repetition, letters are counted but not stored.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] and [`Error::OutOfMemory`].
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        let (cpu, width) = self.path();
        let detector = &mut *self;
        match dispatch!(cpu, width, |simd, T| detector.try_push::<_, T>(simd, letter)) {
            Some(found) => Ok(found),
            None => self.push_slowly(letter),
        }
    }

    /// The three parts of `push` are apart so that `sq_push` can guard the slow one alone.
    #[inline(always)]
    pub(crate) fn path(&self) -> (Cpu, Width) {
        self.auto.path()
    }

    #[inline(always)]
    pub(crate) fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<bool> {
        self.auto.try_push::<S, T>(simd, letter)
    }

    #[inline(always)]
    pub(crate) fn push_slowly(&mut self, letter: u64) -> Result<bool, Error> {
        on_algorithm!(self, |algorithm| algorithm.push(letter))
    }

    /// Appends all of `letters`, faster than one by one.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] and [`Error::OutOfMemory`].
    pub fn extend<L: Letter>(&mut self, letters: &[L]) -> Result<bool, Error> {
        on_algorithm!(self, |algorithm| algorithm.extend(letters))
    }

    /// Removes the last letter. Only [`Algorithm::Auto`] rolls back.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the text is empty, and the others of [`truncate`](Self::truncate).
    #[inline]
    pub fn pop(&mut self) -> Result<bool, Error> {
        let auto = self.auto()?;
        auto.truncate(auto.text().len().checked_sub(1).ok_or(Error::OutOfRange)?)
    }

    /// Cuts the text to `length` letters, which is at most [`len`](Self::len).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the text is shorter, [`Error::History`] if that goes deeper than the history, and
    /// [`Error::Unsupported`] for the paper's algorithms.
    pub fn truncate(&mut self, length: u64) -> Result<bool, Error> {
        self.auto()?.truncate(length)
    }

    /// The letters that would complete a repetition if pushed next, once each and in rising order.
    /// `None` if the text already holds one. Only [`Algorithm::Auto`] looks ahead.
    ///
    /// ```
    /// let mut detector = sq::Detector::new();
    /// detector.extend(&[7u8, 3, 7])?;
    /// assert_eq!(detector.forbidden()?, Some(&[3, 7][..]));
    /// # Ok::<(), sq::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for the paper's algorithms, and [`Error::OutOfMemory`].
    #[inline]
    pub fn forbidden(&mut self) -> Result<Option<&[u64]>, Error> {
        Ok(self.auto()?.forbidden()?)
    }

    /// The first repetition, if the text holds one.
    pub fn first(&self) -> Option<Match> {
        on_algorithm!(self, |algorithm| algorithm.first())
    }

    /// Fills `out` with the letters from position `start`.
    ///
    /// Letters after the first repetition are [`Error::NotStored`], and so are those that
    /// [`set_history`](Self::set_history) lets go. The first repetition can always be read.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if they pass the end of the text, and [`Error::NotStored`].
    pub fn letters(&self, start: u64, out: &mut [u64]) -> Result<(), Error> {
        self.text().read(start, self.auto.oldest_readable(), out)
    }

    /// The number of letters in the text.
    pub fn len(&self) -> u64 {
        self.text().len()
    }

    /// Whether the text has no letters.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes that the detector holds, itself included.
    pub fn memory_usage(&self) -> usize {
        size_of::<Self>() + on_algorithm!(self, |algorithm| algorithm.heap_bytes())
    }

    /// Panics unless every cache agrees with the text.
    #[cfg(debug_assertions)]
    pub(crate) fn check_invariants(&self) {
        self.auto.check();
    }

    fn text(&self) -> &Text {
        on_algorithm!(self, |algorithm| algorithm.text())
    }

    #[inline]
    fn auto(&mut self) -> Result<&mut Auto, Error> {
        if self.paper.is_none() { Ok(&mut self.auto) } else { Err(Error::Unsupported) }
    }
}

impl Default for Detector {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Detector {
    /// Panics if memory runs out; [`Detector::try_clone`] does not.
    fn clone(&self) -> Self {
        self.try_clone().expect("cannot clone the detector")
    }
}

impl fmt::Debug for Detector {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Detector")
            .field("len", &self.len())
            .field("first", &self.first())
            .finish_non_exhaustive()
    }
}

//! The errors that calls return, and their messages.

use std::collections::TryReserveError;
use std::ffi::CStr;
use std::fmt;

/// Why a call failed. A call that fails changes nothing.
///
/// ```
/// assert_eq!(sq::Lister::new().set_exponent(3, 2, false), Err(sq::Error::RunExponent));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An allocation failed.
    OutOfMemory,
    /// The text would pass the algorithm's length limit.
    TooLong,
    /// A setter was called on a detector or a lister that holds letters.
    NotEmpty,
    /// The paper's algorithms were asked for a rule, a history, rollback, look-ahead or a search.
    Unsupported,
    /// The algorithm cannot work with the comparison that is set.
    Comparison,
    /// The exponent is below 1001/1000, or its denominator is 0.
    Exponent,
    /// The shortest period is 0, or greater than the longest.
    Periods,
    /// A position or length lies outside the text.
    OutOfRange,
    /// A rollback goes deeper than the history allows.
    History,
    /// The letters asked for are part of the text, but are not kept.
    NotStored,
    /// A lister was given an exponent below 2.
    RunExponent,
    /// A search was asked for words of more than 100,000,000 letters.
    WordLength,
    /// A search's prefix is longer than its words.
    PrefixLength,
    /// A search's prefix has a letter outside its alphabet.
    PrefixLetter,
    /// A count of words passes 2^64 - 1.
    Overflow,
}

impl Error {
    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::OutOfMemory => c"out of memory",
            Self::TooLong => {
                c"text too long: the unordered and ordered algorithms take at most 2^31 - 1 letters, the default 2^64 - 1"
            }
            Self::NotEmpty => c"settings change only on an empty detector or lister: reset it first",
            Self::Unsupported => {
                c"the unordered and ordered algorithms only detect squares going forward: rules, history, rollback, look-ahead and searches need the default algorithm"
            }
            Self::Comparison => {
                c"the algorithm cannot use the callback that is set: equality needs the unordered algorithm, an ordering the ordered or unordered one"
            }
            Self::Exponent => c"the exponent must be at least 1001/1000, with a denominator above 0",
            Self::Periods => c"the minimum period must be positive, and at most the maximum period",
            Self::OutOfRange => c"out of range: the position or length is negative, or lies before the start or past the end of the text",
            Self::History => c"the rollback goes deeper than the history that was set",
            Self::NotStored => {
                c"those letters are not stored: they follow the first repetition, or are older than the history"
            }
            Self::RunExponent => c"a lister needs an exponent of at least 2: a run holds two whole copies",
            Self::WordLength => c"the length is too great: a search takes words of at most 100,000,000 letters",
            Self::PrefixLength => c"the prefix is longer than the words that are sought",
            Self::PrefixLetter => c"the prefix has a letter outside the alphabet, whose letters are numbered from 0",
            Self::Overflow => c"a count of words passes 2^64 - 1: ask for a shorter length, or divide the count by prefixes",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Error {}

/// An allocation failed. The only error that the algorithms' inner steps can give.
#[derive(Clone, Copy, Debug)]
pub struct OutOfMemory;

impl From<TryReserveError> for OutOfMemory {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

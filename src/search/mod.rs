//! Searches for the words that hold no repetition. `count` counts them, and `backtrack` finds them one by one.

mod backtrack;
mod count;
mod dice;

use std::fmt;

use crate::base::error::Error;
use crate::base::memory;
use crate::base::rule::Rule;
use crate::detector::Detector;
use backtrack::Backtracker;
use count::Counter;

/// Counts, lists or samples the words that start with a prefix and hold no repetition.
///
/// A search can take longer than anyone will wait. So each call takes a number of *steps*, of some nanoseconds
/// each, and pauses after about that many. The next call goes on from there. Counting and listing do not
/// affect each other.
///
/// ```
/// let mut search = sq::WordSearch::new(&sq::Detector::new(), 3, 4)?;
/// assert_eq!(search.count(u64::MAX)?, Some(&[1, 3, 6, 12, 18][..]));
/// assert_eq!(search.next_word(u64::MAX)?, Some(&[0, 1, 0, 2][..]));
/// # Ok::<(), sq::Error>(())
/// ```
pub struct WordSearch {
    task: Task,
    seed: Option<u64>,
    counter: Option<Counter>,
    backtracker: Option<Backtracker>,
}

/// Which words are sought.
struct Task {
    rule: Rule,
    /// The size of the alphabet.
    letters: u32,
    length: usize,
    /// `None` if it holds a repetition, so that there are no words.
    prefix: Option<Vec<u32>>,
}

impl WordSearch {
    /// The longest words that can be sought.
    pub const MAX_LENGTH: u64 = 100_000_000;

    /// A search among the words of `length` letters, each from 0 to `letters - 1`. It copies the detector's rule,
    /// and takes its text as the prefix.
    ///
    /// # Errors
    ///
    /// [`Error::WordLength`] if `length` is over [`MAX_LENGTH`](Self::MAX_LENGTH). [`Error::PrefixLength`] or
    /// [`Error::PrefixLetter`] if the prefix is longer than that `length` or leaves the alphabet, and
    /// [`Error::NotStored`] if the detector has let go of its start. [`Error::Unsupported`] for the paper's
    /// algorithms, and [`Error::OutOfMemory`].
    pub fn new(detector: &Detector, letters: u32, length: u64) -> Result<Self, Error> {
        let rule = detector.rule_for_rollback()?;
        if length > Self::MAX_LENGTH {
            return Err(Error::WordLength);
        }
        if detector.len() > length {
            return Err(Error::PrefixLength);
        }
        let prefix = Some(stored_letters(detector, letters)?).filter(|_| detector.first().is_none());
        let task = Task { rule, letters, length: length as usize, prefix };
        Ok(Self { task, seed: None, counter: None, backtracker: None })
    }

    /// Makes [`next_word`](Self::next_word) start again, and give one word at random. A seed gives the same word
    /// on every platform. The words are not all equally likely.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), backtracker: None, ..self }
    }

    /// The number of words of each length, from 0 to the search's; or `None` if it paused.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a count passes 2^64 - 1, and [`Error::OutOfMemory`].
    pub fn count(&mut self, steps: u64) -> Result<Option<&[u64]>, Error> {
        Counter::begun(&mut self.counter, &self.task)?.run(steps)
    }

    /// Moves about half of the counting that is left to a new search, as for another thread. The counts of
    /// the two then add up to the whole. `None` if there is too little to divide, as before the first `count`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn split(&mut self) -> Result<Option<Self>, Error> {
        let Some(counter) = self.counter.as_mut().filter(|counter| counter.can_split()) else {
            return Ok(None);
        };
        let prefix = self.task.prefix.as_deref().map(|prefix| memory::copy(prefix, 0)).transpose()?;
        let task = Task { prefix, ..self.task };
        Ok(Some(Self { task, seed: self.seed, counter: Some(counter.split()?), backtracker: None }))
    }

    /// The next word of the search's length, in lexicographic order. `None` if it paused, or if it
    /// [`is_exhausted`](Self::is_exhausted).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn next_word(&mut self, mut steps: u64) -> Result<Option<&[u32]>, Error> {
        self.next_word_within(&mut steps)
    }

    /// `next_word`, which takes away the steps that it uses.
    pub(crate) fn next_word_within(&mut self, steps: &mut u64) -> Result<Option<&[u32]>, Error> {
        let backtracker = match &mut self.backtracker {
            Some(backtracker) => backtracker,
            none => none.insert(Backtracker::new(&self.task, self.seed)?),
        };
        backtracker.next(steps)
    }

    /// Whether `next_word` has found that no word is left.
    pub fn is_exhausted(&self) -> bool {
        self.backtracker.as_ref().is_some_and(Backtracker::is_exhausted)
    }

    pub(crate) fn length(&self) -> usize {
        self.task.length
    }
}

impl fmt::Debug for WordSearch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("WordSearch")
            .field("letters", &self.task.letters)
            .field("length", &self.task.length)
            .finish_non_exhaustive()
    }
}

/// The detector's letters up to the end of its first repetition, which must lie in the alphabet.
fn stored_letters(detector: &Detector, alphabet: u32) -> Result<Vec<u32>, Error> {
    let length = detector.first().map_or(detector.len(), |first| first.end()) as usize;
    let mut letters = memory::with_capacity(length)?;
    let mut block = [0; 64];
    while letters.len() < length {
        let block = &mut block[..(length - letters.len()).min(64)];
        detector.letters(letters.len() as u64, block)?;
        if block.iter().any(|&letter| letter >= alphabet.into()) {
            return Err(Error::PrefixLetter);
        }
        letters.extend(block.iter().map(|&letter| letter as u32));
    }
    Ok(letters)
}

/// A detector of `rule` that holds `prefix`, on the heap, since it has kilobytes.
fn detector_with(rule: Rule, prefix: &[u32]) -> Result<Box<Detector>, Error> {
    let mut detector = memory::boxed(Detector::new)?;
    detector.set_rule(rule)?;
    detector.extend(prefix)?;
    Ok(detector)
}

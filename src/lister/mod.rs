//! The lister: every run of a stream. The engine says where each run begins to count, and the lister
//! follows it from there until a letter breaks it.

mod bulk;
mod fast_path;
mod loop_roots;
mod open;
mod order;
mod push;
mod review;
mod rollback;
mod settings;
mod space;
mod step;
mod summary;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::base::error::Error;
use crate::base::letter::Letter;
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::Cpu;
use crate::engine::{Engine, Forbidden, Seeks};
use bulk::Scratch;
pub(crate) use fast_path::{Progress, Way, on_fast_path};
use open::Open;
use review::Review;
use rollback::Recent;
pub(crate) use step::Step;
pub use summary::Summary;
pub(crate) use summary::{PIECE, Summarizer};

/// Holds a text of letters, and lists its runs as they close.
///
/// A run is a stretch that cannot be extended on either side and keep its smallest period, where the
/// rule allows that period and the stretch has at least its span. It is open while it reaches the
/// end of the text. Methods that change the text return whether it now has an open run. A call that
/// fails changes nothing, and running out of memory is an error like any other.
///
/// ```
/// let mut lister = sq::Lister::new();
/// assert!(lister.extend(b"baabaab")?);
/// let extents = |runs: &[sq::Match]| runs.iter().map(|run| run.start..run.end()).collect::<Vec<_>>();
/// assert_eq!(extents(lister.closed_runs()), [1..3, 4..6]);
/// assert_eq!(extents(lister.open_runs()), [0..7]);
/// # Ok::<(), sq::Error>(())
/// ```
pub struct Lister {
    engine: Engine,
    way: Way,
    review: Review,
    open: Open,
    /// Once there are letters, it has capacity for `max_open`.
    closed: Vec<Match>,
    /// The length of the text before the latest push.
    push_start: u64,
    recent: Recent,
    scratch: Scratch,
    /// Whether `closed` was made for far larger pushes than those that come now. The next push replaces it.
    has_spare_lists: bool,
    forbidden: Forbidden,
}

impl Lister {
    /// An empty lister of all runs, with a history of 0. It allocates nothing yet.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            engine: Engine::new(Cpu::chosen(), Seeks::Runs, 0),
            way: Way::Plain,
            review: Review::default(),
            open: Open::default(),
            closed: Vec::new(),
            push_start: 0,
            recent: Recent::default(),
            scratch: Scratch::default(),
            has_spare_lists: false,
            forbidden: Forbidden::default(),
        }
    }

    /// An independent copy, with the same text, runs and settings.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn try_clone(&self) -> Result<Self, Error> {
        let mut copy = Self::new();
        copy.copy_from(self).map(|()| copy)
    }

    /// `try_clone` into a new lister, which takes less stack.
    pub(crate) fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        self.open = other.open.try_clone(&other.engine)?;
        self.recent = other.recent.try_clone()?;
        self.closed = memory::copy(&other.closed, other.open.capacity())?;
        self.scratch = Scratch::with_capacity(other.open.capacity())?;
        self.push_start = other.push_start;
        Ok(self.engine.copy_from(&other.engine)?)
    }

    /// Empties the text, and keeps the settings and allocations.
    pub fn reset(&mut self) {
        self.engine.clear();
        self.open.clear();
        self.closed.clear();
        self.recent.clear();
        self.push_start = 0;
        self.way = Way::Plain;
    }

    /// Appends a letter.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] and [`Error::OutOfMemory`].
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        let lister = &mut *self;
        match on_fast_path!(lister, |WAY, simd, T| lister.try_push::<_, T>(WAY, simd, letter)) {
            Progress::Done(is_open) => Ok(is_open),
            Progress::Stored(fresh) => Ok(self.finish_apart(fresh)),
            Progress::Declined => self.push_slowly(letter),
        }
    }

    /// Appends all of `letters`, faster than one by one. The letters and the runs that they close
    /// are held until the next push, so feed a long text in pieces of some tens of thousands.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] and [`Error::OutOfMemory`].
    pub fn extend<L: Letter>(&mut self, letters: &[L]) -> Result<bool, Error> {
        if self.are_few(letters.len()) { self.push_few(letters) } else { self.push_in_bulk(letters) }
    }

    /// Removes the last letter, if the history allows it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the text is empty, and [`Error::History`].
    pub fn pop(&mut self) -> Result<bool, Error> {
        self.truncate(self.len().checked_sub(1).ok_or(Error::OutOfRange)?)
    }

    /// The runs that the latest push closed, ordered by end and then by period. There are none
    /// after a reset or a rollback.
    #[inline]
    pub fn closed_runs(&self) -> &[Match] {
        &self.closed
    }

    /// The runs that reach the end of the text, by rising period.
    #[inline]
    pub fn open_runs(&self) -> &[Match] {
        self.open.list(&self.engine)
    }

    /// The letters whose push would leave the text with an open run, once each and in rising order: those that
    /// continue a run, and those that complete one. This changes nothing that a caller can see.
    ///
    /// ```
    /// let mut lister = sq::Lister::new();
    /// lister.set_periods(2, 100)?;
    /// lister.extend(b"ababab")?;
    /// assert_eq!(lister.forbidden()?, [b'a'.into()]);
    /// # Ok::<(), sq::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn forbidden(&mut self) -> Result<&[u64], Error> {
        self.forbidden.start(self.open.capacity())?;
        if !self.open.is_empty() {
            self.open.next_letters(&self.engine).for_each(|letter| self.forbidden.insert(letter));
        }
        self.engine.look_ahead(&mut self.forbidden)?;
        Ok(self.forbidden.letters())
    }

    /// Fills `out` with the letters from position `start`.
    ///
    /// With a longest period, old letters are [`Error::NotStored`]. The last letters of every run in
    /// the two lists, as many as the rule asks of its period, can always be read.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if they pass the end of the text, and [`Error::NotStored`].
    pub fn letters(&self, start: u64, out: &mut [u64]) -> Result<(), Error> {
        self.engine.text().read(start, self.oldest_readable(), out)
    }

    /// The number of letters in the text.
    #[inline]
    pub fn len(&self) -> u64 {
        self.engine.text().stored_end()
    }

    /// Whether the text has no letters.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes that the lister holds, itself included.
    pub fn memory_usage(&self) -> usize {
        let lists = self.open.heap_bytes() + memory::heap_bytes(&self.closed);
        size_of::<Self>()
            + self.engine.heap_bytes()
            + lists
            + self.recent.heap_bytes()
            + self.scratch.heap_bytes()
            + self.forbidden.heap_bytes()
    }

    /// Panics unless every cache agrees with the text.
    #[cfg(debug_assertions)]
    pub(crate) fn check_invariants(&self) {
        let facts = self.engine.check();
        self.check_way(&facts);
        self.check_recent(&facts);
    }

    fn oldest_readable(&self) -> u64 {
        self.engine.history().oldest(self.len(), self.push_start)
    }
}

impl Default for Lister {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Lister {
    /// Panics if memory runs out; [`Lister::try_clone`] does not.
    fn clone(&self) -> Self {
        self.try_clone().expect("cannot clone the lister")
    }
}

impl fmt::Debug for Lister {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lister")
            .field("len", &self.len())
            .field("open", &self.open_runs())
            .finish_non_exhaustive()
    }
}

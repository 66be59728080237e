//! How much of each of many texts repeats. One lister serves them all, so a short text costs no set-up.

mod coverage;

use super::Lister;
use crate::base::error::{Error, OutOfMemory};
use crate::base::letter::Letter;
use crate::base::memory;
use crate::base::rule::Match;
use coverage::Coverage;

/// The most letters in one push, so that the runs of a long text are never all held at once.
pub const PIECE: usize = 1 << 16;

/// How much of one text repeats.
///
/// ```
/// let summary = sq::Lister::new().summarize([&b"banana"[..]])?[0];
/// assert_eq!((summary.letters, summary.covered, summary.longest.period), (6, 5, 2));
/// # Ok::<(), sq::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Summary {
    /// The length of the text.
    pub letters: u64,
    /// How many runs it has.
    pub runs: u64,
    /// How many letters lie in at least one run.
    pub covered: u64,
    /// The longest run, and of equally long ones the earliest. All its fields are 0 if there is no run.
    pub longest: Match,
}

impl Summary {
    const EMPTY: Self =
        Self { letters: 0, runs: 0, covered: 0, longest: Match { start: 0, period: 0, length: 0 } };
}

impl Lister {
    /// A summary of each text on its own, under this lister's rule. The lister's own text plays no part.
    ///
    /// Beside the result, it needs a second lister and about a bit for each letter that this keeps. So with
    /// a longest period, its memory does not grow with the length of a text.
    ///
    /// ```
    /// let summaries = sq::Lister::new().summarize(["banana", "apple"].map(str::as_bytes))?;
    /// assert_eq!(summaries.iter().map(|text| text.covered).collect::<Vec<_>>(), [5, 2]);
    /// # Ok::<(), sq::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn summarize<'a, L: Letter + 'a>(
        &self,
        texts: impl IntoIterator<Item = &'a [L]>,
    ) -> Result<Vec<Summary>, Error> {
        let mut summarizer = Summarizer::new(self)?;
        for text in texts {
            summarizer.extend(text)?;
            summarizer.end_text()?;
        }
        Ok(summarizer.summaries)
    }
}

pub struct Summarizer {
    /// Exactly one. It is on the heap to spare the stack, and a `Box` would abort if memory ran out.
    lister: Vec<Lister>,
    current: Summary,
    coverage: Coverage,
    pub summaries: Vec<Summary>,
}

impl Summarizer {
    #[inline(never)]
    pub fn new(with_rule: &Lister) -> Result<Self, OutOfMemory> {
        let mut lister = memory::with_capacity(1)?;
        lister.push(Lister::new());
        lister[0].engine.configure(*with_rule.engine.rule(), 0);
        Ok(Self { lister, current: Summary::EMPTY, coverage: Coverage::default(), summaries: Vec::new() })
    }

    /// Appends to the current text.
    pub fn extend<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        for piece in letters.chunks(PIECE) {
            self.release()?;
            self.lister[0].push_in_bulk(piece)?;
            self.add(Lister::closed_runs)?;
        }
        Ok(())
    }

    pub fn end_text(&mut self) -> Result<(), OutOfMemory> {
        self.add(Lister::open_runs)?;
        self.current.letters = self.lister[0].len();
        self.current.covered = self.coverage.finish();
        self.lister[0].reset();
        self.summaries.try_reserve(1)?;
        self.summaries.push(std::mem::replace(&mut self.current, Summary::EMPTY));
        Ok(())
    }

    /// A run that is not yet open has less than its span so far. So once the open runs are covered, no run
    /// covers a new letter further back than the longest span.
    fn release(&mut self) -> Result<(), OutOfMemory> {
        let lister = &self.lister[0];
        let rule = lister.engine.rule();
        // The span saturates at `usize::MAX`, and no lister keeps that many letters.
        if let Some(settled) = lister.len().checked_sub(rule.span(rule.max_period()) as u64) {
            self.coverage.add(lister.open_runs())?;
            self.coverage.release_before(settled);
        }
        Ok(())
    }

    /// Runs come by rising end, so of two equally long ones the earlier comes first.
    fn add(&mut self, list: fn(&Lister) -> &[Match]) -> Result<(), OutOfMemory> {
        let runs = list(&self.lister[0]);
        self.current.runs += runs.len() as u64;
        for run in runs {
            if run.length > self.current.longest.length {
                self.current.longest = *run;
            }
        }
        self.coverage.add(runs)
    }
}

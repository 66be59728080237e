//! Counts words. Renaming letters neither makes nor breaks a repetition, so it visits only *canonical* words,
//! in which each new letter is the least unused one, and weights each by the words that it stands for.
//!
//! A *pending* word has been counted, but its extensions have not. The last letter is never pushed: a word's
//! look-ahead says how many extensions it has.

mod long;
mod short;
mod tally;

use super::Task;
use crate::base::error::{Error, OutOfMemory};
use crate::base::memory;
use long::LongWords;
use short::ShortWords;
use tally::Tally;

pub struct Counter {
    tally: Tally,
    pending: Pending,
}

enum Pending {
    None,
    Short(ShortWords),
    Long(LongWords),
}

impl Counter {
    /// The counter in `place`, which is made first if there is none.
    pub fn begun<'a>(place: &'a mut Option<Self>, task: &Task) -> Result<&'a mut Self, Error> {
        Ok(match place {
            Some(counter) => counter,
            none => none.insert(Self::new(task)?),
        })
    }

    fn new(task: &Task) -> Result<Self, Error> {
        let Some(prefix) = &task.prefix else {
            return Ok(Self { tally: Tally::new(task, 0)?, pending: Pending::None });
        };
        let (prefix, used) = renamed(prefix)?;
        let mut tally = Tally::new(task, used)?;
        tally.add_prefix(prefix.len());
        let pending = match task.length {
            length if length == prefix.len() => Pending::None,
            ..=short::MAX_LENGTH => Pending::Short(ShortWords::new(task, &prefix, used)?),
            _ => Pending::Long(LongWords::new(task, &prefix, used)?),
        };
        Ok(Self { tally, pending })
    }

    fn pending_words(&self) -> usize {
        match &self.pending {
            Pending::None => 0,
            Pending::Short(words) => words.len(),
            Pending::Long(words) => words.len(),
        }
    }

    /// The counts, unless it runs out of `steps`.
    pub fn run(&mut self, mut steps: u64) -> Result<Option<&[u64]>, Error> {
        while steps > 0 && self.pending_words() > 0 && !self.tally.has_overflowed() {
            let taken = match &mut self.pending {
                Pending::None => 0,
                Pending::Short(words) => words.extend_some(&mut self.tally)?,
                Pending::Long(words) => words.extend_one(&mut self.tally)?,
            };
            steps = steps.saturating_sub(taken as u64);
        }
        if self.tally.has_overflowed() {
            return Err(Error::Overflow);
        }
        Ok((self.pending_words() == 0).then(|| self.tally.counts()))
    }

    pub fn can_split(&self) -> bool {
        self.pending_words() > 1 && !self.tally.has_overflowed()
    }

    /// Gives away every other pending word. Neighbours have about the same length, and so about as much work.
    pub fn split(&mut self) -> Result<Self, Error> {
        let tally = self.tally.emptied()?;
        let pending = match &mut self.pending {
            Pending::None => Pending::None,
            Pending::Short(words) => Pending::Short(words.split()?),
            Pending::Long(words) => Pending::Long(words.split()?),
        };
        Ok(Self { tally, pending })
    }
}

/// The word with its letters numbered from 0, and how many distinct ones it has.
fn renamed(word: &[u32]) -> Result<(Vec<u32>, u32), OutOfMemory> {
    let mut letters = memory::copy(word, 0)?;
    letters.sort_unstable();
    letters.dedup();
    let mut renamed = memory::with_capacity(word.len())?;
    renamed.extend(word.iter().map(|letter| letters.partition_point(|other| other < letter) as u32));
    Ok((renamed, letters.len() as u32))
}

//! The pending words of a count of any length. One detector goes from each to the next.

use super::tally::Tally;
use crate::base::error::Error;
use crate::base::memory;
use crate::detector::Detector;
use crate::search::{Task, detector_with};

/// The detector's first `kept` letters, and then perhaps one more. It has `used` distinct letters.
#[derive(Clone, Copy)]
struct Word {
    kept: u32,
    last: Option<u32>,
    used: u32,
}

pub struct LongWords {
    detector: Box<Detector>,
    /// Invariant: `kept` never falls along it, and the detector has that many letters. So going to the last word
    /// keeps the letters of all the others.
    words: Vec<Word>,
}

impl LongWords {
    pub fn new(task: &Task, prefix: &[u32], used: u32) -> Result<Self, Error> {
        let words = memory::copy(&[Word { kept: prefix.len() as u32, last: None, used }], 0)?;
        Ok(Self { detector: detector_with(task.rule, prefix)?, words })
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn split(&mut self) -> Result<Self, Error> {
        let mut detector = memory::boxed(Detector::new)?;
        detector.copy_from(&self.detector)?;
        let mut words = memory::with_capacity(self.words.len() / 2)?;
        let mut is_given = [false, true].into_iter().cycle();
        words.extend(self.words.extract_if(.., |_| is_given.next() == Some(true)));
        Ok(Self { detector, words })
    }

    /// Replaces the last word with its extensions, and gives the steps that took. After an error it can go on.
    pub fn extend_one(&mut self, tally: &mut Tally) -> Result<usize, Error> {
        let others = self.words.len() - 1;
        let Word { kept, last, used } = self.words[others];
        self.detector.truncate(kept.into())?;
        if let Some(letter) = last {
            self.detector.push(letter.into())?;
        }
        let length = self.detector.len() as usize;
        let forbidden = self.detector.forbidden()?.expect("a pending word holds no repetition");
        let allowed = used - forbidden.len() as u32;
        memory::reserve(&mut self.words, others + allowed as usize + 1)?;
        self.words.pop();
        tally.add_extensions(length, used, allowed);
        if tally.goes_past(length + 1) {
            let mut forbidden = forbidden.iter().peekable();
            // The new letter comes last, and so is tried first. A count that overflows then does so soon.
            for letter in 0..used + u32::from(tally.has_unused(used)) {
                if forbidden.next_if_eq(&&letter.into()).is_none() {
                    self.words.push(Word {
                        kept: length as u32,
                        last: Some(letter),
                        used: used.max(letter + 1),
                    });
                }
            }
        }
        Ok(used as usize + 1)
    }
}

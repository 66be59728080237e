//! A rollback and a push as one step in two halves, of which only the first can fail. So a caller with many
//! listers can change all of them or none.

use super::Lister;
use crate::base::error::Error;
use crate::base::simd::Width;

/// Cuts the text to `length`, and then appends `letter`.
#[derive(Clone, Copy, Default)]
pub struct Step {
    pub length: Option<u64>,
    pub letter: Option<u64>,
}

impl Lister {
    /// Checks the step and takes its memory. It changes nothing that a caller can see.
    #[inline]
    pub(crate) fn prepare_step(&mut self, step: Step) -> Result<(), Error> {
        if let Some(length) = step.length {
            if length > self.len() {
                return Err(Error::OutOfRange);
            }
            if length < self.engine.history().deepest(self.len()) {
                return Err(Error::History);
            }
        }
        let Some(letter) = step.letter else { return Ok(()) };
        let width = Width::of(&[letter]);
        if step.length.is_none() && self.has_fast_path_for(1, width) && self.open.is_empty() {
            return Ok(());
        }
        self.reserve_letter(width)
    }

    /// Takes the step that was just prepared, and says whether a run is open.
    #[inline]
    pub(crate) fn take_step(&mut self, step: Step) -> bool {
        if let Some(length) = step.length {
            self.truncate(length).expect("the rollback was checked");
        }
        // Unlike `push`, it makes no forecast, since that could run out of memory.
        if let Some(letter) = step.letter {
            self.begin_push();
            self.add_reserved(letter);
        }
        !self.open.is_empty()
    }

    /// What the latest call of `forbidden` gave.
    #[inline]
    pub(crate) fn last_forbidden(&self) -> &[u64] {
        self.forbidden.letters()
    }
}

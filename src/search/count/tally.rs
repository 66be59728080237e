//! The counts so far, and the weight of a canonical word.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::search::Task;

/// A word with `n` new letters stands for at least n! words, and 21! does not fit a count. So no word with
/// more than 21 is ever extended.
const WEIGHTS: usize = 32;

pub struct Tally {
    counts: Vec<u64>,
    letters: u32,
    /// The prefix's distinct letters, which are never renamed.
    fixed: u32,
    /// By how many other letters a word has. One that does not fit is never read, since a count passes it first.
    weights: [u64; WEIGHTS],
    has_overflowed: bool,
}

impl Tally {
    pub fn new(task: &Task, fixed: u32) -> Result<Self, OutOfMemory> {
        let mut weights = [1_u64; WEIGHTS];
        for new in 1..WEIGHTS {
            let unused = (task.letters - fixed).saturating_sub(new as u32 - 1);
            weights[new] = weights[new - 1].saturating_mul(unused.into());
        }
        let counts = zeros(task.length + 1)?;
        Ok(Self { counts, letters: task.letters, fixed, weights, has_overflowed: false })
    }

    /// The same, with nothing counted.
    pub fn emptied(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { counts: zeros(self.counts.len())?, ..*self })
    }

    pub fn add_prefix(&mut self, length: usize) {
        self.counts[length] = 1;
    }

    /// Counts the extensions of a word of `length` letters, of which `used` are distinct, and `allowed` of those
    /// may come next. A letter that is new to a word completes no repetition.
    #[inline(always)]
    pub fn add_extensions(&mut self, length: usize, used: u32, allowed: u32) {
        let weight = self.weights[(used - self.fixed) as usize % WEIGHTS];
        let count = &mut self.counts[length + 1];
        let sum = u128::from(*count) + u128::from(weight) * u128::from(allowed + (self.letters - used));
        *count = sum as u64;
        self.has_overflowed |= sum > u64::MAX.into();
    }

    /// Whether a word with so many distinct letters can get a new one.
    #[inline(always)]
    pub fn has_unused(&self, used: u32) -> bool {
        used < self.letters
    }

    /// Whether words of this length are to be extended too.
    #[inline(always)]
    pub fn goes_past(&self, length: usize) -> bool {
        length + 1 < self.counts.len()
    }

    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    pub fn counts(&self) -> &[u64] {
        &self.counts
    }
}

fn zeros(count: usize) -> Result<Vec<u64>, OutOfMemory> {
    let mut zeros = memory::with_capacity(count)?;
    zeros.resize(count, 0);
    Ok(zeros)
}

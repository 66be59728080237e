//! Backtracking searches, over anything that can push and pop.

use super::abi::SQ_OK;
use super::handle::Handle;

pub trait Stack {
    /// Whether the word still obeys the rule.
    fn try_letter(&mut self, letter: u8) -> bool;
    fn undo(&mut self);
}

impl Stack for Handle {
    #[inline]
    fn try_letter(&mut self, letter: u8) -> bool {
        self.push(letter.into()) == SQ_OK
    }

    #[inline]
    fn undo(&mut self) {
        self.pop();
    }
}

/// Adds to `counts[n]` the number of ways to go on for `n` more letters.
pub fn count_words(stack: &mut impl Stack, letters: u8, counts: &mut [u64]) {
    counts[0] += 1;
    if counts.len() > 1 {
        for letter in 0..letters {
            if stack.try_letter(letter) {
                count_words(stack, letters, &mut counts[1..]);
            }
            stack.undo();
        }
    }
}

/// The lexicographically least word of this length over three letters.
pub fn least_word(stack: &mut impl Stack, length: usize) -> Vec<u8> {
    let mut word = Vec::new();
    let mut next = 0;
    while word.len() < length {
        if next < 3 && stack.try_letter(next) {
            word.push(std::mem::take(&mut next));
            continue;
        }
        stack.undo();
        next = 1 + if next < 3 { next } else { word.pop().unwrap() };
    }
    word
}

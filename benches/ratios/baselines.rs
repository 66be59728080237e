//! What a user would write without the library.

use crate::support::search::Stack;

/// Main and Lorentz's offline test for squares: halve the word, and look across each cut.
pub struct MainLorentz {
    word: Vec<u8>,
    reversed: Vec<u8>,
    leftwards: Vec<u32>,
    rightwards: Vec<u32>,
}

impl MainLorentz {
    pub fn is_square_free(word: &[u8]) -> bool {
        let table = vec![0; word.len() + 1];
        let reversed = word.iter().rev().copied().collect();
        Self { word: word.to_vec(), reversed, leftwards: table.clone(), rightwards: table }
            .is_free(0, word.len())
    }

    fn is_free(&mut self, start: usize, end: usize) -> bool {
        if end - start < 2 {
            return true;
        }
        let (cut, length) = (start.midpoint(end), self.word.len());
        if !self.is_free(start, cut) || !self.is_free(cut, end) {
            return false;
        }
        let (left, right) = self.word[start..end].split_at(cut - start);
        let (right_reversed, left_reversed) = self.reversed[length - end..length - start].split_at(end - cut);
        [(left, left_reversed, right), (right_reversed, right, left_reversed)].into_iter().all(
            |(near, back, far)| {
                // A square centred in `near` has a period that the two extensions from the cut add up to.
                self_matches(back, &mut self.leftwards);
                self_matches(far, &mut self.rightwards);
                let mut window = 0..0;
                (0..near.len()).all(|at| {
                    let known = if at < window.end {
                        (self.rightwards[at - window.start] as usize).min(window.end - at)
                    } else {
                        0
                    };
                    let matched = extend(&near[at..], far, known);
                    if at + matched > window.end {
                        window = at..at + matched;
                    }
                    matched + (self.leftwards[near.len() - at] as usize) < near.len() - at
                })
            },
        )
    }
}

/// `table[i]` becomes the length of the common prefix of `word` and `word[i..]`, for `i` from 1.
fn self_matches(word: &[u8], table: &mut [u32]) {
    let mut window = 0..0;
    for at in 1..=word.len() {
        let known =
            if at < window.end { (table[at - window.start] as usize).min(window.end - at) } else { 0 };
        let matched = extend(&word[at..], word, known);
        table[at] = matched as u32;
        if at + matched > window.end {
            window = at..at + matched;
        }
    }
}

#[inline(always)]
fn extend(first: &[u8], second: &[u8], known: usize) -> usize {
    let (limit, mut matched) = (first.len().min(second.len()), known);
    while matched < limit && first[matched] == second[matched] {
        matched += 1;
    }
    matched
}

/// Whether `word` ends with `copies` copies of a block of up to `longest` letters.
#[inline]
pub fn ends_with_power<L: Eq>(word: &[L], copies: usize, longest: usize) -> bool {
    let last = word.as_ptr_range().end;
    (1..longest.min(word.len() / copies) + 1).any(|period| {
        // SAFETY: `back + period` is at most `copies * period`. A C program would check no bounds.
        (1..(copies - 1) * period + 1).all(|back| unsafe { *last.sub(back) == *last.sub(back + period) })
    })
}

/// The suffix test of a hand-written search for square-free words.
#[derive(Default)]
pub struct ByHand(Vec<u8>);

impl Stack for ByHand {
    fn try_letter(&mut self, letter: u8) -> bool {
        self.0.push(letter);
        !ends_with_power(&self.0, 2, usize::MAX)
    }

    fn undo(&mut self) {
        self.0.pop();
    }
}

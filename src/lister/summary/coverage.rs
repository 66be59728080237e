//! Counts the letters of a text that lie in at least one run, with a bit for each letter.
//!
//! Invariant: of the letters from `first_word` on, those with a set bit are exactly those that were covered.
//! `released` counts the covered ones before that. Every letter in `long` is covered.

use std::ops::Range;

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;

const WORD: u64 = u64::BITS as u64;

/// Runs of this length are remembered, so that no longer one marks their letters again. The lengths of a
/// text's runs can add up to the square of its own, as in (ab)^k (ba)^k.
const LONG: u64 = 1024;

#[derive(Default)]
pub struct Coverage {
    /// They reach as far as the runs do.
    words: Vec<u64>,
    first_word: u64,
    released: u64,
    /// The union of the long runs, in rising order. Each part has at least `LONG` letters.
    long: Vec<Range<u64>>,
}

impl Coverage {
    /// Runs must come by rising end, from one call to the next too.
    pub fn add(&mut self, runs: &[Match]) -> Result<(), OutOfMemory> {
        let Some(last) = runs.last() else { return Ok(()) };
        let words = (last.end().div_ceil(WORD) - self.first_word) as usize;
        debug_assert!(words >= self.words.len() && runs.is_sorted_by_key(Match::end));
        memory::reserve(&mut self.words, words)?;
        self.words.resize(words, 0);
        for run in runs {
            if run.length < LONG {
                self.mark(run.start..run.end());
            } else {
                self.add_long(run.start..run.end())?;
            }
        }
        Ok(())
    }

    /// May keep only a count of the letters before `position`. A later run must cover no new one of them.
    pub fn release_before(&mut self, position: u64) {
        let count = (position / WORD - self.first_word).min(self.words.len() as u64) as usize;
        // Waiting for half of the words pays for moving the rest.
        if 2 * count < self.words.len() {
            return;
        }
        self.released += ones(&self.words[..count]);
        self.words.drain(..count);
        self.first_word = position / WORD;
        self.long.retain(|part| part.end > position);
    }

    /// The number of covered letters. It then starts on a new text.
    pub fn finish(&mut self) -> u64 {
        let covered = self.released + ones(&self.words);
        self.words.clear();
        self.long.clear();
        self.first_word = 0;
        self.released = 0;
        covered
    }

    /// Marks only the gaps between the parts that it overlaps, and joins those.
    fn add_long(&mut self, run: Range<u64>) -> Result<(), OutOfMemory> {
        let parts = self.long.len() + 1;
        memory::reserve(&mut self.long, parts)?;
        let mut marked_from = run.end;
        while let Some(part) = self.long.pop_if(|part| part.end >= run.start) {
            self.mark(part.end..marked_from);
            marked_from = part.start;
        }
        self.mark(run.start..marked_from);
        self.long.push(run.start.min(marked_from)..run.end);
        Ok(())
    }

    #[inline(always)]
    fn mark(&mut self, letters: Range<u64>) {
        let origin = self.first_word * WORD;
        let start = letters.start.saturating_sub(origin);
        let end = letters.end.saturating_sub(origin);
        if start >= end {
            return;
        }
        let first = (start / WORD) as usize;
        let last = ((end - 1) / WORD) as usize;
        let from_start = u64::MAX << (start % WORD);
        let up_to_end = u64::MAX >> (WORD - 1 - (end - 1) % WORD);
        if first == last {
            self.words[first] |= from_start & up_to_end;
        } else {
            self.words[first] |= from_start;
            self.words[first + 1..last].fill(u64::MAX);
            self.words[last] |= up_to_end;
        }
    }
}

fn ones(words: &[u64]) -> u64 {
    words.iter().map(|word| u64::from(word.count_ones())).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(letters: Range<u64>) -> Match {
        Match { start: letters.start, period: 1, length: letters.end - letters.start }
    }

    /// Each side of the edges of words, and of the least length of a long run.
    fn edges() -> Vec<u64> {
        let near = |edge: u64| edge.saturating_sub(1)..=edge + 1;
        [0, WORD, LONG, 2 * LONG, 3 * LONG].into_iter().flat_map(near).collect()
    }

    #[test]
    fn every_three_runs_between_edges_with_a_release_before_the_last() {
        let edges = edges();
        let ending_at = |&end: &u64| (0..end).filter(|at| edges.contains(at)).map(move |at| run(at..end));
        let runs: Vec<Match> = edges.iter().flat_map(ending_at).collect();
        let mut coverage = Coverage::default();
        for (index, &last) in runs.iter().enumerate() {
            for (middle, &second) in runs[..=index].iter().enumerate() {
                for &first in &runs[..=middle] {
                    let holds =
                        |at: u64| [first, second, last].iter().any(|run| run.start <= at && at < run.end());
                    let expected: u64 =
                        edges.windows(2).filter(|gap| holds(gap[0])).map(|gap| gap[1] - gap[0]).sum();
                    for released in [0, last.start] {
                        coverage.add(&[first, second]).unwrap();
                        coverage.release_before(released);
                        coverage.add(&[last]).unwrap();
                        assert_eq!(coverage.finish(), expected, "{first:?} {second:?} {last:?} {released}");
                    }
                }
            }
        }
    }

    /// Runs that nest as in (ab)^k (ba)^k, around a row of long ones. Wiping the bits shows what each marks.
    #[test]
    fn long_runs_mark_no_letter_twice() {
        let (start, end) = (5000, 5000 + 10 * LONG);
        let row = (start..end).step_by(2 * LONG as usize).map(|at| run(at..at + LONG));
        let nested = (0..=start).map(|reach| run(start - reach..end + reach));
        let (mut coverage, mut marked) = (Coverage::default(), 0);
        for run in row.chain(nested) {
            coverage.add(&[run]).unwrap();
            marked += ones(&coverage.words);
            coverage.words.fill(0);
        }
        assert_eq!(marked, end + start);
    }
}

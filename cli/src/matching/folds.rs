//! Chooses which runs to fold: whole copies without overlaps, the leftmost first, then the one that
//! saves most, then the shortest block.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use sq::Match;

use super::Rule;

/// The next `length * copies` letters are copies of one block. A letter left as it is has 1 and 1.
#[derive(Clone, Copy)]
pub struct Block {
    pub length: u64,
    pub copies: u64,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    start: u64,
    end: u64,
    period: u64,
}

pub struct Folds<'a> {
    rule: &'a Rule,
    /// Where the next block starts.
    cursor: u64,
    ahead: BinaryHeap<Reverse<Run>>,
    /// Runs that start at or before the cursor. What an earlier fold leaves of one may still count.
    reached: Vec<Run>,
}

impl<'a> Folds<'a> {
    pub fn new(rule: &'a Rule) -> Self {
        Self { rule, cursor: 0, ahead: BinaryHeap::new(), reached: Vec::new() }
    }

    pub fn add(&mut self, run: &Match) {
        self.ahead.push(Reverse(Run { start: run.start, end: run.end(), period: run.period }));
    }

    /// The next block, if it starts before `settled`. Every run that does must have been added.
    pub fn next(&mut self, settled: u64) -> Option<Block> {
        let cursor = self.cursor;
        if cursor >= settled {
            return None;
        }
        while self.ahead.peek().is_some_and(|Reverse(run)| run.start <= cursor) {
            self.reached.extend(self.ahead.pop().map(|Reverse(run)| run));
        }
        self.reached.retain(|run| run.end.saturating_sub(cursor) >= self.rule.span(run.period));
        let blocks = self
            .reached
            .iter()
            .map(|run| Block { length: run.period, copies: (run.end - cursor) / run.period });
        let best = blocks.max_by_key(|block| (block.length * (block.copies - 1), Reverse(block.length)));
        let block = best.unwrap_or(Block { length: 1, copies: 1 });
        self.cursor += block.length * block.copies;
        Some(block)
    }
}

//! Remembers the line and column that letters came from.

use std::collections::VecDeque;

use crate::terms::Place;

const START: Place = Place { line: 1, column: 1 };

pub struct Places {
    /// Positions and their places, in rising order. Letters between two marks take a column each.
    marks: VecDeque<(u64, Place)>,
    is_marking: bool,
    letters_are_lines: bool,
    cursor: Place,
}

impl Places {
    pub fn new(is_marking: bool) -> Self {
        Self { marks: VecDeque::new(), is_marking, letters_are_lines: false, cursor: START }
    }

    pub fn of_lines() -> Self {
        Self { letters_are_lines: true, ..Self::new(false) }
    }

    /// The line that the cursor is on.
    pub fn line(&self) -> u64 {
        self.cursor.line
    }

    pub fn advance(&mut self, columns: u64) {
        self.cursor.column += columns;
    }

    pub fn next_line(&mut self) {
        self.cursor = Place { line: self.cursor.line + 1, ..START };
    }

    /// Notes that the letter at `position` starts at the cursor.
    pub fn mark(&mut self, position: u64) {
        if self.is_marking {
            self.marks.push_back((position, self.cursor));
        }
    }

    pub fn of(&self, position: u64) -> Place {
        if self.letters_are_lines {
            return Place { line: position + 1, ..START };
        }
        let (marked, place) = self.marks[self.marks_up_to(position) - 1];
        Place { column: place.column + (position - marked), ..place }
    }

    /// Drops the marks that only letters before `position` need, except for the letters in `kept`.
    pub fn forget(&mut self, position: u64, kept: impl Iterator<Item = u64>) {
        let stale = self.marks_up_to(position).saturating_sub(1);
        if stale == 0 {
            return;
        }
        let oldest = self.marks[stale].0;
        let mut kept: Vec<_> = kept.filter(|&at| at < oldest).map(|at| (at, self.of(at))).collect();
        kept.sort_unstable_by_key(|&(at, _)| at);
        self.marks.drain(..stale);
        kept.into_iter().rev().for_each(|mark| self.marks.push_front(mark));
    }

    fn marks_up_to(&self, position: u64) -> usize {
        self.marks.partition_point(|&(marked, _)| marked <= position)
    }
}

//! The suffix tree has one record for each suffix, and a record's number is that suffix's start.
//!
//! A suffix gets its leaf either by splitting an edge or by joining a branch that exists. In the
//! first case its record is the new branch, which holds two children itself. In the second it is an
//! entry, which holds a further child of that branch. Edge labels are not stored: they are read
//! from the word at a child's number.

use std::cmp::Ordering;

/// The record of suffix 0. It is nobody's child or subtree, so there 0 means none.
pub const ROOT: usize = 0;
pub const NONE: u32 = 0;

/// Positions leave this bit free.
const TAG: u32 = 1 << 31;

/// A branch or a leaf, by the suffix that made it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Child(u32);

impl Child {
    pub fn leaf(suffix: usize) -> Self {
        Self(suffix as u32 | TAG)
    }

    pub fn to_branch(branch: usize) -> Self {
        Self(branch as u32)
    }

    pub fn start(self) -> usize {
        (self.0 & !TAG) as usize
    }

    pub fn branch(self) -> Option<usize> {
        (self.0 & TAG == 0).then_some(self.0 as usize)
    }
}

#[derive(Clone, Copy)]
pub struct Record {
    /// A branch's depth in letters; an entry's level in its search tree, tagged.
    pub depth: u32,
    /// A branch's suffix link; an entry's left subtree.
    pub link: u32,
    /// A branch's search tree of further children; an entry's right subtree.
    pub further: u32,
    /// A branch's first two children; an entry's child, and then the branch that it belongs to.
    pub children: [Child; 2],
}

impl Record {
    pub fn branch(depth: usize, children: [Child; 2]) -> Self {
        Self { depth: depth as u32, link: NONE, further: NONE, children }
    }

    pub fn entry(parent: usize, child: Child) -> Self {
        Self { depth: TAG, link: NONE, further: NONE, children: [child, Child::to_branch(parent)] }
    }

    pub fn is_entry(&self) -> bool {
        self.depth >= TAG
    }

    pub fn parent(&self) -> usize {
        self.children[1].start()
    }

    pub fn subtree(&mut self, side: Ordering) -> &mut u32 {
        if side.is_lt() { &mut self.link } else { &mut self.further }
    }
}

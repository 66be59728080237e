//! The suffix tree's storage: one record for each suffix, and nothing else.
//!
//! A suffix gets its leaf either by splitting an edge or by joining a branch that exists. In the
//! first case its record is the new branch, which holds two children itself. In the second it is
//! an entry in the balanced tree of that branch's further children. Edge labels are not stored: a
//! record's number is a position where its path occurs in the word.

use std::cmp::Ordering;

use super::word::Word;
use crate::base::error::OutOfMemory;
use crate::base::memory;

/// The root is the record of suffix 0, and is nobody's child or entry: as a link, 0 means none.
pub const ROOT: usize = 0;
const NONE: u32 = 0;

/// A branch or a leaf, by the suffix that made it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Child(u32);

impl Child {
    const LEAF: u32 = 1 << 31;

    fn leaf(suffix: usize) -> Self {
        Self(suffix as u32 | Self::LEAF)
    }

    pub fn start(self) -> usize {
        (self.0 & !Self::LEAF) as usize
    }

    pub fn branch(self) -> Option<usize> {
        (self.0 & Self::LEAF == 0).then_some(self.0 as usize)
    }
}

/// A branch, or an entry of an AA tree (Andersson's balanced search tree).
#[derive(Clone, Copy)]
struct Record {
    /// A branch's depth in letters; an entry's level.
    depth: u32,
    /// A branch's suffix link.
    link: u32,
    /// A branch's first two children; an entry's child, first.
    children: [Child; 2],
    /// A branch's tree of further children.
    further: u32,
}

impl Record {
    /// An entry has no use for `link` and `further`, so its subtrees are there.
    fn subtree(&mut self, side: Ordering) -> &mut u32 {
        if side.is_lt() { &mut self.link } else { &mut self.further }
    }
}

#[derive(Default)]
pub struct Nodes {
    records: Vec<Record>,
}

impl Nodes {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { records: memory::copy(&self.records, 0)? })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.records)
    }

    pub fn clear(&mut self) {
        self.records.clear();
    }

    /// How many suffixes have a leaf.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn depth(&self, branch: usize) -> usize {
        self.records[branch].depth as usize
    }

    pub fn link(&self, branch: usize) -> usize {
        self.records[branch].link as usize
    }

    pub fn set_link(&mut self, branch: usize, target: usize) {
        self.records[branch].link = target as u32;
    }

    /// The root has one child, which fills both places.
    pub fn add_root(&mut self) -> Result<(), OutOfMemory> {
        self.add(0, [Child::leaf(0); 2])
    }

    fn add(&mut self, depth: usize, children: [Child; 2]) -> Result<(), OutOfMemory> {
        let total = self.len() + 1;
        memory::reserve(&mut self.records, total)?;
        self.records.push(Record { depth: depth as u32, link: NONE, children, further: NONE });
        Ok(())
    }

    /// The child of `branch` that `suffix` follows.
    pub fn child(&self, word: &impl Word, branch: usize, suffix: usize) -> Option<Child> {
        let Record { depth, children, further, .. } = self.records[branch];
        let depth = depth as usize;
        let own = children.into_iter().find(|child| word.equal(suffix + depth, child.start() + depth));
        own.or_else(|| {
            self.find_entry(word, further, depth, suffix).map(|entry| self.records[entry].children[0])
        })
    }

    fn find_entry(&self, word: &impl Word, mut entry: u32, depth: usize, suffix: usize) -> Option<usize> {
        while entry != NONE {
            // An entry's own suffix goes through its child.
            match word.compare(suffix + depth, entry as usize + depth) {
                Ordering::Equal => return Some(entry as usize),
                side => entry = *{ self.records[entry as usize] }.subtree(side),
            }
        }
        None
    }

    /// Gives the next suffix its leaf, on a new branch at `depth` between `parent` and `child`.
    pub fn split(
        &mut self,
        word: &impl Word,
        parent: usize,
        child: Child,
        depth: usize,
    ) -> Result<usize, OutOfMemory> {
        let branch = self.len();
        self.add(depth, [child, Child::leaf(branch)])?;
        let Record { depth, children, further, .. } = self.records[parent];
        let holder = if children.contains(&child) {
            Some(parent)
        } else {
            self.find_entry(word, further, depth as usize, branch)
        };
        // Only an inconsistent comparison fails to find the child again.
        if let Some(holder) = holder {
            for place in self.records[holder].children.iter_mut().filter(|place| **place == child) {
                *place = Child(branch as u32);
            }
        }
        Ok(branch)
    }

    /// Gives the next suffix its leaf, as a child of `parent`.
    pub fn add_leaf(&mut self, word: &impl Word, parent: usize) -> Result<(), OutOfMemory> {
        let entry = self.len();
        self.add(1, [Child::leaf(entry); 2])?;
        let Record { depth, further, .. } = self.records[parent];
        self.records[parent].further = self.insert(word, further, depth as usize, entry);
        Ok(())
    }

    /// Inserts `entry` below `top`, and gives the new top. The recursion is as deep as the tree.
    fn insert(&mut self, word: &impl Word, top: u32, depth: usize, entry: usize) -> u32 {
        if top == NONE {
            return entry as u32;
        }
        let side = word.compare(entry + depth, top as usize + depth);
        let below = *self.subtree(top, side);
        *self.subtree(top, side) = self.insert(word, below, depth, entry);
        self.rebalance(top)
    }

    /// An AA tree allows no left child, and no two right children in a row, on an entry's own level.
    /// The root's depth is 0, which makes it the level of a missing entry.
    fn rebalance(&mut self, mut top: u32) -> u32 {
        let level = self.depth(top as usize);
        let left = *self.subtree(top, Ordering::Less);
        if self.depth(left as usize) == level {
            top = self.rotate(top, Ordering::Less);
        }
        let right = *self.subtree(top, Ordering::Greater);
        if right != NONE {
            let beyond = *self.subtree(right, Ordering::Greater);
            if self.depth(beyond as usize) == level {
                top = self.rotate(top, Ordering::Greater);
                self.records[top as usize].depth += 1;
            }
        }
        top
    }

    /// Lifts the entry on `side` of `top` above it.
    fn rotate(&mut self, top: u32, side: Ordering) -> u32 {
        let lifted = *self.subtree(top, side);
        *self.subtree(top, side) = std::mem::replace(self.subtree(lifted, side.reverse()), top);
        lifted
    }

    fn subtree(&mut self, entry: u32, side: Ordering) -> &mut u32 {
        self.records[entry as usize].subtree(side)
    }
}

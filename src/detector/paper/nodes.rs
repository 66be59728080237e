//! The suffix tree's branches, and how each finds a child by its letter.
//!
//! Children beyond the first two are in balanced search trees. With callbacks, each branch has one.
//! Letters that are numbers are spread over many trees by a hash, which keeps the trees tiny; if it
//! collides, they are balanced all the same.

use std::cmp::Ordering;

use super::record::{Child, NONE, Record};
use super::search_tree;
use super::word::Word;
use crate::base::error::OutOfMemory;
use crate::base::memory;

#[derive(Default)]
pub struct Nodes {
    records: Vec<Record>,
    /// The tops of the hashed trees: a power of two of them, and at least one for each entry.
    tops: Vec<u32>,
    hashed_entries: usize,
}

impl Nodes {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { records: memory::copy(&self.records, 0)?, tops: memory::copy(&self.tops, 0)?, ..*self })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.records) + memory::heap_bytes(&self.tops)
    }

    pub fn clear(&mut self) {
        self.records.clear();
        self.tops.clear();
        self.hashed_entries = 0;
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
        self.add(Record::branch(0, [Child::leaf(0); 2]))
    }

    fn add(&mut self, record: Record) -> Result<(), OutOfMemory> {
        let total = self.len() + 1;
        memory::reserve(&mut self.records, total)?;
        self.records.push(record);
        Ok(())
    }

    /// The child of `branch` that `suffix` follows.
    pub fn child(&self, word: &impl Word, branch: usize, suffix: usize) -> Option<Child> {
        let depth = self.depth(branch);
        let mut own = self.records[branch].children.into_iter();
        own.find(|child| word.equal(suffix + depth, child.start() + depth))
            .or_else(|| Some(self.records[self.find_entry(word, branch, suffix)?].children[0]))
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
        self.add(Record::branch(depth, [child, Child::leaf(branch)]))?;
        let is_own = self.records[parent].children.contains(&child);
        // Only an inconsistent comparison fails to find the child again.
        if let Some(holder) = if is_own { Some(parent) } else { self.find_entry(word, parent, branch) } {
            for place in self.records[holder].children.iter_mut().filter(|place| **place == child) {
                *place = Child::to_branch(branch);
            }
        }
        Ok(branch)
    }

    /// Gives the next suffix its leaf, as a child of `parent`.
    pub fn add_leaf(&mut self, word: &impl Word, parent: usize) -> Result<(), OutOfMemory> {
        let entry = self.len();
        if word.value(entry).is_some() {
            if self.hashed_entries == self.tops.len() {
                self.rehash(word)?;
            }
            self.hashed_entries += 1;
        }
        self.add(Record::entry(parent, Child::leaf(entry)))?;
        self.insert_entry(word, entry);
        Ok(())
    }

    fn rehash(&mut self, word: &impl Word) -> Result<(), OutOfMemory> {
        let trees = (2 * self.tops.len()).max(16);
        memory::reserve(&mut self.tops, trees)?;
        self.tops.clear();
        self.tops.resize(trees, NONE);
        for entry in 0..self.len() {
            let record = &mut self.records[entry];
            if record.is_entry() {
                *record = Record::entry(record.parent(), record.children[0]);
                self.insert_entry(word, entry);
            }
        }
        Ok(())
    }

    /// Which of `tops` holds the child of `branch` for the letter at `position`, if they are in use.
    fn hashed_tree(&self, word: &impl Word, branch: usize, position: usize) -> Option<usize> {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mixed = word.value(position)?.wrapping_mul(GOLDEN_RATIO).rotate_left(32) ^ branch as u64;
        Some((mixed.wrapping_mul(GOLDEN_RATIO) >> (u64::BITS - self.tops.len().checked_ilog2()?)) as usize)
    }

    fn find_entry(&self, word: &impl Word, branch: usize, suffix: usize) -> Option<usize> {
        let depth = self.depth(branch);
        let tree = self.hashed_tree(word, branch, suffix + depth);
        let top = tree.map_or(self.records[branch].further, |tree| self.tops[tree]);
        search_tree::find(&self.records, top, place(word, branch, depth, suffix))
    }

    fn insert_entry(&mut self, word: &impl Word, entry: usize) {
        let branch = self.records[entry].parent();
        let depth = self.depth(branch);
        let place = place(word, branch, depth, entry);
        if let Some(tree) = self.hashed_tree(word, branch, entry + depth) {
            self.tops[tree] = search_tree::insert(&mut self.records, self.tops[tree], entry, &place);
        } else {
            let top = self.records[branch].further;
            self.records[branch].further = search_tree::insert(&mut self.records, top, entry, &place);
        }
    }
}

/// Orders entries by their branch, and then by the letter with which their own suffix leaves it.
fn place(
    word: &impl Word,
    branch: usize,
    depth: usize,
    suffix: usize,
) -> impl Fn(usize, &Record) -> Ordering {
    move |entry, record| {
        branch.cmp(&record.parent()).then_with(|| word.compare(suffix + depth, entry + depth))
    }
}

//! Ukkonen's suffix tree, kept only for the longest repeated suffix.

use super::nodes::Nodes;
use super::record::{Child, ROOT};
use super::word::Word;
use crate::base::error::OutOfMemory;

#[derive(Default)]
pub struct SuffixTree {
    nodes: Nodes,
    /// A branch on the path of the longest repeated suffix.
    active: usize,
}

impl SuffixTree {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self { nodes: self.nodes.try_clone()?, active: self.active })
    }

    pub fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes()
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.active = ROOT;
    }

    /// Takes in the newest letter, and gives the length of the longest suffix that also ends earlier.
    ///
    /// Whatever the comparisons say, the active branch is never deeper than the suffix being
    /// inserted, and every child starts before that suffix. So no position leaves the word.
    pub fn extend(&mut self, word: &impl Word) -> Result<usize, OutOfMemory> {
        let newest = word.len() - 1;
        if newest == 0 {
            return self.nodes.add_root().map(|()| 0);
        }
        let mut unlinked = None;
        // Each suffix before `nodes.len()` has its leaf. The next is in the tree up to the newest letter.
        while self.nodes.len() <= newest {
            let suffix = self.nodes.len();
            let length = newest - suffix;
            let edge = self.descend(word, suffix, length);
            let parent = self.active;
            let at_branch = self.nodes.depth(parent) == length;
            let goes_on = edge.is_some_and(|child| at_branch || word.equal(child.start() + length, newest));
            let mut branch = parent;
            match edge {
                _ if goes_on => {}
                Some(child) => branch = self.nodes.split(word, parent, child, length)?,
                None => self.nodes.add_leaf(word, parent)?,
            }
            if let Some(previous) = unlinked.take() {
                self.nodes.set_link(previous, branch);
            }
            if goes_on {
                return Ok(length + 1);
            }
            unlinked = (branch != parent).then_some(branch);
            self.active = self.nodes.link(parent);
        }
        Ok(0)
    }

    /// Moves the active branch as deep as the `length` letters from `suffix` go, and gives the child
    /// that the suffix follows from there.
    fn descend(&mut self, word: &impl Word, suffix: usize, length: usize) -> Option<Child> {
        loop {
            let child = self.nodes.child(word, self.active, suffix)?;
            match child.branch() {
                Some(branch) if self.nodes.depth(branch) <= length => self.active = branch,
                _ => return Some(child),
            }
        }
    }
}

//! Three catchers placed by the longest repeated suffix: O(n log σ) time, linear space.

use super::catcher::{Catcher, feed_all};
use super::suffix_tree::SuffixTree;
use super::word::Word;
use crate::base::error::OutOfMemory;

/// If the longest repeated suffix has `t` letters, a first square starts in `n - 2t..n - t`. The
/// three traps are adjacent and cover that range.
#[derive(Default)]
pub struct Ordered {
    tree: SuffixTree,
    catchers: [Catcher; 3],
    /// The paper's `s`: `t` lies between three quarters of it and all of it.
    scale: usize,
}

impl Ordered {
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let [far, middle, near] = &self.catchers;
        let catchers = [far.try_clone()?, middle.try_clone()?, near.try_clone()?];
        Ok(Self { tree: self.tree.try_clone()?, catchers, scale: self.scale })
    }

    pub fn heap_bytes(&self) -> usize {
        self.tree.heap_bytes() + self.catchers.iter().map(Catcher::heap_bytes).sum::<usize>()
    }

    /// The first letter opens every catcher anew.
    pub fn clear(&mut self) {
        self.tree.clear();
        self.scale = 0;
    }

    /// The period of the square that the newest letter ends.
    pub fn step(&mut self, word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
        let n = word.len();
        let repeated = self.tree.extend(word)?;
        let against_three_quarters = |length: usize, of: usize| (4 * length as u64).cmp(&(3 * of as u64));
        self.scale += 1;
        let reset = against_three_quarters(repeated, self.scale).is_lt();
        if reset {
            self.scale = repeated;
        }
        let scale = self.scale;
        let [far, middle, near] = &mut self.catchers;
        if reset || far.trap().start > n.saturating_sub(2 * repeated) {
            let boundary = n.saturating_sub(2 * scale);
            far.open(boundary.saturating_sub(2 * scale)..boundary);
            middle.open(boundary..n - scale);
        }
        if reset || against_three_quarters(n - near.trap().end, scale).is_gt() {
            near.open(n - scale..n - scale.div_ceil(2));
        }
        feed_all(&mut self.catchers, word)
    }
}

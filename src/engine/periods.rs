//! Searches all the periods that the rule allows: the short ones with counters, and the rest with levels.

use super::bulk::BlockSearch;
use super::long::Levels;
use super::shared::{Findings, FollowedSuffix, Forbidden, View};
use super::short::ShortPeriods;
use crate::base::error::OutOfMemory;
use crate::base::rule::Rule;
use crate::base::simd::RING;

pub struct Periods {
    short: ShortPeriods,
    levels: Levels,
    block_search: BlockSearch,
}

impl Periods {
    /// Letters are discarded in multiples of this, which keeps the counters in their places.
    pub const DISCARD_UNIT: usize = RING;

    #[inline(always)]
    pub fn new(rule: &Rule) -> Self {
        Self {
            short: ShortPeriods::new(rule),
            levels: Levels::new(rule),
            block_search: BlockSearch::default(),
        }
    }

    /// Becomes what `new` would give, without moving the counters' ring.
    pub fn configure(&mut self, rule: &Rule) {
        self.short.configure(rule);
        self.levels = Levels::new(rule);
        self.release_block_memory();
    }

    /// Makes new periods equal to `other`, which has this `rule`.
    pub fn copy_from(&mut self, other: &Self, rule: &Rule) -> Result<(), OutOfMemory> {
        self.levels = other.levels.try_clone()?;
        self.short.configure(rule);
        Ok(())
    }

    pub fn heap_bytes(&self) -> usize {
        self.levels.heap_bytes() + self.block_search.heap_bytes()
    }

    /// Allocates for a text of `length` letters, and for blocks of `block`.
    pub fn reserve(&mut self, rule: &Rule, length: usize, block: usize) -> Result<(), OutOfMemory> {
        self.levels.open(rule, length)?;
        self.block_search.reserve(block)
    }

    pub fn release_block_memory(&mut self) {
        self.block_search = BlockSearch::default();
    }

    /// The longest text that it has allocated for.
    pub fn capacity(&self) -> usize {
        self.levels.opens_at() - 1
    }

    pub fn fits_block(&self, block: usize) -> bool {
        self.block_search.fits(block)
    }

    /// Whether a block may be searched at its breaks.
    pub fn may_be_padded(&self, view: &View) -> bool {
        self.block_search.may_be_padded(view)
    }

    /// For a text that is cut from `before` letters to `length`.
    #[inline]
    pub fn cut(&mut self, before: usize, length: usize) {
        self.short.before_cut(before);
        self.levels.cut(length);
    }

    /// For a text that is cut to `length`, and may then get letters that are not examined.
    pub fn skip_from(&mut self, length: usize) {
        self.short.forget();
        self.levels.cut(length);
    }

    /// For a text that loses its first letters. The counters stay true, since their floor is then only too high.
    pub fn discard(&mut self) {
        self.levels.cut(0);
    }

    /// For a text whose letters are stored more widely.
    pub fn widen(&mut self) {
        self.short.forget();
    }

    /// From `length` up to this length, a push concerns the counters alone, if it continues `asleep_in`. It
    /// is 0 if they must recount.
    #[inline]
    pub fn idle_until(&self, length: usize) -> usize {
        if self.short.is_current(length) { self.levels.idle_until() } else { 0 }
    }

    /// The root of the stretch that some levels sleep in.
    #[inline]
    pub fn asleep_in(&self) -> Option<usize> {
        self.levels.asleep_in()
    }

    #[inline]
    pub fn short(&self) -> &ShortPeriods {
        &self.short
    }

    /// The counters, for a push within `idle_until`.
    #[inline]
    pub fn counters(&mut self) -> &mut ShortPeriods {
        &mut self.short
    }

    /// How far to examine after `from`, by up to `letters`, so that taking it back wastes work only in
    /// proportion to that number.
    pub fn cheaply_undone(&self, from: usize, letters: usize, rolls_back: bool) -> usize {
        self.levels.cheaply_undone(from, letters, rolls_back)
    }

    /// Reports the repetitions that end with the letter after `from`.
    pub fn examine_one(&mut self, view: &View, from: usize, findings: &mut Findings) {
        self.short.count_one(view, from, findings);
        self.levels.advance_one(view, from, findings);
    }

    /// Reports the repetitions that end after `from`.
    pub fn examine(&mut self, view: &View, suffix: &FollowedSuffix, from: usize, findings: &mut Findings) {
        self.block_search.start(view.rule, from, findings.horizon);
        self.short.advance(view, &mut self.block_search, suffix, from, findings);
        self.levels.advance(view, &mut self.block_search, suffix, from, findings);
    }

    /// Adds the letters that would be reported after the first `length`, by the long periods.
    pub fn forbid_long(&mut self, view: &View, length: usize, forbidden: &mut Forbidden) {
        self.levels.imminent(view, length, forbidden);
    }

    /// `is_examined` says whether the last letter went through `FollowedSuffix::examine`.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &super::shared::Facts, is_examined: bool) {
        self.short.check(facts, is_examined);
        self.levels.check(facts, is_examined);
    }
}

//! Holds the text and its caches. It makes each change of the text, and passes it on to them.

use std::ops::RangeInclusive;

use super::capacity::Capacity;
use super::loops::Loops;
use super::periods::Periods;
use super::shared::{Findings, Forbidden, PeriodicSuffix, Seeks, Store};
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::rule::{Match, Rule};
use crate::base::simd::{LANES, Lane, Ring, Width};

/// So few are never worth rows.
const FEW_LETTERS: usize = 32;

/// The *fast path* is a push that only updates the counters. Invariant: the text's push limit allows it only
/// while the counters are current and no level has work to do.
pub struct Scanner {
    store: Store,
    periods: Periods,
    loops: Loops,
    capacity: Capacity,
    /// While levels sleep, this stands in for the push limit, for the letters that continue their root.
    asleep_limit: usize,
}

/// Making one, and reading it.
impl Scanner {
    #[inline(always)]
    pub fn new(store: Store) -> Self {
        let periods = Periods::new(&store.rule);
        Self { store, periods, loops: Loops::default(), capacity: Capacity::default(), asleep_limit: 0 }
    }

    /// Becomes what `new` would give, without moving the counters' ring.
    pub fn configure(&mut self, rule: Rule, history: u64) {
        self.store = Store::new(self.store.cpu, self.store.seeks, rule, history);
        self.periods.configure(&rule);
        self.loops = Loops::default();
        self.capacity = Capacity::default();
        self.asleep_limit = 0;
    }

    /// Makes a new scanner equal to `other`. It has kilobytes, and returning one would copy those on the stack.
    pub fn copy_from(&mut self, other: &Self) -> Result<(), OutOfMemory> {
        self.store = Store { text: other.store.text.try_clone()?, ..other.store };
        self.periods.copy_from(&other.periods, &other.store.rule)
    }

    #[inline(always)]
    pub fn store(&self) -> &Store {
        &self.store
    }

    #[inline(always)]
    pub fn periods(&self) -> &Periods {
        &self.periods
    }

    pub fn heap_bytes(&self) -> usize {
        self.store.text.heap_bytes() + self.periods.heap_bytes()
    }

    #[cfg(debug_assertions)]
    pub fn has_current_counters(&self) -> bool {
        self.periods.short().is_current(self.store.text.stored())
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &super::shared::Facts) {
        let length = facts.length();
        self.loops.suffix.check(facts);
        self.periods.check(facts, self.loops.suffix.has_examined(length));
        let limit = self.periods.idle_until(length).min(self.capacity.for_single_pushes()).max(length);
        let usual_limit = if self.periods.asleep_in().is_some() { length } else { limit };
        assert!(!self.store.text.can_push(usual_limit - length + 1), "the fast path's limit");
        assert!(self.asleep_limit <= limit, "the limit while levels sleep");
    }
}

/// Making space, before the text changes. Old letters are discarded if no rollback can need them, and no
/// repetition that ends from `readable_end` on.
impl Scanner {
    /// Whether `begin_push` and `reserve` would do nothing.
    #[inline]
    pub fn is_ready_for(&self, count: usize, width: Width) -> bool {
        if count == 1 {
            return self.store.text.stored() < self.capacity.for_single_pushes()
                && width <= self.store.text.width();
        }
        !self.capacity.is_news(count) && !self.is_full_after(count, count) && self.fits(count, width)
    }

    /// Whether `more` letters of a push of `count` would be more than it should store.
    #[inline]
    pub fn is_full_after(&self, more: usize, count: usize) -> bool {
        self.store.text.stored().saturating_add(more) > self.store.history.max_stored(count)
    }

    /// Before a push of `count` letters, discards old ones if it is time to, and if each letter that this moves is
    /// paid for by one that goes. Says whether it also gave back the memory of earlier, larger pushes.
    pub fn begin_push(&mut self, count: usize, readable_end: u64) -> Result<bool, OutOfMemory> {
        self.capacity.note_push(count);
        if !self.is_full_after(count, count) || 2 * self.needless(readable_end) <= self.store.text.stored() {
            return Ok(false);
        }
        self.discard(readable_end);
        self.capacity.shrink(&mut self.store, &mut self.periods, count)
    }

    /// Prepares to append `count` letters. If it must allocate, it does so for `ahead` letters.
    #[inline]
    pub fn reserve(&mut self, count: usize, ahead: usize, width: Width) -> Result<(), OutOfMemory> {
        if self.fits(count, width) {
            return Ok(());
        }
        self.close_fast_path();
        let stored = self.store.text.stored();
        let more = if self.store.text.is_allocated_for(stored + count) { count } else { ahead };
        self.capacity.reserve(&mut self.store, &mut self.periods, count, stored + more, width)
    }

    /// Allocates all that a push of `count` letters of up to this `width` can need, if it discards as it goes.
    pub fn reserve_for_discards(&mut self, count: usize, width: Width) -> Result<(), OutOfMemory> {
        let length = self.store.history.max_stored(count);
        self.capacity.allocate(&mut self.store, &mut self.periods, count, length, width)
    }

    pub fn discard(&mut self, readable_end: u64) {
        let gone = self.needless(readable_end) / Periods::DISCARD_UNIT * Periods::DISCARD_UNIT;
        self.loops.suffix.discard(gone);
        self.periods.discard();
        self.store.text.discard(gone);
        self.close_fast_path();
    }

    /// How many of the stored letters could go.
    fn needless(&self, readable_end: u64) -> usize {
        let Store { text, history, .. } = &self.store;
        text.stored_before(history.oldest(text.len(), readable_end))
    }

    #[inline]
    fn fits(&self, count: usize, width: Width) -> bool {
        self.capacity.fits(&self.store, &self.periods, count, width)
    }
}

/// The fast path. Nothing here can fail or panic.
impl Scanner {
    /// Stores the letter, and gives the counters and the letters before it, for a step that the caller must take. Off
    /// the fast path, it changes nothing.
    #[inline(always)]
    pub fn try_store<T: Lane>(&mut self, letter: u64) -> Option<(&mut Ring, &[T; LANES])> {
        let length = self.store.text.stored();
        let narrow = T::wrap(letter);
        if narrow.into() != letter {
            return None;
        }
        if self.store.text.is_at_push_limit() {
            cold_path();
            if length >= self.asleep_limit {
                return None;
            }
            let root = self.periods.asleep_in()?;
            if !self.store.text.holds::<T>(length.wrapping_sub(root), letter) {
                return None;
            }
            self.store.text.set_push_limit(length + 1);
        }
        let window = self.store.text.try_push(narrow)?;
        Some((self.periods.counters().ring_mut(), window))
    }

    /// Stores the letter that `examine_ahead` left after the text's end, if that is `letter`.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> bool {
        self.store.text.try_confirm::<T>(letter)
    }

    /// Sends every push the slow way, until the next cut.
    #[inline(always)]
    pub fn close_fast_path(&mut self) {
        self.store.text.set_push_limit(0);
        self.asleep_limit = 0;
    }

    #[inline(always)]
    fn open_fast_path(&mut self) {
        let idle_until = self.periods.idle_until(self.store.text.stored());
        self.asleep_limit = idle_until.min(self.capacity.for_single_pushes());
        let limit = if self.periods.asleep_in().is_some() { 0 } else { self.asleep_limit };
        self.store.text.set_push_limit(limit);
    }
}

/// The other changes of the text, and look-ahead.
impl Scanner {
    /// Stores a block for which there is space. A lister's runs that begin to count in it are added to `runs`. For
    /// a detector it stops at the first repetition, and gives its period.
    #[inline]
    pub fn append<L: Copy + Into<u64>>(
        &mut self,
        block: &[L],
        runs: Option<&mut Vec<Match>>,
    ) -> Result<Option<usize>, OutOfMemory> {
        let from = self.store.text.stored();
        let is_idle = block.len() <= FEW_LETTERS && self.store.text.can_push(block.len());
        self.store.text.append(block);
        self.examine(from, is_idle, runs)
    }

    fn examine(
        &mut self,
        from: usize,
        is_idle: bool,
        runs: Option<&mut Vec<Match>>,
    ) -> Result<Option<usize>, OutOfMemory> {
        let view = &self.store.view();
        let findings = &mut Findings::new(runs, self.store.text.discarded(), self.store.text.stored());
        if is_idle {
            self.periods.counters().count(view, from, findings);
        } else {
            self.loops.examine(view, &mut self.periods, from, findings);
        }
        self.conclude(findings)
    }

    /// `append` for one letter.
    #[inline]
    pub fn push(&mut self, letter: u64, runs: Option<&mut Vec<Match>>) -> Result<Option<usize>, OutOfMemory> {
        let from = self.store.text.stored();
        self.store.text.push(letter);
        let view = &self.store.view();
        let findings = &mut Findings::new(runs, self.store.text.discarded(), from + 1);
        self.periods.examine_one(view, from, findings);
        self.loops.catch_up(view, from + 1);
        self.conclude(findings)
    }

    #[inline(always)]
    fn conclude(&mut self, findings: &Findings) -> Result<Option<usize>, OutOfMemory> {
        debug_assert_eq!(findings.wants_runs(), self.store.seeks == Seeks::Runs);
        if let Some((end, period)) = findings.first() {
            self.cut(end);
            self.close_fast_path();
            return Ok(Some(period));
        }
        // A forecast is made on the slow path.
        if self.wants_forecast() {
            self.close_fast_path()
        } else {
            self.open_fast_path()
        }
        findings.outcome().map(|()| None)
    }

    /// Lengthens the text without storing the letters.
    #[inline]
    pub fn count(&mut self, count: usize) -> Result<(), Error> {
        self.store.text.count(count)
    }

    /// Rolls back to `length`, if the history allows it.
    #[inline(always)]
    pub fn truncate(&mut self, length: u64) -> Result<(), Error> {
        if length > self.store.text.len() {
            return Err(Error::OutOfRange);
        }
        self.store.history.roll_back(self.store.text.len(), length)?;
        if length < self.store.text.stored_end() {
            self.cut(self.store.text.stored_before(length));
        } else {
            cold_path();
            self.store.text.count_to(length);
        }
        Ok(())
    }

    /// Keeps the first `length` stored letters.
    #[inline(always)]
    pub fn cut(&mut self, length: usize) {
        self.loops.suffix.cut(length);
        self.periods.cut(self.store.text.stored(), length);
        self.store.text.cut(length);
        self.open_fast_path();
    }

    pub fn clear(&mut self) {
        self.store.text.clear();
        self.store.history.clear();
        self.loops = Loops::default();
        self.periods.skip_from(0);
        self.close_fast_path();
    }

    /// Adds the letters that would be reported if they came next. The text must have a letter, and a detector's
    /// must hold no repetition.
    #[inline]
    pub fn look_ahead(&mut self, forbidden: &mut Forbidden) -> Result<(), OutOfMemory> {
        self.periods.counters().forbid(&self.store.view(), self.store.text.stored(), forbidden);
        if self.store.text.is_at_push_limit() { self.forbid_long(forbidden) } else { Ok(()) }
    }

    #[inline(never)]
    fn forbid_long(&mut self, forbidden: &mut Forbidden) -> Result<(), OutOfMemory> {
        let length = self.store.text.stored();
        if length >= self.periods.capacity() {
            self.periods.reserve(&self.store.rule, length + 1, 0)?;
        }
        self.periods.forbid_long(&self.store.view(), length, forbidden);
        self.open_fast_path();
        forbidden.sort()
    }
}

/// Its part in a forecast.
impl Scanner {
    /// Offers the periodic suffix the first of these `roots`, unless it has one of them.
    #[inline(always)]
    pub fn suggest(&mut self, roots: Option<RangeInclusive<usize>>) {
        if let Some(roots) = roots {
            self.loops.suggest(&self.store.view(), self.store.text.stored(), roots);
        }
    }

    #[inline]
    pub fn wants_forecast(&self) -> bool {
        self.loops.forecast_letters(self.store.text.stored()).is_some()
    }

    /// The length up to which to forecast, if that is due.
    #[inline]
    pub fn forecast_end(&self) -> Option<usize> {
        let from = self.store.text.stored();
        let letters = self.loops.forecast_letters(from)?;
        let until = self.periods.cheaply_undone(from, letters, self.store.history.has_rolled_back());
        Some(until.min(self.capacity.for_single_pushes())).filter(|&until| until > from)
    }

    /// Examines the letters that would continue the suffix up to the length `until`, and takes them back. They stay
    /// in the text's buffer. It gives the suffix as it would be then, or before a detector's first repetition.
    pub fn examine_ahead(
        &mut self,
        until: usize,
        runs: &mut Vec<Match>,
    ) -> Result<PeriodicSuffix, OutOfMemory> {
        let from = self.store.text.stored();
        let runs = (self.store.seeks == Seeks::Runs).then_some(runs);
        let mut findings = Findings::new(runs, self.store.text.discarded(), until);
        let before = self.loops.suffix;
        self.store.text.repeat(before.root(), until - from);
        self.loops.examine(&self.store.view(), &mut self.periods, from, &mut findings);
        let mut after = std::mem::replace(&mut self.loops.suffix, before);
        self.store.text.cut(from);
        self.periods.skip_from(from);
        self.close_fast_path();
        if let Some((end, _)) = findings.first() {
            // The letter that stops a detector is examined when it comes.
            after.cut(end - 1);
            self.loops.note_failure(end - 1);
        }
        findings.outcome().map(|()| after)
    }

    /// Goes on after a forecast, with its `suffix` as far as the text has come.
    pub fn resume(&mut self, suffix: PeriodicSuffix, has_failed: bool) {
        self.loops.suffix = suffix;
        if has_failed {
            self.loops.note_failure(self.store.text.stored());
        }
    }
}

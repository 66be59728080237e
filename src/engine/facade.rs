//! What the detector and the lister call. Every change of the text is made here, and passed on to the caches.

use super::capacity::Capacity;
use super::periods::Periods;
use super::shared::{Findings, Forbidden, History, Store, with_view};
use super::sleep::Sleep;
use crate::base::error::{Error, OutOfMemory};
use crate::base::hint::cold_path;
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, LANES, Lane, Simd, Width, dispatch, with_lane};
use crate::base::text::Text;

/// So few are never worth rows.
const FEW_LETTERS: usize = 32;

/// The *fast path* is a push that only updates the counters. Invariant: the text's push limit allows it only
/// while the counters are current and no level has work to do.
pub struct Engine {
    store: Store,
    periods: Periods,
    sleep: Sleep,
    capacity: Capacity,
    /// While levels sleep, this stands in for the push limit, for the letters that continue their stretch.
    asleep_limit: usize,
}

/// Making an engine, and reading it.
impl Engine {
    #[inline(always)]
    pub fn new(cpu: Cpu, rule: Rule, history: u64) -> Self {
        Self {
            store: Store::new(cpu, rule, history),
            periods: Periods::new(&rule),
            sleep: Sleep::default(),
            capacity: Capacity::default(),
            asleep_limit: 0,
        }
    }

    /// Becomes what `new` would give, without moving the counters' ring.
    pub fn configure(&mut self, rule: Rule, history: u64) {
        self.store = Store::new(self.store.cpu, rule, history);
        self.periods.configure(&rule);
        self.sleep = Sleep::default();
        self.capacity = Capacity::default();
        self.asleep_limit = 0;
    }

    /// Makes a new engine equal to `other`. It has kilobytes, and returning one would copy those on the stack.
    pub fn copy_from(&mut self, other: &Self) -> Result<(), OutOfMemory> {
        self.store = Store { text: other.store.text.try_clone()?, ..other.store };
        self.periods.copy_from(&other.periods, &other.store.rule)
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.store.text
    }

    #[inline]
    pub fn rule(&self) -> &Rule {
        &self.store.rule
    }

    #[inline]
    pub fn history(&self) -> &History {
        &self.store.history
    }

    pub fn heap_bytes(&self) -> usize {
        self.store.text.heap_bytes() + self.periods.heap_bytes() + self.sleep.heap_bytes()
    }

    /// What the vector code must be compiled for.
    #[inline(always)]
    pub fn path(&self) -> (Cpu, Width) {
        (self.store.cpu, self.store.text.width())
    }

    /// Panics unless every cache agrees with the letters.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &super::shared::Facts) {
        self.sleep.check(facts, &self.store.text, &self.periods);
        let length = facts.length();
        let limit = self.periods.idle_until(length).min(self.capacity.for_single_pushes()).max(length);
        let usual_limit = if self.periods.asleep_in().is_some() { length } else { limit };
        assert!(!self.store.text.can_push(usual_limit - length + 1), "the fast path's limit");
        assert!(self.asleep_limit <= limit, "the limit while levels sleep");
    }
}

/// Making space, before the text changes.
impl Engine {
    /// Must begin a push of `count` letters. Says whether it is time to discard old ones.
    #[inline(always)]
    pub fn begin_push(&mut self, count: usize) -> bool {
        self.capacity.note_push(count);
        self.store.text.stored().saturating_add(count) > self.store.history.max_stored(count)
    }

    /// Whether `count` letters can be appended as things are.
    #[inline(always)]
    pub fn can_append(&self, count: usize, width: Width) -> bool {
        self.capacity.fits(&self.store, &self.periods, count, width)
    }

    /// Prepares to append `count` letters, and allocates for `length` stored letters in all.
    #[cold]
    pub fn reserve(&mut self, count: usize, length: usize, width: Width) -> Result<(), OutOfMemory> {
        self.sleep.end_forecast(self.store.text.stored());
        self.close_fast_path();
        self.capacity.reserve(&mut self.store, &mut self.periods, count, length, width)
    }

    /// Allocates all that a push of `count` letters of up to this `width` can need, if it discards as it goes.
    #[cold]
    pub fn reserve_for_discards(&mut self, count: usize, width: Width) -> Result<(), OutOfMemory> {
        let length = self.store.history.max_stored(count);
        self.capacity.allocate(&mut self.store, &mut self.periods, count, length, width)
    }

    /// Discards old letters, but not the last `keep`.
    #[cold]
    pub fn discard(&mut self, keep: usize) {
        let length = self.store.text.stored();
        let gone = (length - keep) / Periods::DISCARD_UNIT * Periods::DISCARD_UNIT;
        self.sleep.discard(length, gone);
        self.periods.discard();
        self.store.text.discard(gone);
        self.close_fast_path();
    }

    /// Before a push of `count` letters, discards all but about the last `keep` letters, if each that it moves
    /// is paid for by one that goes. Says whether it also gave back the memory of earlier, larger pushes.
    #[cold]
    pub fn compact(&mut self, count: usize, keep: usize) -> Result<bool, OutOfMemory> {
        if self.store.text.stored().saturating_sub(keep) <= keep {
            return Ok(false);
        }
        self.discard(keep);
        self.capacity.shrink(&mut self.store, &mut self.periods, count)
    }
}

/// The fast path, and letters that were forecast. Nothing here can fail.
impl Engine {
    /// Gives the counters that are at their goals, and cannot panic. Off the fast path, it changes nothing.
    #[inline(always)]
    pub fn try_push<S: Simd, T: Lane>(&mut self, simd: S, letter: u64) -> Option<u64> {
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
        Some(self.periods.counters().step(simd, window, length, narrow))
    }

    /// The shortest period that ends a repetition, among the counters that `try_push` gave. If there is
    /// one, the text must not go on.
    #[inline(always)]
    pub fn shortest_of<S: Simd>(&mut self, simd: S, reached: u64) -> Option<usize> {
        let period = self.periods.counters().shortest(reached, self.store.text.stored());
        if period.is_none() {
            self.go_on_after(simd, reached);
        }
        period
    }

    /// Lets the text go on after the counters that `try_push` gave, and keeps those that may be new runs.
    #[inline(always)]
    pub fn go_on_after<S: Simd>(&mut self, simd: S, reached: u64) -> u64 {
        if reached == 0 { 0 } else { self.periods.counters().go_on(simd, reached, self.store.text.stored()) }
    }

    /// Reports the runs that begin to count at the last letter: those among the `fresh` counters that
    /// `go_on_after` kept, or those that were forecast.
    #[inline(always)]
    pub fn new_runs(&mut self, mut fresh: u64, mut report: impl FnMut(Match)) {
        let store = &self.store;
        let length = store.text.stored();
        let counters = self.periods.counters();
        while let Some((period, span)) = counters.next_repetition(&mut fresh, length) {
            if counters.is_primitive(length, period).unwrap_or_else(|| ends_primitively(store, period)) {
                report(Match::ending_at(store.text.stored_end(), period, span));
            }
        }
        self.sleep.forecast().runs_at(length, report);
    }

    /// Stores the letter if it is the one that was forecast. This cannot panic.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> bool {
        self.sleep.try_confirm::<T>(&mut self.store.text, letter)
    }

    /// The period that a confirmed letter is sure to continue; `None` if a run begins to count there.
    #[inline(always)]
    pub fn confirmed_root(&self) -> Option<u64> {
        self.sleep.forecast().quiet_root(self.store.text.stored())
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
        self.store.text.set_push_limit(if self.periods.asleep_in().is_some() {
            0
        } else {
            self.asleep_limit
        });
    }

    /// A forecast is made on the slow path.
    #[inline(always)]
    fn choose_path(&mut self) {
        if self.sleep.wants_forecast(self.store.text.stored()) {
            self.close_fast_path();
        } else {
            self.open_fast_path();
        }
    }
}

/// The other changes of the text, and look-ahead.
impl Engine {
    /// After `append`, suggests a lister's open runs as the periodic suffix.
    #[inline]
    pub fn suggest_runs(&mut self, open: &[Match]) {
        self.sleep.suggest_runs(&self.store, open);
    }

    /// May come before `push`, to make it and the next ones cheap inside a loop. The `open` runs are
    /// suggested as the periodic suffix.
    #[inline]
    pub fn forecast_if_due(&mut self, open: &[Match], lists_runs: bool) -> Result<(), OutOfMemory> {
        self.close_fast_path();
        let capacity = self.capacity.for_single_pushes();
        self.sleep.forecast_if_due(&mut self.store, &mut self.periods, capacity, open, lists_runs)
    }

    /// `append` for one letter. If the letter was forecast, `new_runs` has its runs instead.
    #[inline(always)]
    pub fn push(&mut self, letter: u64, findings: &mut Findings) {
        let from = self.store.text.stored();
        if self.sleep.forecast().has_next(from)
            && with_lane!(self.store.text.width(), |T| self.try_confirm::<T>(letter))
        {
            return;
        }
        self.sleep.end_forecast(from);
        findings.horizon = from + 1;
        let engine = self;
        dispatch!(engine.store.cpu, engine.store.text.width(), |simd, T| {
            engine.store.text.push(T::wrap(letter));
            let view = engine.store.view::<_, T>(simd);
            engine.sleep.examine_one(&view, &mut engine.periods, from, findings);
            engine.choose_path();
        });
    }

    /// Stores a block for which there is space, and reports the repetitions that end in it. If the findings
    /// want only the first, the caller must then cut the text there.
    #[inline]
    pub fn append<L: Copy + Into<u64>>(&mut self, block: &[L], findings: &mut Findings) {
        let from = self.store.text.stored();
        let is_on_fast_path = self.store.text.can_push(block.len());
        self.sleep.end_forecast(from);
        self.store.text.append(block);
        findings.horizon = self.store.text.stored();
        if is_on_fast_path && block.len() <= FEW_LETTERS {
            self.count(from, findings);
        } else {
            self.sleep.examine(&self.store, &mut self.periods, from, findings);
            self.choose_path();
        }
    }

    /// For letters that concern the counters alone.
    fn count(&mut self, from: usize, findings: &mut Findings) {
        let counters = self.periods.counters();
        with_view!(&self.store, |view| counters.count(view, from, findings));
    }

    /// Makes the text `length` letters long, of which those after the stored ones are only counted.
    #[inline]
    pub fn count_to(&mut self, length: u64) {
        self.store.text.count_to(length);
    }

    /// Allows or refuses a rollback to `length`, which the caller then carries out.
    #[inline(always)]
    pub fn allow_rollback(&mut self, length: u64) -> Result<(), Error> {
        if length > self.store.text.len() {
            return Err(Error::OutOfRange);
        }
        self.store.history.roll_back(self.store.text.len(), length)
    }

    /// Keeps the first `length` stored letters.
    #[inline(always)]
    pub fn cut(&mut self, length: usize) {
        self.sleep.cut(length);
        self.periods.cut(self.store.text.stored(), length);
        self.store.text.cut(length);
        self.open_fast_path();
    }

    pub fn clear(&mut self) {
        self.store.text.clear();
        self.store.history.clear();
        self.sleep.clear();
        self.periods.skip_from(0);
        self.close_fast_path();
    }

    /// Lists the letters that would be reported if they came next, and those that continue the `open` runs.
    /// A detector's text must hold no repetition.
    #[inline(always)]
    pub fn look_ahead(
        &mut self,
        open: &[Match],
        lists_runs: bool,
        forbidden: &mut Forbidden,
    ) -> Result<(), OutOfMemory> {
        forbidden.start(LANES + open.len())?;
        let length = self.store.text.stored();
        if length == 0 {
            return Ok(());
        }
        let is_on_fast_path = !self.store.text.is_at_push_limit();
        if !is_on_fast_path {
            self.sleep.end_forecast(length);
        }
        let counters = self.periods.counters();
        let list = &mut *forbidden;
        with_view!(&self.store, |view| counters.forbid(view, length, open, lists_runs, list));
        if is_on_fast_path { Ok(()) } else { self.forbid_long(lists_runs, forbidden) }
    }

    #[inline(never)]
    fn forbid_long(&mut self, lists_runs: bool, forbidden: &mut Forbidden) -> Result<(), OutOfMemory> {
        let length = self.store.text.stored();
        if length >= self.periods.capacity() {
            self.periods.reserve(&self.store.rule, length + 1, 0)?;
        }
        let periods = &mut self.periods;
        let outcome =
            with_view!(&self.store, |view| periods.forbid_long(view, length, lists_runs, forbidden));
        self.open_fast_path();
        outcome
    }
}

#[cold]
#[inline(never)]
fn ends_primitively(store: &Store, period: usize) -> bool {
    with_view!(store, |view| view.is_primitive(store.text.stored(), period))
}

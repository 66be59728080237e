//! The runs that reach the end of the text. A push does not rewrite them, and the list that callers see is made when
//! they read it.

mod counted;
mod list;
mod stack;

use crate::base::error::OutOfMemory;
use crate::base::rule::Match;
use crate::base::simd::{LANES, Lane};
use crate::engine::Engine;
use counted::{Counted, FULL, run_of};
use list::LazyList;
use stack::Stack;

/// More runs than this, with periods up to `longest`, are never open at once. Of any three, the longest period is at
/// least the sum of the others (Crochemore and Rytter's three squares lemma). So the periods grow like Fibonacci numbers.
#[inline]
pub fn max_open(longest: usize) -> usize {
    3 + 3 * longest.ilog2() as usize / 2
}

/// Between `use_counters` and `stack_all`, the runs that have counters are left to those, but for one whose counter was
/// full at the start. The engine may then take only one letter at a time, each followed by `recount`.
#[derive(Default)]
pub struct Open {
    /// The engine's `counted_periods` during that time, and otherwise none.
    counted: Counted,
    stack: Stack,
    /// Invariant: it is forgotten at each change of the runs or of the text's length, unless no run is open.
    list: LazyList,
}

impl Open {
    /// Must come before the first `insert`.
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        self.stack.allocate(capacity)?;
        self.list.allocate(capacity)
    }

    /// `max_open`, once there are letters.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.list.capacity()
    }

    /// The copy has all the runs on its stack.
    pub fn try_clone(&self, engine: &Engine) -> Result<Self, OutOfMemory> {
        let mut copy = Self::default();
        copy.allocate(self.capacity())?;
        self.runs(engine).for_each(|run| copy.insert(run));
        Ok(copy)
    }

    pub fn heap_bytes(&self) -> usize {
        self.stack.heap_bytes() + self.list.heap_bytes()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.counted.is_empty() & self.stack.is_empty()
    }

    #[inline(always)]
    pub fn is_stack_empty(&self) -> bool {
        self.stack.is_empty()
    }

    /// Whether the counters could take over any stacked run; or true if there is none.
    #[inline(always)]
    pub fn has_short_run(&self) -> bool {
        self.stack.shortest_period() <= LANES
    }

    #[inline(always)]
    pub fn counted(&self) -> u64 {
        self.counted.0
    }

    /// The runs, by rising period.
    #[inline]
    pub fn runs(&self, engine: &Engine) -> impl Iterator<Item = Match> {
        let counted = self.unstacked(engine).map(|(period, count)| run_of(engine, 0, period, count));
        counted.chain(self.stack.runs(engine.text().stored_end()))
    }

    /// The same, as a list that stays where it is.
    #[inline]
    pub fn list(&self, engine: &Engine) -> &[Match] {
        if self.is_empty() { &[] } else { self.list.get(self.runs(engine)) }
    }

    /// The letter that would continue each run.
    #[inline]
    pub fn next_letters(&self, engine: &Engine) -> impl Iterator<Item = u64> {
        let stacked = self.stack.runs(engine.text().stored_end()).map(|run| run.period as usize);
        let periods = self.unstacked(engine).map(|(period, _)| period).chain(stacked);
        periods.map(|period| engine.haystack().at(engine.text().stored() - period))
    }

    #[inline]
    fn unstacked(&self, engine: &Engine) -> impl Iterator<Item = (usize, usize)> {
        self.counted.runs(engine).filter(|&(period, _)| period != self.stack.shortest_period())
    }

    /// Leaves the short runs to the counters, if those can tell of them. Says whether it did.
    #[inline]
    pub fn use_counters(&mut self, engine: &Engine) -> bool {
        let Some(counted) = engine.counted_periods().map(Counted) else { return false };
        let length = engine.text().stored_end();
        self.stack.pop_while(|start, period| counted.has(period) && length - start < (period + FULL) as u64);
        self.counted = counted;
        true
    }

    #[inline]
    pub fn stack_all(&mut self, engine: &Engine) {
        let stacked = self.stack.shortest_period();
        for (period, count) in std::mem::take(&mut self.counted).runs(engine) {
            if period != stacked {
                self.stack.insert(run_of(engine, 0, period, count));
            }
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.counted = Counted::default();
        self.stack.clear();
    }

    /// Takes a new run, unless the counters have it.
    #[inline]
    pub fn insert(&mut self, run: Match) {
        if !self.counted.has(run.period as usize) {
            self.stack(run);
        }
    }

    /// Takes a new run that the counters do not have.
    #[inline]
    pub fn stack(&mut self, run: Match) {
        self.list.forget();
        self.stack.insert(run);
    }

    /// Keeps the runs whose start and period `stays` accepts.
    #[inline]
    pub fn retain(&mut self, stays: impl FnMut(u64, usize) -> bool) {
        debug_assert!(self.counted.is_empty());
        self.list.forget();
        self.stack.retain(stays);
    }

    /// Lets the next letters be followed by `go_on` alone, for as long as they close no run.
    #[inline]
    pub fn compare_ahead(&mut self, engine: &Engine) {
        self.stack.compare_ahead(engine);
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, engine: &Engine, facts: &crate::engine::Facts, uses_counters: bool) {
        let counted = if uses_counters { engine.counted_periods() } else { Some(0) };
        assert_eq!(Some(self.counted.0), counted, "the counted periods");
        let runs = self.list(engine);
        assert!(self.runs(engine).eq(runs.iter().copied()), "the list of open runs");
        let periods: Vec<_> = runs.iter().map(|run| run.period as usize).collect();
        assert_eq!(periods, facts.complete, "the periods of the open runs");
        for (run, period) in runs.iter().zip(periods) {
            // A run may start before the stored letters.
            let stored = run.length.min(facts.length() as u64) as usize;
            assert_eq!(stored, period + facts.matched[period], "an open run");
        }
        self.stack.check(facts, engine.text().stored_end());
    }
}

/// Taking the runs over the letter that was just stored. Runs that close are added to `closed`, by rising period.
impl Open {
    /// Takes the new `counted` periods, and gives any that it leaves for `close_full`. It cannot panic.
    #[inline(always)]
    pub fn recount(&mut self, engine: &Engine, counted: u64, closed: &mut Vec<Match>) -> u64 {
        self.list.forget();
        let before = std::mem::replace(&mut self.counted, Counted(counted)).0;
        Counted(before & !counted).close(engine, closed).0
    }

    /// Closes the run that `recount` left, unless it is on the stack.
    #[inline]
    pub fn close_full(&self, engine: &Engine, left: u64, closed: &mut Vec<Match>) {
        let period = Counted(left).shortest();
        if left != 0 && period != self.stack.shortest_period() {
            assert!(closed.len() < closed.capacity());
            closed.push(run_of(engine, 1, period, FULL));
        }
    }

    /// Whether the letter is sure to continue the stacked runs, of which there are some. If not, `follow` must come next. It cannot panic.
    #[inline(always)]
    pub fn go_on<T: Lane>(&mut self, engine: &Engine, letter: u64) -> bool {
        self.list.forget();
        self.stack.go_on::<T>(engine.text(), letter)
    }

    #[inline(always)]
    pub fn follow(&mut self, engine: &Engine, closed: &mut Vec<Match>) {
        self.list.forget();
        self.stack.follow(engine, closed);
    }
}

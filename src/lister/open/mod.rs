//! The runs that reach the end of the text. A push does not rewrite them: each is only a start and a period, and
//! the list that callers see is made when they read it.

mod list;
mod long;
mod short;

use crate::base::error::OutOfMemory;
use crate::base::rule::Match;
use crate::base::simd::{LANES, Lane, with_lane};
use crate::base::text::Text;
use crate::engine::Engine;
use list::LazyList;
use long::LongRuns;
use short::ShortRuns;

/// Runs are *dense* if this many of the last 32 letters closed one. The masks then beat a forecast, whose table costs
/// a mispredicted branch for each run.
const DENSE: u32 = 3;

/// More runs than this, with periods up to `longest`, are never open at once. Of any three, the longest period is at
/// least the sum of the others (Crochemore and Rytter's three squares lemma). So the periods grow like Fibonacci numbers.
#[inline]
pub fn max_open(longest: usize) -> usize {
    3 + 3 * longest.ilog2() as usize / 2
}

#[derive(Default)]
pub struct Open {
    short: ShortRuns,
    long: LongRuns,
    /// A bit for each of the latest single pushes, set if it closed a run. It only chooses among ways to push.
    closings: u32,
    /// Invariant: it is forgotten at each change of the runs or of the text's length, unless no run is open.
    list: LazyList,
}

impl Open {
    /// Must come before the first `insert`.
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        self.long.allocate(capacity)?;
        self.list.allocate(capacity)
    }

    /// `max_open`, once there are letters.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.list.capacity()
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let mut copy = Self { long: self.long.try_clone()?, list: LazyList::default(), ..*self };
        copy.list.allocate(self.capacity()).map(|()| copy)
    }

    pub fn heap_bytes(&self) -> usize {
        self.long.heap_bytes() + self.list.heap_bytes()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.short.is_empty() & self.long.is_empty()
    }

    /// Whether no run is open, and none has been for a while.
    #[inline(always)]
    pub fn is_quiet(&self) -> bool {
        self.is_empty() & (self.closings == 0)
    }

    pub fn is_dense(&self) -> bool {
        self.closings.count_ones() >= DENSE
    }

    /// The runs, by rising period, in a text of `length` letters.
    #[inline]
    pub fn runs(&self, length: u64) -> impl Iterator<Item = Match> {
        let runs = self.short.runs().chain(self.long.runs());
        runs.map(move |(start, period)| Match { start, period: period as u64, length: length - start })
    }

    /// The same, as a list that stays where it is.
    #[inline]
    pub fn list(&self, length: u64) -> &[Match] {
        if self.is_empty() { &[] } else { self.list.get(self.runs(length)) }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
    }

    #[inline]
    pub fn insert(&mut self, run: Match) {
        self.list.forget();
        match run.period as usize {
            period @ ..=LANES => self.short.insert(run.start, period),
            period => self.long.insert(run.start, period),
        }
    }

    /// Keeps the runs whose start and period `stays` accepts. It asks by rising period.
    #[inline]
    pub fn retain(&mut self, mut stays: impl FnMut(u64, usize) -> bool) {
        self.list.forget();
        self.short.retain(&mut stays);
        self.long.retain(stays);
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::Facts, length: u64) {
        let runs = self.list(length);
        assert!(self.runs(length).eq(runs.iter().copied()), "the list of open runs");
        let periods: Vec<_> = runs.iter().map(|run| run.period as usize).collect();
        assert_eq!(periods, facts.complete, "the periods of the open runs");
        for (run, period) in runs.iter().zip(periods) {
            // A run may start before the stored letters.
            let stored = run.length.min(facts.length() as u64) as usize;
            assert_eq!(stored, period + facts.matched[period], "an open run");
        }
        self.long.check(facts, length);
    }
}

/// Taking the runs over the letter that was just stored. The first two ways cannot panic, and say whether they did all
/// of that. If not, `follow` must come after.
impl Open {
    /// By the masks of `Engine::try_list_often`. It adds the short runs that close to `closed`, and opens new ones.
    #[inline(always)]
    pub fn follow_masks<T: Lane>(
        &mut self,
        engine: &Engine,
        letter: u64,
        masks: (u64, u64),
        closed: &mut Vec<Match>,
    ) -> bool {
        let (matched, fresh) = masks;
        let length = engine.text().stored_end();
        let has_closed = self.short.close(matched, length.wrapping_sub(1), closed);
        self.note_push(has_closed);
        self.short.open(fresh, |period| length.wrapping_sub(engine.short_span(period) as u64));
        self.long.go_on::<T>(engine.text(), letter)
    }

    /// If the letter continues them all. It is known to continue `root`, unless that is 0.
    #[inline(always)]
    pub fn go_on<T: Lane>(&mut self, text: &Text, letter: u64, root: usize) -> bool {
        self.note_push(false);
        self.short.go_on::<T>(text, letter, root) && self.long.go_on::<T>(text, letter)
    }

    /// In any case. It adds the runs that close to `closed`, and then takes the `new` ones.
    #[inline]
    pub fn follow(&mut self, engine: &Engine, closed: &mut Vec<Match>, new: impl FnOnce(&mut Self)) {
        let (text, letters) = (engine.text(), engine.haystack());
        let (last, end) = (text.stored() - 1, text.stored_end() - 1);
        let earlier = closed.len();
        let mut stays = |start, period| {
            let goes_on = letters.repeats(last, period);
            if !goes_on {
                assert!(closed.len() < closed.capacity());
                closed.push(Match { start, period: period as u64, length: end - start });
            }
            goes_on
        };
        self.short.retain(&mut stays);
        if !with_lane!(text.width(), |T| self.long.go_on::<T>(text, letters.at(last))) {
            self.long.retain(stays);
        }
        self.list.forget();
        self.closings |= u32::from(closed.len() > earlier);
        new(self);
        self.long.compare_ahead(text, &letters);
    }

    #[inline(always)]
    fn note_push(&mut self, has_closed: bool) {
        self.list.forget();
        self.closings = self.closings << 1 | u32::from(has_closed);
    }
}

//! The owner of the periodic suffix and the forecast. It decides when to use them, and nothing else can
//! change them.
//!
//! Work that may be in vain is paid for in advance. The *credit* is how far the text's length has moved since
//! a forecast was last in vain, and a forecast has at most that many letters.

use super::finder::SuffixFinder;
use super::forecast::Forecast;
use super::open_runs::best_roots;
use crate::base::error::OutOfMemory;
use crate::base::rule::Match;
use crate::base::simd::{Lane, Simd};
use crate::base::text::Text;
use crate::engine::periods::Periods;
use crate::engine::shared::{Findings, FollowedSuffix, PeriodicSuffix, Store, View, with_view};

/// Sleep and forecasts have a fixed cost, which fewer letters than this do not repay.
const LEAST_LETTERS: usize = 128;

/// The most letters in a forecast. More would need the sampler's memory.
const MOST_LETTERS: usize = 1000;

/// A suggested root is compared over this many letters, for each that has come since the last suggestion.
const COMPARED_A_LETTER: usize = 32;

#[derive(Default)]
pub struct Sleep {
    /// It never includes the letters of a forecast that still stands.
    suffix: PeriodicSuffix,
    finder: SuffixFinder,
    forecast: Forecast,
    /// The lengths at which a forecast was last in vain, and at which a root was last suggested.
    failed_at: usize,
    suggested_at: usize,
}

/// The transitions.
impl Sleep {
    /// For a text that is emptied.
    pub fn clear(&mut self) {
        self.forecast.end(0);
        *self = Self { forecast: std::mem::take(&mut self.forecast), ..Self::default() };
    }

    /// For a text that is cut to `length`.
    #[inline(always)]
    pub fn cut(&mut self, length: usize) {
        if self.forecast.starts_after(length) {
            self.end_forecast_now(length);
        }
        self.suffix.cut(length);
    }

    /// For a text of `length` letters that loses its first `gone`.
    pub fn discard(&mut self, length: usize, gone: usize) {
        self.end_forecast(length);
        self.suffix.discard(gone);
    }

    /// Must come before a look-ahead, and before the text of `length` letters grows other than by `try_confirm`.
    #[inline(always)]
    pub fn end_forecast(&mut self, length: usize) {
        if self.forecast.exists() {
            self.end_forecast_now(length);
        }
    }

    #[cold]
    fn end_forecast_now(&mut self, length: usize) {
        if self.forecast.has_next(length) {
            self.failed_at = length;
        }
        self.suffix = self.forecast.end(length);
    }

    /// Takes the root of one of a lister's open runs, unless the suffix is as good.
    #[inline]
    pub fn suggest_runs(&mut self, store: &Store, open: &[Match]) {
        debug_assert!(!self.forecast.exists());
        let Some(roots) = best_roots(open) else { return };
        let length = store.text.stored();
        let is_as_good = roots.contains(&self.suffix.root());
        if is_as_good && self.suffix.reaches(length) {
            return;
        }
        let sleep = self;
        with_view!(store, |view| {
            if !(is_as_good && sleep.suffix.catch_up(view, length)) {
                let most = length.abs_diff(sleep.suggested_at).saturating_mul(COMPARED_A_LETTER);
                sleep.suggested_at = length;
                sleep.suffix = PeriodicSuffix::measure(view, *roots.start(), length, most);
            }
        });
    }

    /// Reports the repetitions that end with the letter after `from`, which was not forecast.
    #[inline(always)]
    pub fn examine_one<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        periods: &mut Periods,
        from: usize,
        findings: &mut Findings,
    ) {
        debug_assert!(!self.forecast.exists());
        let length = from + 1;
        periods.examine_one(view, from, findings);
        if !self.suffix.catch_up(view, length)
            && let Some(found) = self.finder.behind(view, length)
        {
            self.suffix = found;
        }
    }

    /// Reports the repetitions that end after `from`, in letters that were not forecast.
    #[inline(never)]
    pub fn examine(&mut self, store: &Store, periods: &mut Periods, from: usize, findings: &mut Findings) {
        debug_assert!(!self.forecast.exists());
        let sleep = self;
        with_view!(store, |view| sleep.examine_in_parts(view, periods, from, findings));
    }

    /// Splits the block where stretches begin and end.
    #[inline(always)]
    fn examine_in_parts<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        periods: &mut Periods,
        mut from: usize,
        findings: &mut Findings,
    ) {
        let may_sleep = self.credit(from).max(self.credit(findings.horizon)) >= LEAST_LETTERS;
        while from < findings.horizon {
            let mut to = findings.horizon;
            let mut followed = FollowedSuffix::NONE;
            if may_sleep && let Some(suffix) = self.suffix.follow(view, from, to) {
                followed = suffix;
                to = self.suffix.end();
            } else if may_sleep
                && let Some(found) = self.finder.ahead(view, from, to, periods.may_be_padded(findings))
            {
                to = from.max(found.repeats_from());
                self.suffix = found;
            }
            if from < to {
                findings.up_to(
                    to,
                    #[inline(always)]
                    |findings| periods.examine(view, &followed, from, findings),
                );
            }
            from = to;
        }
    }

    /// Makes a forecast if one is due, in a text that may grow to `capacity` letters.
    #[inline]
    pub fn forecast_if_due(
        &mut self,
        store: &mut Store,
        periods: &mut Periods,
        capacity: usize,
        open: &[Match],
        lists_runs: bool,
    ) -> Result<(), OutOfMemory> {
        let length = store.text.stored();
        if self.forecast.has_next(length) {
            return Ok(());
        }
        self.end_forecast(length);
        self.suggest_runs(store, open);
        if self.wants_forecast(length) && length < capacity {
            self.make_forecast(store, periods, capacity, lists_runs)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn make_forecast(
        &mut self,
        store: &mut Store,
        periods: &mut Periods,
        capacity: usize,
        lists_runs: bool,
    ) -> Result<(), OutOfMemory> {
        let from = store.text.stored();
        let offset = store.text.discarded();
        let letters = self.affordable(from).min(MOST_LETTERS);
        let until = periods.cheaply_undone(from, letters, store.history.has_rolled_back()).min(capacity);

        let mut forecast = std::mem::take(&mut self.forecast);
        let mut findings = Findings::new(lists_runs.then_some(forecast.new_runs()), offset);
        findings.horizon = until;
        let before = self.suffix;
        store.text.repeat(before.root(), until - from);
        self.examine(store, periods, from, &mut findings);
        let mut after = std::mem::replace(&mut self.suffix, before);
        store.text.cut(from);
        periods.skip_from(from);

        if let Some((end, _)) = findings.first() {
            // The letter that stops a detector is examined when it comes.
            after.cut(end - 1);
            self.failed_at = end - 1;
        }
        let outcome = findings.outcome().and_then(|()| forecast.begin(from, after, offset));
        self.forecast = forecast;
        outcome
    }

    /// Stores the letter if it is the one that was forecast. This can neither fail nor panic.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&self, text: &mut Text, letter: u64) -> bool {
        self.forecast.has_next(text.stored()) && text.try_confirm::<T>(letter)
    }
}

/// What can be read.
impl Sleep {
    pub fn heap_bytes(&self) -> usize {
        self.forecast.heap_bytes()
    }

    #[inline(always)]
    pub fn forecast(&self) -> &Forecast {
        &self.forecast
    }

    /// Whether the next single push should make a forecast.
    #[inline(always)]
    pub fn wants_forecast(&self, length: usize) -> bool {
        self.suffix.reaches(length) && self.affordable(length) >= LEAST_LETTERS
    }

    #[inline(always)]
    fn credit(&self, length: usize) -> usize {
        length.abs_diff(self.failed_at)
    }

    /// How many letters a forecast may have. A loop is trusted to go on for as long as it has so far.
    #[inline(always)]
    fn affordable(&self, length: usize) -> usize {
        self.credit(length).min(length - self.suffix.repeats_from())
    }

    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, text: &Text, periods: &Periods) {
        self.suffix.check(facts);
        self.forecast.check(facts, text);
        periods.check(facts, self.suffix.has_examined(facts.length()));
        assert!(!self.forecast.exists() || periods.idle_until(facts.length()) == 0, "counters in a forecast");
    }
}

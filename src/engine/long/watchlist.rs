//! The periods that may still complete a repetition within a level's window.

use super::alarm::Alarm;
use super::candidate::Candidate;
use super::stretch::{Family, Stretch};
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::engine::shared::{Band, Findings, View};

/// Invariant: what the candidates and the stretch call verified is true of the text.
pub struct Watchlist {
    pub candidates: Vec<Candidate>,
    /// The periodic stretch that holds the needle. It means something only if there are families.
    pub stretch: Stretch,
    pub families: Vec<Family>,
}

impl Watchlist {
    /// Takes all the memory it can ever need, so that no search allocates: a group of occurrences
    /// gives at most two candidates and one family.
    pub fn new(band: &Band) -> Result<Self, OutOfMemory> {
        Ok(Self {
            candidates: memory::with_capacity(2 * band.max_groups())?,
            stretch: Stretch::default(),
            families: memory::with_capacity(band.max_groups())?,
        })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self {
            candidates: memory::copy(&self.candidates, self.candidates.capacity())?,
            stretch: self.stretch,
            families: memory::copy(&self.families, self.families.capacity())?,
        })
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.candidates) + memory::heap_bytes(&self.families)
    }

    pub fn clear(&mut self) {
        self.candidates.clear();
        self.families.clear();
    }

    /// Forgets what was verified past `length`.
    pub fn cut(&mut self, length: usize) {
        for candidate in &mut self.candidates {
            candidate.verified = candidate.verified.min(length);
        }
        self.stretch.end = self.stretch.end.min(length);
        for family in &mut self.families {
            family.at_end.verified = family.at_end.verified.min(length);
        }
    }

    /// Reports the repetitions that end after `from` and by `to`, and says when to look again.
    pub fn watch(&mut self, view: &View, range: (usize, usize), findings: &mut Findings) -> Alarm {
        let mut alarm = Alarm::SILENT;
        for candidate in &mut self.candidates {
            alarm = alarm.or(candidate.watch(view, range, findings));
        }
        if self.families.is_empty() {
            return alarm;
        }
        alarm.or(self.watch_families(view, range, findings))
    }

    fn watch_families(&mut self, view: &View, (from, to): (usize, usize), findings: &mut Findings) -> Alarm {
        let broken = self.stretch.follow(view, to);
        let mut alarm = Alarm { floor: if broken { self.stretch.end + 1 } else { 0 }, ..Alarm::SILENT };
        for family in &mut self.families {
            family.report_inside(view.rule, &self.stretch, from, findings);
            if !broken {
                alarm = alarm.or(family.alarm(view.rule, &self.stretch));
            } else if let Some(candidate) = family.aligned_at_end(view.rule, &self.stretch) {
                alarm = alarm.or(candidate.watch(view, (from, to), findings));
            }
        }
        alarm
    }

    /// Reports each period that one more matching letter would make a repetition.
    #[inline]
    pub fn imminent(&mut self, view: &View, length: usize, mut report: impl FnMut(usize)) {
        for candidate in &mut self.candidates {
            if candidate.is_imminent(view, length) {
                report(candidate.period);
            }
        }
        if !self.families.is_empty() {
            self.stretch.follow(view, length);
        }
        for family in &mut self.families {
            if self.stretch.end == length {
                family.imminent_inside(view.rule, &self.stretch).map(&mut report);
            }
            // If the stretch is still unbroken, the next letter may be the one that breaks it.
            if let Some(candidate) = family.aligned_at_end(view.rule, &self.stretch)
                && candidate.is_imminent(view, length)
            {
                report(candidate.period);
            }
        }
    }

    /// Checks all that it knows, and that it names each period that may be due within the band's reach.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, band: &Band, checkpoint: usize) {
        let matched = facts.matched_at(checkpoint, band.longest, band.max_span);
        let missing = |period: usize| facts.rule.need(period).wrapping_sub(matched[period]);
        for candidate in &self.candidates {
            assert_eq!(candidate.due, checkpoint + missing(candidate.period), "when a candidate is due");
            candidate.check(facts, checkpoint);
        }
        for family in &self.families {
            let Stretch { root, start, end } = self.stretch;
            assert!(end <= facts.length() && facts.repeats(start + root, end, root), "a level's stretch");
            family.check(facts, &self.stretch);
        }
        // In the needle's own stretch, only the band's first multiple of the root matters.
        let needle = band.needle.length();
        let root = (1..matched.len().min(needle / 2 + 1)).find(|&root| root + matched[root] >= needle);
        let is_later_multiple = |period: usize| {
            root.is_some_and(|root| period >= band.shortest + root && root + matched[root] >= period + needle)
        };
        for period in (band.shortest..matched.len()).filter(|&period| missing(period) <= band.reach) {
            let is_named = is_later_multiple(period)
                || self.candidates.iter().any(|candidate| candidate.period == period)
                || self.families.iter().any(|family| family.has_member(&self.stretch, period));
            assert!(is_named, "period {period} is not watched from {checkpoint}");
        }
    }
}

//! One period that may complete a repetition before the next checkpoint.

use super::alarm::Alarm;
use crate::engine::shared::{Findings, View};

/// A period whose repetition ends at `due` if the letters up to there keep matching.
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidate {
    pub period: usize,
    pub due: usize,
    /// The letters before this position are known to match.
    pub verified: usize,
    /// Whether the period is the smallest, once known. Asking again after each rollback would be
    /// quadratic.
    pub primitive: Option<bool>,
}

impl Candidate {
    pub fn new(period: usize, checkpoint: usize, missing: usize) -> Self {
        Self { period, due: checkpoint + missing, verified: checkpoint, primitive: None }
    }

    fn matches_until(&mut self, view: &View, end: usize) -> bool {
        if self.verified < end {
            self.verified = view.follow(self.verified, end, self.period);
        }
        self.verified >= end
    }

    /// Whether the period is the smallest. Its letters must match up to `end`.
    fn is_primitive(&mut self, view: &View, end: usize) -> bool {
        if self.primitive.is_none() {
            self.primitive = Some(view.is_primitive(end, self.period));
        }
        self.primitive == Some(true)
    }

    /// Whether it would be reported after one more matching letter.
    pub fn is_imminent(&mut self, view: &View, length: usize) -> bool {
        self.due == length + 1
            && self.matches_until(view, length)
            && (!view.lists_runs || self.is_primitive(view, length))
    }

    /// Reports the repetition if it ends after `from` and by `to`, and says when to look again.
    pub fn watch(&mut self, view: &View, (from, to): (usize, usize), findings: &mut Findings) -> Alarm {
        let Self { period, due, .. } = *self;
        if due > to {
            return Alarm { wake: due, ..Alarm::SILENT };
        }
        // A near miss often fails at its very last letter, which then spares comparing the rest.
        if !view.text.repeats(due - 1, period) {
            return Alarm { floor: due, ..Alarm::SILENT };
        }
        if !self.matches_until(view, due) {
            return Alarm { floor: self.verified + 1, ..Alarm::SILENT };
        }
        if due > from && (!view.lists_runs || self.is_primitive(view, due)) {
            findings.report(due, period, view.rule.span(period));
        }
        Alarm { floor: due, ..Alarm::SILENT }
    }

    /// Its matches start at or before `matched_from`.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::shared::Facts, matched_from: usize) {
        let Self { period, verified, primitive, .. } = *self;
        assert!(verified <= facts.length() && facts.repeats(matched_from, verified, period), "a candidate");
        // Each matching letter only rotates the last `period` letters, which keeps them a power or not.
        if let Some(primitive) = primitive.filter(|_| verified >= matched_from) {
            assert_eq!(primitive, facts.is_primitive(matched_from, period), "a candidate's smallest period");
        }
    }
}

//! One period that may complete a repetition before the next checkpoint.

use super::alarm::Alarm;
use crate::base::simd::{Lane, Simd, outlined};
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
    #[inline(always)]
    pub fn new(period: usize, checkpoint: usize, missing: usize) -> Self {
        Self { period, due: checkpoint.wrapping_add(missing), verified: checkpoint, primitive: None }
    }

    #[inline(always)]
    fn matches_until<S: Simd, T: Lane>(&mut self, view: &View<S, T>, end: usize) -> bool {
        if self.verified < end {
            self.verified = view.follow(self.verified, end, self.period);
        }
        self.verified >= end
    }

    /// Whether the period is the smallest. Its letters must match up to `end`.
    #[inline(always)]
    fn is_primitive<S: Simd, T: Lane>(&mut self, view: &View<S, T>, end: usize) -> bool {
        if self.primitive.is_none() {
            self.primitive = Some(view.is_primitive(end, self.period));
        }
        self.primitive == Some(true)
    }

    /// Whether it would be reported after one more matching letter.
    #[inline(always)]
    pub fn is_imminent<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        length: usize,
        lists_runs: bool,
    ) -> bool {
        self.due == length + 1
            && self.matches_until(view, length)
            && (!lists_runs || self.is_primitive(view, length))
    }

    /// Reports the repetition if it ends after `from` and by `to`, and says when to look again.
    #[inline(always)]
    pub fn watch<S: Simd, T: Lane>(
        &mut self,
        view: &View<S, T>,
        (from, to): (usize, usize),
        findings: &mut Findings,
    ) -> Alarm {
        let Self { period, due, .. } = *self;
        if due > to {
            return Alarm { wake: due, ..Alarm::SILENT };
        }
        // A near miss often fails at its very last letter, which then spares comparing the rest.
        if view.text.at(due - 1) != view.text.at(due - 1 - period) {
            return Alarm { floor: due, ..Alarm::SILENT };
        }
        outlined(
            view.simd,
            #[inline(always)]
            move || self.settle(view, from, findings),
        )
    }

    #[inline(always)]
    fn settle<S: Simd, T: Lane>(&mut self, view: &View<S, T>, from: usize, findings: &mut Findings) -> Alarm {
        let Self { period, due, .. } = *self;
        if !self.matches_until(view, due) {
            return Alarm { floor: self.verified + 1, ..Alarm::SILENT };
        }
        if due > from && (!findings.wants_runs() || self.is_primitive(view, due)) {
            findings.report(due, period, view.rule.span(period));
        }
        Alarm { floor: due, ..Alarm::SILENT }
    }
}

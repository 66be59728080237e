//! The text and the settings. They are all that an answer depends on.

use super::history::History;
use super::view::View;
use crate::base::rule::Rule;
use crate::base::simd::Cpu;
use crate::base::text::Text;

/// Which repetitions are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Seeks {
    /// The one that ends first, after which the text does not go on.
    First,
    /// Each whose period is its smallest.
    Runs,
}

pub struct Store {
    pub text: Text,
    pub cpu: Cpu,
    pub seeks: Seeks,
    pub rule: Rule,
    pub history: History,
}

impl Store {
    #[inline]
    pub fn new(cpu: Cpu, seeks: Seeks, rule: Rule, history: u64) -> Self {
        Self { text: Text::new(), cpu, seeks, rule, history: History::new(&rule, history) }
    }

    /// There must have been space for a letter.
    #[inline]
    pub fn view(&self) -> View<'_> {
        View {
            text: self.text.haystack(self.cpu),
            rule: &self.rule,
            lists_runs: self.seeks == Seeks::Runs,
            rolls_back: self.history.has_rolled_back(),
        }
    }
}

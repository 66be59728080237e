//! The text and the settings. They are all that an answer depends on.

use super::history::History;
use super::view::View;
use crate::base::rule::Rule;
use crate::base::simd::{Cpu, Lane, Simd};
use crate::base::text::Text;

pub struct Store {
    pub text: Text,
    pub cpu: Cpu,
    pub rule: Rule,
    pub history: History,
}

impl Store {
    #[inline(always)]
    pub fn new(cpu: Cpu, rule: Rule, history: u64) -> Self {
        Self { text: Text::new(), cpu, rule, history: History::new(&rule, history) }
    }

    #[inline(always)]
    pub fn view<S: Simd, T: Lane>(&self, simd: S) -> View<'_, S, T> {
        View::new(simd, self.text.padded(), &self.rule, self.history.has_rolled_back())
    }
}

/// Runs `$body` with a `View` of the store, compiled for its code path and the width of its letters.
macro_rules! with_view {
    ($store:expr, |$view:ident| $body:expr) => {{
        let store: &$crate::engine::shared::Store = $store;
        $crate::base::simd::dispatch!(store.cpu, store.text.width(), |simd, T| {
            let $view = &store.view::<_, T>(simd);
            $body
        })
    }};
}
pub(crate) use with_view;

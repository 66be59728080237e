//! Tests of the search that whole texts seldom reach.

use super::*;
use crate::base::rule::Rule;
use crate::base::simd::{Cpu, Width};
use crate::base::text::Text;

/// The sweep's own learning nearly always gets there first, so whole texts seldom reach this skip.
#[test]
fn a_partial_match_in_a_periodic_stretch_skips_to_where_the_starts_align() {
    let rule = Rule::SQUARES.with_periods(2000, u64::MAX).unwrap();
    let band = Band::first(&rule).unwrap();
    for (root, here, there) in
        [(1, 70, 200), (3, 70, 202), (3, 70, 71), (3, 70, 70), (1, 200, 70), (5, 200, 70)]
    {
        // Two stretches that end in phase, 2000 letters apart, each after a letter that breaks it.
        let stretch = |length: usize| (0..length).rev().map(move |back| (back % root) as u8);
        let mut letters = vec![9; 10];
        letters.extend(stretch(there).chain(std::iter::repeat_n(9, 2000 - here)).chain(stretch(here)));
        let mut text = Text::new();
        text.reserve(letters.len(), Width::One).unwrap();
        text.append(&letters);
        let view =
            View { text: text.haystack(Cpu::portable()), rule: &rule, lists_runs: false, rolls_back: false };
        let watchlist = &mut Watchlist::new(&band).unwrap();
        let search = Search { view: &view, band: &band, checkpoint: letters.len(), watchlist };
        let expected = if here < there { there - here } else { there - root + 1 };
        assert_eq!(search.next_possible(2000, root), 2000 + expected);
    }
}

//! The search at breaks on every short word. The engine uses it only on long ones, where few cases reach its bounds.

use std::ops::RangeInclusive;

use super::breaks;
use crate::base::rule::{Match, Rule};
use crate::base::simd::{Cpu, Width};
use crate::engine::shared::{Band, Findings, Seeks, Store};

/// The band's runs that begin to count after `from`, by the definition.
fn expected(word: &[u8], rule: &Rule, band: &Band, from: usize) -> Vec<Match> {
    let has_period = |part: &[u8], period: usize| part[period..] == part[..part.len() - period];
    let mut runs = Vec::new();
    for end in from + 1..=word.len() {
        for period in band.periods().filter(|&period| rule.span(period) <= end) {
            let start = end - rule.span(period);
            if (1..=period).find(|&smallest| has_period(&word[start..end], smallest)) == Some(period)
                && (start == 0 || word[start - 1] != word[start - 1 + period])
            {
                runs.push(Match::ending_at(end as u64, period, end - start));
            }
        }
    }
    runs
}

/// `None` if the search gives up.
fn found(store: &Store, band: &Band, root: usize, from: usize) -> Option<Vec<Match>> {
    let mut runs = Vec::new();
    let mut findings = Findings::new(Some(&mut runs), 0, store.text.stored());
    let is_done = breaks::scan(&store.view(), band, root, from, &mut findings);
    assert!(is_done || runs.is_empty());
    runs.sort_by_key(|run| (run.end(), run.period));
    is_done.then_some(runs)
}

fn binary_words(longest: usize) -> impl Iterator<Item = Vec<u8>> {
    (1..=longest).flat_map(|length| {
        (0..1u32 << (length - 1)).map(move |bits| (0..length).map(|at| (bits >> at & 1) as u8).collect())
    })
}

/// Gives how many runs it found, and how many it left to another search.
fn compare(rule: Rule, word: &[u8], shortest: usize, roots: RangeInclusive<usize>) -> [usize; 2] {
    let mut store = Store::new(Cpu::chosen(), Seeks::Runs, rule, 0);
    store.text.reserve(word.len(), Width::One).unwrap();
    store.text.append(word);
    let band = Band::new(&rule, shortest, 2 * (shortest - 1));
    let mut counts = [0; 2];
    for from in [0, word.len() - 1] {
        let expected = expected(word, &rule, &band, from);
        for root in roots.clone() {
            let runs = found(&store, &band, root, from);
            assert!(
                runs.as_ref().is_none_or(|runs| *runs == expected),
                "{word:?} from {from}, root {root}, {band:?}"
            );
            counts[usize::from(runs.is_none())] += expected.len();
        }
    }
    counts
}

#[test]
fn the_search_at_breaks_is_exact_for_any_root() {
    let mut runs_found = 0;
    for rule in [Rule::SQUARES, Rule::SQUARES.with_exponent(9, 4, false).unwrap()] {
        for word in binary_words(16) {
            for shortest in 2..=word.len() / 2 {
                runs_found += compare(rule, &word, shortest, 1..=shortest / 2)[0];
            }
        }
    }
    assert!(runs_found > 100_000, "it nearly always gave up: {runs_found}");
}

/// Both copies are padding, so no break lies among the run's matches. Longer roots than above reach the bound.
#[test]
fn a_square_of_two_stretches_that_touch_is_not_lost() {
    let mut runs_left = 0;
    for root in binary_words(8) {
        for period in 2 * root.len()..5 * root.len() {
            let half: Vec<u8> = root.iter().copied().cycle().take(period).collect();
            for (before, after) in [(&[][..], &[][..]), (&root, &[]), (&[2], &root)] {
                let word = [before, &half, &half, after].concat();
                for shortest in [period, period - 1].into_iter().filter(|&least| least >= 2 * root.len()) {
                    runs_left += compare(Rule::SQUARES, &word, shortest, root.len()..=root.len())[1];
                }
            }
        }
    }
    assert!(runs_left > 1000, "few of the words had such a run: {runs_left}");
}

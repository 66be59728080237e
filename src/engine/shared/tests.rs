//! Cases that whole texts seldom reach.

use super::{Findings, Seeks, Store};
use crate::base::rule::Rule;
use crate::base::simd::{Cpu, Width};
use crate::engine::tests::words::plain_loop;

/// The divisors of the shorter periods come from a table, and the others from trial division.
#[test]
fn a_period_is_primitive_unless_a_shorter_root_divides_it() {
    for period in 1..1100_usize {
        for root in (1..=period).filter(|&root| period.is_multiple_of(root)) {
            let mut store = Store::new(Cpu::chosen(), Seeks::Runs, Rule::SQUARES, 0);
            store.text.reserve(period, Width::One).unwrap();
            store.text.append(&plain_loop(root, period));
            assert_eq!(store.view().is_primitive(period, period), root == period, "{period}, {root}");
        }
    }
}

#[test]
fn a_limit_keeps_the_first_repetition_unless_an_earlier_one_is_found() {
    for (limit, found, expected) in [
        (9, None, (10, 3)),
        (9, Some((9, 4)), (9, 4)),
        (10, Some((10, 4)), (10, 3)),
        (10, Some((10, 2)), (10, 2)),
    ] {
        let mut findings = Findings::new(None, 0, 20);
        findings.report(10, 3, 6);
        findings.up_to(limit, |findings| {
            found.into_iter().for_each(|(end, period)| findings.report(end, period, 2 * period));
        });
        assert_eq!(findings.first(), Some(expected));
    }
}

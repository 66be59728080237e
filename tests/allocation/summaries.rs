//! The memory that a summary takes.

use sq::Lister;

use crate::allocator::peak_bytes;
use crate::support::handle::rust_lister;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::square_free;

fn peak_of_summary(rule: Rule, text: &[u8]) -> isize {
    peak_bytes(|| _ = rust_lister(rule).summarize([text]).unwrap())
}

/// A run of two letters and then a letter in no run, again and again.
fn a_run_in_every_three(length: usize) -> Vec<u8> {
    square_free("thue", length / 3).into_iter().flat_map(|letter| [9, 9, letter]).collect()
}

#[test]
fn with_a_longest_period_memory_is_constant() {
    let rule = Rule { periods: (1, 64), ..SQUARES };
    let long_runs = [vec![0; 1100], vec![1]].concat().repeat(3000);
    for text in [a_run_in_every_three(3_000_000), long_runs] {
        let [short, long] = [&text[..600_000], &text].map(|text| peak_of_summary(rule, text));
        assert!(long <= short + 10_000 && long < 10_000_000, "{short} and then {long} bytes");
    }
}

#[test]
fn without_one_it_is_a_listers_and_about_a_bit_a_letter() {
    let text = a_run_in_every_three(3_000_000);
    let listing = peak_bytes(|| {
        let mut lister = Lister::new();
        text.chunks(1 << 16).for_each(|piece| _ = lister.extend(piece).unwrap());
    });
    let beyond = peak_of_summary(SQUARES, &text) - listing;
    assert!(beyond < text.len() as isize / 6, "{beyond} bytes");
}

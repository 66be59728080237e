//! What only a letter type of our own can check: how much of a bulk push is read.

use std::cell::Cell;

use super::auto::Auto;
use crate::base::rule::Rule;
use crate::base::simd::Cpu;

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Copy)]
struct Counted(u32);

impl From<Counted> for u64 {
    fn from(letter: Counted) -> Self {
        READS.set(READS.get() + 1);
        letter.0.into()
    }
}

/// The later square comes after the push has begun to discard letters.
#[test]
fn a_bulk_push_reads_little_past_the_first_repetition() {
    for end in [2, 100_000] {
        let mut letters: Vec<_> = (0..2_000_000).map(Counted).collect();
        letters[end - 1] = letters[end - 2];
        let mut detector = Auto::new(Cpu::chosen());
        detector.configure(Rule::SQUARES.with_periods(1, 64).unwrap(), 0);
        READS.set(0);
        assert_eq!(detector.extend(&letters), Ok(true));
        assert_eq!(detector.first().map(|square| square.end()), Some(end as u64));
        assert!(READS.get() < 3 * end + 1000, "{} reads for {end}", READS.get());
    }
}

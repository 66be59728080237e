//! `sq::find` and `sq::runs`, which push a long text in pieces.

use crate::support::oracle::SQUARES;
use crate::support::stretches::all_runs;
use crate::support::words::{fibonacci, widened};
use sq::Match;

const PIECE: usize = 1 << 16;

#[test]
fn runs_are_those_of_the_definition() {
    for length in [0, 1, 17, 1000, PIECE, PIECE + 1] {
        let text = fibonacci(length);
        assert_eq!(sq::runs(&text).unwrap(), all_runs(SQUARES, &widened(&text)), "{length}");
    }
}

#[test]
fn a_square_is_found_across_the_edge_of_a_piece() {
    assert_eq!(sq::find::<char>(&[]), Ok(None));
    for end in PIECE - 2..PIECE + 5 {
        let mut text: Vec<u32> = (0..2 * PIECE as u32).collect();
        assert_eq!(sq::find(&text), Ok(None));
        text.copy_within(end - 4..end - 2, end - 2);
        assert_eq!(sq::find(&text), Ok(Some(Match { start: end as u64 - 4, period: 2, length: 4 })));
    }
}

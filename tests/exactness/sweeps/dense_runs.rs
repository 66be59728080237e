//! A lister with no history, which leaves dense short runs to the counters and takes a few letters one by one.

use super::{BOUNDED, BREAK, Reader, plain_loop, push_in_pieces};
use crate::support::lockstep::Lockstep;
use crate::support::oracle::Rule;
use crate::support::stretches::all_runs;
use crate::support::words::{fibonacci, square_free, widened};

/// Checks the caches after each push.
fn assert_lists(rule: Rule, text: &[u64], piece: usize, case: (usize, usize)) {
    let mut reader = Reader::new(rule, true, 0);
    let (start, rest) = text.split_at(text.len().min(500));
    reader.push(start, piece);
    rest.chunks(4 * piece.max(4)).for_each(|part| reader.push(part, piece));
    let (closed, open, _) = reader.seen();
    assert!([closed, open].concat() == all_runs(rule, text), "{rule:?}, {case:?}");
}

/// A counter is full after 127 matches, and runs are compared 256 letters ahead.
#[test]
fn a_run_among_dense_ones_has_every_length() {
    let dense = widened(&fibonacci(600));
    for root in [1, 2, 63, 64, 65] {
        for matches in (120..135).chain(250..262).chain([400]) {
            let stretch = plain_loop(root, root + matches);
            // The second stretch is inside a longer run, whose end comes with the third's.
            let copy = [&stretch[..], &[BREAK], &dense[..40]].concat();
            let text = [&dense[..], &copy, &copy, &stretch, &dense[..100]].concat();
            assert_lists(BOUNDED, &text, 1 + matches % 3, (root, matches));
        }
    }
}

/// Runs are dense if they change at one letter in 12, and that is reviewed every 256 letters.
#[test]
fn runs_have_every_density() {
    let plain = widened(&square_free("random198", 1500));
    for spacing in 2..40 {
        let doubled =
            |(at, &letter): (usize, &u64)| vec![letter; 1 + usize::from(at % spacing == 0 && at < 900)];
        let text: Vec<u64> = plain.iter().enumerate().flat_map(doubled).collect();
        assert_lists(BOUNDED, &text, 1, (spacing, 1));
    }
}

/// Up to 16 letters are few. Half way, the letters widen.
#[test]
fn a_push_has_every_small_size() {
    let text = widened(&fibonacci(900));
    let wide: Vec<u64> = text[..300].iter().map(|letter| letter << 20).collect();
    for piece in 1..20 {
        for history in [0, 1] {
            let mut pair = Lockstep::lister(BOUNDED, history);
            push_in_pieces(&mut pair, &text, piece);
            push_in_pieces(&mut pair, &wide, piece);
        }
    }
}

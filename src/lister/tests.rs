//! A wrong way costs only time, so no test of answers would notice that one is never taken.

use super::{Lister, Progress, Way, on_fast_path};
use crate::engine::tests::words;

/// The way at the end of `word`, and the share of its letters that the fast path took alone.
fn push_singly(lister: &mut Lister, word: &[u8]) -> (Way, f64) {
    let mut done = 0;
    for letter in word.iter().map(|&letter| u64::from(letter)) {
        let moved = &mut *lister;
        match on_fast_path!(moved, |WAY, simd, T| moved.try_push::<_, T>(WAY, simd, letter)) {
            Progress::Done(_) => done += 1,
            Progress::Stored(periods) => _ = lister.finish_apart(periods),
            Progress::Declined => _ = lister.push_slowly(letter).unwrap(),
        }
    }
    (lister.way, f64::from(done) / word.len() as f64)
}

#[test]
fn the_way_follows_the_text() {
    const LENGTH: usize = 20_000;
    let mut lister = Lister::new();
    for (word, way, least_share) in [
        (words::repetitive("thue-morse", LENGTH), Way::Counted, 0.8),
        (words::square_free("random198", LENGTH), Way::Plain, 0.9),
        (words::fibonacci(LENGTH), Way::Counted, 0.7),
        (words::plain_loop(37, LENGTH), Way::Forecast, 0.9),
    ] {
        let (taken, share) = push_singly(&mut lister, &word);
        assert!(taken == way && share > least_share, "{taken:?} for {way:?}, with a share of {share}");
    }
}

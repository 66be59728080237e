//! Fails each allocation of a search in turn. Nothing may be lost or leaked, and the search must go on.

use crate::allocator::{LIVE_BYTES, UNTIL_FAILURE, peak_bytes};
use crate::support::abi::{SQ_ERROR_MEMORY, SQ_OK, SQ_PAUSED};
use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::word_search::Search;

const OVERLAPS: Rule = Rule { strict: true, ..SQUARES };

/// One allocation fails at most, so a second try succeeds.
fn twice<T>(mut call: impl FnMut() -> Result<T, i32>) -> T {
    call().or_else(|error| if error == SQ_ERROR_MEMORY { call() } else { Err(error) }).unwrap()
}

/// The last count, and a sum of the first words' letters. It allocates nothing of its own.
fn answers(prefix: &Handle, length: usize) -> (u64, u64) {
    let (mut counts, mut words) = ([0; 301], [0; 600]);
    let checked = |status| if status < 0 { Err(status) } else { Ok(status) };
    let mut search = twice(|| Search::try_new(prefix, 2, length, None));
    assert_eq!(twice(|| checked(search.count(40, &mut counts))), SQ_PAUSED);
    let mut other = twice(|| search.split()).unwrap();
    let mut count = 0;
    for part in [&mut search, &mut other] {
        assert_eq!(twice(|| checked(part.count(u64::MAX, &mut counts))), SQ_OK);
        count += counts[length];
    }
    let (mut found, mut sum) = (0, 0);
    while found < 6 {
        let (status, more) = search.next_words(u64::MAX, &mut words, 2.min(6 - found));
        assert!(status == SQ_PAUSED || status == SQ_ERROR_MEMORY);
        sum =
            words[..more * length].iter().fold(sum, |sum, &letter| (3 * sum + u64::from(letter)) % 1_000_003);
        found += more;
    }
    (count, sum)
}

#[test]
fn each_allocation_fails() {
    let mut prefix = Handle::with_rule(OVERLAPS);
    prefix.push_bytes(&[0, 1, 1, 0, 1, 0, 0, 1]);
    for length in [100, 300] {
        let expected = answers(&prefix, length);
        let failures = (0..).take_while(|&failing| {
            let live = LIVE_BYTES.get();
            UNTIL_FAILURE.set(failing);
            let answer = answers(&prefix, length);
            let has_failed = UNTIL_FAILURE.replace(-1) < 0;
            assert_eq!((answer, LIVE_BYTES.get()), (expected, live), "allocation {failing}");
            has_failed
        });
        assert!(failures.count() > 20);
    }
}

#[test]
fn memory_follows_the_length() {
    for length in [255, 256, 100_000] {
        let (mut counts, mut word) = (vec![0; length + 1], vec![0; length]);
        let peak = peak_bytes(|| {
            let mut search = Search::new(SQUARES, &[], 3, length, Some(1));
            assert_eq!(search.count(2_000_000, &mut counts), SQ_PAUSED);
            assert_eq!(search.next_words(u64::MAX, &mut word, 1), (SQ_OK, 1));
        });
        assert!(peak < 4_000_000 + 40 * length as isize, "{peak} bytes for {length}");
    }
}

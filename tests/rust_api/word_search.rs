//! What a search for words has in Rust alone. `exactness` has its answers.

use sq::{Detector, WordSearch};

#[test]
fn a_seed_makes_a_search_start_again() {
    let search = || WordSearch::new(&Detector::new(), 3, 6).unwrap();
    let mut begun = search();
    assert_eq!(begun.next_word(u64::MAX), Ok(Some(&[0, 1, 0, 2, 0, 1][..])));
    assert!(format!("{begun:?}").starts_with("WordSearch { letters: 3"));
    assert_eq!(begun.with_seed(1).next_word(u64::MAX), search().with_seed(1).next_word(u64::MAX));
}

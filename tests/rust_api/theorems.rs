//! The paper's theorems, by counting comparisons through the callbacks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::support::words::{SQUARE_FREE, square_free, thue, widened};
use sq::{Algorithm, Detector};

const LENGTHS: [usize; 3] = [1 << 10, 1 << 14, 1 << 18];

/// Comparisons a letter, on a square-free word.
fn comparisons(algorithm: Algorithm, word: &[u64]) -> f64 {
    let total = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&total);
    let compare = move |first: u64, second: u64| {
        counter.store(counter.load(Relaxed) + 1, Relaxed);
        first.cmp(&second)
    };
    let mut detector = Detector::new();
    match algorithm {
        Algorithm::Ordered => detector.set_ordering(compare).unwrap(),
        _ => detector.set_equality(move |first, second| compare(first, second).is_eq()).unwrap(),
    }
    assert_eq!(detector.extend(word), Ok(false));
    total.load(Relaxed) as f64 / word.len() as f64
}

/// The usual five, and two on which computing extensions while catching up costs another logarithm.
fn families(length: usize) -> Vec<Vec<u64>> {
    let zimin = |length| widened(&square_free("zimin", length));
    let (full, short) = (zimin(length / 2 - 1), zimin(length / 2 - 2));
    let mut words: Vec<_> = SQUARE_FREE.iter().map(|name| widened(&square_free(name, length))).collect();
    words.push([&[100], &full[..], &[101, 100], &full, &[102]].concat());
    words.push([&[100], &short[..], &[101, 100], &short].concat());
    words
}

#[test]
fn unordered_takes_n_log_n_equality_tests() {
    for length in LENGTHS {
        for word in families(length) {
            let per_level = comparisons(Algorithm::Unordered, &word) / f64::from(length.ilog2());
            assert!((1.0..3.5).contains(&per_level), "{per_level} at {length}");
        }
    }
}

#[test]
fn ordered_is_linear_on_a_fixed_alphabet() {
    for length in LENGTHS {
        for word in families(length) {
            let sigma = word.iter().collect::<std::collections::HashSet<_>>().len() as f64;
            let each = comparisons(Algorithm::Ordered, &word);
            assert!((1.0..16.0 + 3.0 * sigma.log2()).contains(&each), "{each} at {length}");
        }
    }
}

#[test]
fn ordered_takes_log_sigma_comparisons_up_to_a_million_letters() {
    for bits in [5, 10, 15, 20] {
        let sigma = 1_u64 << bits;
        let mut random = fastrand::Rng::with_seed(1);
        let words: [Vec<u64>; 4] = [
            (0..sigma).collect(),
            (0..sigma).rev().collect(),
            (0..sigma).map(|at| if at % 2 == 0 { at } else { u64::MAX - at }).collect(),
            (0..1 << 17).map(|at| u64::from(thue(at)) + 3 * random.u64(..sigma)).collect(),
        ];
        for word in words {
            let each = comparisons(Algorithm::Ordered, &word);
            assert!(each < 8.0 + 4.0 * f64::from(bits), "{each} for 2^{bits} letters");
        }
    }
}

//! A detector's rules, and the one that matches vLLM's loop check.

use sq::{Detector, Match};

/// vLLM stops when, for some size within the bounds, the last `size * min_count` tokens have that period.
fn vllm_fires(tokens: &[u64], sizes: std::ops::RangeInclusive<usize>, min_count: usize) -> bool {
    sizes.filter(|size| size * min_count <= tokens.len()).any(|size| {
        let tail = &tokens[tokens.len() - size * min_count..];
        tail.chunks(size).all(|block| block == &tail[..size])
    })
}

#[test]
fn the_matching_rule_first_fires_on_the_same_token_as_vllm() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut loops = 0;
    for _ in 0..300 {
        let (min_count, shortest) = (random.usize(2..6), random.usize(1..30));
        let longest = shortest + random.usize(..150);
        let mut detector = Detector::new();
        detector.set_exponent(min_count as u32, 1, false).unwrap();
        detector.set_periods(shortest as u64, longest as u64).unwrap();
        detector.set_history(0).unwrap();
        let (mut tokens, mut period) = (Vec::new(), usize::MAX);
        while tokens.len() < 1500 && detector.first().is_none() {
            if random.u8(..200) == 0 {
                period = random.usize(1..200);
            }
            tokens.push(
                tokens.len().checked_sub(period).map_or_else(|| random.u64(..150_000), |at| tokens[at]),
            );
            assert_eq!(
                detector.push(tokens[tokens.len() - 1]),
                Ok(vllm_fires(&tokens, shortest..=longest, min_count))
            );
        }
        loops += usize::from(detector.first().is_some());
    }
    assert!((100..290).contains(&loops), "{loops} of the streams looped");
}

#[test]
fn a_period_need_not_be_the_smallest() {
    let mut detector = Detector::new();
    detector.set_periods(2, 2).unwrap();
    assert_eq!(detector.extend(b"00000"), Ok(true));
    assert_eq!(detector.first(), Some(Match { start: 0, period: 2, length: 4 }));
}

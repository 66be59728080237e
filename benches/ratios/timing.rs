//! Clocks, the genome, and the two ways to feed a word.

use std::time::{Duration, Instant};

use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};

const ROUNDS: usize = 5;

/// The best time of each contestant, in nanoseconds for each of `units`. They take turns, so that a
/// noisy moment cannot favour one.
pub fn race<const N: usize>(units: usize, mut contestants: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (best, contestant) in best.iter_mut().zip(&mut contestants) {
            let start = Instant::now();
            contestant();
            *best = best.min(start.elapsed().as_nanos() as f64 / units as f64);
        }
    }
    best
}

/// Pushes a word that obeys the rule, one letter at a time.
pub fn singly<L: Copy + Into<u64>>(mut handle: Handle, word: &[L]) -> Handle {
    let seen = word.iter().fold(SQ_OK, |seen, &letter| seen | handle.push(letter.into()));
    assert_eq!(seen, SQ_OK, "{:?}", handle.first());
    handle
}

pub fn in_bulk(rule: Rule, word: &[u8]) {
    assert_eq!(Handle::with_rule(rule).push_bytes(word), SQ_OK);
}

/// The bases of the FASTA file that `SQ_GENOME` names, or else random ones.
pub fn genome() -> Vec<u8> {
    let Some(path) = std::env::var_os("SQ_GENOME") else {
        eprintln!("SQ_GENOME is not set, so random bases stand in for a genome");
        let mut random = fastrand::Rng::with_seed(1);
        return (0..5_000_000).map(|_| b"ACGT"[random.usize(..4)]).collect();
    };
    let fasta = std::fs::read_to_string(path).expect("SQ_GENOME names an unpacked FASTA file").to_uppercase();
    fasta
        .lines()
        .filter(|line| !line.starts_with('>'))
        .flat_map(str::bytes)
        .filter(|base| b"ACGT".contains(base))
        .collect()
}

pub fn squares() -> Handle {
    Handle::with_rule(SQUARES)
}

/// Each push takes its least time of three runs, which removes the machine's interruptions.
pub fn slowest_push<L: Copy + Into<u64>>(new: impl Fn() -> Handle, word: &[L]) -> Duration {
    let mut times = vec![Duration::MAX; word.len()];
    for _ in 0..3 {
        let mut handle = new();
        for (time, &letter) in times.iter_mut().zip(word) {
            let start = Instant::now();
            handle.push(letter.into());
            *time = start.elapsed().min(*time);
        }
    }
    times.into_iter().max().unwrap()
}

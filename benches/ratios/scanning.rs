//! Squares, going forward.

use crate::baselines::MainLorentz;
use crate::support::abi::{SQ_ALGORITHM_ORDERED, SQ_ALGORITHM_UNORDERED, SQ_OK};
use crate::support::handle::{ALGORITHMS, Handle};
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{SQUARE_FREE, square_free, thue};
use crate::timing::{genome, in_bulk, race, singly, slowest_push, squares};

const LENGTH: usize = 4_000_000;

pub fn scan() {
    let half = square_free("random4", 1000);
    assert!(!MainLorentz::is_square_free(&[&[9], &half[..], &[8], &half, &[8]].concat()));
    for name in SQUARE_FREE {
        let word = &square_free(name, LENGTH);
        let [baseline, push, bulk] = race(
            LENGTH,
            [
                &mut || assert!(MainLorentz::is_square_free(word)),
                &mut || drop(singly(squares(), word)),
                &mut || in_bulk(SQUARES, word),
            ],
        );
        println!(
            "{name:10} Main-Lorentz {baseline:5.1} ns   sq_push {push:4.1} ns, {:4.1}x   sq_push_bytes {bulk:3.1} ns, {:4.1}x",
            baseline / push,
            baseline / bulk
        );
    }
    let long = square_free("thue", 10 * LENGTH);
    let [short, long] = race(
        LENGTH,
        [&mut || drop(singly(squares(), &long[..LENGTH])), &mut || drop(singly(squares(), &long))],
    );
    println!("a letter at ten times the length costs {:.2} times as much", long / 10.0 / short);
}

/// Bulk pushes under rules that a genome obeys, and many short texts.
pub fn genome_rules() {
    let (genome, short) = (genome(), square_free("random4", 100));
    let rules = [Rule { min_length: 1000, ..SQUARES }, Rule { min_length: 100, periods: (1, 6), ..SQUARES }];
    let [any, six] =
        race(genome.len(), [&mut || in_bulk(rules[0], &genome), &mut || in_bulk(rules[1], &genome)]);
    println!("length from 1000: {any:.2} ns a letter; length from 100, periods to 6: {six:.2} ns");
    let [each] = race(10_000, [&mut || (0..10_000).for_each(|_| in_bulk(SQUARES, &short))]);
    println!("a new detector, its setters and 100 letters: {each:.0} ns");
}

pub fn wide() {
    let word = square_free("thue", LENGTH);
    for bits in [16, 32, 64] {
        let wide: Vec<u64> = word.iter().map(|&letter| u64::from(letter) << (bits - 8)).collect();
        let [bytes, wide] =
            race(LENGTH, [&mut || drop(singly(squares(), &word)), &mut || drop(singly(squares(), &wide))]);
        println!("{bits}-bit letters cost {:.2} times as much as bytes", wide / bytes);
    }
}

pub fn paper() {
    for name in SQUARE_FREE {
        let word = square_free(name, LENGTH / 4);
        let [baseline, unordered, ordered] = race(
            word.len(),
            [
                &mut || assert!(MainLorentz::is_square_free(&word)),
                &mut || drop(singly(Handle::with_algorithm(SQ_ALGORITHM_UNORDERED), &word)),
                &mut || drop(singly(Handle::with_algorithm(SQ_ALGORITHM_ORDERED), &word)),
            ],
        );
        println!(
            "{name:10} time over Main-Lorentz: unordered {:.2}, ordered {:.2}",
            unordered / baseline,
            ordered / baseline
        );
    }
}

pub fn memory() {
    for name in ["thue", "random4"] {
        let word = square_free(name, LENGTH);
        let [auto, unordered, ordered] = ALGORITHMS.map(|algorithm| {
            let mut handle = Handle::with_algorithm(algorithm);
            let ratios = word.iter().map(|&letter| {
                handle.push(letter.into());
                handle.memory_usage() as f64 / handle.len().max(LENGTH as u64 / 4) as f64
            });
            ratios.fold(0.0, f64::max)
        });
        println!(
            "{name:10} peak bytes a letter: default {auto:.2}, unordered {unordered:.1}, ordered {ordered:.1}"
        );
    }
    for shift in [0, 56] {
        let mut stream = Handle::with_rule(Rule { periods: (1, 4096), ..SQUARES });
        stream.set_history(1000);
        assert!((0..200_000_000).all(|at| stream.push(u64::from(thue(at)) << shift) == SQ_OK));
        println!(
            "200 million {}-bit letters, periods to 4096, history 1000: {} bytes",
            shift + 8,
            stream.memory_usage()
        );
    }
}

pub fn latency() {
    for name in ["thue", "zimin", "random4"] {
        let word = square_free(name, 10_000_000);
        let [auto, unordered, ordered] =
            ALGORITHMS.map(|algorithm| slowest_push(|| Handle::with_algorithm(algorithm), &word));
        println!(
            "{name:10} slowest of 10^7 pushes: default {auto:.1?}, unordered {unordered:.1?}, ordered {ordered:.1?}"
        );
    }
}

//! Inputs chosen to be slow: periodic stretches, near-repetitions and extreme rules.

use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{fibonacci, square_free, stretches, widened};
use crate::timing::{race, singly, squares};

const LENGTH: usize = 2_000_000;

fn exponent(numerator: u32, denominator: u32) -> Rule {
    Rule { exponent: (numerator, denominator), ..SQUARES }
}

fn periods_from(shortest: u64) -> Rule {
    Rule { periods: (shortest, u64::MAX), ..SQUARES }
}

/// Zeros, with a letter of Thue's word after each gap.
fn sparse(mut gap: impl FnMut(usize) -> usize) -> Vec<u64> {
    let marks = square_free("thue", LENGTH).into_iter().enumerate();
    marks
        .flat_map(|(index, mark)| std::iter::repeat_n(0, gap(index)).chain([1 + u64::from(mark)]))
        .take(LENGTH)
        .collect()
}

fn cases() -> Vec<(&'static str, Rule, Vec<u64>)> {
    let mut random = fastrand::Rng::with_seed(1);
    let thue = widened(&square_free("thue", LENGTH));
    let distinct: Vec<u64> = (0..LENGTH as u64).collect();
    let zimin = widened(&square_free("zimin", LENGTH));
    vec![
        (
            "stretches of period 1, periods from 20000",
            periods_from(20_000),
            widened(&stretches(1, 39_000, LENGTH)),
        ),
        (
            "stretches of period 5, periods from 20000",
            periods_from(20_000),
            widened(&stretches(5, 39_000, LENGTH)),
        ),
        (
            "stretches of period 200, periods from 20000",
            periods_from(20_000),
            widened(&stretches(200, 39_000, LENGTH)),
        ),
        ("stretches of 190 zeros, periods from 100", periods_from(100), widened(&stretches(1, 190, LENGTH))),
        ("random gaps to 500, periods from 3000", periods_from(3000), sparse(|_| random.usize(..500))),
        (
            "random gaps to 50000, periods from 200000",
            periods_from(200_000),
            sparse(|_| random.usize(..50_000)),
        ),
        (
            "gaps of Zimin lengths, periods from 9000",
            periods_from(9000),
            sparse(|at| 1000 + 100 * zimin[at] as usize),
        ),
        ("zeros, length from 2000001", Rule { min_length: LENGTH as u64 + 1, ..SQUARES }, vec![0; LENGTH]),
        (
            "stretches of zeros, length from 40000",
            Rule { min_length: 40_000, ..SQUARES },
            widened(&stretches(1, 39_000, LENGTH)),
        ),
        ("stretches of 299 zeros, exponent 300", exponent(300, 1), widened(&stretches(1, 300, LENGTH))),
        ("Thue, length from 300", Rule { min_length: 300, ..SQUARES }, thue.clone()),
        ("Fibonacci, exponent 3.62", exponent(362, 100), widened(&fibonacci(LENGTH))),
        (
            "Thue-Morse, exponent 2+",
            Rule { strict: true, ..SQUARES },
            distinct.iter().map(|at| u64::from(at.count_ones() & 1)).collect(),
        ),
        ("Zimin", SQUARES, zimin.clone()),
        ("Thue in the top bits of 64", SQUARES, thue.iter().map(|letter| !(letter << 62)).collect()),
        ("distinct letters, exponent 3/2", exponent(3, 2), distinct.clone()),
        ("distinct letters, exponent 11/10", exponent(11, 10), distinct.clone()),
        ("distinct letters, exponent 1001/1000", exponent(1001, 1000), distinct[..LENGTH / 10].to_vec()),
        (
            "random bits, exponent 1001/1000, periods from 50000",
            Rule { periods: (50_000, u64::MAX), ..exponent(1001, 1000) },
            (0..LENGTH / 10).map(|_| random.u64(..2)).collect(),
        ),
    ]
}

pub fn hard() {
    let thue = square_free("thue", LENGTH);
    println!("cost of a letter over sq_push on Thue's word: singly, in bulk");
    for (name, rule, word) in cases() {
        let [plain, push, bulk] = race(
            1,
            [
                &mut || drop(singly(squares(), &thue)),
                &mut || drop(singly(Handle::with_rule(rule), &word)),
                &mut || assert_eq!(Handle::with_rule(rule).push_u64(&word), SQ_OK),
            ],
        );
        let unit = plain / LENGTH as f64 * word.len() as f64;
        println!("{name:52} {:6.1} {:6.1}", push / unit, bulk / unit);
    }
}

//! The coverage-guided target that `make fuzz` runs: its bytes choose the algorithm, the rule and a
//! sequence of calls to the C ABI. Built without the fuzzer, it replays the files it is given.
//! With `SQ_FUZZ_SHORT` set, the texts are short, so that the quadratic oracle allows many more runs.
#![cfg_attr(fuzzing, no_main)]

#[path = "../support/mod.rs"]
mod support;

use support::walk::{USUAL_REACHES, any_walk};
use support::{long_walk::long_walk, looping_walk::looping_walk};

fn follow(script: &[u8]) {
    let mut dice = support::dice::Dice::Scripted(script);
    let is_short = std::env::var_os("SQ_FUZZ_SHORT").is_some();
    match dice.roll(4) {
        0..=1 if is_short => looping_walk(dice, 800),
        _ if is_short => any_walk(dice, 30, &[30, 100]),
        0 => long_walk(dice),
        1 => looping_walk(dice, 5000),
        _ => any_walk(dice, 100, USUAL_REACHES),
    }
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|script: &[u8]| follow(script));

#[cfg(not(fuzzing))]
fn main() {
    std::env::args().skip(1).for_each(|path| follow(&std::fs::read(path).unwrap()));
}

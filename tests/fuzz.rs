//! The coverage-guided target that `make fuzz` runs: its bytes choose the algorithm, the rule and a
//! sequence of calls to the C ABI. Built without the fuzzer, it replays the files it is given.
#![cfg_attr(fuzzing, no_main)]

mod support;

fn follow(script: &[u8]) {
    let mut dice = support::dice::Dice::Scripted(script);
    match dice.roll(4) {
        0 => support::long_walk::long_walk(dice),
        1 => support::looping_walk::looping_walk(dice),
        _ => support::walk::any_walk(dice, 100),
    }
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|script: &[u8]| follow(script));

#[cfg(not(fuzzing))]
fn main() {
    std::env::args().skip(1).for_each(|path| follow(&std::fs::read(path).unwrap()));
}

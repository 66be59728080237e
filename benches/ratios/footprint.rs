//! What an embedder asks first: the size of a handle, and its slowest push.

use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{REPETITIVE, repetitive, square_free};
use crate::timing::{race, singly, slowest_push};

const GUARD: Rule = Rule { exponent: (3, 1), periods: (1, 10_000), min_length: 160, ..SQUARES };

fn with_history(mut handle: Handle) -> Handle {
    handle.set_history(8);
    handle
}

fn tokens(word: &[u8]) -> Vec<u32> {
    word.iter().map(|&letter| 1000 + 613 * u32::from(letter)).collect()
}

pub fn footprint() {
    println!("a new handle: {} bytes", Handle::lister(SQUARES).memory_usage());
    let plain = tokens(&square_free("random198", 1_000_000));
    for (name, new) in [("detector", Handle::with_rule as fn(Rule) -> Handle), ("lister", Handle::lister)] {
        let mut bytes = 0;
        let mut guard = || bytes = singly(with_history(new(GUARD)), &plain).memory_usage();
        let [time] = race(plain.len(), [&mut guard]);
        println!("a guard as a {name}: {bytes} bytes, {time:.1} ns a token");
    }
    let random = ("random4", square_free("random4", 10_000_000));
    for (name, word) in
        REPETITIVE.into_iter().map(|name| (name, repetitive(name, 10_000_000))).chain([random])
    {
        let lister = slowest_push(|| Handle::lister(SQUARES), &word);
        let guard = slowest_push(|| with_history(Handle::lister(GUARD)), &tokens(&word));
        println!("{name:10} slowest of 10^7 pushes: lister {lister:.1?}, guard {guard:.1?}");
    }
}

//! Times the C ABI beside what a user would write instead, and prints ratios taken in one run.
//! `cargo bench` runs every part, and `cargo bench -- NAME...` the named ones.

mod baselines;
mod footprint;
mod hard;
mod listing;
mod rollback;
mod scanning;
#[path = "../../tests/support/mod.rs"]
mod support;
mod timing;

const PARTS: [(&str, fn()); 18] = [
    ("scan", scanning::scan),
    ("genome", scanning::genome_rules),
    ("wide", scanning::wide),
    ("paper", scanning::paper),
    ("memory", scanning::memory),
    ("latency", scanning::latency),
    ("search", rollback::search),
    ("thrash", rollback::thrash),
    ("forbidden", rollback::forbidden),
    ("tokens", rollback::tokens),
    ("hard", hard::hard),
    ("runs", listing::runs),
    ("growth", listing::growth),
    ("guards", listing::guards),
    ("ids", listing::token_ids),
    ("padded", listing::padded_records),
    ("footprint", footprint::footprint),
    ("retries", listing::retries),
];

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect();
    eprintln!("code path: {}", sq::simd());
    if names.is_empty() {
        for (name, part) in PARTS {
            println!("\n{name}");
            part();
        }
    }
    for name in names {
        match PARTS.iter().find(|part| part.0 == name) {
            Some((_, part)) => part(),
            None => panic!("no part is called {name}"),
        }
    }
}

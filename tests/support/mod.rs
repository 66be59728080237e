//! Shared by the tests, the benchmarks and the fuzz target, each of which uses a part.
#![allow(dead_code)]

#[rustfmt::skip]
pub mod abi;
pub mod dice;
pub mod handle;
mod library;
pub mod lockstep;
pub mod long_walk;
pub mod looping_walk;
pub mod oracle;
pub mod rows_walk;
pub mod search;
pub mod stretches;
pub mod walk;
pub mod word_search;
pub mod words;

//! Shared by the tests, the benchmarks and the fuzz target, each of which uses a part.
#![allow(dead_code)]

pub mod oracle;
pub mod words;

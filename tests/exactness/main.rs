//! Answers against the definition and against published values. Every call goes through the C ABI, so
//! `SQ_LIBDIR` runs these tests on the library that ships.

mod definition;
mod published;
mod rules;
mod runs;
#[path = "../support/mod.rs"]
mod support;
mod sweeps;
mod walks;
mod word_searches;

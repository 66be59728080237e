//! The crate as a Rust program calls it.

mod detector;
mod lister;
mod slices;
mod summaries;
#[path = "../support/mod.rs"]
mod support;
mod theorems;
mod word_search;

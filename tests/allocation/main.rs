//! How much memory the library takes, and what it does when there is none.

mod allocator;
mod guards;
mod out_of_memory;
mod summaries;
#[path = "../support/mod.rs"]
mod support;
mod word_searches;

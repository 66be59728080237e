//! Searches one band of periods in a whole block of letters, faster than its counters or its level could.
//! Either search may give up, and neither keeps a fact about the text from one block to the next.

mod breaks;
mod choice;
mod padding;
mod sampler;
#[cfg(test)]
mod tests;

pub use choice::{BlockSearch, MIN_NEED};
pub use sampler::MIN_BLOCK;

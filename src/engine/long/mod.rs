//! Finds repetitions with long periods. The periods are divided into bands, and each band has a level.
//!
//! At lengths called checkpoints, a level searches for earlier occurrences of the latest letters, its
//! needle. Each occurrence names a period that may soon complete a repetition. Between checkpoints the
//! level checks only those candidates.

mod alarm;
mod candidate;
mod level;
mod levels;
mod schedule;
mod search;
mod stretch;
#[cfg(test)]
#[cfg(debug_assertions)]
mod tests;
mod watchlist;

pub use levels::Levels;

//! Long periods: a level for each band, which searches at checkpoints and watches what it finds.

mod alarm;
mod candidate;
mod level;
mod levels;
mod search;
mod stretch;
mod watchlist;

pub use levels::Levels;

//! Short periods: counters letter by letter, and rows in bulk.

mod counters;
mod rows;

pub use counters::ShortPeriods;

//! Finds repetitions with periods up to 64. Single pushes use a counter for each period. Bulk pushes look
//! for rows of matching letters, one period at a time.

mod counters;
mod rows;

pub use counters::ShortPeriods;

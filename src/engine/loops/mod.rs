//! Finds and follows the periodic suffix, which saves work while the text ends in a loop.

mod finder;
mod state;

pub use state::Loops;

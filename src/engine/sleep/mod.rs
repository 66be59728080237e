//! Skips work while the text ends in a loop. `finder` and `open_runs` suggest roots, `forecast` holds work
//! done ahead for single pushes, and `state` owns them all.

mod finder;
mod forecast;
mod open_runs;
mod state;

pub use state::Sleep;

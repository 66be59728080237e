//! Finds the periods that complete a repetition at each letter of a text. The detector wants the first of
//! these reports, and the lister all of them. `docs/algorithms.md` explains the design.
//!
//! Each module imports only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `facade` | The `Engine`, which passes each change of the text on to the rest |
//! | `sleep`, `capacity` | Skipping work inside a loop; allocating, and discarding old letters |
//! | `periods` | Searching all the periods that the rule allows |
//! | `short`, `long` | A counter for each short period; a level for each band of long ones |
//! | `bulk` | Searching one band in a whole block of letters |
//! | `shared` | What they all use |
//!
//! Everything but the text is a cache of facts about the text's prefixes. So a rollback only has to say how
//! far the text was cut. Beside each cache is a method `check`, which tests it against the letters.

mod bulk;
mod capacity;
mod facade;
mod long;
mod periods;
mod shared;
mod short;
mod sleep;
#[cfg(test)]
mod tests;

pub use facade::Engine;
#[cfg(debug_assertions)]
pub use shared::Facts;
pub use shared::{Findings, Forbidden, History, MAX_BLOCK, tally};

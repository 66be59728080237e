//! Finds the periods that complete a repetition at each letter of a text. The detector wants the first of
//! these reports, and the lister all of them. `docs/algorithms.md` explains the design.
//!
//! Each module imports only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `facade` | The `Engine`: the operations of a detector and of a lister, each of them whole |
//! | `forecast` | Work done ahead inside a loop, and the only way to the scanner |
//! | `scanner` | Changes the text, and passes each change on to the caches |
//! | `loops`, `capacity` | Finding and following a loop; allocating |
//! | `periods` | Searching all the periods that the rule allows |
//! | `short`, `long` | A counter for each short period; a level for each band of long ones |
//! | `bulk` | Searching one band in a whole block of letters |
//! | `shared` | What they all use |
//!
//! Everything but the text is a cache of facts about the text's prefixes. So a rollback only has to say how
//! far the text was cut. Beside each cache is a method `check`, which tests it against the letters.
//!
//! Only the fast path of a single push is generic over the CPU and the letter width, and so `inline(always)`.

mod bulk;
mod capacity;
mod facade;
mod forecast;
mod long;
mod loops;
mod periods;
mod scanner;
mod shared;
mod short;
#[cfg(test)]
pub mod tests;

pub use facade::Engine;
#[cfg(debug_assertions)]
pub use shared::Facts;
pub use shared::{Forbidden, History, MAX_BLOCK, Seeks, blocks, tally};

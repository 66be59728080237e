//! Reads a text one letter at a time and says, at that very letter, when it first contains a square
//! (`xx`) or another repetition. Answers are exact.
//!
//! ```
//! use sq::{Detector, Match};
//!
//! let mut detector = Detector::new();
//! assert!(!detector.extend(b"bana")?);
//! assert!(detector.push(b'n'.into())?);
//! assert_eq!(detector.first(), Some(Match { start: 1, period: 2, length: 4 }));
//! # Ok::<(), sq::Error>(())
//! ```
//!
//! A [`Detector`] stops at the first repetition, and a [`Lister`] lists every run. [`find`] and [`runs`] do
//! the same for a whole slice. A [`WordSearch`] counts, lists and samples the words that hold no repetition.
//!
//! The default feature `c-abi` exports the functions that `sq.h` declares. Turn it off if their names
//! clash with another library's, or with a second copy of this crate.
#![deny(unsafe_code)]
#![warn(clippy::missing_errors_doc)]
// Some private items serve only the C ABI. The default build finds what nothing uses.
#![cfg_attr(not(feature = "c-abi"), allow(dead_code, unused_imports))]

mod base;
mod detector;
mod engine;
#[cfg(feature = "c-abi")]
mod ffi;
mod lister;
mod search;
mod slices;

pub use base::error::Error;
pub use base::letter::Letter;
pub use base::rule::Match;
pub use detector::{Algorithm, Detector};
#[cfg(all(debug_assertions, feature = "c-abi"))]
#[doc(hidden)]
pub use ffi::invariants::check_invariants;
pub use lister::{Lister, Summary};
pub use search::WordSearch;
pub use slices::{find, runs};

/// The code path in use, such as `"avx2"`. `SQ_SIMD=portable` in the environment forces `"portable"`.
pub fn simd() -> &'static str {
    base::simd::Cpu::chosen().name().to_str().expect("the names are ASCII")
}

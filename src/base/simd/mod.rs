//! Vector kernels. They know nothing of rules or repetitions: they count matches, extend them and search for them.
//!
//! Inside, each is generic over the CPU and the letter width. Callers pass a `Haystack`, and the kernel picks its
//! code once for each call. Only the steps of a single push, in `ring`, are generic for the caller too.
//!
//! | To find | Kernels |
//! |---|---|
//! | Matches at short distances | `counters` and `ring` letter by letter, `rows` in bulk |
//! | One needle | `narrow`, `sweep` and `skip`, for ever more distances |
//! | A block's needles | `digests`, with `probe` and `sift` |
//! | How far a match goes | `extend` |

mod counters;
mod cpu;
mod digests;
mod extend;
#[cfg(test)]
mod filter_tests;
mod haystack;
mod lane;
mod narrow;
mod padded;
mod probe;
mod ring;
mod rows;
mod sift;
mod skip;
mod sweep;
#[cfg(test)]
mod tests;

pub use counters::{LANES, MAX_GOAL};
pub use cpu::Cpu;
pub(crate) use cpu::{dispatch, on_cpu};
pub use digests::Digests;
pub use fearless_simd::Simd;
pub use haystack::Haystack;
pub(crate) use lane::with_lane;
pub use lane::{Lane, Width};
pub use narrow::{NARROW_DISTANCES, NARROW_NEEDLE, Narrow, Survivors};
pub use padded::{MARGIN, Padded};
pub use probe::Grid;
pub use ring::{RING, Ring};
pub use rows::Rows;
pub use skip::{Skip, is_worth_skipping};
pub use sweep::{Needle, Sweep};

use super::hint::cold_path;

/// The bytes in a vector. CPUs with narrower registers use two for each.
pub const VECTOR: usize = 32;

type Vector<S> = fearless_simd::u8x32<S>;

/// The sign bit of each byte. They are nearly always all clear, which takes one test to see.
#[inline(always)]
fn signs<S: Simd>([low, high]: [Vector<S>; 2]) -> u64 {
    if sign_bits(low | high) == 0 {
        return 0;
    }
    cold_path();
    sign_bits(low) | sign_bits(high) << VECTOR
}

#[inline(always)]
fn sign_bits<S: Simd>(bytes: Vector<S>) -> u64 {
    use fearless_simd::prelude::*;
    bytes.bitcast::<fearless_simd::i8x32<S>>().simd_lt(0).to_bitmask()
}

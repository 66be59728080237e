//! Vector kernels, generic over the CPU and the letter width. They know nothing of rules or
//! repetitions: they count matches, extend them and sweep for them.

mod counters;
mod cpu;
mod extend;
mod lane;
mod padded;
mod sweep;

pub use counters::{Counters, Goals, LANES, MAX_GOAL};
pub use cpu::Cpu;
pub(crate) use cpu::dispatch;
pub use extend::{match_backwards, match_forwards};
pub use fearless_simd::Simd;
pub(crate) use lane::with_lane;
pub use lane::{Lane, Width};
pub use padded::{MARGIN, Padded};
pub use sweep::Sweep;

/// The bytes in a vector. CPUs with narrower registers use two for each.
const VECTOR: usize = 32;

type Vector<S> = fearless_simd::u8x32<S>;

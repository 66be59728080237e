//! What every part of the engine uses. It imports none of them.

mod band;
#[cfg(debug_assertions)]
mod facts;
mod findings;
mod forbidden;
mod history;
mod roots;
mod store;
mod suffix;
#[cfg(test)]
mod tests;
mod view;
mod work;

pub use band::{Band, short_periods};
#[cfg(debug_assertions)]
pub use facts::Facts;
pub use findings::Findings;
pub use forbidden::Forbidden;
pub use history::History;
pub use roots::largest_divisors;
pub use store::{Seeks, Store};
pub use suffix::{FollowedSuffix, PeriodicSuffix};
pub use view::View;
#[cfg(test)]
pub use work::STEPS;
pub use work::tally;

/// The most letters to examine at once, so that they and their digests fit the cache.
pub const MAX_BLOCK: usize = 1 << 14;

/// A length that no text reaches.
pub const NEVER: usize = usize::MAX;

/// Splits a bulk push into blocks that fit the cache. The first ones are small, so that little work
/// is spent past an early repetition; the `stored` letters have already paid for larger ones.
pub fn blocks<L>(mut letters: &[L], stored: usize) -> impl Iterator<Item = &[L]> {
    let mut size = stored.clamp(256, MAX_BLOCK);
    std::iter::from_fn(move || {
        let block;
        (block, letters) = letters.split_at(size.min(letters.len()));
        size = MAX_BLOCK.min(2 * size);
        (!block.is_empty()).then_some(block)
    })
}

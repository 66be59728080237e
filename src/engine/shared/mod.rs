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
mod view;
mod work;

pub use band::{Band, short_periods};
#[cfg(debug_assertions)]
pub use facts::Facts;
pub use findings::Findings;
pub use forbidden::Forbidden;
pub use history::History;
pub use roots::largest_divisors;
pub use store::Store;
pub(crate) use store::with_view;
pub use suffix::{FollowedSuffix, PeriodicSuffix};
pub use view::View;
#[cfg(test)]
pub use work::STEPS;
pub use work::tally;

/// The most letters to examine at once, so that they and their digests fit the cache.
pub const MAX_BLOCK: usize = 1 << 14;

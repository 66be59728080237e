//! Sleeping inside a periodic stretch: the scout finds one, and the nap says who may sleep in it.

mod nap;
mod scout;

pub use nap::Nap;
pub use scout::Scout;

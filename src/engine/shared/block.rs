/// The most letters to examine at once, so that they and their digests fit the cache.
pub const MAX_BLOCK: usize = 1 << 14;

//! The three algorithms: the vectorised default, and the two of Kosolobov's paper.

pub mod auto;
pub mod paper;

/// Where a repetition ends in the stored text. The first repetition is the least of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Hit {
    end: usize,
    period: usize,
}

/// Splits a bulk push into blocks that fit the cache. The first ones are small, so that little work
/// is spent past an early repetition.
fn blocks<L>(mut letters: &[L]) -> impl Iterator<Item = &[L]> {
    let mut size = 256;
    std::iter::from_fn(move || {
        let block;
        (block, letters) = letters.split_at(size.min(letters.len()));
        size = MAX_BLOCK.min(2 * size);
        (!block.is_empty()).then_some(block)
    })
}

const MAX_BLOCK: usize = 1 << 14;

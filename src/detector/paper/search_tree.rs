//! AA trees (Andersson's balanced search trees) of entries, linked in place. `place` says on which
//! side of an entry the wanted one belongs. Whatever it says, the trees stay balanced.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::record::{NONE, Record};

#[inline]
pub fn find(records: &[Record], mut top: u32, place: impl Fn(usize, &Record) -> Ordering) -> Option<usize> {
    while top != NONE {
        let mut record = records[top as usize];
        match place(top as usize, &record) {
            Equal => return Some(top as usize),
            side => top = *record.subtree(side),
        }
    }
    None
}

/// Inserts `entry` below `top`, and gives the new top. The recursion is as deep as the tree.
pub fn insert(
    records: &mut [Record],
    top: u32,
    entry: usize,
    place: &impl Fn(usize, &Record) -> Ordering,
) -> u32 {
    if top == NONE {
        return entry as u32;
    }
    let side = place(top as usize, &records[top as usize]);
    let below = *subtree(records, top, side);
    *subtree(records, top, side) = insert(records, below, entry, place);
    rebalance(records, top)
}

/// An AA tree allows no left child, and no two right children in a row, on an entry's own level.
/// `NONE` names the root, whose depth is no entry's level.
fn rebalance(records: &mut [Record], mut top: u32) -> u32 {
    let level = records[top as usize].depth;
    let left = *subtree(records, top, Less);
    if records[left as usize].depth == level {
        top = rotate(records, top, Less);
    }
    let right = *subtree(records, top, Greater);
    if right != NONE {
        let beyond = *subtree(records, right, Greater);
        if records[beyond as usize].depth == level {
            top = rotate(records, top, Greater);
            records[top as usize].depth += 1;
        }
    }
    top
}

/// Lifts the entry on `side` of `top` above it.
fn rotate(records: &mut [Record], top: u32, side: Ordering) -> u32 {
    let lifted = *subtree(records, top, side);
    *subtree(records, top, side) = std::mem::replace(subtree(records, lifted, side.reverse()), top);
    lifted
}

fn subtree(records: &mut [Record], entry: u32, side: Ordering) -> &mut u32 {
    records[entry as usize].subtree(side)
}

//! Putting the runs that a block closed in order. A genome has one run to four letters, so this
//! counts as much as finding them.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;
use crate::engine::MAX_BLOCK;

/// A key is a run's end within the block, above the run's index.
const END_BITS: u32 = MAX_BLOCK.ilog2();
const INDEX_BITS: u32 = u16::BITS;

/// The radix sort takes the end in two digits, or in one if there are `DENSE` runs.
const DIGIT_BITS: u32 = END_BITS.div_ceil(2);
const DENSE: usize = MAX_BLOCK / 3;

/// Fewer runs do not repay the radix sort's tables.
const FEW: usize = 40;

#[derive(Default)]
pub struct Sorter {
    keys: Vec<u32>,
    /// The table for one digit, which is too large for the stack.
    places: Vec<u16>,
}

impl Sorter {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.keys) + memory::heap_bytes(&self.places)
    }

    /// Space for the keys of `count` runs, which the caller fills from the start.
    #[inline]
    pub fn keys(&mut self, count: usize) -> Result<&mut [u32], OutOfMemory> {
        if self.keys.len() < 2 * count {
            memory::reserve(&mut self.keys, 2 * count)?;
            self.keys.resize(2 * count, 0);
        }
        Ok(&mut self.keys)
    }

    /// Appends to `closed`, by end and then by period, the `count` runs that have keys: those that
    /// stop short of `length`.
    pub fn append_closed(
        &mut self,
        runs: &[Match],
        count: usize,
        length: u64,
        closed: &mut Vec<Match>,
    ) -> Result<(), OutOfMemory> {
        let first = closed.len();
        memory::reserve(closed, first + count)?;
        if !(FEW..1 << INDEX_BITS).contains(&runs.len()) {
            closed.extend(runs.iter().filter(|run| run.end() < length));
            closed[first..].sort_unstable_by_key(|run| (run.end(), run.period));
            return Ok(());
        }
        let (mut keys, spare) = self.keys.split_at_mut(count);
        let mut spare = &mut spare[..count];
        if count >= DENSE {
            memory::reserve(&mut self.places, MAX_BLOCK)?;
            self.places.clear();
            self.places.resize(MAX_BLOCK, 0);
            by_digit(keys, spare, &mut self.places[..MAX_BLOCK], INDEX_BITS);
            (keys, spare) = (spare, keys);
        } else {
            by_digit(keys, spare, &mut [0; 1 << DIGIT_BITS], INDEX_BITS);
            by_digit(spare, keys, &mut [0; 1 << DIGIT_BITS], INDEX_BITS + DIGIT_BITS);
        }
        // The engine finds short periods first, so runs that end together are seldom out of order.
        let mut latest = 0;
        let mut late = 0;
        closed.extend(keys.iter().enumerate().map(|(place, key)| {
            let run = runs[(key % (1 << INDEX_BITS)) as usize];
            // No stored text has a period of 2^50.
            let rank = u64::from(key >> INDEX_BITS) << (u64::BITS - END_BITS) | run.period;
            spare[late] = place as u32;
            late += usize::from(rank < latest);
            latest = latest.max(rank);
            run
        }));
        spare[..late].iter().for_each(|&place| sink_last(&mut closed[first..=first + place as usize]));
        Ok(())
    }
}

/// Moves the last run before those that end with it and have a longer period.
#[inline(always)]
fn sink_last(runs: &mut [Match]) {
    let mut place = runs.len() - 1;
    let run = runs[place];
    while place > 0 && runs[place - 1].end() == run.end() && runs[place - 1].period > run.period {
        runs[place] = runs[place - 1];
        place -= 1;
    }
    runs[place] = run;
}

/// The key of the run at `index`, which closed `end` letters into the block.
#[inline(always)]
pub fn key(index: usize, end: usize) -> u32 {
    (end as u32) << INDEX_BITS | index as u32
}

/// One pass of the radix sort, on the digit from bit `shift`. `places` has a zero for each of its values.
#[inline(always)]
fn by_digit(source: &[u32], target: &mut [u32], places: &mut [u16], shift: u32) {
    let values = places.len();
    let digit = |key: u32| (key >> shift) as usize % values;
    source.iter().for_each(|&key| places[digit(key)] += 1);
    places.iter_mut().fold(0, |before, place| before + std::mem::replace(place, before));
    for &key in source {
        let place = &mut places[digit(key)];
        target[usize::from(*place)] = key;
        *place += 1;
    }
}

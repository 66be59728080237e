//! Putting the runs that a block closed in order. A genome has one run to four letters, so this
//! counts as much as finding them.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;
use crate::engine::MAX_BLOCK;

/// A key is a run's end within the block, above the run's index.
const END_BITS: u32 = MAX_BLOCK.ilog2();
const INDEX_BITS: u32 = u32::BITS - END_BITS;

/// The radix sort takes the end in two digits.
const DIGIT_BITS: u32 = END_BITS.div_ceil(2);
const DIGITS: usize = 1 << DIGIT_BITS;

/// Fewer runs do not repay the radix sort's tables.
const FEW: usize = 40;

#[derive(Default)]
pub struct Sorter {
    keys: Vec<u32>,
}

impl Sorter {
    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.keys)
    }

    /// Appends to `closed`, by end and then by period, the `runs` whose end is one of the `block`
    /// positions from `start`. None ends earlier.
    pub fn append_closed(
        &mut self,
        runs: &[Match],
        start: u64,
        block: usize,
        closed: &mut Vec<Match>,
    ) -> Result<(), OutOfMemory> {
        let first = closed.len();
        memory::reserve(closed, first + runs.len())?;
        if !(FEW..1 << INDEX_BITS).contains(&runs.len()) {
            closed.extend(runs.iter().filter(|run| run.end() - start < block as u64));
            closed[first..].sort_unstable_by_key(|run| (run.end(), run.period));
            return Ok(());
        }
        let keys = self.sort_by_end(runs, start, block)?;
        closed.extend(keys.iter().map(|key| runs[(key % (1 << INDEX_BITS)) as usize]));
        // The engine finds short periods first, so runs that end together are seldom out of order.
        let (closed, mut latest) = (&mut closed[first..], 0);
        for mut place in 0..closed.len() {
            // No stored text has a period of 2^50.
            let rank = |run: &Match| (run.end() - start) << (u64::BITS - END_BITS) | run.period;
            let this = rank(&closed[place]);
            if this > latest {
                latest = this;
                continue;
            }
            while place > 0 && rank(&closed[place - 1]) > this {
                closed.swap(place - 1, place);
                place -= 1;
            }
        }
        Ok(())
    }

    fn sort_by_end(&mut self, runs: &[Match], start: u64, block: usize) -> Result<&[u32], OutOfMemory> {
        if self.keys.len() < 2 * runs.len() {
            memory::reserve(&mut self.keys, 2 * runs.len())?;
            self.keys.resize(2 * runs.len(), 0);
        }
        let (keys, spare) = self.keys.split_at_mut(runs.len());
        let (mut count, mut places) = (0, [[0_u32; DIGITS]; 2]);
        let digit =
            |key: u32, pass: usize| (key >> (INDEX_BITS + pass as u32 * DIGIT_BITS)) as usize % DIGITS;
        for (index, run) in runs.iter().enumerate() {
            if run.end() - start < block as u64 {
                let key = ((run.end() - start) as u32) << INDEX_BITS | index as u32;
                (keys[count], count) = (key, count + 1);
                places[0][digit(key, 0)] += 1;
                places[1][digit(key, 1)] += 1;
            }
        }
        let (mut source, mut target) = (&mut keys[..count], &mut spare[..count]);
        for (pass, places) in places.iter_mut().enumerate() {
            places.iter_mut().fold(0, |before, place| before + std::mem::replace(place, before));
            for &key in source.iter() {
                let place = &mut places[digit(key, pass)];
                target[*place as usize] = key;
                *place += 1;
            }
            (source, target) = (target, source);
        }
        Ok(source)
    }
}

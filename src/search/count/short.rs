//! The pending words of a count of short words, several times faster than `long`.
//!
//! Backtracking mispredicts a branch at almost every word, and each word waits for the one before. Here a word
//! carries all that its extensions depend on, in a few vectors. So a batch of words is extended at once, and no
//! branch depends on their letters: each extension is written, and the next overwrites it if it has a repetition.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::tally::Tally;
use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::simd::{Cpu, Simd, VECTOR, on_cpu};
use crate::search::Task;

/// Up to this length, every period, count of matches and canonical letter is below `NEVER`.
pub const MAX_LENGTH: usize = u8::MAX as usize;

/// The letter before a word's start, and the need of a period that the rule leaves out.
const NEVER: u8 = u8::MAX;

/// The words that are extended at once. Fewer would wait for each other, and more would leave the cache.
const BATCH: usize = 64;

/// What a word knows of 32 periods. Lane `i` of its block `b` is for the period `32 * b + i + 1`.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Block {
    /// The letter that would continue the period.
    next: [u8; VECTOR],
    /// Invariant: the period's need, less the latest letters that each equal the one a period before. It is never 0.
    missing: [u8; VECTOR],
}

#[derive(Clone, Copy, Default)]
struct Head {
    length: u8,
    /// How many distinct letters the word has.
    used: u8,
}

/// Words, each with the same number of blocks. Those past `len` are only space.
#[derive(Default)]
struct Stack {
    heads: Vec<Head>,
    blocks: Vec<Block>,
    len: usize,
}

pub struct ShortWords {
    /// The empty word, whose `missing` are the needs.
    empty: Vec<Block>,
    pending: Stack,
    batch: Stack,
}

impl ShortWords {
    pub fn new(task: &Task, prefix: &[u32], used: u32) -> Result<Self, OutOfMemory> {
        let rule = &task.rule;
        let periods =
            || (rule.min_period()..=rule.max_period()).take_while(|&period| rule.span(period) <= task.length);
        let mut empty = Vec::new();
        grow(&mut empty, periods().last().unwrap_or(1).div_ceil(VECTOR), Block::UNUSED)?;
        for period in periods() {
            empty[(period - 1) / VECTOR].missing[(period - 1) % VECTOR] = rule.need(period) as u8;
        }
        let mut blocks = memory::copy(&empty, 0)?;
        for period in 1..=prefix.len().min(VECTOR * blocks.len()) {
            let (block, lane) = (&mut blocks[(period - 1) / VECTOR], (period - 1) % VECTOR);
            let matched = (period..prefix.len()).rev().take_while(|&at| prefix[at] == prefix[at - period]);
            block.next[lane] = prefix[prefix.len() - period] as u8;
            block.missing[lane] -= matched.count() as u8;
        }
        let heads = memory::copy(&[Head { length: prefix.len() as u8, used: used as u8 }], 0)?;
        Ok(Self { empty, pending: Stack { heads, blocks, len: 1 }, batch: Stack::default() })
    }

    pub fn len(&self) -> usize {
        self.pending.len
    }

    pub fn split(&mut self) -> Result<Self, OutOfMemory> {
        let size = self.empty.len();
        let mut other =
            Self { empty: memory::copy(&self.empty, 0)?, pending: Stack::default(), batch: Stack::default() };
        let len = self.pending.len;
        other.pending.make_space(len / 2, size)?;
        for index in 0..len {
            let (head, blocks) = (self.pending.heads[index], index * size..(index + 1) * size);
            if index % 2 == 1 {
                other.pending.blocks[index / 2 * size..][..size]
                    .copy_from_slice(&self.pending.blocks[blocks]);
                other.pending.heads[index / 2] = head;
            } else {
                self.pending.blocks.copy_within(blocks, index / 2 * size);
                self.pending.heads[index / 2] = head;
            }
        }
        (self.pending.len, other.pending.len) = (len - len / 2, len / 2);
        Ok(other)
    }

    /// Replaces the last few words with their extensions, and gives the steps that took. After an error it can go on.
    pub fn extend_some(&mut self, tally: &mut Tally) -> Result<usize, OutOfMemory> {
        let Self { empty, pending, batch } = self;
        let size = empty.len();
        let taken = pending.len.saturating_sub(BATCH)..pending.len;
        let tries: usize = pending.heads[taken.clone()].iter().map(|head| usize::from(head.used) + 1).sum();
        pending.make_space(taken.start + tries, size)?;
        batch.make_space(BATCH, size)?;
        batch.len = taken.len();
        batch.heads[..batch.len].copy_from_slice(&pending.heads[taken.clone()]);
        batch.blocks[..batch.len * size]
            .copy_from_slice(&pending.blocks[taken.start * size..taken.end * size]);
        pending.len = taken.start;
        #[cfg(debug_assertions)]
        check(&batch.blocks[..size], empty);
        on_cpu!(Cpu::chosen(), |simd| match &empty[..] {
            // The compiler then drops the loop over the blocks.
            [only] => extend(simd, std::slice::from_ref(only), batch, pending, tally),
            empty => extend(simd, empty, batch, pending, tally),
        });
        Ok(tries)
    }
}

impl Block {
    const UNUSED: Self = Self { next: [NEVER; _], missing: [NEVER; _] };
}

impl Stack {
    /// For so many words of `size` blocks.
    fn make_space(&mut self, words: usize, size: usize) -> Result<(), OutOfMemory> {
        grow(&mut self.heads, words, Head::default())?;
        grow(&mut self.blocks, words * size, Block::UNUSED)
    }
}

fn grow<T: Copy>(items: &mut Vec<T>, count: usize, filler: T) -> Result<(), OutOfMemory> {
    if count > items.len() {
        memory::reserve(items, count)?;
        items.resize(count, filler);
    }
    Ok(())
}

/// Counts the extensions of the words in `batch`, and adds to `pending` those that are to be extended too.
#[inline(always)]
fn extend<S: Simd>(simd: S, empty: &[Block], batch: &Stack, pending: &mut Stack, tally: &mut Tally) {
    let size = empty.len();
    let (heads, blocks, mut len) = (&mut pending.heads[..], &mut pending.blocks[..], pending.len);
    for (&Head { length, used }, word) in batch.heads[..batch.len].iter().zip(batch.blocks.chunks_exact(size))
    {
        let is_wanted = tally.goes_past(usize::from(length) + 1);
        let has_unused = tally.has_unused(used.into());
        let mut free = 0;
        // The new letter comes last, and so is tried first. A count that overflows then does so soon.
        for letter in 0..used + u8::from(has_unused) {
            let is_free = append(simd, word, letter, empty, &mut blocks[len * size..][..size]);
            heads[len] = Head { length: length + 1, used: used.max(letter + 1) };
            len += usize::from(is_free & is_wanted);
            free += u32::from(is_free);
        }
        tally.add_extensions(length.into(), used.into(), free - u32::from(has_unused));
    }
    pending.len = len;
}

/// Sets `out` to `word` with `letter` after it, and says whether that is free of repetitions.
#[inline(always)]
fn append<S: Simd>(simd: S, word: &[Block], letter: u8, empty: &[Block], out: &mut [Block]) -> bool {
    let load = |lanes| u8x32::load_array_ref(simd, lanes);
    let letter = u8x32::splat(simd, letter);
    let (mut nearer, mut least) = (letter, u8x32::splat(simd, NEVER));
    for ((block, empty), out) in word.iter().zip(empty).zip(out) {
        let next = load(&block.next);
        let missing = next.simd_eq(letter).select(load(&block.missing) - 1, load(&empty.missing));
        *out = Block { next: nearer.slide::<{ VECTOR - 1 }>(next).to_array(), missing: missing.to_array() };
        (nearer, least) = (next, least.min(missing));
    }
    least.simd_eq(0).to_bitmask() == 0
}

/// Counts each period's matches again, as far back as the word's blocks still hold its letters.
#[cfg(debug_assertions)]
fn check(word: &[Block], empty: &[Block]) {
    let lanes = VECTOR * word.len();
    let letter = |back: usize| word[back / VECTOR].next[back % VECTOR];
    for period in 1..=lanes {
        let missing =
            |blocks: &[Block]| usize::from(blocks[(period - 1) / VECTOR].missing[(period - 1) % VECTOR]);
        let known = lanes - period;
        let matches = |&back: &usize| letter(back) != NEVER && letter(back) == letter(back + period);
        let matched = (0..known).take_while(matches).count();
        assert!(missing(word) > 0 && matched == known.min(missing(empty) - missing(word)), "period {period}");
    }
}

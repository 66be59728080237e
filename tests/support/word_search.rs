//! A search behind the C ABI.

use super::abi::*;
use super::handle::Handle;
use super::library::{call, function};
use super::oracle::Rule;

pub struct Search {
    raw: *mut sq_search,
    length: usize,
}

impl Search {
    pub fn try_new(
        prefix: &Handle,
        letters: u32,
        length: usize,
        seed: Option<u64>,
    ) -> Result<Self, sq_status> {
        let (mut raw, seed) =
            (std::ptr::null_mut(), seed.as_ref().map_or(std::ptr::null(), std::ptr::from_ref));
        match call!(sq_new_search, prefix.raw, letters, length as u64, seed, &mut raw) {
            SQ_OK => Ok(Self { raw, length }),
            error => Err(error),
        }
    }

    pub fn new(rule: Rule, prefix: &[u32], letters: u32, length: usize, seed: Option<u64>) -> Self {
        let mut detector = Handle::with_rule(rule);
        detector.push_u32(prefix);
        Self::try_new(&detector, letters, length, seed).unwrap()
    }

    pub fn count(&mut self, steps: u64, counts: &mut [u64]) -> sq_status {
        call!(sq_count_words, self.raw, steps, counts[..=self.length].as_mut_ptr())
    }

    pub fn counts(&mut self) -> Result<Vec<u64>, sq_status> {
        let mut counts = vec![0; self.length + 1];
        match self.count(u64::MAX, &mut counts) {
            SQ_OK => Ok(counts),
            error => Err(error),
        }
    }

    pub fn split(&mut self) -> Result<Option<Self>, sq_status> {
        let mut raw = std::ptr::null_mut();
        match call!(sq_split_search, self.raw, &mut raw) {
            SQ_OK => Ok((!raw.is_null()).then(|| Self { raw, length: self.length })),
            error => Err(error),
        }
    }

    /// The status, and how many words it wrote.
    pub fn next_words(&mut self, steps: u64, words: &mut [u32], capacity: usize) -> (sq_status, usize) {
        let (words, mut count) = (words[..capacity * self.length].as_mut_ptr(), 0);
        (call!(sq_next_words, self.raw, steps, words, capacity, &mut count), count)
    }

    /// Up to about `most` words, from calls with so many steps and so much room.
    pub fn words(&mut self, most: usize, steps: u64, capacity: usize) -> Vec<Vec<u32>> {
        let (mut words, mut buffer, mut status) = (Vec::new(), vec![0; capacity * self.length], SQ_PAUSED);
        while status == SQ_PAUSED && words.len() < most {
            let count;
            (status, count) = self.next_words(steps, &mut buffer, capacity);
            assert!(status >= SQ_OK);
            words.extend((0..count).map(|at| buffer[at * self.length..][..self.length].to_vec()));
        }
        words
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        call!(sq_free_search, self.raw);
    }
}

//! A detector or a lister behind the C ABI, called as a C program calls it.

use std::hint::black_box;

use sq::{Lister, Match};

use super::abi::*;
use super::library::{call, function};
use super::oracle::Rule;

pub const ALGORITHMS: [i32; 3] = [SQ_ALGORITHM_AUTO, SQ_ALGORITHM_UNORDERED, SQ_ALGORITHM_ORDERED];

/// For the calls that only the Rust API has.
pub fn rust_lister(rule: Rule) -> Lister {
    let mut lister = Lister::new();
    lister.set_exponent(rule.exponent.0, rule.exponent.1, rule.strict).unwrap();
    lister.set_periods(rule.periods.0, rule.periods.1).unwrap();
    lister.set_min_length(rule.min_length).unwrap();
    lister
}

/// Every run of `text`, from a lister that takes it in pieces.
pub fn list<L: Copy + Into<u64>>(rule: Rule, text: &[L], piece: usize) -> Vec<Match> {
    let (mut lister, mut runs) = (Handle::lister(rule), Vec::new());
    let letters: Vec<u64> = text.iter().map(|&letter| letter.into()).collect();
    for piece in letters.chunks(piece) {
        assert!(lister.push_u64(piece) >= SQ_OK);
        runs.extend(lister.closed_runs().unwrap());
    }
    [&runs[..], lister.open_runs().unwrap()].concat()
}

pub struct Handle {
    pub raw: *mut sq_detector,
    // Through pointers, as from a shared library: a benchmark must not inline them.
    push: unsafe extern "C" fn(*mut sq_detector, u64) -> sq_status,
    pop: unsafe extern "C" fn(*mut sq_detector) -> sq_status,
}

type List = unsafe extern "C" fn(*const sq_detector, *mut *const sq_match, *mut usize) -> sq_status;

impl Handle {
    fn from_raw(raw: *mut sq_detector) -> Option<Self> {
        let (push, pop) = black_box((function!(sq_push, _, _), function!(sq_pop, _)));
        (!raw.is_null()).then(|| Self { raw, push, pop })
    }

    pub fn try_new() -> Option<Self> {
        Self::from_raw(call!(sq_new))
    }

    pub fn try_new_lister() -> Option<Self> {
        Self::from_raw(call!(sq_new_lister))
    }

    pub fn lister(rule: Rule) -> Self {
        let mut handle = Self::try_new_lister().unwrap();
        assert_eq!(handle.set_rule(rule), [SQ_OK; 3]);
        handle
    }

    pub fn with_algorithm(algorithm: i32) -> Self {
        let mut handle = Self::try_new().unwrap();
        assert_eq!(handle.set_algorithm(algorithm), SQ_OK);
        handle
    }

    pub fn with_rule(rule: Rule) -> Self {
        let mut handle = Self::try_new().unwrap();
        assert_eq!(handle.set_rule(rule), [SQ_OK; 3]);
        handle
    }

    pub fn try_clone(&self) -> Option<Self> {
        Self::from_raw(call!(sq_clone, self.raw))
    }

    pub fn set_algorithm(&mut self, algorithm: i32) -> sq_status {
        call!(sq_set_algorithm, self.raw, algorithm as u32)
    }

    pub fn set_exponent(&mut self, rule: Rule) -> sq_status {
        call!(sq_set_exponent, self.raw, rule.exponent.0, rule.exponent.1, rule.strict)
    }

    pub fn set_rule(&mut self, rule: Rule) -> [sq_status; 3] {
        [
            self.set_exponent(rule),
            call!(sq_set_periods, self.raw, rule.periods.0, rule.periods.1),
            call!(sq_set_min_length, self.raw, rule.min_length),
        ]
    }

    /// Compares letters by value, through the callback that selects `algorithm`.
    pub fn set_callback(&mut self, algorithm: i32) -> sq_status {
        extern "C" fn equal(first: u64, second: u64, _: *mut std::ffi::c_void) -> bool {
            first == second
        }
        extern "C" fn compare(first: u64, second: u64, _: *mut std::ffi::c_void) -> i32 {
            first.cmp(&second) as i32
        }
        match algorithm {
            SQ_ALGORITHM_ORDERED => call!(sq_set_ordering, self.raw, Some(compare), std::ptr::null_mut()),
            _ => call!(sq_set_equality, self.raw, Some(equal), std::ptr::null_mut()),
        }
    }

    pub fn set_history(&mut self, letters: u64) -> sq_status {
        call!(sq_set_history, self.raw, letters)
    }

    pub fn reset(&mut self) -> sq_status {
        call!(sq_reset, self.raw)
    }

    #[inline]
    pub fn push(&mut self, letter: u64) -> sq_status {
        // SAFETY: the handle is live.
        unsafe { (self.push)(self.raw, letter) }
    }

    pub fn push_bytes(&mut self, letters: &[u8]) -> sq_status {
        call!(sq_push_bytes, self.raw, letters.as_ptr(), letters.len())
    }

    pub fn push_u16(&mut self, letters: &[u16]) -> sq_status {
        call!(sq_push_u16, self.raw, letters.as_ptr(), letters.len())
    }

    pub fn push_u32(&mut self, letters: &[u32]) -> sq_status {
        call!(sq_push_u32, self.raw, letters.as_ptr(), letters.len())
    }

    pub fn push_u64(&mut self, letters: &[u64]) -> sq_status {
        call!(sq_push_u64, self.raw, letters.as_ptr(), letters.len())
    }

    #[inline]
    pub fn pop(&mut self) -> sq_status {
        // SAFETY: the handle is live.
        unsafe { (self.pop)(self.raw) }
    }

    pub fn truncate(&mut self, length: u64) -> sq_status {
        call!(sq_truncate, self.raw, length)
    }

    /// The status, and how many letters are forbidden.
    pub fn forbidden(&mut self, out: &mut [u64]) -> (sq_status, usize) {
        let mut count = usize::MAX;
        (call!(sq_forbidden, self.raw, out.as_mut_ptr(), out.len(), &mut count), count)
    }

    pub fn lister_forbidden(&mut self, out: &mut [u64]) -> (sq_status, usize) {
        let mut count = usize::MAX;
        (call!(sq_lister_forbidden, self.raw, out.as_mut_ptr(), out.len(), &mut count), count)
    }

    pub fn letters(&self, start: u64, out: &mut [u64]) -> sq_status {
        call!(sq_letters, self.raw, start, out.len(), out.as_mut_ptr())
    }

    pub fn first(&self) -> Option<Match> {
        let mut out = sq_match { start: 0, period: 0, length: 0 };
        let status = call!(sq_first, self.raw, &mut out);
        assert!(status >= SQ_OK || status == SQ_ERROR_LISTER);
        (status == SQ_FOUND).then_some(Match { start: out.start, period: out.period, length: out.length })
    }

    /// `None` for a detector.
    #[inline]
    pub fn closed_runs(&self) -> Option<&[Match]> {
        self.runs(black_box(function!(sq_closed_runs, _, _, _)))
    }

    pub fn open_runs(&self) -> Option<&[Match]> {
        self.runs(function!(sq_open_runs, _, _, _))
    }

    #[inline]
    fn runs(&self, list: List) -> Option<&[Match]> {
        let (mut runs, mut count) = (std::ptr::null(), usize::MAX);
        // SAFETY: the handle is live.
        let status = unsafe { list(self.raw, &mut runs, &mut count) };
        assert!(status == SQ_OK || status == SQ_ERROR_NOT_LISTER);
        // SAFETY: the list holds until the handle changes, and `Match` has the layout of `sq_match`.
        (status == SQ_OK).then(|| unsafe { std::slice::from_raw_parts(runs.cast(), count) })
    }

    /// Takes UTF-8.
    pub fn summarize(&self, texts: &str, offsets: &[i64], out: &mut [sq_summary]) -> sq_status {
        assert_eq!(offsets.len(), out.len() + 1);
        let (letters, offsets) = (texts.as_ptr().cast(), offsets.as_ptr().cast());
        call!(
            sq_summarize,
            self.raw,
            letters,
            texts.len(),
            SQ_UTF8 as u32,
            offsets,
            out.len(),
            8,
            out.as_mut_ptr()
        )
    }

    /// Panics unless every cache agrees with the text. Only a linked crate with debug assertions can check that.
    pub fn check_invariants(&self) {
        #[cfg(debug_assertions)]
        if super::library::folder().is_none() {
            // SAFETY: the handle is live, and that crate made it.
            unsafe { sq::check_invariants(self.raw.cast()) };
        }
    }

    pub fn len(&self) -> u64 {
        call!(sq_len, self.raw)
    }

    pub fn memory_usage(&self) -> usize {
        call!(sq_memory_usage, self.raw)
    }
}

/// The arrays of `sq_step_rows`.
#[derive(Default)]
pub struct Steps {
    pub lengths: Option<Vec<u64>>,
    pub letters: Option<Vec<u64>>,
    pub skipped: Option<Vec<bool>>,
}

/// The status, and the row of an error.
pub fn step_rows(
    rows: &[*mut sq_detector],
    steps: &Steps,
    is_open: &mut [bool],
) -> (sq_status, Option<usize>) {
    fn pointer<T>(items: Option<&[T]>, count: usize) -> *const T {
        items.map_or(std::ptr::null(), |items| items[..count].as_ptr())
    }
    let mut failed = usize::MAX;
    let status = call!(
        sq_step_rows,
        rows.as_ptr(),
        rows.len(),
        pointer(steps.lengths.as_deref(), rows.len()),
        pointer(steps.letters.as_deref(), rows.len()),
        pointer(steps.skipped.as_deref(), rows.len()),
        is_open[..rows.len()].as_mut_ptr(),
        &mut failed
    );
    (status, (failed != usize::MAX).then_some(failed))
}

/// The status, and how many pairs are forbidden.
pub fn forbidden_rows(
    rows: &[*mut sq_detector],
    pair_rows: &mut [u64],
    pair_letters: &mut [u64],
) -> (sq_status, usize) {
    assert_eq!(pair_rows.len(), pair_letters.len());
    let mut count = usize::MAX;
    let status = call!(
        sq_forbidden_rows,
        rows.as_ptr(),
        rows.len(),
        pair_rows.as_mut_ptr(),
        pair_letters.as_mut_ptr(),
        pair_rows.len(),
        &mut count,
        std::ptr::null_mut()
    );
    (status, count)
}

impl Drop for Handle {
    fn drop(&mut self) {
        call!(sq_free, self.raw);
    }
}

// SAFETY: the header promises that a handle may move between threads.
unsafe impl Send for Handle {}

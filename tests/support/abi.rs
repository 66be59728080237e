//! The pinned ABI: constants, layouts and signatures, as bindgen reads them from `sq.h`.
//! No item is ever changed or removed. `make header` adds new ones.
#![allow(non_camel_case_types)]

pub const SQ_ALGORITHM_AUTO: i32 = 0;
pub const SQ_ALGORITHM_UNORDERED: i32 = 1;
pub const SQ_ALGORITHM_ORDERED: i32 = 2;
pub const SQ_UTF8: i32 = 0;
pub const SQ_OK: i32 = 0;
pub const SQ_FOUND: i32 = 1;
pub const SQ_PAUSED: i32 = 2;
pub const SQ_ERROR_NULL: i32 = -1;
pub const SQ_ERROR_MEMORY: i32 = -2;
pub const SQ_ERROR_COUNT: i32 = -3;
pub const SQ_ERROR_TOO_LONG: i32 = -4;
pub const SQ_ERROR_NOT_EMPTY: i32 = -5;
pub const SQ_ERROR_ALGORITHM: i32 = -6;
pub const SQ_ERROR_UNSUPPORTED: i32 = -7;
pub const SQ_ERROR_COMPARISON: i32 = -8;
pub const SQ_ERROR_EXPONENT: i32 = -9;
pub const SQ_ERROR_PERIODS: i32 = -10;
pub const SQ_ERROR_RANGE: i32 = -11;
pub const SQ_ERROR_HISTORY: i32 = -12;
pub const SQ_ERROR_NOT_STORED: i32 = -13;
pub const SQ_ERROR_ALIGNMENT: i32 = -14;
pub const SQ_ERROR_BUSY: i32 = -15;
pub const SQ_ERROR_INTERNAL: i32 = -16;
pub const SQ_ERROR_LISTER: i32 = -17;
pub const SQ_ERROR_NOT_LISTER: i32 = -18;
pub const SQ_ERROR_RUN_EXPONENT: i32 = -19;
pub const SQ_ERROR_OFFSETS: i32 = -20;
pub const SQ_ERROR_WIDTH: i32 = -21;
pub const SQ_ERROR_UTF8: i32 = -22;
pub const SQ_ERROR_DUPLICATE: i32 = -23;
pub const SQ_ERROR_WORD_LENGTH: i32 = -24;
pub const SQ_ERROR_PREFIX_LENGTH: i32 = -25;
pub const SQ_ERROR_PREFIX_LETTER: i32 = -26;
pub const SQ_ERROR_OVERFLOW: i32 = -27;
#[repr(C)]
#[derive(Debug)]
pub struct sq_detector {
    _unused: [u8; 0],
}
#[repr(C)]
#[derive(Debug)]
pub struct sq_search {
    _unused: [u8; 0],
}
pub type sq_status = i32;
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct sq_match {
    pub start: u64,
    pub period: u64,
    pub length: u64,
}
#[allow(clippy::unnecessary_operation, clippy::identity_op)]
const _: () = {
    ["Size of sq_match"][::std::mem::size_of::<sq_match>() - 24usize];
    ["Alignment of sq_match"][::std::mem::align_of::<sq_match>() - align_of::<u64>()];
    [
        "Offset of field: sq_match::start",
    ][::std::mem::offset_of!(sq_match, start) - 0usize];
    [
        "Offset of field: sq_match::period",
    ][::std::mem::offset_of!(sq_match, period) - 8usize];
    [
        "Offset of field: sq_match::length",
    ][::std::mem::offset_of!(sq_match, length) - 16usize];
};
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct sq_summary {
    pub letters: u64,
    pub runs: u64,
    pub covered: u64,
    pub longest: sq_match,
}
#[allow(clippy::unnecessary_operation, clippy::identity_op)]
const _: () = {
    ["Size of sq_summary"][::std::mem::size_of::<sq_summary>() - 48usize];
    ["Alignment of sq_summary"][::std::mem::align_of::<sq_summary>() - align_of::<u64>()];
    [
        "Offset of field: sq_summary::letters",
    ][::std::mem::offset_of!(sq_summary, letters) - 0usize];
    [
        "Offset of field: sq_summary::runs",
    ][::std::mem::offset_of!(sq_summary, runs) - 8usize];
    [
        "Offset of field: sq_summary::covered",
    ][::std::mem::offset_of!(sq_summary, covered) - 16usize];
    [
        "Offset of field: sq_summary::longest",
    ][::std::mem::offset_of!(sq_summary, longest) - 24usize];
};
unsafe extern "C" {
    pub fn sq_new() -> *mut sq_detector;
}
unsafe extern "C" {
    pub fn sq_clone(detector: *const sq_detector) -> *mut sq_detector;
}
unsafe extern "C" {
    pub fn sq_free(detector: *mut sq_detector);
}
unsafe extern "C" {
    pub fn sq_reset(detector: *mut sq_detector) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_memory_usage(detector: *const sq_detector) -> usize;
}
unsafe extern "C" {
    pub fn sq_version() -> *const ::std::os::raw::c_char;
}
unsafe extern "C" {
    pub fn sq_simd() -> *const ::std::os::raw::c_char;
}
unsafe extern "C" {
    pub fn sq_push(detector: *mut sq_detector, letter: u64) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_push_bytes(
        detector: *mut sq_detector,
        letters: *const u8,
        count: usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_push_u16(
        detector: *mut sq_detector,
        letters: *const u16,
        count: usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_push_u32(
        detector: *mut sq_detector,
        letters: *const u32,
        count: usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_push_u64(
        detector: *mut sq_detector,
        letters: *const u64,
        count: usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_first(detector: *const sq_detector, out: *mut sq_match) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_letters(
        detector: *const sq_detector,
        start: u64,
        count: usize,
        out: *mut u64,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_len(detector: *const sq_detector) -> u64;
}
unsafe extern "C" {
    pub fn sq_set_algorithm(detector: *mut sq_detector, algorithm: u32) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_equality(
        detector: *mut sq_detector,
        equal: ::std::option::Option<
            unsafe extern "C" fn(
                arg1: u64,
                arg2: u64,
                arg3: *mut ::std::os::raw::c_void,
            ) -> bool,
        >,
        context: *mut ::std::os::raw::c_void,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_ordering(
        detector: *mut sq_detector,
        compare: ::std::option::Option<
            unsafe extern "C" fn(
                arg1: u64,
                arg2: u64,
                arg3: *mut ::std::os::raw::c_void,
            ) -> ::std::os::raw::c_int,
        >,
        context: *mut ::std::os::raw::c_void,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_exponent(
        detector: *mut sq_detector,
        numerator: u32,
        denominator: u32,
        strict: bool,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_periods(detector: *mut sq_detector, min: u64, max: u64) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_min_length(detector: *mut sq_detector, length: u64) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_set_history(detector: *mut sq_detector, letters: u64) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_pop(detector: *mut sq_detector) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_truncate(detector: *mut sq_detector, length: u64) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_forbidden(
        detector: *mut sq_detector,
        letters: *mut u64,
        capacity: usize,
        count: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_new_lister() -> *mut sq_detector;
}
unsafe extern "C" {
    pub fn sq_closed_runs(
        lister: *const sq_detector,
        runs: *mut *const sq_match,
        count: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_open_runs(
        lister: *const sq_detector,
        runs: *mut *const sq_match,
        count: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_lister_forbidden(
        lister: *mut sq_detector,
        letters: *mut u64,
        capacity: usize,
        count: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_step_rows(
        listers: *const *mut sq_detector,
        rows: usize,
        lengths: *const u64,
        letters: *const u64,
        skipped: *const bool,
        is_open: *mut bool,
        failed_row: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_forbidden_rows(
        listers: *const *mut sq_detector,
        rows: usize,
        pair_rows: *mut u64,
        pair_letters: *mut u64,
        capacity: usize,
        count: *mut usize,
        failed_row: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_summarize(
        lister: *const sq_detector,
        letters: *const ::std::os::raw::c_void,
        count: usize,
        letter_width: u32,
        offsets: *const ::std::os::raw::c_void,
        texts: usize,
        offset_width: u32,
        out: *mut sq_summary,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_new_search(
        detector: *const sq_detector,
        letters: u32,
        length: u64,
        seed: *const u64,
        search: *mut *mut sq_search,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_count_words(
        search: *mut sq_search,
        steps: u64,
        counts: *mut u64,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_split_search(
        search: *mut sq_search,
        other: *mut *mut sq_search,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_next_words(
        search: *mut sq_search,
        steps: u64,
        words: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> sq_status;
}
unsafe extern "C" {
    pub fn sq_free_search(search: *mut sq_search);
}
unsafe extern "C" {
    pub fn sq_strerror(status: sq_status) -> *const ::std::os::raw::c_char;
}
pub const SQ_UNBOUNDED_VALUE: u64 = 18446744073709551615;

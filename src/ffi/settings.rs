//! The C functions that set the rule, the algorithm and the history.

use std::ffi::{c_int, c_void};

use super::handle::{change, sq_detector};
use super::reader::{Reader, either};
use super::status::{SQ_ERROR_ALGORITHM, SQ_ERROR_NOT_EMPTY, SQ_ERROR_NULL, SQ_OK, done, sq_status};
use crate::Algorithm;
use crate::detector::{Callback, Comparison};

/// The default: vectorised and by far the fastest. The only one with rules, rollback and look-ahead.
pub const SQ_ALGORITHM_AUTO: u32 = 0;
/// Kosolobov's algorithm with O(n log n) equality tests, for squares in up to 2^31 - 1 letters.
pub const SQ_ALGORITHM_UNORDERED: u32 = 1;
/// Kosolobov's algorithm with O(n log sigma) comparisons, for squares in up to 2^31 - 1 letters.
pub const SQ_ALGORITHM_ORDERED: u32 = 2;

/// No limit, as a longest period or a history.
#[expect(dead_code, reason = "it is for the header")]
pub const SQ_UNBOUNDED: u64 = u64::MAX;

/// Chooses one of the `SQ_ALGORITHM_` constants. A lister takes only the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_algorithm(detector: *mut sq_detector, algorithm: u32) -> sq_status {
    let algorithm = match algorithm {
        SQ_ALGORITHM_AUTO => Ok(Algorithm::Auto),
        SQ_ALGORITHM_UNORDERED => Ok(Algorithm::Unordered),
        SQ_ALGORITHM_ORDERED => Ok(Algorithm::Ordered),
        _ => Err(SQ_ERROR_ALGORITHM),
    };
    let set = |reader: &mut Reader| match (reader, algorithm?) {
        (Reader::Lister(lister), Algorithm::Auto) => {
            lister.is_empty().then_some(SQ_OK).ok_or(SQ_ERROR_NOT_EMPTY)
        }
        (reader, algorithm) => done(reader.detector()?.set_algorithm(algorithm)),
    };
    // SAFETY: the header's contract.
    unsafe { change(detector, set) }
}

/// Makes letters handles to the caller's objects, which `equal` compares, and selects
/// `SQ_ALGORITHM_UNORDERED`. The objects and `context` must outlive their use by the detector and
/// its clones.
///
/// A callback runs only within a push, on the pushing thread. It must return: no exception, no
/// `longjmp`. It may not free its detector or change the buffer being pushed. If it is inconsistent
/// the answers mean nothing, but the calls stay safe.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_equality(
    detector: *mut sq_detector,
    equal: Option<extern "C" fn(u64, u64, *mut c_void) -> bool>,
    context: *mut c_void,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { set_callback(detector, Comparison::Equality, equal, context) }
}

/// Like `sq_set_equality`, for objects that `compare` orders as `strcmp` does. Selects
/// `SQ_ALGORITHM_ORDERED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_ordering(
    detector: *mut sq_detector,
    compare: Option<extern "C" fn(u64, u64, *mut c_void) -> c_int>,
    context: *mut c_void,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { set_callback(detector, Comparison::Ordering, compare, context) }
}

/// # Safety
///
/// The header's contract.
unsafe fn set_callback<R>(
    detector: *mut sq_detector,
    kind: fn(Callback<R>) -> Comparison,
    function: Option<extern "C" fn(u64, u64, *mut c_void) -> R>,
    context: *mut c_void,
) -> sq_status {
    let set = |reader: &mut Reader| {
        let callback =
            Callback::C { function: function.ok_or(SQ_ERROR_NULL)?, context: context.expose_provenance() };
        done(reader.detector()?.set_comparison(kind(callback)))
    };
    // SAFETY: the caller's promise.
    unsafe { change(detector, set) }
}

/// Sets the exponent, an exact fraction of at least 1001/1000, or 2 on a lister. If `strict`, a
/// repetition must exceed it: (2, 1, true) finds overlaps. The default is (2, 1, false).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_exponent(
    detector: *mut sq_detector,
    numerator: u32,
    denominator: u32,
    strict: bool,
) -> sq_status {
    // SAFETY: the header's contract.
    unsafe {
        change(detector, |reader| {
            done(either!(reader, |each| each.set_exponent(numerator, denominator, strict)))
        })
    }
}

/// Counts only the periods from `min` to `max`, inclusive; on a lister, a run's smallest period must
/// be among them. The default is (1, `SQ_UNBOUNDED`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_periods(detector: *mut sq_detector, min: u64, max: u64) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { change(detector, |reader| done(either!(reader, |each| each.set_periods(min, max)))) }
}

/// Counts only repetitions of at least `length` letters. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_min_length(detector: *mut sq_detector, length: u64) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { change(detector, |reader| done(either!(reader, |each| each.set_min_length(length)))) }
}

/// Promises never to roll back more than `letters` behind the greatest length since the last
/// reset; a deeper rollback is an error. With a longest period too, memory stays constant however
/// long the stream runs. The default is `SQ_UNBOUNDED` on a detector, and 0 on a lister.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_set_history(detector: *mut sq_detector, letters: u64) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { change(detector, |reader| done(either!(reader, |each| each.set_history(letters)))) }
}

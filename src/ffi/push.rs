//! The way from `sq_push` to the code for one letter. Every branch ends in a jump, and the usual push
//! needs no guard: that saves a third of its time.
//!
//! Each function here has the header's safety contract.

use std::hint::{assert_unchecked, unreachable_unchecked};

use super::handle::{change, change_at_one_width, is_of_kind, ready, sq_detector, unguarded};
use super::reader::{Kind, Reader, either};
use super::status::{sq_status, state};
use crate::base::simd::{Lane, Width, dispatch};
use crate::lister::{Progress, on_fast_path};

#[inline(always)]
pub unsafe fn push(handle: *mut sq_detector, letter: u64) -> sq_status {
    // SAFETY: the header's contract, and what the handle's state says of it.
    unsafe {
        // These are all the same call, but the compiler can drop its tests from the first three.
        if is_of_kind(handle, Kind::ByteDetector) {
            let Reader::Detector(detector) = unguarded(handle) else { unreachable_unchecked() };
            assert_unchecked(detector.path().0.is_preferred());
            assert_unchecked(detector.path().1 == Width::One);
            push_if_ready(handle, letter)
        } else if is_of_kind(handle, Kind::ByteLister) {
            push_into_lister(handle, letter, Width::One)
        } else if is_of_kind(handle, Kind::TokenLister) {
            push_into_lister(handle, letter, Width::Four)
        } else if ready(handle).is_ok() {
            push_if_ready(handle, letter)
        } else {
            push_slowly(handle, letter)
        }
    }
}

/// The handle must be `ready`, with a lister of this `width` on the fastest code path.
#[inline(always)]
unsafe fn push_into_lister(handle: *mut sq_detector, letter: u64, width: Width) -> sq_status {
    // SAFETY: the caller's promise.
    unsafe {
        let Reader::Lister(lister) = unguarded(handle) else { unreachable_unchecked() };
        assert_unchecked(lister.path().1.is_preferred());
        assert_unchecked(lister.path().2 == width);
        push_if_ready(handle, letter)
    }
}

/// The handle must be `ready`.
#[inline(always)]
unsafe fn push_if_ready(handle: *mut sq_detector, letter: u64) -> sq_status {
    // SAFETY: the caller's promise. `path` and `try_push` neither panic nor run callbacks, and nothing
    // changes the reader between them. It is looked up again so that each closure fits two registers.
    unsafe {
        match unguarded(handle) {
            Reader::Detector(detector) => dispatch!(detector.path().0, detector.path().1, |simd, T| {
                let Reader::Detector(detector) = unguarded(handle) else { unreachable_unchecked() };
                assert_unchecked(detector.path().1 == T::WIDTH);
                match detector.try_push::<_, T>(simd, letter) {
                    Some(found) => found.into(),
                    None => push_slowly(handle, letter),
                }
            }),
            Reader::Lister(lister) => on_fast_path!(lister, |WAY, simd, T| {
                let Reader::Lister(lister) = unguarded(handle) else { unreachable_unchecked() };
                assert_unchecked(lister.path().2 == T::WIDTH);
                match lister.try_push::<_, T>(WAY, simd, letter) {
                    Progress::Done(is_open) => is_open.into(),
                    Progress::Stored(fresh) => finish_push(handle, fresh),
                    Progress::Declined => push_slowly(handle, letter),
                }
            }),
        }
    }
}

#[cold]
#[inline(never)]
unsafe extern "C" fn push_slowly(handle: *mut sq_detector, letter: u64) -> sq_status {
    // SAFETY: the header's contract.
    unsafe { change(handle, |reader| state(either!(reader, |each| each.push_slowly(letter)))) }
}

#[inline(never)]
unsafe extern "C" fn finish_push(handle: *mut sq_detector, fresh: u64) -> sq_status {
    let finish = |reader: &mut Reader| Ok(reader.lister()?.finish_push(fresh).into());
    // SAFETY: the header's contract. The letter is stored already.
    unsafe { change_at_one_width(handle, finish) }
}

//! Letters with a margin on both sides, so that no kernel needs a scalar head or tail.

use fearless_simd::prelude::*;

use super::{Lane, VECTOR, Vector};

/// Letters before the first and after the last that may be read. Their values mean nothing.
pub const MARGIN: usize = 64;

/// Position 0 is the first letter after the leading margin.
#[derive(Clone, Copy)]
pub struct Padded<'a, T>(&'a [T]);

impl<'a, T: Lane> Padded<'a, T> {
    #[inline(always)]
    pub fn new(with_margins: &'a [T]) -> Self {
        Self(with_margins)
    }

    #[inline(always)]
    pub fn at(self, position: usize) -> T {
        self.0[MARGIN + position]
    }

    #[inline(always)]
    pub fn range(self, start: usize, end: usize) -> &'a [T] {
        &self.0[MARGIN + start..MARGIN + end]
    }

    /// The `MARGIN` letters before `end`.
    #[inline(always)]
    pub fn window(self, end: usize) -> &'a [T; MARGIN] {
        self.0[end..].first_chunk().expect("the text has its margin")
    }

    /// The letters from `start - MARGIN` to `end`.
    #[inline(always)]
    pub(super) fn with_lead(self, start: usize, end: usize) -> &'a [T] {
        assert!(start <= end && end <= self.0.len().saturating_sub(MARGIN));
        &self.0[start..MARGIN + end]
    }
}

/// The `index`-th whole vector of `letters`.
#[inline(always)]
pub(super) fn vector<S: Simd, T: Lane>(simd: S, letters: &[T], index: usize) -> Vector<S> {
    Vector::from_slice(simd, &bytemuck::cast_slice(letters)[index * VECTOR..][..VECTOR])
}

/// The vector that starts at `from`.
///
/// # Safety
///
/// `VECTOR` bytes from `from` must be readable.
#[allow(unsafe_code)]
#[inline(always)]
pub(super) unsafe fn load<S: Simd>(simd: S, from: *const u8) -> Vector<S> {
    // SAFETY: the caller vouches for the bytes, and a byte array needs no alignment.
    Vector::load_array_ref(simd, unsafe { &*from.cast::<[u8; VECTOR]>() })
}

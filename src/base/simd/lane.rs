//! The four letter widths, and the few vector operations that differ between them.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x32, mask16x16, mask32x8, u16x16, u32x8, u64x4};

use super::Vector;

/// Bytes in a stored letter. The discriminant is the logarithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    One,
    Two,
    Four,
    Eight,
}

impl Width {
    /// The narrowest width that holds all of `letters`.
    #[inline]
    pub fn of<L: Copy + Into<u64>>(letters: &[L]) -> Self {
        if size_of::<L>() == 1 {
            return Self::One;
        }
        match letters.iter().fold(0, |bits, &letter| bits | letter.into()) {
            0..=0xff => Self::One,
            0x100..=0xffff => Self::Two,
            0x1_0000..=0xffff_ffff => Self::Four,
            _ => Self::Eight,
        }
    }
}

/// Runs `$body` with `$lane` as the letter type of `$width`.
macro_rules! with_lane {
    ($width:expr, |$lane:ident| $body:expr) => {
        match $width {
            $crate::base::simd::Width::One => with_lane!(@as $lane = u8, $body),
            $crate::base::simd::Width::Two => with_lane!(@as $lane = u16, $body),
            $crate::base::simd::Width::Four => with_lane!(@as $lane = u32, $body),
            $crate::base::simd::Width::Eight => with_lane!(@as $lane = u64, $body),
        }
    };
    (@as $lane:ident = $type:ty, $body:expr) => {{
        type $lane = $type;
        $body
    }};
}
pub(crate) use with_lane;

/// A stored letter.
pub trait Lane: bytemuck::Pod + Ord + Into<u64> {
    const WIDTH: Width;

    /// The low bits of `letter`.
    fn wrap(letter: u64) -> Self;

    fn splat<S: Simd>(self, simd: S) -> Vector<S>;

    /// Drops the first letter of `letters` and appends the first of `next`.
    fn slide<S: Simd>(letters: Vector<S>, next: Vector<S>) -> Vector<S>;

    /// Which of 32 letters are zero. They fill `size_of::<Self>()` vectors, which `part` gives.
    fn zeros<S: Simd>(simd: S, part: impl Fn(usize) -> Vector<S>) -> mask8x32<S>;
}

macro_rules! lane {
    ($type:ty, $width:ident, $vector:ident, |$simd:ident, $part:ident| $zeros:expr) => {
        impl Lane for $type {
            const WIDTH: Width = Width::$width;

            #[inline(always)]
            fn wrap(letter: u64) -> Self {
                letter as Self
            }

            #[inline(always)]
            fn splat<S: Simd>(self, simd: S) -> Vector<S> {
                $vector::splat(simd, self).bitcast()
            }

            #[inline(always)]
            fn slide<S: Simd>(letters: Vector<S>, next: Vector<S>) -> Vector<S> {
                letters.slide::<{ size_of::<$type>() }>(next)
            }

            #[inline(always)]
            fn zeros<S: Simd>($simd: S, $part: impl Fn(usize) -> Vector<S>) -> mask8x32<S> {
                $zeros
            }
        }
    };
}

lane!(u8, One, Vector, |_simd, part| part(0).simd_eq(0));
lane!(u16, Two, u16x16, |simd, part| simd.narrow_mask16x16(zeros16(part(0)), zeros16(part(1))));
lane!(u32, Four, u32x8, |simd, part| simd.narrow_mask16x16(
    simd.narrow_mask32x8(zeros32(part(0)), zeros32(part(1))),
    simd.narrow_mask32x8(zeros32(part(2)), zeros32(part(3))),
));
lane!(u64, Eight, u64x4, |simd, part| simd.narrow_mask16x16(
    simd.narrow_mask32x8(zeros64(simd, part(0), part(1)), zeros64(simd, part(2), part(3))),
    simd.narrow_mask32x8(zeros64(simd, part(4), part(5)), zeros64(simd, part(6), part(7))),
));

#[inline(always)]
fn zeros16<S: Simd>(letters: Vector<S>) -> mask16x16<S> {
    letters.bitcast::<u16x16<S>>().simd_eq(0)
}

#[inline(always)]
fn zeros32<S: Simd>(letters: Vector<S>) -> mask32x8<S> {
    letters.bitcast::<u32x8<S>>().simd_eq(0)
}

#[inline(always)]
fn zeros64<S: Simd>(simd: S, first: Vector<S>, second: Vector<S>) -> mask32x8<S> {
    simd.narrow_mask64x4(first.bitcast::<u64x4<S>>().simd_eq(0), second.bitcast::<u64x4<S>>().simd_eq(0))
}

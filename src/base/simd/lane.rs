//! The four letter widths, and the few vector operations that differ between them.

use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u32x8, u64x4};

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
    /// The width that holds any letter of this type.
    #[inline]
    pub fn of_type<L>() -> Self {
        Self::of(&[u64::MAX >> (64 - 8 * size_of::<L>())])
    }

    /// The narrowest width that holds all of `letters`.
    #[inline]
    pub fn of<L: Copy + Into<u64>>(letters: &[L]) -> Self {
        if size_of::<L>() == 1 {
            return Self::One;
        }
        // Tokens have every size, so branches would often be mispredicted.
        let bits = letters.iter().fold(0, |bits, &letter| bits | letter.into());
        [Self::One, Self::Two, Self::Four, Self::Eight]
            [usize::from(bits >> 8 != 0) + usize::from(bits >> 16 != 0) + usize::from(bits >> 32 != 0)]
    }
}

/// Runs `$body` with `$lane` as the letter type of `$width`.
macro_rules! with_lane {
    ($width:expr, |$lane:ident| $body:expr) => {
        match $width {
            $crate::base::simd::Width::One => $crate::base::simd::with_lane!(@as $lane = u8, $body),
            wider => {
                // Bytes then cost a test, instead of a jump through a table.
                $crate::base::hint::cold_path();
                match wider {
                    $crate::base::simd::Width::Two => $crate::base::simd::with_lane!(@as $lane = u16, $body),
                    $crate::base::simd::Width::Four => $crate::base::simd::with_lane!(@as $lane = u32, $body),
                    _ => $crate::base::simd::with_lane!(@as $lane = u64, $body),
                }
            }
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

    /// All ones in each lane where the letters are equal, and zero elsewhere.
    fn equal<S: Simd>(first: Vector<S>, second: Vector<S>) -> Vector<S>;

    /// Packs 32 results of `equal` into a byte each. `part` gives the `size_of::<Self>()` vectors
    /// that they fill.
    fn narrow<S: Simd>(simd: S, part: impl Fn(usize) -> Vector<S>) -> Vector<S>;
}

macro_rules! lane {
    ($type:ty, $width:ident, $vector:ident, |$simd:ident, $part:ident| $narrow:expr) => {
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
            fn equal<S: Simd>(first: Vector<S>, second: Vector<S>) -> Vector<S> {
                first.bitcast::<$vector<S>>().simd_eq(second.bitcast::<$vector<S>>()).to_vector().bitcast()
            }

            #[inline(always)]
            fn narrow<S: Simd>($simd: S, $part: impl Fn(usize) -> Vector<S>) -> Vector<S> {
                $narrow
            }
        }
    };
}

lane!(u8, One, Vector, |_simd, part| part(0));
lane!(u16, Two, u16x16, |simd, part| pack(simd, part(0), part(1)));
lane!(u32, Four, u32x8, |simd, part| pack(simd, pack(simd, part(0), part(1)), pack(simd, part(2), part(3))));
lane!(u64, Eight, u64x4, |simd, part| pack(
    simd,
    pack(simd, pack(simd, part(0), part(1)), pack(simd, part(2), part(3))),
    pack(simd, pack(simd, part(4), part(5)), pack(simd, part(6), part(7))),
));

/// Halves the lanes of two vectors, of any width, that are each all ones or zero.
#[inline(always)]
fn pack<S: Simd>(simd: S, first: Vector<S>, second: Vector<S>) -> Vector<S> {
    simd.saturating_narrow_i16x16(first.bitcast(), second.bitcast()).bitcast()
}

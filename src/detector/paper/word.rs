//! The text as the paper sees it: letters that can be compared, and nothing more.

use std::cmp::Ordering;
use std::ffi::{c_int, c_void};
use std::sync::Arc;

use crate::base::simd::Lane;

pub trait Word {
    fn len(&self) -> usize;
    fn equal(&self, first: usize, second: usize) -> bool;
    fn compare(&self, first: usize, second: usize) -> Ordering;
    /// The letter as a number, if equal letters have equal numbers. It only saves comparisons.
    fn value(&self, position: usize) -> Option<u64>;
}

/// Letters that stand for themselves.
impl<T: Lane> Word for &[T] {
    fn len(&self) -> usize {
        <[T]>::len(self)
    }

    fn equal(&self, first: usize, second: usize) -> bool {
        self[first] == self[second]
    }

    fn compare(&self, first: usize, second: usize) -> Ordering {
        self[first].cmp(&self[second])
    }

    fn value(&self, position: usize) -> Option<u64> {
        Some(self[position].into())
    }
}

/// Letters that stand for the caller's objects.
pub struct Handles<'a, T> {
    pub letters: &'a [T],
    pub comparison: &'a Comparison,
}

impl<T: Lane> Word for Handles<'_, T> {
    fn len(&self) -> usize {
        self.letters.len()
    }

    fn equal(&self, first: usize, second: usize) -> bool {
        self.compare(first, second).is_eq()
    }

    fn compare(&self, first: usize, second: usize) -> Ordering {
        self.comparison.compare(self.letters[first].into(), self.letters[second].into())
    }

    fn value(&self, _: usize) -> Option<u64> {
        None
    }
}

/// How the caller's objects compare.
#[derive(Clone)]
pub enum Comparison {
    Equality(Callback<bool>),
    Ordering(Callback<c_int>),
}

impl Comparison {
    /// With equality alone, the order of unequal letters means nothing.
    fn compare(&self, first: u64, second: u64) -> Ordering {
        match self {
            Self::Equality(equal) => equal.call(first, second).cmp(&true),
            Self::Ordering(compare) => compare.call(first, second).cmp(&0),
        }
    }
}

#[derive(Clone)]
pub enum Callback<R> {
    Rust(Arc<dyn Fn(u64, u64) -> R + Send + Sync>),
    /// Held apart from closures, since making an `Arc` aborts when memory runs out. The context is
    /// an exposed address, which may move between threads.
    C {
        function: extern "C" fn(u64, u64, *mut c_void) -> R,
        context: usize,
    },
}

impl<R> Callback<R> {
    fn call(&self, first: u64, second: u64) -> R {
        match self {
            Self::Rust(closure) => closure(first, second),
            Self::C { function, context } => {
                function(first, second, std::ptr::with_exposed_provenance_mut(*context))
            }
        }
    }
}

//! What a handle holds: a detector or a lister.

use super::status::{SQ_ERROR_LISTER, SQ_ERROR_NOT_LISTER, sq_status};
use crate::base::simd::Width;
use crate::{Detector, Error, Lister};

/// A plain tag is the cheapest to test.
#[repr(u32)]
pub enum Reader {
    Detector(Detector),
    Lister(Lister),
}

/// The usual readers on the fastest code path, which `sq_push` can see at once, and all others. One more would make
/// that choice an indirect jump.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Its letters have 32 bits.
    TokenLister,
    ByteLister,
    /// It has the cheapest pushes, and the compiler tests the greatest of these first.
    ByteDetector,
    Other,
}

impl Reader {
    #[inline(always)]
    pub fn detector_of_squares() -> Self {
        Self::Detector(Detector::new())
    }

    #[inline(always)]
    pub fn lister_of_runs() -> Self {
        Self::Lister(Lister::new())
    }

    /// Makes a new reader equal to `other`, which is of its kind.
    pub fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        match (self, other) {
            (Self::Detector(copy), Self::Detector(original)) => copy.copy_from(original),
            (Self::Lister(copy), Self::Lister(original)) => copy.copy_from(original),
            _ => Err(Error::Unsupported),
        }
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        let (lists, cpu, width) = match self {
            Self::Detector(detector) => (false, detector.path().0, detector.path().1),
            Self::Lister(lister) => (true, lister.path().1, lister.path().2),
        };
        match (cpu.is_preferred(), lists, width) {
            (true, false, Width::One) => Kind::ByteDetector,
            (true, true, Width::One) => Kind::ByteLister,
            (true, true, Width::Four) => Kind::TokenLister,
            _ => Kind::Other,
        }
    }

    /// For the calls that a lister refuses.
    pub fn detector(&mut self) -> Result<&mut Detector, sq_status> {
        match self {
            Self::Detector(detector) => Ok(detector),
            Self::Lister(_) => Err(SQ_ERROR_LISTER),
        }
    }

    /// For the calls that a detector refuses.
    #[inline(always)]
    pub fn lister(&mut self) -> Result<&mut Lister, sq_status> {
        match self {
            Self::Lister(lister) => Ok(lister),
            Self::Detector(_) => Err(SQ_ERROR_NOT_LISTER),
        }
    }
}

/// Runs `$body` on the detector or the lister, whose methods have the same names.
macro_rules! either {
    ($reader:expr, |$each:ident| $body:expr) => {
        match $reader {
            $crate::ffi::reader::Reader::Detector($each) => $body,
            $crate::ffi::reader::Reader::Lister($each) => $body,
        }
    };
}
pub(super) use either;

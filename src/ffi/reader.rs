//! What a handle holds: a detector or a lister.

use super::status::{SQ_ERROR_LISTER, SQ_ERROR_NOT_LISTER, sq_status};
use crate::base::simd::Width;
use crate::{Detector, Error, Lister};

/// A plain tag is the cheapest to test.
#[repr(u32)]
#[expect(clippy::large_enum_variant, reason = "both are large, and boxing would cost every push a load")]
pub enum Reader {
    Detector(Detector),
    Lister(Lister),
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

    /// Whether it is a detector of bytes on the fastest code path, which `sq_push` can then see at once.
    #[inline(always)]
    pub fn is_usual(&self) -> bool {
        matches!(self, Self::Detector(detector)
            if detector.path().0.is_preferred() && detector.path().1 == Width::One)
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

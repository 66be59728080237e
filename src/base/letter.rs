//! The integer and character types that callers may push as letters.

/// A type that `extend` reads letters from. The same value is the same letter in each.
///
/// ```
/// let mut detector = sq::Detector::new();
/// detector.extend(b"a")?;
/// assert!(detector.extend(&['a'])?);
/// # Ok::<(), sq::Error>(())
/// ```
pub trait Letter: Copy + Into<u64> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! letters {
    ($($type:ty),*) => {$(
        impl sealed::Sealed for $type {}
        impl Letter for $type {}
    )*};
}
letters!(u8, u16, u32, u64, char);

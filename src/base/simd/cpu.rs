//! The choice of code path, made once for the process.

use std::ffi::CStr;
use std::sync::OnceLock;

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::{Avx2, Level};

/// Defines `Portable`, the vector instructions that every CPU of the target has.
macro_rules! portable {
    ($($condition:meta => $level:ident $get:ident,)*) => {
        $(
            #[cfg($condition)]
            use fearless_simd::$level as Portable;
            #[cfg($condition)]
            const PORTABLE: fn() -> Option<Portable> = || fearless_simd::Level::baseline().$get();
        )*
        #[cfg(not(any($($condition),*)))]
        use fearless_simd::Fallback as Portable;
        #[cfg(not(any($($condition),*)))]
        const PORTABLE: fn() -> Option<Portable> = || Some(Portable::new());
    };
}

portable! {
    target_feature = "sse2" => Sse2 as_sse2,
    all(target_arch = "aarch64", target_feature = "neon") => Neon as_neon,
    all(target_arch = "wasm32", target_feature = "simd128") => WasmSimd128 as_wasm_simd128,
}

/// Code that uses only these needs no dispatch, so it can be inlined anywhere.
#[inline(always)]
pub(super) fn portable() -> Portable {
    PORTABLE().expect("the target has these instructions")
}

/// A code path, with the proof that this CPU can run it.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(Avx2),
    Portable(Portable),
}

impl Cpu {
    /// The fastest path, unless `SQ_SIMD=portable` is in the environment.
    pub fn chosen() -> Self {
        static CHOICE: OnceLock<Cpu> = OnceLock::new();
        *CHOICE.get_or_init(|| if portable_is_forced() { Self::portable() } else { Self::fastest() })
    }

    pub fn fastest() -> Self {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(avx2) = Level::new().as_avx2() {
            return Self::Avx2(avx2);
        }
        Self::portable()
    }

    pub fn portable() -> Self {
        Self::Portable(portable())
    }

    /// Whether it is the fastest path that the target has.
    #[inline(always)]
    pub fn is_preferred(self) -> bool {
        !(cfg!(any(target_arch = "x86", target_arch = "x86_64")) && matches!(self, Self::Portable(_)))
    }

    pub fn name(self) -> &'static CStr {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(_) => c"avx2",
            Self::Portable(_) => c"portable",
        }
    }
}

/// Asks libc, because `std::env` allocates, and aborts if that fails.
#[cfg(any(unix, windows))]
#[allow(unsafe_code)]
fn portable_is_forced() -> bool {
    // SAFETY: the name is a C string, and `getenv` gives NULL or a C string that is read at once.
    unsafe {
        let value = libc::getenv(c"SQ_SIMD".as_ptr());
        !value.is_null() && CStr::from_ptr(value) == c"portable"
    }
}

/// WebAssembly has no environment, and one path.
#[cfg(not(any(unix, windows)))]
fn portable_is_forced() -> bool {
    false
}

/// Runs `$body` compiled for the CPU `$simd`. Whatever it calls with `$simd` must be `#[inline(always)]`, or it is
/// compiled without the CPU's instructions.
macro_rules! on_cpu {
    ($cpu:expr, |$simd:ident| $body:expr) => {
        match $cpu {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::base::simd::Cpu::Avx2($simd) => $crate::base::simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                move || $body,
            ),
            $crate::base::simd::Cpu::Portable($simd) => $crate::base::simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                move || $body,
            ),
        }
    };
}
pub(crate) use on_cpu;

/// The same, for the letter type `$lane` too.
macro_rules! dispatch {
    ($cpu:expr, $width:expr, |$simd:ident, $lane:ident| $body:expr) => {
        match ($cpu, $width) {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            ($crate::base::simd::Cpu::Avx2($simd), width) => {
                $crate::base::simd::dispatch!(@on $simd, width, $lane, $body)
            }
            ($crate::base::simd::Cpu::Portable($simd), width) => {
                #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
                $crate::base::hint::cold_path();
                $crate::base::simd::dispatch!(@on $simd, width, $lane, $body)
            }
        }
    };
    (@on $simd:ident, $width:expr, $lane:ident, $body:expr) => {
        $crate::base::simd::with_lane!($width, |$lane| {
            $crate::base::simd::Simd::vectorize($simd, #[inline(always)] move || $body)
        })
    };
}
pub(crate) use dispatch;

//! Finds the ABI's functions: in the shared library in `SQ_LIBDIR`, or else in the crate that this program links.

use std::ffi::CStr;
use std::sync::LazyLock;

/// The function of the library under test that has this name, and takes as many arguments as follow it.
macro_rules! function {
    (@inferred $argument:expr) => { _ };
    ($name:ident $(, $argument:expr)*) => {{
        static ADDRESS: std::sync::LazyLock<Option<usize>> =
            std::sync::LazyLock::new(|| super::library::address(concat!(stringify!($name), "\0")));
        let linked: unsafe extern "C" fn($(function!(@inferred $argument)),*) -> _ = $name;
        super::library::loaded_or(*ADDRESS, linked)
    }};
}
pub(super) use function;

/// Calls a function of the ABI.
macro_rules! call {
    ($name:ident $(, $argument:expr)*) => {{
        let function = function!($name $(, $argument)*);
        // SAFETY: each handle is live, and every other pointer comes from a slice or a reference that covers
        // its count.
        unsafe { function($($argument),*) }
    }};
}
pub(super) use call;

pub fn loaded_or<F: Copy>(address: Option<usize>, linked: F) -> F {
    // SAFETY: `F` is a function pointer, and both functions have the signature that the ABI pins.
    address.map_or(linked, |address| unsafe { std::mem::transmute_copy(&address) })
}

/// `None` if the linked crate is under test.
pub fn folder() -> Option<&'static str> {
    static FOLDER: LazyLock<Option<String>> = LazyLock::new(|| std::env::var("SQ_LIBDIR").ok());
    // Those tests watch this program's allocator, which a loaded library does not use.
    if env!("CARGO_CRATE_NAME") == "allocation" { None } else { FOLDER.as_deref() }
}

/// `name` ends with a NUL.
pub fn address(name: &str) -> Option<usize> {
    let file = format!("{}/libsq{}\0", folder()?, std::env::consts::DLL_SUFFIX);
    let [file, name] = [&file[..], name].map(|text| CStr::from_bytes_with_nul(text.as_bytes()).unwrap());
    Some(load(file, name))
}

#[cfg(unix)]
fn load(file: &CStr, name: &CStr) -> usize {
    // SAFETY: both are C strings, and the library is never unloaded.
    let address = unsafe {
        let library = libc::dlopen(file.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL);
        assert!(!library.is_null(), "cannot load {file:?}");
        libc::dlsym(library, name.as_ptr())
    };
    assert!(!address.is_null(), "{file:?} lacks {name:?}");
    address.expose_provenance()
}

#[cfg(not(unix))]
fn load(_: &CStr, _: &CStr) -> usize {
    panic!("SQ_LIBDIR works only on Unix")
}

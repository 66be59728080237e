//! All that differs between operating systems.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

/// The files that an argument names. On Windows the shell leaves wildcards to the program.
#[cfg(windows)]
pub fn expand(argument: &Path) -> Vec<PathBuf> {
    let pattern = argument.to_str().filter(|text| text.contains(['*', '?']) && !argument.exists());
    // Brackets are ordinary characters there.
    let options = glob::MatchOptions { case_sensitive: false, ..Default::default() };
    let matches = pattern.and_then(|text| glob::glob_with(&text.replace('[', "[[]"), options).ok());
    let paths: Vec<_> = matches.into_iter().flatten().flatten().collect();
    if paths.is_empty() { vec![argument.into()] } else { paths }
}

#[cfg(not(windows))]
pub fn expand(argument: &Path) -> Vec<PathBuf> {
    vec![argument.into()]
}

/// The size of a file on a disk. A pipe, a terminal or a device has none, and may keep a reader waiting.
pub fn stored_size(file: &File) -> Option<u64> {
    // There, anything but a folder or a link passes for a file.
    #[cfg(windows)]
    winapi_util::file::typ(file).ok().filter(|kind| kind.is_disk())?;
    file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len())
}

/// Standard input, if it is a file on a disk.
pub fn stored_stdin() -> Option<File> {
    let file = Handle::stdin().ok()?.as_file().try_clone().ok()?;
    stored_size(&file).map(|_| file)
}

/// Whether `file` is on a disk, and is the one that `other` opens.
pub fn is_same_file(file: &File, other: impl FnOnce() -> io::Result<Handle>) -> bool {
    let compare = || io::Result::Ok(Handle::from_file(file.try_clone()?)? == other()?);
    stored_size(file).is_some() && compare().unwrap_or(false)
}

/// Whether `path` stands for a file that this program has open, as `/dev/fd/3` does on Unix.
pub fn names_a_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    cfg!(unix) && folder.is_some() && folder == Path::new("/dev/fd").canonicalize().ok()
}

/// Ends the program with a message, and neither allocates nor locks.
#[allow(unsafe_code)]
pub fn exit_at_once(message: &str, code: i32) -> ! {
    const STDERR: libc::c_int = 2;
    // SAFETY: the pointer and the length are those of one string.
    unsafe {
        libc::write(STDERR, message.as_ptr().cast(), message.len() as _);
        libc::_exit(code)
    }
}

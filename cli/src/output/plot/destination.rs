//! Writes the picture, so that a file holds either its old content or a whole new picture.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::system;

/// How long a named pipe may go without a reader, once the picture is ready.
const PATIENCE: Duration = Duration::from_secs(2);

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Fails if a picture could not be written, and leaves `path` as it is.
pub fn check(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        // Opening a named pipe would wait for a reader, and closing it would send that away.
        Ok(about) if is_stream(&about) => return Ok(()),
        Ok(_) if already_open(path).is_some() => return Ok(()),
        Ok(_) => drop(OpenOptions::new().append(true).open(path)?),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        Err(_) => {}
    }
    temporary_beside(&behind_links(path)).map(drop)
}

/// Without a `picture`, a file stays as it is, and the reader of a pipe only sees its end.
pub fn write(path: &Path, picture: Option<&[u8]>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(is_stream) {
        return open_stream(path)?.write_all(picture.unwrap_or_default());
    }
    if let Some(mut file) = already_open(path) {
        file.write_all(picture.unwrap_or_default())?;
        return file.flush();
    }
    let (Some(picture), path) = (picture, behind_links(path)) else { return Ok(()) };
    let mut new = temporary_beside(&path)?;
    if let Some(old) = old {
        // Some file systems have no permissions.
        _ = new.as_file().set_permissions(old.permissions());
    }
    new.as_file_mut().write_all(picture)?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A pipe or a device.
fn is_stream(about: &fs::Metadata) -> bool {
    !about.is_file() && !about.is_dir()
}

/// The way to add to a file that the shell has opened for this program. Replacing it would lose what it
/// holds, and what is yet to be written to it.
fn already_open(path: &Path) -> Option<Box<dyn Write>> {
    let file = OpenOptions::new().append(true).open(path).ok()?;
    if system::is_same_file(&file, Handle::stdout) {
        Some(Box::new(io::stdout()))
    } else if system::is_same_file(&file, Handle::stderr) {
        Some(Box::new(io::stderr()))
    } else if links(path).any(|link| system::names_a_descriptor(&link)) {
        Some(Box::new(file))
    } else {
        None
    }
}

fn open_stream(path: &Path) -> io::Result<File> {
    let ((sender, receiver), path) = (mpsc::channel(), path.to_owned());
    thread::Builder::new().spawn(move || sender.send(OpenOptions::new().write(true).open(path)))?;
    receiver.recv_timeout(PATIENCE).map_err(|_| io::Error::other("no program reads this pipe"))?
}

/// The file that `path` names, which need not exist. Replacing a link would leave that file stale.
fn behind_links(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_default()
}

/// `path`, and each path that it leads to.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}

/// It has the permissions of any new file, and is deleted when dropped.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let made = tempfile::Builder::new().prefix(".sqscan-").make_in(folder, |path| File::create_new(path));
    made.map_err(|error| io::Error::other(format!("no file can be made in its folder: {error}")))
}

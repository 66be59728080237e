//! Where things go: DESTDIR and GNU's directory variables. They come from the environment, so that no shell
//! ever reads a path as code.

use std::env;
use std::path::{Component, Path, PathBuf};

use crate::{Result, host};

/// Each but `stage` is absolute.
pub struct Places {
    stage: Option<PathBuf>,
    pub prefix: PathBuf,
    pub bin: PathBuf,
    pub lib: PathBuf,
    pub include: PathBuf,
    pub data: PathBuf,
    pub man: PathBuf,
    pub doc: PathBuf,
}

impl Places {
    pub fn from_environment() -> Result<Self> {
        let stage = given("DESTDIR")?;
        let given_prefix = given("prefix")?.unwrap_or("/".into());
        if stage.is_some() && !given_prefix.has_root() {
            let prefix = given_prefix.display();
            return Err(
                format!("with DESTDIR, the prefix must be an absolute path, and {prefix} is not").into()
            );
        }
        let prefix = absolute(&given_prefix)?;
        // A relative folder is under the prefix, but only once: with the prefix `stage`, `lib` and
        // `stage/lib` are the same.
        let place = |name, default: PathBuf| {
            let path = given(name)?.unwrap_or(default);
            absolute(&if path.starts_with(&given_prefix) { path } else { prefix.join(path) })
        };
        let exec_prefix = place("exec_prefix", prefix.clone())?;
        let data = place("datadir", prefix.join("share"))?;
        Ok(Self {
            stage,
            bin: place("bindir", exec_prefix.join("bin"))?,
            lib: place("libdir", exec_prefix.join("lib"))?,
            include: place("includedir", prefix.join("include"))?,
            man: place("mandir", data.join("man"))?,
            doc: place("docdir", data.join("doc/libsq"))?,
            data,
            prefix,
        })
    }

    pub fn is_staged(&self) -> bool {
        self.stage.is_some()
    }

    /// Where `path` is written. As in CMake, DESTDIR takes the place of a drive.
    pub fn staged(&self, path: &Path) -> PathBuf {
        let Some(stage) = &self.stage else { return path.into() };
        stage
            .components()
            .chain(path.components().filter(|part| matches!(part, Component::Normal(_))))
            .collect()
    }

    /// The way from one to the other: relative if the prefix holds both, so that the tree can move.
    pub fn way(&self, from: &Path, to: &Path) -> PathBuf {
        if !(from.starts_with(&self.prefix) && to.starts_with(&self.prefix)) {
            return to.into();
        }
        let shared = from.components().zip(to.components()).take_while(|(from, to)| from == to).count();
        let up = from.components().skip(shared).map(|_| Component::ParentDir);
        let way: PathBuf = up.chain(to.components().skip(shared)).collect();
        if way.as_os_str().is_empty() { ".".into() } else { way }
    }
}

/// A path as pkg-config and CMake read it, which on Windows too is with `/`.
pub fn spelled(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    bytes.map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte }).collect()
}

/// A POSIX shell leaves the ~ of `make PREFIX=~/.local` as it is.
fn given(name: &str) -> Result<Option<PathBuf>> {
    let Some(path) = host::variable(name).map(PathBuf::from) else { return Ok(None) };
    match path.strip_prefix("~") {
        Ok(rest) => Ok(Some(env::home_dir().ok_or("there is no home folder for ~")?.join(rest))),
        Err(_) if spelled(&path).starts_with(b"~") => {
            Err(format!("write {} as a full path", path.display()).into())
        }
        Err(_) => Ok(Some(path)),
    }
}

/// Links stay as they are, since the path need not be this machine's.
fn absolute(path: &Path) -> Result<PathBuf> {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path)?.components() {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    if spelled(&plain).iter().any(|byte| byte.is_ascii_control() || br#"\"$;"#.contains(byte)) {
        let path = plain.display();
        return Err(format!(
            r#"pkg-config or CMake cannot name {path}: avoid \ " $ ; and control characters"#
        )
        .into());
    }
    Ok(plain)
}

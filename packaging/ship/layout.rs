//! The files of an installed part, and what each holds.

use std::path::{Path, PathBuf};

use crate::places::{Places, spelled};
use crate::system::{System, Target};
use crate::{Part, Project, Result, host, manual};

pub enum Content {
    Copy(PathBuf),
    /// A copy that can run, and can be stripped.
    Binary(PathBuf),
    /// A link to the file of this name beside it.
    Link(String),
    Made(Vec<u8>),
}

pub type Files = Vec<(PathBuf, Content)>;

pub fn lib(project: &Project, part: Part, target: &Target, places: &Places) -> Result<Files> {
    let (system, lib, man) = (target.system(project), &places.lib, places.man.join("man3"));
    let shared = shared_folder(&system, places).join(&system.installed[0]);
    let config =
        cmake_config(project, &system, &places.way(lib, &places.include), &places.way(lib, &shared))?;
    let version = ("VERSION", project.version.clone().into_bytes());
    let pointer_bytes = ("POINTER_BYTES", target.pointer_bytes.to_string().into_bytes());
    let versions = filled(project, "sq-config-version.cmake", &[version.clone(), pointer_bytes])?;
    let needs: String = system.static_needs.iter().map(|name| format!(" -l{name}")).collect();
    let pc_flags = if part.has_shared() { system.pc_flags } else { "-lsq" };
    let flags = [version, ("PLACES", pc_places(places)), ("FLAGS", pc_flags.into()), ("NEEDS", needs.into())];
    let header = host::read_text(&project.source.join("include/sq.h"))?;

    let mut files = Files::new();
    if part.has_shared() {
        files.push((shared, Content::Binary(project.built.join(system.shared))));
        for pair in system.installed.windows(2) {
            files.push((lib.join(&pair[1]), Content::Link(pair[0].clone())));
        }
    }
    for name in system.binaries(part).into_iter().filter(|&name| name != system.shared) {
        files.push((lib.join(name), Content::Copy(project.built.join(name))));
    }
    for name in ["sq.h", "sq.hpp"] {
        files.push((places.include.join(name), Content::Copy(project.source.join("include").join(name))));
    }
    files.extend([
        (lib.join("pkgconfig/sq.pc"), Content::Made(filled(project, "sq.pc", &flags)?)),
        (lib.join("cmake/sq/sq-config.cmake"), Content::Made(config)),
        (lib.join("cmake/sq/sq-config-version.cmake"), Content::Made(versions)),
        (man.join("libsq.3"), Content::Made(manual::page(&header).into())),
    ]);
    if !system.is_windows() {
        let names = manual::functions(&header).chain(["sq"]);
        files.extend(names.map(|name| (man.join(format!("{name}.3")), Content::Link("libsq.3".into()))));
    }
    files.extend(licences(project, &places.doc, &format!("{}.notices", part.name())));
    Ok(files)
}

pub fn sqscan(project: &Project, target: &Target, places: &Places) -> Files {
    let program = target.system(project).sqscan;
    let built = |name| Content::Copy(project.built.join(name));
    let mut files = vec![
        (places.bin.join(program), Content::Binary(project.built.join(program))),
        (places.man.join("man1/sqscan.1"), built("sqscan.man")),
        (places.data.join("bash-completion/completions/sqscan"), built("sqscan.bash")),
        (places.data.join("zsh/site-functions/_sqscan"), built("sqscan.zsh")),
        (places.data.join("fish/vendor_completions.d/sqscan.fish"), built("sqscan.fish")),
    ];
    files.extend(licences(project, &places.doc.join("sqscan"), "sqscan.notices"));
    files
}

/// The folders that are ours alone, inner ones first.
pub fn own_folders(places: &Places) -> [PathBuf; 3] {
    [places.lib.join("cmake/sq"), places.doc.join("sqscan"), places.doc.clone()]
}

pub fn shared_folder<'a>(system: &System, places: &'a Places) -> &'a Path {
    if system.is_windows() { &places.bin } else { &places.lib }
}

fn licences(project: &Project, folder: &Path, notices: &str) -> [(PathBuf, Content); 2] {
    [
        (folder.join("LICENSE"), Content::Copy(project.source.join("LICENSE"))),
        (folder.join("THIRD-PARTY-LICENSES"), Content::Copy(project.built.join(notices))),
    ]
}

/// `include` and `shared` are the ways there from the folder of the libraries.
pub fn cmake_config(project: &Project, system: &System, include: &Path, shared: &Path) -> Result<Vec<u8>> {
    let linked = match system.import {
        Some(import) => format!("IMPORTED_IMPLIB \"${{_sq_lib}}/{import}\""),
        None => format!("IMPORTED_SONAME \"{}\"", system.soname.unwrap_or_default()),
    };
    let values = [
        ("INCLUDE", spelled(include)),
        ("SHARED", spelled(shared)),
        ("LINKED", linked.into()),
        ("ARCHIVE", system.archive.into()),
        ("NEEDS", system.static_needs.join(";").into()),
    ];
    filled(project, "sq-config.cmake", &values)
}

/// `pkg-config --define-prefix` takes the prefix to be the folder that holds libdir, so sq.pc does too. It
/// also rewrites the variables that follow the prefix, so those of a tree that cannot move come first.
fn pc_places(places: &Places) -> Vec<u8> {
    let Places { prefix, lib, include, .. } = places;
    let base = lib.parent().unwrap_or(lib);
    let lines = if base.starts_with(prefix) && include.starts_with(prefix) {
        // The root is empty, so that no path starts with two slashes.
        let start = if base == Path::new("/") { PathBuf::new() } else { base.into() };
        let [lib, include] = [lib, include].map(|to| Path::new("${prefix}").join(places.way(base, to)));
        [("prefix", start), ("libdir", lib), ("includedir", include)]
    } else {
        [("libdir", lib.clone()), ("includedir", include.clone()), ("prefix", prefix.clone())]
    };
    let line = |(name, path): (&str, PathBuf)| {
        let mut line = format!("{name}=").into_bytes();
        for byte in spelled(&path) {
            line.extend(b" #'".contains(&byte).then_some(b'\\').into_iter().chain([byte]));
        }
        line
    };
    lines.map(line).join(&b'\n')
}

/// The template of the file `name`, with each @NAME@ replaced by its value.
fn filled(project: &Project, name: &str, values: &[(&str, Vec<u8>)]) -> Result<Vec<u8>> {
    let template = host::read_text(&project.source.join(format!("packaging/{name}.in")))?;
    let pieces = template.split('@').map(|piece| {
        values.iter().find(|(name, _)| *name == piece).map_or(piece.as_bytes(), |(_, value)| value)
    });
    Ok(pieces.flatten().copied().collect())
}

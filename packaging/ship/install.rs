//! Puts built parts in their places, or takes them away.

use std::fs;
use std::io::{Write, stdout};
use std::path::Path;

use crate::layout::{self, Content};
use crate::places::{Places, spelled};
use crate::system::Target;
use crate::{Part, Project, Result, host};

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Install,
    InstallStripped,
    Uninstall,
    List,
}

pub fn run(project: &Project, action: Action, parts: &[Part]) -> Result {
    let places = Places::from_environment().map_err(|error| format!("cannot install: {error}"))?;
    let mut advice = String::new();
    for &part in parts {
        let target = target_of(project, part)?;
        let system = target.system(project);
        let files = match part {
            Part::Sqscan => layout::sqscan(project, &target, &places),
            _ => layout::lib(project, part, &target, &places)?,
        };
        if part.has_shared() {
            let folder = layout::shared_folder(&system, &places).to_string_lossy();
            advice = system.advice.replace("{}", &folder) + "\n";
        }
        let strip_flag = system.strip_flag.filter(|_| action == Action::InstallStripped);
        for (path, content) in files {
            let staged = places.staged(&path);
            match action {
                Action::List => stdout().write_all(&[spelled(&path), b"\n".into()].concat())?,
                Action::Uninstall => host::remove(&staged)?,
                Action::Install | Action::InstallStripped => put(&staged, &content)?,
            }
            if let (Content::Binary(_), Some(flag)) = (content, strip_flag) {
                let strip = host::text_variable("STRIP").unwrap_or(target.strip.clone());
                host::output(host::command(&strip).arg(flag).arg(staged))?;
            }
        }
    }
    match action {
        Action::Uninstall => {
            // Those that still hold something stay.
            layout::own_folders(&places)
                .iter()
                .for_each(|folder| drop(fs::remove_dir(places.staged(folder))));
        }
        Action::Install | Action::InstallStripped if !places.is_staged() => print!("{advice}"),
        _ => {}
    }
    Ok(())
}

fn put(path: &Path, content: &Content) -> Result {
    if !matches!(content, Content::Link(_)) {
        println!("Installing {}", path.display());
    }
    match content {
        Content::Copy(original) => host::write(path, &host::read(original)?),
        Content::Binary(original) => host::write_program(path, &host::read(original)?),
        Content::Link(name) => host::link(path, name),
        Content::Made(bytes) => host::write(path, bytes),
    }
}

/// What is there already stays, so that `sudo make install` leaves nothing of root's.
pub fn publish(project: &Project, part: Part, folder: &Path) -> Result {
    let system = target_of(project, part)?.system(project);
    for name in system.binaries(part) {
        let (path, content) = (folder.join(name), host::read(&project.built.join(name))?);
        if !fs::read(&path).is_ok_and(|old| old == content) {
            let is_binary = [system.sqscan, system.shared].contains(&name);
            (if is_binary { host::write_program } else { host::write })(&path, &content)?;
        }
    }
    let loaded = folder.join(system.loaded);
    if part.has_shared() && !loaded.exists() { host::link(&loaded, system.shared) } else { Ok(()) }
}

fn target_of(project: &Project, part: Part) -> Result<Target> {
    Target::load(&project.built.join(part.name()).with_extension("target"))
}

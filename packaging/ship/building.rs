//! Builds a part with cargo, and leaves all that installing needs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cargo::{Artifacts, Cargo};
use crate::system::{System, Target};
use crate::{Part, Project, Result, archive, host, layout, mach_o, notices};

/// Nothing reaches the project's folder unless all of it was made.
pub fn run(project: &Project, part: Part, target_dir: &Path, link_flags: &[PathBuf]) -> Result {
    host::make_folder(target_dir)?;
    // The parts of one profile share cargo's files. The libraries and sqscan may be built side by side.
    let lock = target_dir.join(part.profile()).with_extension("lock");
    let _turn = host::at(&lock, File::create(&lock))?;
    // A file system without locks leaves it to the user to run one build at a time.
    _turn.lock().ok();

    let work = project.built.join(part.profile()).with_extension("work");
    fs::remove_dir_all(&work).ok();
    let cargo = Cargo::new(project, part, target_dir, link_flags)?;
    let outcome = make(project, part, &cargo, &work).and_then(|()| {
        for entry in fs::read_dir(&work)? {
            let name = entry?.file_name();
            host::at(&project.built, fs::rename(work.join(&name), project.built.join(&name)))?;
        }
        Ok(())
    });
    fs::remove_dir_all(&work).ok();
    outcome
}

/// CMake must know the target and the libraries' names before they are built.
pub fn configure(project: &Project, target_dir: &Path) -> Result {
    let target = Cargo::new(project, Part::Lib, target_dir, &[])?.target;
    println!("{target}");
    let system = System::of(&target, &project.version);
    let config =
        layout::cmake_config(project, &system, &project.source.join("include"), system.shared.as_ref())?;
    host::write(&project.built.join("cmake/sq/sq-config.cmake"), &config)
}

fn make(project: &Project, part: Part, cargo: &Cargo, work: &Path) -> Result {
    host::make_folder(work)?;
    let system = System::of(&cargo.target, &project.version);
    let artifacts = match part {
        Part::Sqscan => sqscan(cargo, &system, work)?,
        _ => libraries(part, cargo, &system, work)?,
    };
    let notices = notices::text(project, part, &artifacts)?;
    host::write(&work.join(part.name()).with_extension("notices"), notices.as_bytes())?;
    let settings = host::rustc(&["--print", "cfg", "--target", &cargo.target])?;
    let pointer_bytes = if settings.contains(r#"target_pointer_width="64""#) { 8 } else { 4 };
    let target = Target { name: cargo.target.clone(), pointer_bytes, strip: cargo.binutil("strip") };
    target.save(&work.join(part.name()).with_extension("target"))
}

fn libraries(part: Part, cargo: &Cargo, system: &System, work: &Path) -> Result<Artifacts> {
    // Naming the crate types leaves out the rlib, which would turn off LTO.
    let crate_types = match part {
        Part::Shared => "cdylib",
        Part::Static => "staticlib",
        _ => "cdylib,staticlib",
    };
    let mut command = cargo.linking()?;
    command.args(["--lib", "--profile", part.profile(), "--crate-type", crate_types]);
    cargo.allow_shared(&mut command);
    let link_flag = system.link_flag.as_ref().filter(|_| part != Part::Wheel || system.flag_in_wheel);
    // With the newer mangling, a profile can tell the copies of a generic function apart.
    let mut flags = vec!["--cfg=c_library".to_owned(), "-Csymbol-mangling-version=v0".to_owned()];
    flags.extend(link_flag.map(|flag| format!("-Clink-arg={flag}")));
    flags.extend(cargo.link_flags());
    let artifacts = cargo.build(&mut command, &flags)?;

    if part.has_static() {
        archive::isolate(cargo, system, &artifacts.file(system.archive)?, &work.join(system.archive))?;
    }
    if part.has_shared() {
        keep_binary(&artifacts, system.shared, work)?;
    }
    // Nothing links to the wheel's library.
    if part.has_shared() && part != Part::Wheel {
        match system.import {
            Some(import) => host::write(&work.join(import), &host::read(&artifacts.file(import)?)?)?,
            None => host::link(&work.join(system.loaded), system.shared)?,
        }
    }
    Ok(artifacts)
}

fn keep_binary(artifacts: &Artifacts, name: &str, work: &Path) -> Result {
    let binary = host::read(&artifacts.file(name)?)?;
    mach_o::check(name, &binary)?;
    host::write_program(&work.join(name), &binary)
}

fn sqscan(cargo: &Cargo, system: &System, work: &Path) -> Result<Artifacts> {
    let mut command = cargo.linking()?;
    let artifacts =
        cargo.build(command.args(["--release", "--package=sqscan", "--bin=sqscan"]), &cargo.link_flags())?;
    let mut program = artifacts.file(system.sqscan)?;
    keep_binary(&artifacts, system.sqscan, work)?;
    // The program writes its own manual and completions, which takes one that runs here.
    if cargo.target != cargo.host {
        let mut native = cargo.command("build");
        native.args(["--package=sqscan", "--target", &cargo.host]);
        native.envs([("CARGO_PROFILE_DEV_DEBUG", "false"), ("CARGO_INCREMENTAL", "0")]);
        program = cargo.build(&mut native, &[])?.file(&format!("sqscan{}", std::env::consts::EXE_SUFFIX))?;
    }
    for kind in ["man", "bash", "zsh", "fish"] {
        let page = host::output(Command::new(&program).args(["--generate", kind]))? + "\n";
        host::write(&work.join("sqscan").with_extension(kind), page.as_bytes())?;
    }
    Ok(artifacts)
}

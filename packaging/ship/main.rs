//! Builds and installs what ships. make, CMake and pip all come here, so it needs no shell. They compile
//! it with rustc alone, which a cross build's settings for cargo do not reach; so it uses no crates.
#![forbid(unsafe_code)]

mod archive;
mod building;
mod cargo;
mod host;
mod install;
mod layout;
mod mach_o;
mod manual;
mod notices;
mod places;
mod system;

use std::env;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use install::Action;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: ship SOURCE COMMAND, where a PART is lib, shared, static, sqscan or wheel, and COMMAND is one of
  build BUILT PART TARGET_DIR [LINK_FLAG...]
                                build into BUILT, with cargo working in TARGET_DIR
  configure BUILT TARGET_DIR    print the target, and write the CMake package that finds the libraries in BUILT
  publish BUILT PART FOLDER     copy the binaries to FOLDER, to link and run from there
  install BUILT PART...         install to the places in the environment, under GNU's names
  install-strip BUILT PART...   the same, without symbol tables
  uninstall BUILT PART...       remove those files
  list BUILT PART...            print their paths
  manual HEADER                 print the manual page";

#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// Both libraries.
    Lib,
    Shared,
    Static,
    Sqscan,
    /// The shared library that the Python package keeps to itself.
    Wheel,
}

impl Part {
    fn named(name: &Path) -> Result<Self> {
        let parts = [Self::Lib, Self::Shared, Self::Static, Self::Sqscan, Self::Wheel];
        Ok(parts.into_iter().find(|part| name.as_os_str() == part.name()).ok_or(USAGE)?)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Lib => "lib",
            Self::Shared => "shared",
            Self::Static => "static",
            Self::Sqscan => "sqscan",
            Self::Wheel => "wheel",
        }
    }

    fn has_shared(self) -> bool {
        matches!(self, Self::Lib | Self::Shared | Self::Wheel)
    }

    fn has_static(self) -> bool {
        matches!(self, Self::Lib | Self::Static)
    }

    /// Cargo's profile. The libraries have their own, so that other cargo commands do not replace them.
    fn profile(self) -> &'static str {
        if self == Self::Sqscan { "release" } else { "c-library" }
    }
}

/// The source tree, and the folder for what is built from it.
struct Project {
    source: PathBuf,
    built: PathBuf,
    version: String,
}

impl Project {
    fn new(source: &Path, built: &Path) -> Result<Self> {
        let manifest = host::read_text(&source.join("Cargo.toml"))?;
        let version = cargo::field(&manifest, "version").ok_or("Cargo.toml has no version")?.to_owned();
        Ok(Self { source: std::path::absolute(source)?, built: std::path::absolute(built)?, version })
    }
}

fn run(arguments: &[PathBuf]) -> Result {
    let [source, command, built, rest @ ..] = arguments else { return Err(USAGE.into()) };
    let project = Project::new(source, built)?;
    let place = |action| {
        let parts: Vec<_> = rest.iter().map(|name| Part::named(name)).collect::<Result<_>>()?;
        install::run(&project, action, &parts)
    };
    match (command.to_str().ok_or(USAGE)?, rest) {
        ("build", [part, target_dir, link_flags @ ..]) => {
            building::run(&project, Part::named(part)?, target_dir, link_flags)
        }
        ("configure", [target_dir]) => building::configure(&project, target_dir),
        ("publish", [part, folder]) => install::publish(&project, Part::named(part)?, folder),
        ("install", _) => place(Action::Install),
        ("install-strip", _) => place(Action::InstallStripped),
        ("uninstall", _) => place(Action::Uninstall),
        ("list", _) => place(Action::List),
        ("manual", []) => Ok(stdout().write_all(manual::page(&host::read_text(built)?).as_bytes())?),
        _ => Err(USAGE.into()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    run(&arguments).map_or_else(
        |error| {
            eprintln!("libsq: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

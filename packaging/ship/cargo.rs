//! Runs cargo, and reads what it says.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Part, Project, Result, host};

pub struct Cargo<'a> {
    source: &'a Path,
    target_dir: PathBuf,
    /// The user's flags for the linker, from LDFLAGS or CMake.
    given_flags: Vec<String>,
    /// Whether cargo's settings ask for debug information.
    pub has_debug: bool,
    /// Rust's names for the system that cargo builds for, and for this one.
    pub target: String,
    pub host: String,
}

/// Cargo's JSON messages about what it built.
pub struct Artifacts(String);

impl<'a> Cargo<'a> {
    pub fn new(project: &'a Project, part: Part, target_dir: &Path, link_flags: &[PathBuf]) -> Result<Self> {
        let mut cargo = Self {
            source: &project.source,
            target_dir: std::path::absolute(target_dir)?,
            given_flags: link_flags.iter().map(|flag| flag.to_string_lossy().into()).collect(),
            has_debug: false,
            target: String::new(),
            host: host::target()?,
        };
        let probe = cargo.probe(part)?;
        cargo.has_debug = probe.has_debug();
        cargo.target = cargo.target_of(&probe)?;
        Ok(cargo)
    }

    /// Builds an empty crate. Any of cargo's configuration files may hold a setting, and it has no stable
    /// way to print one.
    fn probe(&self, part: Part) -> Result<Artifacts> {
        let probe = self.target_dir.join("probe");
        let manifest = probe.join("Cargo.toml");
        if !manifest.exists() {
            host::write(&probe.join("src/lib.rs"), b"")?;
            host::write(&manifest, b"[workspace]\n[package]\nname = 'probe'\nedition = '2024'\n")?;
        }
        let mut build = self.command("build");
        build.args(["--config", "profile.c-library.inherits = 'release'", "--profile", part.profile()]);
        Artifacts::of(build.arg("--quiet").arg("--manifest-path").arg(manifest), &probe, &[])
    }

    /// Given a target, cargo builds in a folder of that name.
    fn target_of(&self, probe: &Artifacts) -> Result<String> {
        let files: Vec<_> = probe.files().filter(|file| file.ends_with("libprobe.rlib")).collect();
        let [file] = &files[..] else {
            return Err("cargo must be set to build for one target".into());
        };
        let folder = file.ancestors().nth(2).and_then(Path::file_name).unwrap_or_default();
        Ok(if folder == "probe" { self.host.clone() } else { folder.to_string_lossy().into() })
    }

    pub fn command(&self, action: &str) -> Command {
        self.command_of(host::variable("CARGO").unwrap_or("cargo".into()).as_ref(), action)
    }

    fn command_of(&self, program: &Path, action: &str) -> Command {
        let mut command = Command::new(program);
        // They name make's job server, whose pipes are closed by now.
        command.env_remove("MAKEFLAGS").env_remove("MFLAGS").current_dir(self.source).arg(action);
        if self.target.contains("-apple") {
            // See mach_o.rs. A distribution's settings may ask for stripping.
            command.envs(
                ["RELEASE", "C_LIBRARY"].map(|profile| (format!("CARGO_PROFILE_{profile}_STRIP"), "none")),
            );
        } else if !self.has_debug && host::variable("CARGO_PROFILE_RELEASE_STRIP").is_none() {
            // This drops std's debug information, which Cargo.toml keeps only for the sake of macOS.
            command.env("CARGO_PROFILE_RELEASE_STRIP", "debuginfo");
        }
        command
    }

    /// `cargo rustc`, linking for the target. With `SQ_ZIG_TARGET`, which is the target and perhaps a version
    /// of glibc, zig does that.
    pub fn linking(&self) -> Result<Command> {
        if let Some(target) = host::variable("SQ_ZIG_TARGET") {
            let mut command = self.command_of("cargo-zigbuild".as_ref(), "rustc");
            command.arg("--target").arg(target);
            if self.target.contains("-apple") {
                // Unless told, zig asks for a far newer macOS than Rust does.
                let oldest = host::rustc(&["--print=deployment-target", "--target", &self.target])?;
                command.envs(oldest.split_once('='));
            }
            return Ok(command);
        }
        let mut command = self.command("rustc");
        command.envs(self.linking_compiler().map(|compiler| (self.linker_variable(), compiler)));
        Ok(command)
    }

    /// CC, if it is to link, since cargo does not read it. It may be a cross compiler, or the only one that
    /// knows the given flags.
    fn linking_compiler(&self) -> Option<String> {
        let is_cross = host::variable("CARGO_BUILD_TARGET").is_some() && self.target != self.host;
        let is_needed = is_cross || !self.given_flags.is_empty();
        // MSVC's compiler is no linker.
        let links =
            is_needed && !self.target.ends_with("-msvc") && host::variable(&self.linker_variable()).is_none();
        host::text_variable("CC").filter(|compiler| links && host::command(compiler).get_args().len() == 0)
    }

    /// The flags that make the linking compiler build for the target, which CMake keeps apart from its name.
    fn compiler_flags(&self) -> impl Iterator<Item = String> {
        let target = self.linking_compiler().and(host::text_variable("SQ_CC_TARGET_FLAG"));
        let is_ours = host::variable("SQ_ZIG_TARGET").is_none();
        target.into_iter().chain(host::text_variable("SQ_CC_SYSROOT_FLAG")).filter(move |_| is_ours)
    }

    /// Those and the given flags, for rustc.
    pub fn link_flags(&self) -> Vec<String> {
        let flags = self.compiler_flags().chain(self.given_flags.iter().cloned());
        flags.map(|flag| format!("-Clink-arg={flag}")).collect()
    }

    /// Rust links musl statically unless told not to, and then makes no shared library.
    pub fn allow_shared(&self, command: &mut Command) {
        const FLAG: &str = "-Ctarget-feature=-crt-static";
        if !self.target.contains("-musl") {
            return;
        }
        // Cargo takes its flags from the first of these places that has any.
        for (name, separator) in [("CARGO_ENCODED_RUSTFLAGS", '\x1f'), ("RUSTFLAGS", ' ')] {
            if let Ok(flags) = std::env::var(name) {
                command.env(name, format!("{flags}{separator}{FLAG}").trim_start_matches(separator));
                return;
            }
        }
        command.arg("--config").arg(format!("target.{}.rustflags = ['{FLAG}']", self.target));
    }

    /// Runs `command`, and passes `rustc_flags` to the last crate.
    pub fn build(&self, command: &mut Command, rustc_flags: &[String]) -> Result<Artifacts> {
        Artifacts::of(command.arg("--locked"), &self.target_dir, rustc_flags)
    }

    fn linker_variable(&self) -> String {
        format!("CARGO_TARGET_{}_LINKER", self.target.to_uppercase().replace(['-', '.'], "_"))
    }

    /// The binutils program `name` for the target: the linker's own, or the one with the GNU name.
    pub fn binutil(&self, name: &str) -> String {
        let driver = host::text_variable(&self.linker_variable()).or_else(|| host::text_variable("CC"));
        let own = driver.and_then(|driver| {
            let output = host::command(&driver)
                .args(self.compiler_flags())
                .arg(format!("-print-prog-name={name}"))
                .output()
                .ok()?;
            Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
        });
        let (processor, system) = self.target.split_once('-').unwrap_or_default();
        let processor = [("armv", "arm"), ("riscv64", "riscv64")]
            .into_iter()
            .find_map(|(start, gnu)| processor.starts_with(start).then_some(gnu))
            .unwrap_or(processor);
        let system = system.replace("unknown-", "").replace("pc-windows-gnu", "w64-mingw32");
        let gnu = format!("{processor}-{system}-{name}");
        own.filter(|own| Path::new(own).is_absolute())
            .or_else(|| (self.target != self.host && host::exists(&gnu)).then_some(gnu))
            .unwrap_or(name.into())
    }
}

impl Artifacts {
    fn of(command: &mut Command, target_dir: &Path, rustc_flags: &[String]) -> Result<Self> {
        command.arg("--target-dir").arg(target_dir).arg("--message-format=json-render-diagnostics");
        if !rustc_flags.is_empty() {
            command.arg("--").args(rustc_flags);
        }
        let (messages, outcome) = host::attempt(command)?;
        match outcome {
            Ok(()) => Ok(Self(messages)),
            // It compiled nothing.
            Err(error) if messages.is_empty() => Err(format!(
                "{error}. If it cannot download the crates, run `make dist` where there is a network: its archive holds them all"
            )
            .into()),
            Err(error) => Err(error),
        }
    }

    /// The paths under `key` in every message.
    fn paths(&self, key: &str) -> impl Iterator<Item = PathBuf> {
        let key = format!("\"{key}\":");
        let messages = self.0.lines().filter(|line| line.contains(r#""reason":"compiler-artifact""#));
        messages
            .filter_map(move |line| line.split_once(&key))
            .flat_map(|(_, value)| strings(value))
            .map(From::from)
    }

    fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.paths("filenames")
    }

    /// Its place depends on cargo's settings, so only cargo can tell.
    pub fn file(&self, name: &str) -> Result<PathBuf> {
        Ok(self.files().find(|file| file.ends_with(name)).ok_or(format!("cargo built no {name}"))?)
    }

    fn has_debug(&self) -> bool {
        !self.0.contains(r#""debuginfo":0"#)
    }

    pub fn manifests(&self) -> BTreeSet<PathBuf> {
        self.paths("manifest_path").collect()
    }
}

/// The JSON string, or array of strings, that `json` starts with. In a path, cargo escapes only `"` and `\`.
fn strings(json: &str) -> Vec<String> {
    let (mut characters, mut strings) = (json.trim_start_matches('[').chars(), Vec::new());
    while characters.next() == Some('"') {
        let mut string = String::new();
        while let Some(character) = characters.next().filter(|&character| character != '"') {
            string.extend(if character == '\\' { characters.next() } else { Some(character) });
        }
        strings.push(string);
        if !json.starts_with('[') || characters.next() != Some(',') {
            break;
        }
    }
    strings
}

/// The first string called `name` in a manifest. Cargo writes a published one with its package first.
pub fn field<'a>(manifest: &'a str, name: &str) -> Option<&'a str> {
    manifest.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" = \"")?.strip_suffix('"'))
}

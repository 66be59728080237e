//! Runs cargo, and reads what it says.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Part, Project, Result, host};

pub struct Cargo<'a> {
    source: &'a Path,
    target_dir: PathBuf,
    /// The user's flags for the linker, from LDFLAGS or CMake.
    given_flags: Vec<String>,
    /// CC, if it is to link.
    linking_compiler: Option<String>,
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
            linking_compiler: None,
            has_debug: false,
            target: String::new(),
            host: host::target()?,
        };
        let folder = cargo.target_dir.join("probes").join(part.profile()).join("probe");
        let probe = Artifacts::of(cargo.probe(part, &folder)?.arg("--quiet"), &folder, &[])?;
        cargo.has_debug = probe.has_debug();
        cargo.target = cargo.target_of(&probe)?;
        if let Some(compiler) = cargo.wanted_compiler()
            && !cargo.names_a_linker(part, &folder)?
        {
            cargo.linking_compiler = Some(compiler);
        }
        Ok(cargo)
    }

    /// The command that builds an empty crate in `folder`. Any of cargo's configuration files may hold a
    /// setting, and it has no stable way to print one.
    fn probe(&self, part: Part, folder: &Path) -> Result<Command> {
        let manifest = folder.join("Cargo.toml");
        if !manifest.exists() {
            host::write(&folder.join("src/lib.rs"), b"")?;
            host::write(&manifest, b"[workspace]\n[package]\nname = 'probe'\nedition = '2024'\n")?;
        }
        let mut build = self.command("build");
        build.args(["--config", "profile.c-library.inherits = 'release'", "--profile", part.profile()]);
        build.arg("--manifest-path").arg(manifest);
        Ok(build)
    }

    /// Whether cargo's settings do. It shows rustc's flags only when it compiles, so the probe starts afresh.
    fn names_a_linker(&self, part: Part, folder: &Path) -> Result<bool> {
        host::at(folder, fs::remove_dir_all(folder))?;
        let log = self.probe(part, folder)?.arg("--verbose").arg("--target-dir").arg(folder).output()?.stderr;
        let is_linker = |word: &str| word.trim_start_matches("-C").starts_with("linker=");
        Ok(String::from_utf8_lossy(&log).split([' ', '\'', '"']).any(is_linker))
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
        command.envs(self.linking_compiler.as_ref().map(|compiler| (self.linker_variable(), compiler)));
        Ok(command)
    }

    /// CC, where cargo's default linker will not do, since cargo does not read it. It may be a cross compiler,
    /// or the only one that knows the given flags.
    fn wanted_compiler(&self) -> Option<String> {
        let is_cross = host::variable("CARGO_BUILD_TARGET").is_some() && self.target != self.host;
        // MSVC's compiler is no linker.
        let links = (is_cross || !self.given_flags.is_empty()) && !self.target.ends_with("-msvc");
        host::text_variable("CC").filter(|compiler| links && host::command(compiler).get_args().len() == 0)
    }

    /// The flags that make the linking compiler build for the target, which CMake keeps apart from its name.
    fn compiler_flags(&self) -> impl Iterator<Item = String> {
        let target = self.linking_compiler.as_ref().and(host::text_variable("SQ_CC_TARGET_FLAG"));
        let is_ours = host::variable("SQ_ZIG_TARGET").is_none();
        target.into_iter().chain(host::text_variable("SQ_CC_SYSROOT_FLAG")).filter(move |_| is_ours)
    }

    /// Those and the given flags, for rustc.
    pub fn link_flags(&self) -> Vec<String> {
        let flags = self.compiler_flags().chain(self.given_flags.iter().cloned());
        flags.map(|flag| format!("-Clink-arg={flag}")).chain(self.compilers_own_linker()).collect()
    }

    /// The given flags are written for the C compiler's linker. From Rust 1.90 on, this target links with
    /// Rust's own lld, which lacks some flags of GNU ld.
    fn compilers_own_linker(&self) -> Option<String> {
        let knows_flag = || host::rustc(&["-Chelp"]).is_ok_and(|help| help.contains(" linker-features="));
        let is_ours = host::variable("SQ_ZIG_TARGET").is_none();
        (self.target == "x86_64-unknown-linux-gnu" && is_ours && !self.given_flags.is_empty() && knows_flag())
            .then(|| "-Clinker-features=-lld".into())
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

//! Everything that differs by the system that is built for.

use std::path::Path;

use crate::{Part, Project, Result, host};

pub struct System {
    /// The names that cargo gives its files.
    pub shared: &'static str,
    pub import: Option<&'static str>,
    pub archive: &'static str,
    pub sqscan: &'static str,
    /// The installed shared library, and then the links to it, each to the one before.
    pub installed: Vec<String>,
    /// The name that programs load it by.
    pub loaded: &'static str,
    /// How a program records that name, where the library itself says so.
    pub soname: Option<&'static str>,
    pub link_flag: Option<String>,
    /// Whether the wheel's copy is linked with that flag too.
    pub flag_in_wheel: bool,
    /// What a program must link beside the static library.
    pub static_needs: &'static [&'static str],
    /// Whether objcopy can make the static library's other names local.
    pub can_hide_names: bool,
    /// What `Libs` in sq.pc has after the folder.
    pub pc_flags: &'static str,
    /// The flag with which `strip` keeps the exports.
    pub strip_flag: Option<&'static str>,
    /// What to do after installing, with `{}` for the shared library's folder.
    pub advice: &'static str,
}

impl System {
    pub fn of(target: &str, version: &str) -> Self {
        let windows = Self {
            shared: "sq.dll",
            import: Some("libsq.dll.a"),
            archive: "libsq.a",
            sqscan: "sqscan.exe",
            installed: vec!["sq.dll".into()],
            loaded: "sq.dll",
            soname: None,
            link_flag: None,
            flag_in_wheel: false,
            static_needs: &["ntdll", "userenv", "ws2_32", "dbghelp"],
            can_hide_names: false,
            pc_flags: "-lsq",
            strip_flag: Some("--strip-unneeded"),
            advice: "For programs to find sq.dll, copy it beside them, or add {} to PATH.",
        };
        if target.ends_with("-msvc") {
            // There `-lsq` means sq.lib.
            Self {
                import: Some("sq.dll.lib"),
                archive: "sq.lib",
                pc_flags: "-lsq.dll",
                strip_flag: None,
                ..windows
            }
        } else if target.contains("-windows") {
            windows
        } else if target.contains("-apple") {
            // The ABI grows with each minor version, so a program needs the one it was linked with.
            let compatible = version.rsplit_once('.').map_or(version, |(start, _)| start);
            let soname = "@rpath/libsq.0.dylib";
            Self {
                shared: "libsq.dylib",
                import: None,
                archive: "libsq.a",
                sqscan: "sqscan",
                installed: vec![
                    format!("libsq.{version}.dylib"),
                    "libsq.0.dylib".into(),
                    "libsq.dylib".into(),
                ],
                loaded: "libsq.0.dylib",
                soname: Some(soname),
                link_flag: Some(format!(
                    "-Wl,-install_name,{soname},-compatibility_version,{compatible}.0,-current_version,{version},\
                     -headerpad_max_install_names"
                )),
                flag_in_wheel: true,
                static_needs: &[],
                can_hide_names: false,
                pc_flags: "-lsq -Wl,-rpath,${libdir}",
                // See mach_o.rs.
                strip_flag: None,
                advice: "Programs find libsq.0.dylib by their run path, which pkg-config and CMake set to {}.",
            }
        } else {
            let soname = "libsq.so.0";
            Self {
                shared: "libsq.so",
                import: None,
                archive: "libsq.a",
                sqscan: "sqscan",
                installed: vec![format!("libsq.so.{version}"), soname.into(), "libsq.so".into()],
                loaded: soname,
                soname: Some(soname),
                link_flag: Some(format!("-Wl,-soname,{soname}")),
                // With a soname, that copy would stand in for the system's in the rest of the process.
                flag_in_wheel: false,
                // Listing gcc_s would break `cc -static`.
                static_needs: &["pthread", "dl", "m"],
                // MIPS code reaches a local name by other relocations than a global one.
                can_hide_names: !target.starts_with("mips"),
                pc_flags: "-lsq",
                strip_flag: Some("--strip-unneeded"),
                advice: "For programs to find libsq.so.0, run ldconfig if the prefix is a system one, or else \
                         add\n{} to LD_LIBRARY_PATH.",
            }
        }
    }

    pub fn is_windows(&self) -> bool {
        self.import.is_some()
    }

    /// The files of a part that programs run, load or link.
    pub fn binaries(&self, part: Part) -> Vec<&'static str> {
        let mut names = Vec::new();
        if part == Part::Sqscan {
            names.push(self.sqscan);
        }
        if part.has_shared() {
            names.push(self.shared);
            names.extend(self.import);
        }
        if part.has_static() {
            names.push(self.archive);
        }
        names
    }
}

/// What a part was built for. It is saved with the part, since installing must work without Rust.
pub struct Target {
    /// Rust's name for it.
    pub name: String,
    pub pointer_bytes: u32,
    pub strip: String,
}

impl Target {
    pub fn system(&self, project: &Project) -> System {
        System::of(&self.name, &project.version)
    }

    pub fn save(&self, file: &Path) -> Result {
        host::write(file, format!("{}\n{}\n{}\n", self.name, self.pointer_bytes, self.strip).as_bytes())
    }

    /// Where nothing was built, as for an uninstall from a fresh tree, it is this machine.
    pub fn load(file: &Path) -> Result<Self> {
        if !file.exists() {
            return Ok(Self { name: host::target()?, pointer_bytes: usize::BITS / 8, strip: "strip".into() });
        }
        match host::read_text(file)?.lines().collect::<Vec<_>>()[..] {
            [name, bytes, strip] => {
                Ok(Self { name: name.into(), pointer_bytes: bytes.parse()?, strip: strip.into() })
            }
            _ => Err(format!("{} is damaged: build again", file.display()).into()),
        }
    }
}

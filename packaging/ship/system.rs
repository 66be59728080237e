//! Everything that differs by the system that is built for.

use std::path::Path;

use crate::{Project, Result, host};

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Elf,
    Apple,
    MinGw,
    Msvc,
}

pub struct System {
    pub family: Family,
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
    /// What a program must link beside the static library.
    pub static_needs: &'static [&'static str],
    /// More flags for `Libs` in sq.pc.
    pub pc_flags: &'static str,
    /// The flag with which `strip` keeps the exports.
    pub strip_flag: Option<&'static str>,
    /// What to do after installing, with `{}` for the shared library's folder.
    pub advice: &'static str,
}

impl System {
    pub fn of(target: &str, version: &str) -> Self {
        let windows = Self {
            family: Family::MinGw,
            shared: "sq.dll",
            import: Some("libsq.dll.a"),
            archive: "libsq.a",
            sqscan: "sqscan.exe",
            installed: vec!["sq.dll".into()],
            loaded: "sq.dll",
            soname: None,
            link_flag: None,
            static_needs: &["ntdll", "userenv", "ws2_32", "dbghelp"],
            pc_flags: "",
            strip_flag: Some("--strip-unneeded"),
            advice: "For programs to find sq.dll, copy it beside them, or add {} to PATH.",
        };
        if target.ends_with("-msvc") {
            let import = Some("sq.dll.lib");
            Self { family: Family::Msvc, import, archive: "sq.lib", strip_flag: None, ..windows }
        } else if target.contains("-windows") {
            windows
        } else if target.contains("-apple") {
            // The ABI grows with each minor version, so a program needs the one it was linked with.
            let compatible = version.rsplit_once('.').map_or(version, |(start, _)| start);
            let soname = "@rpath/libsq.0.dylib";
            Self {
                family: Family::Apple,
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
                static_needs: &[],
                pc_flags: " -Wl,-rpath,${libdir}",
                strip_flag: Some("-x"),
                advice: "Programs find libsq.0.dylib by their run path, which pkg-config and CMake set to {}.",
            }
        } else {
            let soname = "libsq.so.0";
            Self {
                family: Family::Elf,
                shared: "libsq.so",
                import: None,
                archive: "libsq.a",
                sqscan: "sqscan",
                installed: vec![format!("libsq.so.{version}"), soname.into(), "libsq.so".into()],
                loaded: soname,
                soname: Some(soname),
                link_flag: Some(format!("-Wl,-soname,{soname}")),
                // Listing gcc_s would break `cc -static`.
                static_needs: &["pthread", "dl", "m"],
                pc_flags: "",
                strip_flag: Some("--strip-unneeded"),
                advice: "For programs to find libsq.so.0, run ldconfig if the prefix is a system one, or else \
                         add\n{} to LD_LIBRARY_PATH.",
            }
        }
    }

    pub fn is_windows(&self) -> bool {
        self.import.is_some()
    }

    pub fn libraries(&self) -> impl Iterator<Item = &'static str> {
        [self.shared, self.archive].into_iter().chain(self.import)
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

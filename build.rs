//! With the feature `header`, generates `sq.h` into `OUT_DIR`. A test fails if the committed
//! `include/sq.h` differs from it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    header::generate().expect("cbindgen can read src/ffi");
}

#[cfg(feature = "header")]
mod header {
    use std::env;
    use std::error::Error;
    use std::path::Path;

    use cbindgen::{Builder, Config, DocumentationStyle, Language, SortKey, Style};

    /// In the order in which the header presents them.
    const SOURCES: [&str; 10] = [
        "handle",
        "lifecycle",
        "detection",
        "settings",
        "rollback",
        "listing",
        "rows",
        "summaries",
        "search",
        "status",
    ];

    pub fn generate() -> Result<(), Box<dyn Error>> {
        println!("cargo::rerun-if-changed=src/ffi");
        let config = Config {
            language: Language::C,
            cpp_compat: true,
            style: Style::Both,
            documentation_style: DocumentationStyle::Doxy,
            usize_is_size_t: true,
            sort_by: SortKey::None,
            include_guard: Some("SQ_H".into()),
            no_includes: true,
            sys_includes: ["stdbool.h", "stddef.h", "stdint.h"].map(String::from).into(),
            header: Some(include_str!("src/ffi/preamble.h").trim_end().into()),
            after_includes: Some(version_macros()?),
            ..Config::default()
        };
        let sources = SOURCES.iter().map(|name| format!("src/ffi/{name}.rs"));
        let builder = sources.fold(Builder::new(), Builder::with_src);
        builder.with_config(config).generate()?.write_to_file(Path::new(&env::var("OUT_DIR")?).join("sq.h"));
        Ok(())
    }

    fn version_macros() -> Result<String, env::VarError> {
        let mut macros = String::new();
        for part in ["MAJOR", "MINOR", "PATCH"] {
            macros +=
                &format!("\n#define SQ_VERSION_{part} {}", env::var(format!("CARGO_PKG_VERSION_{part}"))?);
        }
        Ok(format!("{macros}\n#define SQ_VERSION_STRING \"{}\"", env::var("CARGO_PKG_VERSION")?))
    }
}

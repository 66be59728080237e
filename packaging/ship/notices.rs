//! The licence notices of every crate in a build, and of Rust's standard library.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::cargo::{Artifacts, field};
use crate::{Part, Project, Result, host};

/// What the standard library holds that is not the Rust project's alone, with its copyright. Each may be
/// used under the MIT licence. Rust's own list leaves several out, and not every Rust comes with it.
const INSIDE_STD: [(&str, &str); 13] = [
    ("addr2line", "2016-2018 The gimli Developers"),
    ("adler2", "Jonas Schievink"),
    ("backtrace", "2014 Alex Crichton"),
    ("cfg-if", "2014 Alex Crichton"),
    (
        "compiler_builtins",
        "The Rust Project Developers, and the contributors to LLVM's compiler-rt and to musl",
    ),
    ("crossbeam-channel", "2019 The Crossbeam Project Developers"),
    ("gimli", "2015 The Rust Project Developers"),
    ("hashbrown", "2016 Amanieu d'Antras"),
    ("libc", "The Rust Project Developers"),
    ("memchr", "2015 Andrew Gallant"),
    (
        "miniz_oxide",
        "2013-2014 RAD Game Tools and Valve Software, 2010-2014 Rich Geldreich and Tenacious Software LLC, \
         2017 Frommi, 2017-2024 oyvindln",
    ),
    ("object", "2015 The Gimli Developers"),
    ("rustc-demangle", "2014 Alex Crichton"),
];

#[derive(Default)]
struct Notices {
    text: String,
    /// The title of each licence so far, by its text without white space.
    titles: HashMap<String, String>,
}

pub fn text(project: &Project, part: Part, artifacts: &Artifacts) -> Result<String> {
    let name = if part == Part::Sqscan { "sqscan" } else { "libsq" };
    let text = format!("{name} is built with the software below, whose own licences apply to it.\n");
    let mut notices = Notices { text, ..Notices::default() };
    for manifest in artifacts.manifests() {
        notices.add_crate(&manifest)?;
    }
    notices.add_std(project)?;
    Ok(notices.text)
}

impl Notices {
    fn heading(&mut self, heading: &str) {
        self.text += &format!("\n{}\n{heading}\n", "=".repeat(64));
    }

    fn licence(&mut self, title: &str, text: &str) {
        self.text += &format!("\n---- {title}\n\n");
        let first = self.titles.entry(text.split_whitespace().collect()).or_insert(title.into());
        self.text += &if first == title { text.into() } else { format!("The same text as {first}.\n") };
    }

    fn add_crate(&mut self, manifest: &Path) -> Result {
        let (folder, manifest) = (manifest.with_file_name(""), host::read_text(manifest)?);
        let [name, version, licence, repository] = ["name", "version", "license", "repository"]
            .map(|name| field(&manifest, name).unwrap_or_default());
        if ["libsq", "sqscan"].contains(&name) {
            return Ok(());
        }
        self.heading(&format!("{name} {version}: {licence}"));
        let mut files = licence_files(&folder)?;
        files.sort();
        if files.is_empty() {
            self.text += &format!("\nThe crate holds no licence file. See {repository}\n");
        }
        for file in files {
            self.licence(
                &format!("{name}/{}", file.strip_prefix(&folder)?.display()),
                &host::read_text(&file)?,
            );
        }
        Ok(())
    }

    fn add_std(&mut self, project: &Project) -> Result {
        let version = host::rustc(&["--version"])?;
        let version = version.split(' ').nth(1).unwrap_or_default();
        self.heading(&format!("The Rust standard library {version}: MIT OR Apache-2.0"));
        self.text +=
            "\nCopyright (c) The Rust Project Developers\n\nIt holds these, under the same terms:\n\n";
        for (name, owners) in INSIDE_STD {
            self.text += &format!("- {name}: Copyright (c) {owners}\n");
        }
        // The terms of the MIT licence, which follow our own copyright line.
        let ours = host::read_text(&project.source.join("LICENSE"))?;
        self.text += &format!("\n{}", &ours[ours.find("Permission").ok_or("LICENSE has no terms")?..]);
        self.text += "\nIts tables of characters are Copyright (c) Unicode, Inc., under the Unicode License v3:\n\
                      https://www.unicode.org/license.txt\n";
        // Distributions move this file, and have notices of their own for their Rust.
        let sysroot = PathBuf::from(host::rustc(&["--print", "sysroot"])?);
        if let Ok(text) = host::read_text(&sysroot.join("share/doc/rust/licenses/Unicode-3.0.txt")) {
            self.licence("Unicode data", &text);
        }
        Ok(())
    }
}

fn licence_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in host::at(folder, fs::read_dir(folder))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_notice = ["license", "licence"].iter().any(|word| name.contains(word))
            || ["copying", "copyright", "notice"].iter().any(|word| name.starts_with(word));
        if entry.file_type()?.is_dir() {
            files.extend(licence_files(&entry.path())?);
        } else if is_notice && !name.ends_with(".rs") {
            files.push(entry.path());
        }
    }
    Ok(files)
}

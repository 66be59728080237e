//! Makes cargo's static library one that links beside other Rust libraries.

use std::path::Path;

use crate::cargo::Cargo;
use crate::system::System;
use crate::{Result, host};

const JOIN_GROUPS: &str = "--force-group-allocation";

pub fn isolate(cargo: &Cargo, system: &System, original: &Path, isolated: &Path) -> Result {
    let tool = |name: &str| host::text_variable(&name.to_uppercase()).unwrap_or_else(|| cargo.binutil(name));
    // gold and older lld lack this flag. A linker that cannot even say so fails below, with its own message.
    let lacks_flag = || {
        host::output(host::command(&tool("ld")).arg("--help")).is_ok_and(|help| !help.contains(JOIN_GROUPS))
    };
    if !system.can_hide_names || !host::exists(&tool("objcopy")) || lacks_flag() {
        return host::write(isolated, &renamed(host::read(original)?));
    }
    // One object, with only sq_* global.
    let object = isolated.with_file_name("sq.o");
    let mut link = host::command(&tool("ld"));
    link.args(["-r", JOIN_GROUPS, "-u", "sq_new"]).arg(original).arg("-o").arg(&object);
    host::output(&mut link).map_err(|error| {
        format!("{error} for {}; a cross build sets both CARGO_BUILD_TARGET and CC", cargo.target)
    })?;
    let mut hide = host::command(&tool("objcopy"));
    hide.args(["--wildcard", "--keep-global-symbol=sq_*", "--remove-section=.llvm*"]);
    if !cargo.has_debug {
        hide.arg("--strip-debug");
    }
    host::output(hide.arg(&object))?;
    host::output(host::command(&tool("ar")).arg("rcsD").arg(isolated).arg(&object))?;
    host::remove(&object)
}

/// After LTO, these names of Rust's runtime are still global, and clash with another library's. Apple's linker
/// cannot unwind if the first is hidden, so they get new names. One of the same length moves nothing, in any
/// format of object or archive. Only the end changes, since the index of an MSVC archive must stay sorted.
const NEW_NAMES: [(&[u8], &[u8]); 3] = [
    (b"rust_eh_personality", b"rust_eh_personal_sq"),
    (b"11EMPTY_PANIC", b"11EMPTY_PA_sq"),
    (b"15ARGV_INIT_ARRAY", b"15ARGV_INIT_AR_sq"),
];

fn renamed(mut archive: Vec<u8>) -> Vec<u8> {
    for (old, new) in NEW_NAMES {
        for at in 0..archive.len() {
            if archive[at] == old[0] && archive[at..].starts_with(old) {
                archive[at..at + old.len()].copy_from_slice(new);
            }
        }
    }
    archive
}

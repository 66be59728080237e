//! `include/sq.h` is current, and keeps the pinned ABI: `tests/support/abi.rs`.

use std::process::Command;
use std::sync::Once;
use std::{env, fs};

const HEADER: &str = include_str!("../../include/sq.h");
const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/sq.h"));
const BASELINE: &str = include_str!("../support/abi.rs");

/// The header as bindgen reads it, with the size, alignment and offsets of each struct.
fn bindings(header: &str) -> String {
    static FIND_LIBCLANG: Once = Once::new();
    FIND_LIBCLANG.call_once(|| {
        if let (None, Ok(installed)) =
            (env::var_os("LIBCLANG_PATH"), fs::canonicalize("target/tools/libclang"))
        {
            // SAFETY: every test that reaches C code waits here first.
            unsafe { env::set_var("LIBCLANG_PATH", installed) };
        }
    });
    // The compiler's own headers, such as stddef.h, do not come with every libclang.
    let builtin = Command::new("cc").arg("-print-file-name=include").output().unwrap().stdout;
    // bindgen cannot evaluate this macro, but clang can.
    let header = format!("{header}\nstatic const uint64_t SQ_UNBOUNDED_VALUE = SQ_UNBOUNDED;");
    let alignment = align_of::<u64>();
    bindgen::builder()
        .header_contents("sq.h", &header)
        .clang_args(["-std=c99", "-idirafter", String::from_utf8(builtin).unwrap().trim()])
        .allowlist_item("sq_.*|SQ_.*")
        .blocklist_item("SQ_VERSION_.*|SQ_UNBOUNDED")
        .default_macro_constant_type(bindgen::MacroTypeVariation::Signed)
        .generate_comments(false)
        .disable_header_comment()
        .formatter(bindgen::Formatter::Prettyplease)
        .generate()
        .unwrap()
        .to_string()
        // A 32-bit system may align a struct to four bytes.
        .replace(
            &format!("align_of::<sq_match>() - {alignment}usize"),
            "align_of::<sq_match>() - align_of::<u64>()",
        )
        .replace(
            &format!("align_of::<sq_summary>() - {alignment}usize"),
            "align_of::<sq_summary>() - align_of::<u64>()",
        )
}

/// How many items of the baseline `header` has lost or changed.
fn broken_items(header: &str) -> usize {
    let current = syn::parse_file(&bindings(header)).unwrap().items;
    syn::parse_file(BASELINE).unwrap().items.iter().filter(|item| !current.contains(item)).count()
}

#[test]
fn the_committed_header_is_current() {
    assert!(HEADER == GENERATED, "include/sq.h is stale: run `make header`");
}

#[test]
fn the_header_keeps_the_pinned_abi() {
    assert_eq!(broken_items(HEADER), 0, "the header now reads as:\n{}", bindings(HEADER));
}

#[test]
fn the_baseline_refuses_changes_and_allows_additions() {
    for (old, new) in [
        ("SQ_FOUND 1", "SQ_FOUND 2"),
        ("SQ_UNBOUNDED UINT64_MAX", "SQ_UNBOUNDED UINT32_MAX"),
        ("uint64_t period;", "uint32_t period;"),
        ("uint64_t letter)", "uint32_t letter)"),
        ("sq_status sq_pop(", "sq_status sq_drop("),
    ] {
        assert!(broken_items(&HEADER.replace(old, new)) > 0, "{new}");
    }
    assert_eq!(broken_items(&format!("{HEADER}\n#define SQ_MORE 7\nvoid sq_more(void);")), 0);
}

/// `make header` runs this after a change to `src/ffi`. The baseline only ever grows.
#[test]
#[ignore = "it writes to the source tree"]
fn regenerate() {
    assert_eq!(broken_items(GENERATED), 0, "this change would break the ABI");
    let preamble: String = BASELINE.split_inclusive('\n').take_while(|line| line.trim() != "").collect();
    fs::write("include/sq.h", GENERATED).unwrap();
    fs::write("tests/support/abi.rs", format!("{preamble}\n{}", bindings(GENERATED))).unwrap();
}

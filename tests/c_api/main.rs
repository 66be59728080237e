//! Runs the C and C++ programs in this folder, linked both ways. Those named `big_` are too large for Valgrind
//! and the sanitizers.

#[path = "../support/programs.rs"]
mod programs;

use programs::{Link, Program, compiler};

/// Each program is silent and exits with 0, which also shows that the library prints nothing.
fn passes(name: &str, links: &[Link]) {
    for &link in links {
        assert_eq!(
            Program::build(&format!("tests/c_api/{name}"), link).run(&[], b""),
            (0, String::new(), String::new())
        );
    }
}

const BOTH: &[Link] = &[Link::Shared, Link::Static];

#[test]
fn the_header_stands_alone_as_c99_and_as_cpp() {
    for (cpp, language) in [(false, "c"), (true, "c++")] {
        assert!(
            compiler(cpp).args(["-fsyntax-only", "-x", language, "include/sq.h"]).status().unwrap().success()
        );
    }
}

#[test]
fn behaviour() {
    passes("behaviour.c", BOTH);
}

#[test]
fn lister() {
    passes("lister.c", BOTH);
}

#[test]
fn rows() {
    passes("rows.c", &[Link::Shared]);
}

#[test]
fn summaries() {
    passes("summaries.c", &[Link::Shared]);
}

#[test]
fn search() {
    passes("search.c", &[Link::Shared]);
}

#[test]
fn cpp_search() {
    passes("search.cpp", &[Link::Shared]);
}

#[test]
fn misuse() {
    passes("misuse.c", BOTH);
}

#[test]
fn callbacks() {
    passes("callbacks.c", BOTH);
}

#[test]
fn guard_pages() {
    passes("guard_pages.c", &[Link::Shared]);
}

#[test]
fn threads() {
    passes("threads.c", &[Link::Shared]);
}

#[test]
fn cpp_wrapper() {
    passes("wrapper.cpp", BOTH);
}

#[test]
fn cpp_lister() {
    passes("lister.cpp", &[Link::Shared]);
}

#[test]
fn cpp_arguments() {
    passes("arguments.cpp", &[Link::Shared]);
}

#[test]
fn cpp_before_17_or_without_exceptions_gets_one_clear_error() {
    for (flag, cause) in
        [("-std=c++98", "needs C++17"), ("-std=c++14", "needs C++17"), ("-fno-exceptions", "by exceptions")]
    {
        let output = compiler(true).args([flag, "-fsyntax-only", "include/sq.hpp"]).output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        let errors: Vec<_> = messages.lines().filter(|line| line.contains("error: ")).collect();
        assert!(
            matches!(errors[..], [only] if only.contains(cause) && only.contains("use sq.h")),
            "{messages}"
        );
    }
}

#[test]
fn big_address_limit() {
    passes("address_limit.c", BOTH);
}

#[test]
fn big_stack() {
    passes("stack.c", BOTH);
}

#[test]
fn big_lengths() {
    passes("lengths.c", &[Link::Shared]);
}

#[test]
#[ignore = "it needs 5 GB; `make scale` runs it"]
fn big_text() {
    passes("big_text.c", &[Link::Shared]);
}

"""The installed libraries, linked from outside the tree."""

import re

import pytest
from tools import (
    ANSWER,
    EXAMPLE,
    ROOT,
    STRICT,
    VERSION,
    header_functions,
    needed,
    pinned_functions,
    pkg_config,
    run,
)

pytestmark = pytest.mark.packaging


@pytest.mark.parametrize(("name", "option"), [("libsq.so", "--dynamic"), ("libsq.a", "--extern-only")])
def test_the_exports_are_the_header_and_keep_the_pinned_abi(prefix, name, option):
    exported = set(
        re.findall(r"^\w+ \w (\S+)$", run("nm", option, "--defined-only", prefix / "lib" / name), re.M)
    )
    assert exported == set(header_functions()) >= pinned_functions()


def test_the_shared_library_is_small_and_needs_only_the_c_runtime_and_libgcc(prefix, tmp_path):
    library = prefix / "lib/libsq.so"
    assert "soname: [libsq.so.0]" in run("readelf", "-d", library)
    assert all(re.match(r"(lib(c|m|dl|pthread|gcc_s)\.so|ld-linux)", name) for name in needed(library))
    assert "libgcc_s.so.1" in needed(library)
    run("strip", "-o", tmp_path / "stripped", library)
    assert (tmp_path / "stripped").stat().st_size < 760_000


def test_a_guard_that_links_the_archive_is_small(prefix, tmp_path):
    source, program = ROOT / "c_examples/guard_tokens.c", tmp_path / "guard"
    flags = [*pkg_config(prefix, "--cflags"), "-O2", "-s", "-Wl,--gc-sections"]
    run("cc", *flags, source, prefix / "lib/libsq.a", "-lpthread", "-ldl", "-lm", "-o", program)
    assert program.stat().st_size < 600_000


def test_c_links_both_ways_through_pkg_config(prefix, tmp_path):
    assert pkg_config(prefix, "--modversion") == [VERSION]
    run("cc", *STRICT, EXAMPLE, *pkg_config(prefix, "--cflags", "--libs"), "-o", tmp_path / "shared")
    assert "libsq.so.0" in needed(tmp_path / "shared")
    assert run(tmp_path / "shared", LD_LIBRARY_PATH=prefix / "lib") == ANSWER
    flags = pkg_config(prefix, "--static", "--cflags", "--libs")
    run("cc", *STRICT, "-static", "-Wl,--fatal-warnings", EXAMPLE, *flags, "-o", tmp_path / "static")
    assert (needed(tmp_path / "static"), run(tmp_path / "static")) == (set(), ANSWER)


@pytest.mark.parametrize("flags", [[], ["-static-libgcc"]])
def test_a_program_with_the_static_library_needs_libgcc_unless_that_is_static_too(prefix, tmp_path, flags):
    library = [prefix / "lib/libsq.a", "-lpthread", "-ldl", "-lm"]
    run("cc", f"-I{prefix}/include", EXAMPLE, *library, *flags, cwd=tmp_path)
    assert (run(tmp_path / "a.out"), "libgcc_s.so.1" in needed(tmp_path / "a.out")) == (ANSWER, not flags)


def test_the_static_library_links_beside_another_rust_library(prefix, tmp_path):
    (tmp_path / "other.rs").write_text(
        '#[no_mangle] pub extern "C" fn other() -> bool { std::panic::catch_unwind(|| panic!()).is_err() }'
    )
    (tmp_path / "main.c").write_text(
        "#include <sq.h>\nbool other(void);\n"
        "int main(void) { return !(sq_push(sq_new(), 1) == SQ_OK && other()); }\n"
    )
    run("rustc", "--crate-type=staticlib", "-O", "-Clto", "other.rs", cwd=tmp_path)
    archives = [prefix / "lib/libsq.a", "libother.a"]
    for order in (archives, archives[::-1]):
        run("cc", *STRICT, f"-I{prefix}/include", "main.c", *order, "-lpthread", "-ldl", "-lm", cwd=tmp_path)
        assert run(tmp_path / "a.out") == ""

"""Where `make install` puts things, and how the installed files name those places."""

import os
import re
from pathlib import Path

import pytest
from tools import ROOT, VERSION, files_under, header_functions, linked_crates, pkg_config, refusal, run

pytestmark = pytest.mark.packaging

LIBRARIES = ["libsq.so", "libsq.so.0", f"libsq.so.{VERSION}", "libsq.a", "pkgconfig/sq.pc"]
LIBRARIES += ["cmake/sq/sq-config.cmake", "cmake/sq/sq-config-version.cmake"]
LICENCES = ["LICENSE", "THIRD-PARTY-LICENSES"]
GENERATED = {
    "share/man/man1/sqscan.1",
    "share/bash-completion/completions/sqscan",
    "share/zsh/site-functions/_sqscan",
    "share/fish/vendor_completions.d/sqscan.fish",
}
SQSCAN = {"bin/sqscan", *GENERATED, *(f"share/doc/libsq/sqscan/{name}" for name in LICENCES)}


def library_files(lib="lib", include="include", man="share/man", doc="share/doc/libsq"):
    return {
        *(f"{lib}/{name}" for name in LIBRARIES),
        *(f"{include}/{name}" for name in ["sq.h", "sq.hpp"]),
        *(f"{man}/man3/{name}.3" for name in ["libsq", "sq", *header_functions()]),
        *(f"{doc}/{name}" for name in LICENCES),
    }


def install(*settings, **environment):
    return run("make", "install-lib", *settings, cwd=ROOT, **environment)


def folders(prefix, *options, libdir="lib"):
    """Where pkg-config says that the headers and the libraries are."""
    flags = pkg_config(prefix, *options, "--cflags", "--libs-only-L", libdir=libdir)
    return [Path(os.path.normpath(flag[2:])) for flag in flags]


def check_notices(path, package):
    notices = path.read_text(encoding="utf-8")
    crates = dict(re.findall(r"^=+\n([^:\n]+): .+\n((?:(?!=+\n[^:\n]+: ).*\n)+)", notices, re.MULTILINE))
    assert any(name.startswith("The Rust standard library") for name in crates)
    assert linked_crates(package) <= set(crates)
    assert [name for name, text in crates.items() if not re.search("(?i)permission|same text", text)] == []


def test_destdir_holds_every_file_and_uninstall_leaves_none(tmp_path):
    stage = tmp_path / 'a "stage" & it\'s `name`'
    places = (f"DESTDIR={stage}", "PREFIX=/opt/sq", "LIBDIR=/opt/sq/lib64")
    install(*places)
    root = stage / "opt/sq"
    assert files_under(stage) == {f"opt/sq/{name}" for name in library_files(lib="lib64")}
    assert (root / "lib64/libsq.so").resolve().name == f"libsq.so.{VERSION}"
    flags = pkg_config(root, "--cflags", "--libs", libdir="lib64")
    assert flags == ["-I/opt/sq/include", "-L/opt/sq/lib64", "-lsq"]
    run("make", "uninstall", *places, cwd=ROOT)
    assert files_under(stage) == set()


@pytest.mark.parametrize("name", ["R&D", "a b", "a|b", "it's", "#1", "[a].*", "@VERSION@", "a,b%=", "été"])
def test_a_prefix_is_taken_as_it_is(tmp_path, name):
    prefix = tmp_path / name
    install(f"PREFIX={prefix}/")
    assert files_under(tmp_path) == {f"{name}/{file}" for file in library_files()}
    assert folders(prefix) == [prefix / "include", prefix / "lib"]


@pytest.mark.parametrize(
    "settings",
    [
        ["PREFIX=~/local"],
        ["prefix={home}/local"],
        ["PREFIX={relative}/local"],
        ["PREFIX={relative}/local", "LIBDIR=$(PREFIX)/lib", "INCLUDEDIR=include", "MANDIR=~/local/share/man"],
    ],
)
def test_each_spelling_of_a_prefix(tmp_path, settings):
    relative = os.path.relpath(tmp_path, ROOT)
    printed = install(*(each.format(home=tmp_path, relative=relative) for each in settings), HOME=tmp_path)
    prefix = tmp_path / "local"
    assert files_under(prefix) == library_files()
    assert folders(prefix) == [prefix / "include", prefix / "lib"]
    assert f"{prefix}/lib to LD_LIBRARY_PATH" in printed


def test_the_other_variables_of_gnu(tmp_path):
    places = ["prefix=/p", "exec_prefix=/p/e", "includedir=/i", "datarootdir=$(prefix)/d", "docdir=/doc"]
    install("DESTDIR=~", *places, HOME=tmp_path, PREFIX="/from/the/environment")
    assert files_under(tmp_path) == library_files(lib="p/e/lib", include="i", man="p/d/man", doc="doc")
    assert folders(tmp_path, libdir="p/e/lib") == [Path("/i"), Path("/p/e/lib")]


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("PREFIX=relative", "must be an absolute path"),
        ("PREFIX=~someone/local", "full path"),
        *(
            (f"{name}=/a{odd}b", "cannot name")
            for name in ["PREFIX", "LIBDIR"]
            for odd in ['"', "\\", "$$", ";", "\t"]
        ),
    ],
)
def test_what_cannot_work_is_refused_before_anything_is_written(tmp_path, setting, cause):
    assert cause in refusal("make", "install-lib", f"DESTDIR={tmp_path}", setting, cwd=ROOT)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("libdir", ["lib", "lib/x86_64-linux-gnu"])
def test_pkg_config_follows_a_tree_that_has_moved(tmp_path, libdir):
    install(f"DESTDIR={tmp_path}", "PREFIX=/opt", f"LIBDIR={libdir}")
    moved = tmp_path / "opt"
    assert folders(moved, "--define-prefix", libdir=libdir) == [moved / "include", moved / libdir]
    assert folders(moved, libdir=libdir) == [Path("/opt/include"), Path("/opt", libdir)]


def test_an_empty_prefix_is_the_root(tmp_path):
    install(f"DESTDIR={tmp_path}", "PREFIX=")
    assert files_under(tmp_path) == library_files()
    assert pkg_config(tmp_path, "--variable=includedir") == ["/include"]


def test_a_libdir_outside_the_prefix_is_never_redefined(tmp_path):
    install(f"PREFIX={tmp_path}/sq", f"LIBDIR={tmp_path}/sq-libraries/lib")
    expected = [tmp_path / "sq/include", tmp_path / "sq-libraries/lib"]
    assert folders(tmp_path, "--define-prefix", libdir="sq-libraries/lib") == expected


def test_the_library_has_the_notices_of_its_crates(prefix):
    check_notices(prefix / "share/doc/libsq/THIRD-PARTY-LICENSES", "libsq")


def test_the_notices_name_the_crates_inside_std(prefix):
    libraries = Path(run("rustc", "--print", "target-libdir").strip()).glob("*.rlib")
    crates = {path.name.removeprefix("lib").partition("-")[0] for path in libraries}
    # Rust's own, and what only its test harness and compiler plugins use.
    others = (
        r"core|alloc|std.*|panic_.*|unwind|sysroot|rustc_(?!demangle).*|test|getopts|proc_macro|profiler_.*"
    )
    notices = (prefix / "share/doc/libsq/THIRD-PARTY-LICENSES").read_text(encoding="utf-8").replace("-", "_")
    inside = [name for name in crates if not re.fullmatch(others, name)]
    assert "miniz_oxide" in inside
    assert [name for name in inside if f" {name}: Copyright" not in notices] == []


def test_everyone_can_read_what_is_installed(tmp_path):
    run("sh", "-c", 'umask 077 && make install-lib PREFIX="$0"', tmp_path, cwd=ROOT)
    assert {path.stat().st_mode & 0o777 for path in tmp_path.rglob("*")} == {0o644, 0o755}


@pytest.mark.parametrize("goal", ["install", "install-strip"])
def test_a_whole_install_has_sqscan_and_needs_no_cargo(tmp_path, goal):
    run("make", cwd=ROOT)
    run("make", goal, f"PREFIX={tmp_path}", "CARGO=false", cwd=ROOT)
    assert files_under(tmp_path) == library_files() | SQSCAN
    assert run(tmp_path / "bin/sqscan", "--version").startswith(f"sqscan {VERSION}")
    assert all("sqscan" in (tmp_path / name).read_text() for name in GENERATED)
    check_notices(tmp_path / "share/doc/libsq/sqscan/THIRD-PARTY-LICENSES", "sqscan")
    for binary in ["bin/sqscan", "lib/libsq.so"]:
        assert (".symtab" in run("readelf", "--sections", tmp_path / binary)) == (goal == "install")
    run("make", "uninstall", f"PREFIX={tmp_path}", cwd=ROOT)
    assert files_under(tmp_path) == set()

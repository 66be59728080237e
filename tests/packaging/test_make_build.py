"""`make` ships what it has just built, wherever cargo put it."""

import os
import shutil
import struct

import pytest
from stand_in import all_have, use_lto, write_sources
from tools import HOST, ROOT, files_under, pkg_config, refusal, run

pytestmark = pytest.mark.packaging

SHIPPED = ["libsq.so", "libsq.a", "sqscan"]


def built(tree):
    return [tree / "target/release" / name for name in SHIPPED]


def installed(tree):
    return [tree / "prefix" / name for name in ["lib/libsq.so", "lib/libsq.a", "bin/sqscan"]]


@pytest.mark.parametrize("is_clean", [True, False])
@pytest.mark.parametrize(
    ("environment", "configuration"),
    [
        ({"CARGO_BUILD_TARGET": HOST}, ""),
        ({"CARGO_TARGET_DIR": "elsewhere"}, f'[build]\ntarget = "{HOST}"'),
        ({}, '[build]\nbuild-dir = "elsewhere"'),
    ],
)
def test_a_build_target_moves_cargos_output(tree, environment, configuration, is_clean):
    if not is_clean:
        run("make", cwd=tree)
    write_sources(tree, "second")
    (tree / ".cargo/config.toml").write_text(configuration)
    run("make", cwd=tree, **environment)
    # As under sudo, which has neither cargo nor the variables.
    run("make", "install", "PREFIX=prefix", "CARGO=false", cwd=tree)
    assert all_have(built(tree) + installed(tree), "second")


def test_new_settings_or_sources_build_again(tree):
    run("make", cwd=tree)
    run("make", "install", "PREFIX=prefix", cwd=tree, RUSTFLAGS="--cfg flagged")
    assert all_have(installed(tree), "flagged")
    run("make", "install", "PREFIX=prefix", "CARGO=false", cwd=tree, RUSTFLAGS="--cfg flagged")
    run("make", cwd=tree)
    assert all_have(built(tree), "first")
    write_sources(tree, "second")
    run("make", "install", "PREFIX=prefix", cwd=tree)
    assert all_have(installed(tree), "second")


def test_uninstalling_needs_no_rust_after_the_sources_change(tree):
    settings = ["PREFIX=prefix", "RUSTC=missing", "CARGO=missing"]
    assert "missing is not on the PATH" in refusal("make", "uninstall", *settings, cwd=tree)
    run("make", "install", "PREFIX=prefix", cwd=tree)
    for source in tree.glob("**/*.rs"):
        source.touch()
    run("make", "uninstall", *settings, cwd=tree)
    assert files_under(tree / "prefix") == set()


def test_make_lib_builds_the_library_alone(tree):
    (tree / "cli/src/main.rs").write_text("not Rust")
    run("make", "lib", "install-lib", "PREFIX=prefix", cwd=tree)
    assert [path.exists() for path in built(tree) + installed(tree)] == [True, True, False] * 2


def test_busybox_is_enough(tree, few_tools):
    run(ROOT / "packaging/need.sh", "busybox:busybox")
    run(shutil.which("busybox"), "--install", "-s", few_tools)
    settings = [f"SHELL={few_tools}/sh", "PREFIX=prefix"]
    run("make", "all", "install", *settings, cwd=tree, PATH=few_tools)
    assert all_have(built(tree) + installed(tree), "first")
    run("make", "uninstall", *settings, cwd=tree, PATH=few_tools)
    assert files_under(tree / "prefix") == set()


# What each distribution's build sets for Rust, as far as it could change the library.
DISTRIBUTIONS = {
    "Alpine": {"CARGO_PROFILE_RELEASE_PANIC": "abort", "CARGO_PROFILE_RELEASE_OPT_LEVEL": "s"},
    "Fedora": {"RUSTFLAGS": "-Copt-level=3 -Cdebuginfo=2 -Cstrip=none -Cforce-frame-pointers=yes"},
    "Debian": {"CARGO_BUILD_TARGET": HOST, "RUSTFLAGS": "-Cdebuginfo=2 -Clink-arg=-Wl,-z,relro"},
    "no LTO": {"CARGO_PROFILE_RELEASE_LTO": "off", "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "16"},
}

CATCHES = (
    '#[unsafe(no_mangle)] extern "C" fn {}() -> bool {{ std::panic::catch_unwind(|| panic!()).is_err() }}'
)


@pytest.fixture(scope="module")
def other_library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("other")
    (folder / "other.rs").write_text(CATCHES.format("other"))
    run("rustc", "--crate-type=staticlib", "-O", "-Clto", "other.rs", cwd=folder)
    return folder / "libother.a"


@pytest.mark.parametrize(
    ("setting", "distribution"),
    [
        ("OBJCOPY=objcopy", "Alpine"),
        ("LD=ld.gold", "Debian"),
        ("OBJCOPY=objcopy", "Fedora"),
        ("OBJCOPY=missing", "no LTO"),
    ],
)
def test_the_archive_catches_a_panic_beside_another_rust_library(tree, other_library, setting, distribution):
    (tree / "src/lib.rs").write_text(CATCHES.format("sq_new"))
    (tree / "main.c").write_text(
        "_Bool sq_new(void), other(void);\nint main(void) { return !(sq_new() && other()); }"
    )
    use_lto(tree)
    run("make", "lib", setting, cwd=tree, **DISTRIBUTIONS[distribution])
    run("cc", "main.c", "target/release/libsq.a", other_library, cwd=tree)
    assert run(tree / "a.out") == ""


def test_a_linker_for_another_machine_is_named_and_nothing_ships(tree):
    assert "sets both CARGO_BUILD_TARGET and CC" in refusal("make", "lib", "LD=false", cwd=tree)
    assert list((tree / "target/built").iterdir()) == []


@pytest.mark.own_build
def test_a_library_that_cannot_unwind_is_not_built(tmp_path):
    places = [f"{name}={tmp_path}/{name}" for name in ["WORK", "OUT", "BUILT"]]
    assert "must be built with panic=unwind" in refusal(
        "make", "lib", *places, cwd=ROOT, RUSTFLAGS="-Cpanic=abort"
    )


def test_a_read_only_tree_builds_in_cargos_target_folder(tree, tmp_path):
    # Root must give up its right to write anywhere.
    make = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0) + ["make"]
    run("chmod", "-R", "a-w", tree)
    try:
        assert "Set CARGO_TARGET_DIR" in refusal(*make, cwd=tree, CARGO_TARGET_DIR="")
        run(*make, "all", "install", f"PREFIX={tmp_path}/prefix", cwd=tree, CARGO_TARGET_DIR=tmp_path / "out")
    finally:
        run("chmod", "-R", "u+w", tree)
    assert all_have([*installed(tmp_path), tmp_path / "out/release/libsq.so"], "first")


def test_an_offline_build_without_its_crates_names_the_archive(tree, tmp_path):
    places = [f"{name}={tmp_path}/{name}" for name in ["WORK", "OUT", "BUILT"]]
    offline = {"CARGO_HOME": tmp_path / "empty", "CARGO_NET_OFFLINE": "true"}
    assert "make dist" in refusal("make", "lib", *places, cwd=ROOT, **offline)
    (tree / "src/lib.rs").write_text("not Rust")
    assert "make dist" not in refusal("make", "lib", cwd=tree)


@pytest.mark.parametrize("offset", [4096, 4100])
def test_a_mach_o_file_must_have_an_aligned_string_table(tree, offset):
    """The linker is a script that writes a header and two load commands."""
    run("make", "lib", cwd=tree)
    commands = struct.pack("<4I", 0x2A, 16, 0, 0) + struct.pack("<6I", 2, 24, 0, 0, offset, 0)
    (tree / "made").write_bytes(struct.pack("<8I", 0xFEEDFACF, 0, 0, 6, 2, len(commands), 0, 0) + commands)
    (tree / "fake-cc").write_text(f'#!/bin/sh\nwhile [ "$1" != -o ]; do shift; done\ncp "{tree}/made" "$2"\n')
    (tree / "fake-cc").chmod(0o755)
    (tree / "build.rs").unlink()
    linker = {f"CARGO_TARGET_{HOST.upper().replace('-', '_')}_LINKER": tree / "fake-cc"}
    build = ["target/ship/ship", ".", "build", "target/built", "lib", "target"]
    if offset % 8:
        assert "string table is not aligned" in refusal(*build, cwd=tree, **linker)
    else:
        run(*build, cwd=tree, **linker)
    assert ((tree / "target/built/libsq.so").read_bytes() == (tree / "made").read_bytes()) == (
        offset % 8 == 0
    )


def test_pkg_config_names_msvcs_import_library(tree):
    run("make", "lib", cwd=tree)
    (tree / "target/built/lib.target").write_text("x86_64-pc-windows-msvc\n8\nstrip\n")
    for name in ["sq.dll", "sq.dll.lib", "sq.lib"]:
        (tree / "target/built" / name).write_text(name)
    run("make", "install-lib", "PREFIX=prefix", cwd=tree)
    assert pkg_config(tree / "prefix", "--libs-only-l", "--msvc-syntax") == ["sq.dll.lib"]
    assert (tree / "prefix/lib/sq.dll.lib").exists()

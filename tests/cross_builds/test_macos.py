"""macOS, linked with zig. Nothing here can run it, so the files are read."""

import re
import zipfile

import pytest
from cross import Platform, clashing, cmake_project, foreign, link_flags, need, zig
from tools import ROOT, VERSION, run

# Rust's name for each processor, Apple's, and the oldest macOS that Rust supports there.
MACS = {"aarch64": ("arm64", "11.0"), "x86_64": ("x86_64", "10.12")}
INSTALL_NAME = "@rpath/libsq.0.dylib"
# Zig ignores the list of exports that Rust gives the linker.
LEFT_BY_ZIG = r"__dso_handle|_mh_dylib_header|rust_eh_personality|.*EMPTY_PANIC"


@pytest.fixture(scope="module", params=MACS, ids=lambda name: MACS[name][0].replace("x86_64", "intel"))
def processor(request):
    return request.param


@pytest.fixture(scope="module")
def mac(processor):
    need("llvm-objdump:llvm", "pkg-config:pkgconf")
    cc = zig("cc", f"{processor}-macos.{MACS[processor][1]}")
    return Platform(f"{processor}-apple-darwin", cc, with_zig=True)


@pytest.fixture(scope="module")
def prefix(mac, tmp_path_factory):
    return mac.install(tmp_path_factory.mktemp("mac"), "install-strip")


def commands(binary):
    return run("llvm-objdump", "--macho", "--private-headers", binary)


def loaded(binary):
    """The libraries that it loads, but for the system's."""
    names = re.findall(r"LC_LOAD_DYLIB\n.*\n +name (\S+)", commands(binary))
    assert "/usr/lib/libSystem.B.dylib" in names
    return [name for name in names if not name.startswith("/usr/lib/")]


def check_binary(binary, processor):
    (apple, oldest), listed = MACS[processor], commands(binary)
    assert f" {apple.upper()} " in listed
    assert re.search(r"(?:minos|MIN_MACOSX\n.*\n +version) (\S+)", listed)[1] == oldest
    # Without a signature, an Apple processor refuses to load it.
    assert "LC_CODE_SIGNATURE" in listed or apple != "arm64"
    assert int(re.search(r"stroff (\d+)", listed)[1]) % 8 == 0
    assert loaded(binary) == []


def check_library(library, processor):
    check_binary(library, processor)
    identity = re.search(r"LC_ID_DYLIB\n.*\n +name (\S+).*\n.*\n.* (\S+)\n.* (\S+)", commands(library))
    assert identity.groups() == (INSTALL_NAME, VERSION, VERSION.rpartition(".")[0] + ".0")
    exports = re.findall(r"^0x\w+ +_(\S+)", run("llvm-objdump", "--macho", "--exports-trie", library), re.M)
    assert [name for name in foreign(exports) if not re.fullmatch(LEFT_BY_ZIG, name)] == []


def check_both_programs(shared, static, folder):
    assert (loaded(shared), loaded(static)) == ([INSTALL_NAME], [])
    assert f"path {folder} (offset" in commands(shared)
    assert (folder / "libsq.0.dylib").is_file()


def test_make_install(processor, prefix):
    assert (prefix / "lib/libsq.dylib").resolve().name == f"libsq.{VERSION}.dylib"
    check_library(prefix / "lib/libsq.0.dylib", processor)
    check_binary(prefix / "bin/sqscan", processor)
    assert clashing(run("llvm-nm", "--no-llvm-bc", "-gU", prefix / "lib/libsq.a")) == set()


def test_c_links_through_pkg_config(mac, prefix, tmp_path):
    both = [
        mac.compile("behaviour.c", tmp_path / kind, *link_flags(prefix, kind))
        for kind in ["shared", "static"]
    ]
    check_both_programs(*both, prefix / "lib")


def cmake(mac, processor, folder, finding, *options):
    toolchain = ["-DCMAKE_SYSTEM_NAME=Darwin", f"-DCMAKE_OSX_ARCHITECTURES={MACS[processor][0]}"]
    tools = [f"-DCMAKE_C_COMPILER={mac.cc}", "-DCMAKE_INSTALL_NAME_TOOL=false"]
    # CMake works out Rust's target.
    environment = mac.environment | {"CARGO_BUILD_TARGET": ""}
    return cmake_project(folder, finding, *toolchain, *tools, *options, **environment)


def test_find_package(mac, processor, prefix, tmp_path):
    build = cmake(mac, processor, tmp_path, "find_package(sq REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}")
    check_both_programs(build / "with_sq", build / "with_sq_static", prefix / "lib")


@pytest.mark.parametrize("processor", ["aarch64"], ids=["arm64"], indirect=True)
def test_add_subdirectory(mac, processor, tmp_path):
    build = cmake(mac, processor, tmp_path, f'add_subdirectory("{ROOT}" sq)')
    check_both_programs(build / "with_sq", build / "with_sq_static", build / "sq/built")
    run("cmake", "--install", build, "--prefix", tmp_path / "prefix")
    check_library(tmp_path / "prefix/lib/libsq.dylib", processor)


@pytest.mark.parametrize("processor", ["aarch64"], ids=["arm64"], indirect=True)
def test_another_deployment_target_keeps_the_string_table_aligned(mac, tmp_path):
    places = [f"{name}={tmp_path}/{name}" for name in ["WORK", "OUT", "BUILT"]]
    run("make", "lib", *places, cwd=ROOT, **mac.environment, MACOSX_DEPLOYMENT_TARGET="13.0")
    assert int(re.search(r"stroff (\d+)", commands(tmp_path / "OUT/libsq.dylib"))[1]) % 8 == 0


def test_the_wheel(mac, processor, tmp_path):
    (apple, oldest), wheel = MACS[processor], mac.wheel(tmp_path)
    assert wheel.name == f"libsq-{VERSION}-py3-none-macosx_{oldest.replace('.', '_')}_{apple}.whl"
    with zipfile.ZipFile(wheel) as files:
        check_library(files.extract("libsq/libsq.dylib", tmp_path), processor)

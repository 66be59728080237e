"""Linux on each of Debian's other processors, and with musl."""

import os
import re
import subprocess
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from cross import CROSS, PORTABLE, Platform, clashing, cmake_project, foreign, link_flags, need, zig
from tools import ANSWER, ROOT, VERSION, needed, run

# For each processor: Rust's name, the GNU tools', Debian's and QEMU's.
PROCESSORS = {
    "aarch64": ("aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "arm64", "aarch64"),
    "i686": ("i686-unknown-linux-gnu", "i686-linux-gnu", "i386", "i386"),
    "s390x": ("s390x-unknown-linux-gnu", "s390x-linux-gnu", "s390x", "s390x"),
    "armel": ("armv5te-unknown-linux-gnueabi", "arm-linux-gnueabi", "armel", "arm"),
    "armhf": ("armv7-unknown-linux-gnueabihf", "arm-linux-gnueabihf", "armhf", "arm"),
    "mips64el": ("mips64el-unknown-linux-gnuabi64", "mips64el-linux-gnuabi64", "mips64el", "mips64el"),
    "mipsel": ("mipsel-unknown-linux-gnu", "mipsel-linux-gnu", "mipsel", "mipsel"),
    "ppc64el": ("powerpc64le-unknown-linux-gnu", "powerpc64le-linux-gnu", "ppc64el", "ppc64le"),
    "riscv64": ("riscv64gc-unknown-linux-gnu", "riscv64-linux-gnu", "riscv64", "riscv64"),
}
WHEEL_TAGS = {"aarch64": "manylinux_2_17_aarch64", "musl": "musllinux_1_2_x86_64"}


def with_glibc(processor):
    target, gnu, debian, qemu = PROCESSORS[processor]
    need(
        f"{gnu}-g++:g++-{gnu}", f"/usr/{gnu}/include/stdio.h:libc6-dev-{debian}-cross", "qemu-i386:qemu-user"
    )
    runner = [f"qemu-{qemu}", "-L", f"/usr/{gnu}"]
    if processor == "i686" and runs_here(loader := f"/usr/{gnu}/lib/ld-linux.so.2"):
        runner = [loader, "--library-path", f"/usr/{gnu}/lib"]
    return Platform(target, f"{gnu}-gcc", f"{gnu}-g++", runner)


def runs_here(loader):
    try:
        return subprocess.run([loader, "--version"], capture_output=True).returncode == 0
    except OSError:
        return False


def with_musl():
    return Platform("x86_64-unknown-linux-musl", zig("cc", "x86_64-linux-musl"), with_zig=True)


def musl_loader():
    """It is only unpacked. Were it installed, Spark's Snappy would take this system for Alpine."""
    folder = CROSS / "musl"
    if not folder.exists():
        with TemporaryDirectory() as work:
            if os.geteuid() == 0:
                run("flock", ROOT / "packaging/need.sh", "apt-get", "update", "-qq")
            run("apt-get", "download", "-qq", "musl", cwd=work)
            run("dpkg-deb", "--extract", *Path(work).glob("*.deb"), folder)
    return next(folder.rglob("libc.so"))


@pytest.fixture(scope="module", params=[*PROCESSORS, "musl"])
def name(request):
    return request.param


@pytest.fixture(scope="module")
def linux(name):
    need("pkg-config:pkgconf")
    return with_musl() if name == "musl" else with_glibc(name)


@pytest.fixture(scope="module")
def prefix(name, linux, tmp_path_factory):
    return linux.install(tmp_path_factory.mktemp(name))


@pytest.fixture(scope="module")
def shared(prefix):
    return [*link_flags(prefix, "shared"), f"-Wl,-rpath,{prefix}/lib"]


def linking_in(folder):
    return [f"-I{ROOT}/include", f"-L{folder}", "-lsq", f"-Wl,-rpath,{folder}"]


def passes(linux, source, flags, folder):
    program = linux.compile(source, folder / "program", *flags)
    # Zig links musl statically, unless the program uses a shared library.
    loader = [musl_loader()] if linux.target.endswith("musl") and needed(program) else []
    assert linux.run(*loader, program) == ""


def defined(library, table):
    return re.findall(
        r" (?:GLOBAL|WEAK) .* \d+ (\S+)$", run("readelf", "--wide", table, library), re.MULTILINE
    )


def test_walks(linux):
    linux.passes_rust_tests("--test=exactness", "walks::")


@pytest.mark.parametrize("name", PROCESSORS, indirect=True)
@pytest.mark.parametrize("module", ["base::simd", "ffi"])
def test_the_kernels_and_the_panic_guard(linux, module):
    linux.passes_rust_tests("--lib", f"{module}::", SQ_RUNNER=" ".join(linux.runner))


def test_sqscan(linux):
    """The other tests start it thousands of times."""
    tests = ["each_case", "random::", "systems::", "the_members_of_a_file"]
    linux.passes_rust_tests("--test=sqscan", "--", *tests, SQ_RUNNER=" ".join(linux.runner))


def test_c(linux, shared, tmp_path):
    for source in [*PORTABLE, "guard_pages.c", *(["wrapper.cpp"] if linux.cxx else [])]:
        passes(linux, source, shared, tmp_path)


def test_the_exports_and_the_static_library(linux, prefix, tmp_path):
    # Unlike gcc, zig links no unwinder by itself.
    unwinder = ["-lunwind"] if linux.with_zig else []
    passes(linux, "behaviour.c", link_flags(prefix, "static") + unwinder, tmp_path)
    assert foreign(defined(prefix / "lib/libsq.so", "--dyn-syms")) == set()
    if linux.target.startswith("mips"):
        assert clashing(run("nm", "--extern-only", "--defined-only", prefix / "lib/libsq.a")) == set()
    else:
        assert foreign(defined(prefix / "lib/libsq.a", "--syms")) == set()


@pytest.mark.parametrize("name", ["i686"], indirect=True)
def test_the_limits_of_32_bits(linux, prefix, shared, tmp_path):
    passes(linux, "lengths.c", shared, tmp_path)
    # In the Rust tests' build, a sum that wraps is an error.
    passes(linux, "address_space.c", linking_in(linux.test_build() / "deps"), tmp_path)
    assert "EQUAL 4" in (prefix / "lib/cmake/sq/sq-config-version.cmake").read_text()


@pytest.mark.parametrize("name", ["aarch64"], indirect=True)
def test_cmake_tells_clang_the_target_when_it_links_rust(name, linux, tmp_path):
    need("clang:clang")
    toolchain = ["-DCMAKE_SYSTEM_NAME=Linux", "-DCMAKE_C_COMPILER=clang"]
    targets = [f"-DCMAKE_C_COMPILER_TARGET={PROCESSORS[name][1]}", f"-DSQ_CARGO_TARGET={linux.target}"]
    finding = f'add_subdirectory("{ROOT}" sq)'
    build = cmake_project(tmp_path, finding, *toolchain, *targets, RUSTC=linux.environment["RUSTC"])
    assert linux.run(build / "with_sq") == linux.run(build / "with_sq_static") == ANSWER


@pytest.mark.parametrize("name", WHEEL_TAGS, indirect=True)
def test_the_wheels_library_runs(name, linux, tmp_path):
    wheel = linux.wheel(tmp_path)
    assert re.fullmatch(rf"libsq-{VERSION}-py3-none-\S*{WHEEL_TAGS[name]}\S*\.whl", wheel.name)
    with zipfile.ZipFile(wheel) as files:
        folder = Path(files.extract("libsq/libsq.so", tmp_path)).parent
    assert name != "musl" or needed(folder / "libsq.so") == {"libc.so"}
    passes(linux, "behaviour.c", linking_in(folder), tmp_path)

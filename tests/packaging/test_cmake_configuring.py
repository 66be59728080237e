"""How CMake finds Rust, and what it passes on."""

import shutil

import pytest
from stand_in import all_have, logging_compiler, write_sources
from tools import HOST, ROOT, refusal, run

pytestmark = pytest.mark.packaging


def test_cmake_needs_no_shell_and_follows_the_sources(tree, few_tools):
    run("cmake", "-B", "build", cwd=tree, PATH=few_tools)
    for word in ["first", "second"]:
        write_sources(tree, word)
        run("cmake", "--build", "build", cwd=tree, PATH=few_tools)
        run("cmake", "--install", "build", "--prefix", "prefix", cwd=tree, PATH=few_tools)
        assert all_have([tree / "prefix/lib/libsq.so", tree / "prefix/lib/libsq.a"], word)


def test_cmake_takes_the_cargo_on_the_path(tree, few_tools, tmp_path):
    (tmp_path / "home/bin").mkdir(parents=True)
    (tmp_path / "home/bin/cargo").symlink_to(shutil.which("false"))
    run("cmake", "-B", "build", cwd=tree, PATH=few_tools, CARGO_HOME=tmp_path / "home")
    assert f"SQ_CARGO:FILEPATH={few_tools}/cargo" in (tree / "build/CMakeCache.txt").read_text()


def test_cmake_leaves_the_makefile_alone(tree):
    assert "cmake -B build" in refusal("cmake", ".", cwd=tree)
    assert (tree / "Makefile").read_text() == (ROOT / "Makefile").read_text()


@pytest.mark.parametrize(
    ("flags", "cause"), [("-m32", "has 32-bit pointers"), ("-U__x86_64__", "another processor than x86_64")]
)
def test_cmake_refuses_a_compiler_for_another_target(tree, flags, cause):
    options = [f"-DCMAKE_C_FLAGS={flags}", "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY"]
    assert cause in refusal("cmake", "-B", "build", *options, cwd=tree)


@pytest.mark.parametrize(("given", "folder"), [("", "share/doc/libsq"), ("papers", "papers")])
def test_cmake_passes_on_its_sysroot_and_its_folder_for_documents(tree, given, folder):
    linker = {f"CARGO_TARGET_{HOST.upper().replace('-', '_')}_LINKER": logging_compiler(tree)}
    run("cmake", "-B", "build", "-DCMAKE_SYSROOT=/.", f"-DCMAKE_INSTALL_DOCDIR={given}", cwd=tree)
    run("cmake", "--build", "build", cwd=tree, **linker)
    run("cmake", "--install", "build", "--prefix", "prefix", cwd=tree)
    assert "--sysroot=/." in (tree / "linked").read_text()
    assert (tree / "prefix" / folder / "LICENSE").exists()

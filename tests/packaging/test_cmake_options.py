"""What CMake builds and installs, with which flags, and what find_package then finds."""

from pathlib import Path

import pytest
from stand_in import logging_compiler, picky_compiler
from tools import HOST, files_under, link_marks, needed, pkg_config, refusal, run, symbols

pytestmark = pytest.mark.packaging

TARGETS = {"shared": "sq::sq", "static": "sq::sq_static"}
FILES = {"shared": {"libsq.so", "libsq.so.0", "libsq.so.1.2.3"}, "static": {"libsq.a"}}
OTHER = {"shared": "static", "static": "shared"}


def build(folder: Path, *options: str, **environment: str) -> None:
    run("cmake", "-B", "build", "-DCMAKE_INSTALL_LIBDIR=lib", *options, cwd=folder, **environment)
    run("cmake", "--build", "build", cwd=folder)


def install(folder: Path, *options: str) -> Path:
    run("cmake", "--install", "build", "--prefix", folder / "prefix", *options, cwd=folder)
    return folder / "prefix"


def write_consumer(folder: Path, finding: str, kind: str) -> None:
    """A project whose program links one library, and which stops if the other has a target."""
    (folder / "main.c").write_text("const char *sq_new(void);\nint main(void) { return !sq_new(); }\n")
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(consumer C)
        {finding}
        if(TARGET {TARGETS[OTHER[kind]]})
          message(FATAL_ERROR "The other library has a target.")
        endif()
        add_executable(main main.c)
        target_link_libraries(main {TARGETS[kind]})
        install(TARGETS main)""")


def check_program(program: Path, kind: str) -> None:
    assert run(program) == ""
    assert ("libsq.so.0" in needed(program)) == (kind == "shared")


@pytest.mark.parametrize("kind", TARGETS)
def test_a_project_embeds_one_library_and_installs_nothing_of_it(tree: Path, kind: str) -> None:
    options = f"set(SQ_BUILD_{OTHER[kind].upper()} OFF)\nset(SQ_INSTALL OFF)"
    write_consumer(tree.parent, f'{options}\nadd_subdirectory("{tree}" sq)', kind)
    build(tree.parent)
    check_program(tree.parent / "build/main", kind)
    assert not FILES[OTHER[kind]] & {path.name for path in (tree.parent / "build").rglob("*")}
    assert files_under(install(tree.parent)) == {"bin/main"}


def test_a_project_that_fetches_libsq_builds_outside_its_source_and_installs_it(
    tree_in_git: Path, tmp_path: Path
) -> None:
    source = f'FetchContent_Declare(sq GIT_REPOSITORY "{tree_in_git.as_uri()}" GIT_TAG main)'
    fetching = f"set(SQ_BUILD_STATIC OFF)\ninclude(FetchContent)\n{source}\nFetchContent_MakeAvailable(sq)"
    write_consumer(tmp_path, fetching, "shared")
    build(tmp_path)
    check_program(tmp_path / "build/main", "shared")
    assert run("git", "status", "--porcelain", "--ignored", cwd=tmp_path / "build/_deps/sq-src") == ""
    prefix = install(tmp_path)
    library = prefix / "lib/libsq.so.0"
    assert library.read_bytes() == (tmp_path / "build/_deps/sq-build/built/libsq.so").read_bytes()
    assert symbols(library) == {"symtab"}
    listed = (tmp_path / "build/install_manifest.txt").read_text().splitlines()
    assert sorted(listed) == sorted(f"{prefix}/{name}" for name in files_under(prefix))


@pytest.mark.parametrize("kind", TARGETS)
def test_one_library_is_installed_and_found(tree: Path, kind: str) -> None:
    build(tree, f"-DSQ_BUILD_{OTHER[kind].upper()}=OFF")
    prefix = install(tree)
    assert {path.name for path in prefix.glob("lib/libsq*")} == FILES[kind]
    assert "-lsq" in pkg_config(prefix, "--libs")

    search = f"-DCMAKE_PREFIX_PATH={prefix}"
    finding = f"find_package(sq REQUIRED COMPONENTS {kind} OPTIONAL_COMPONENTS {OTHER[kind]})"
    write_consumer(tree.parent, f"find_package(sq REQUIRED)\n{finding}", kind)
    build(tree.parent, search)
    check_program(tree.parent / "build/main", kind)

    write_consumer(tree.parent, f"find_package(sq REQUIRED COMPONENTS {OTHER[kind]})", kind)
    assert f"component {OTHER[kind]} is not installed" in refusal("cmake", "build", cwd=tree.parent)

    for name in FILES[kind]:
        (prefix / "lib" / name).unlink()
    write_consumer(tree.parent, "find_package(sq REQUIRED)", kind)
    assert "Neither" in refusal("cmake", "build", cwd=tree.parent)


def test_building_neither_library_is_refused(tree: Path) -> None:
    options = ["-DSQ_BUILD_SHARED=OFF", "-DSQ_BUILD_STATIC=OFF"]
    assert "nothing to build" in refusal("cmake", "-B", "build", *options, cwd=tree)


def test_the_linkers_flags_reach_the_library_and_a_change_builds_again(tree: Path) -> None:
    library = tree / "build/built/libsq.so"
    flags = "-DCMAKE_SHARED_LINKER_FLAGS_RELEASE=-Wl,-rpath,'$ORIGIN/a b'"
    build(tree, f"-DCMAKE_C_COMPILER={picky_compiler(tree)}", flags, LDFLAGS="--picky")
    assert "INTERPOSE" in link_marks(library)
    assert "ORIGIN" not in link_marks(library)
    build(tree, "-DCMAKE_SHARED_LINKER_FLAGS=", "-DCMAKE_BUILD_TYPE=Release")
    assert "INTERPOSE" not in link_marks(library)
    assert "[$ORIGIN/a b]" in link_marks(library)


def test_the_prefix_for_the_linkers_own_flags(tree: Path) -> None:
    flags = "-DCMAKE_SHARED_LINKER_FLAGS=LINKER:-z,nodelete -Wl,-z,origin"
    more = '-DCMAKE_SHARED_LINKER_FLAGS_RELEASE="LINKER:SHELL:-rpath /a,b"'
    build(tree, flags, more, "-DCMAKE_BUILD_TYPE=Release")
    marks = link_marks(tree / "build/built/libsq.so")
    assert [mark for mark in ["NODELETE", "ORIGIN", "[/a,b]"] if mark not in marks] == []


@pytest.mark.parametrize("target", [HOST, "'cfg(unix)'"])
def test_a_linker_in_cargos_configuration_runs_with_the_flags(tree: Path, target: str) -> None:
    (tree / ".cargo/config.toml").write_text(f"[target.{target}]\nlinker = '{logging_compiler(tree)}'")
    build(tree, "-DCMAKE_SHARED_LINKER_FLAGS=-Wl,-z,nodelete")
    assert "-Wl,-z,nodelete" in (tree / "linked").read_text()


def test_the_build_type_decides_on_debug_information_and_installing_may_strip(tree: Path) -> None:
    for build_type in ["Debug", "Release", "RelWithDebInfo"]:
        build(tree, f"-DCMAKE_BUILD_TYPE={build_type}")
        lib = install(tree) / "lib"
        expected = {"symtab"} if build_type == "Release" else {"symtab", "debug_info"}
        assert symbols(lib / "libsq.so") == symbols(lib / "libsq.a") == expected
    assert symbols(install(tree, "--strip") / "lib/libsq.so") == set()

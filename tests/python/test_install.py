"""The system library, used from outside the tree."""

import re

import pytest
from tools import ROOT, STRICT, VERSION, header_functions, pinned_functions, pkg_config, run

EXAMPLE = ROOT / "c_examples/first_square.c"
ANSWER = "start 1, period 2\n"


def needed(binary):
    return set(re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "-d", binary)))


def test_destdir_holds_every_file_and_uninstall_leaves_none(tmp_path):
    stage = tmp_path / "a stage"
    places = (f"DESTDIR={stage}", "PREFIX=/opt/sq", "LIBDIR=/opt/sq/lib64")
    run("make", "install", *places, cwd=ROOT)
    root = stage / "opt/sq"
    files = {str(path.relative_to(root)) for path in stage.rglob("*") if not path.is_dir()}
    libraries = ["libsq.so", "libsq.so.0", f"libsq.so.{VERSION}", "libsq.a", "pkgconfig/sq.pc"]
    libraries += ["cmake/sq/sq-config.cmake", "cmake/sq/sq-config-version.cmake"]
    pages = {f"share/man/man3/{name}.3" for name in ["libsq", "sq", *header_functions()]}
    others = {"include/sq.h", "include/sq.hpp", "share/doc/libsq/LICENSE"}
    assert files == {f"lib64/{name}" for name in libraries} | pages | others
    assert (root / "lib64/libsq.so").resolve().name == f"libsq.so.{VERSION}"
    flags = run("pkg-config", "--cflags", "--libs", "sq", PKG_CONFIG_PATH=root / "lib64/pkgconfig")
    assert flags.split() == ["-I/opt/sq/include", "-L/opt/sq/lib64", "-lsq"]
    run("make", "uninstall", *places, cwd=ROOT)
    assert [path for path in stage.rglob("*") if not path.is_dir()] == []


@pytest.mark.parametrize(("name", "option"), [("libsq.so", "--dynamic"), ("libsq.a", "--extern-only")])
def test_the_exports_are_the_header_and_keep_the_pinned_abi(prefix, name, option):
    exported = set(
        re.findall(r"^\w+ \w (\S+)$", run("nm", option, "--defined-only", prefix / "lib" / name), re.M)
    )
    assert exported == set(header_functions()) >= pinned_functions()


def test_the_shared_library_is_small_and_needs_only_the_c_runtime(prefix, tmp_path):
    library = prefix / "lib/libsq.so"
    assert "soname: [libsq.so.0]" in run("readelf", "-d", library)
    assert all(re.match(r"(lib(c|m|dl|pthread|gcc_s)\.so|ld-linux)", name) for name in needed(library))
    run("strip", "-o", tmp_path / "stripped", library)
    assert (tmp_path / "stripped").stat().st_size < 900_000


def test_c_links_both_ways_through_pkg_config(prefix, tmp_path):
    assert pkg_config(prefix, "--modversion") == [VERSION]
    run("cc", *STRICT, EXAMPLE, *pkg_config(prefix, "--cflags", "--libs"), "-o", tmp_path / "shared")
    assert "libsq.so.0" in needed(tmp_path / "shared")
    assert run(tmp_path / "shared", LD_LIBRARY_PATH=prefix / "lib") == ANSWER
    flags = pkg_config(prefix, "--static", "--cflags", "--libs")
    run("cc", *STRICT, "-static", "-Wl,--fatal-warnings", EXAMPLE, *flags, "-o", tmp_path / "static")
    assert (needed(tmp_path / "static"), run(tmp_path / "static")) == (set(), ANSWER)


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


def test_cpp_links_both_ways_through_cmake(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(consumer CXX)
        set(CMAKE_CXX_STANDARD 20)
        add_compile_options({" ".join(STRICT)})
        find_package(sq 999 QUIET)
        if(sq_FOUND)
          message(FATAL_ERROR "a version from the future was accepted")
        endif()
        find_package(sq {VERSION} REQUIRED)
        foreach(kind sq sq_static)
          add_executable(with_${{kind}} "{ROOT}/tests/c/wrapper.cpp")
          target_link_libraries(with_${{kind}} sq::${{kind}})
        endforeach()
    """)
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    for name, is_shared in [("with_sq", True), ("with_sq_static", False)]:
        program = tmp_path / "build" / name
        assert (run(program), "libsq.so.0" in needed(program)) == ("", is_shared)

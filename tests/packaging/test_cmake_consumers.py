"""The real libraries in a CMake project, by find_package and by add_subdirectory."""

import pytest
from tools import ANSWER, EXAMPLE, ROOT, STRICT, VERSION, needed, refusal, run

pytestmark = pytest.mark.packaging


def project(folder, language, body):
    (folder / "CMakeLists.txt").write_text(
        f"cmake_minimum_required(VERSION 3.19)\nproject(consumer {language})\n{body}\n"
    )


def check_both_libraries(folder, finding, source, output, *options):
    body = f"""
        set(CMAKE_CXX_STANDARD 20)
        add_compile_options({" ".join(STRICT)})
        {finding}
        foreach(kind sq sq_static)
          add_executable(with_${{kind}} "{source}")
          target_link_libraries(with_${{kind}} sq::${{kind}})
        endforeach()"""
    project(folder, "CXX" if source.suffix == ".cpp" else "C", body)
    run("cmake", "-B", "the build", *options, cwd=folder)
    run("cmake", "--build", "the build", "--parallel", "2", cwd=folder)
    for name, is_shared in [("with_sq", True), ("with_sq_static", False)]:
        program = folder / "the build" / name
        assert (run(program), "libsq.so.0" in needed(program)) == (output, is_shared)


@pytest.mark.parametrize("name", ["wrapper.cpp", "arguments.cpp"])
def test_cpp20_links_both_ways(prefix, tmp_path, name):
    finding = f"find_package(sq {VERSION} REQUIRED)"
    check_both_libraries(tmp_path, finding, ROOT / "tests/c_api" / name, "", f"-DCMAKE_PREFIX_PATH={prefix}")


def test_a_moved_multiarch_tree_is_found_through_a_link(tmp_path):
    stage = tmp_path / "R&D stage"
    run("make", "install-lib", f"DESTDIR={stage}", "PREFIX=/usr", "LIBDIR=lib/multiarch", cwd=ROOT)
    (stage / "lib").symlink_to("usr/lib")
    option = f"-Dsq_DIR={stage}/lib/multiarch/cmake/sq"
    check_both_libraries(tmp_path, "find_package(sq REQUIRED)", EXAMPLE, ANSWER, option)


@pytest.mark.parametrize(
    ("wish", "is_met"),
    [
        *((wish, True) for wish in ["", "0.1", f"{VERSION} EXACT", f"0.1...{VERSION}", f"{VERSION}...<999"]),
        *((wish, False) for wish in ["999", "0.1 EXACT", "0.0.1...0.0.5", f"0.1...<{VERSION}", "998...999"]),
    ],
)
def test_versions_and_ranges(prefix, tmp_path, wish, is_met):
    project(tmp_path, "NONE", f'find_package(sq {wish} QUIET)\nmessage(STATUS "found ${{sq_FOUND}}")')
    assert f"found {is_met:d}" in run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)


def test_both_components_are_found_and_an_unknown_one_is_named(prefix, tmp_path):
    command = ["cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}"]
    report = 'message(STATUS "found ${sq_shared_FOUND} ${sq_static_FOUND}")'
    project(tmp_path, "NONE", f"find_package(sq REQUIRED COMPONENTS shared static)\n{report}")
    assert "found TRUE TRUE" in run(*command, cwd=tmp_path)
    project(tmp_path, "NONE", "find_package(sq REQUIRED COMPONENTS dynamic)")
    assert "no component dynamic" in refusal(*command, cwd=tmp_path)


def test_a_consumer_with_other_pointers_is_refused(prefix, tmp_path):
    project(
        tmp_path,
        "C",
        'math(EXPR CMAKE_SIZEOF_VOID_P "12 - ${CMAKE_SIZEOF_VOID_P}")\nfind_package(sq REQUIRED)',
    )
    assert "-byte pointers" in refusal("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)


def test_a_cross_build_must_name_its_rust_target(tmp_path):
    project(tmp_path, "C", f'add_subdirectory("{ROOT}" sq)')
    options = ("-B", "build", "-DCMAKE_SYSTEM_NAME=Linux")
    assert "needs SQ_CARGO_TARGET" in refusal("cmake", *options, cwd=tmp_path, CARGO_BUILD_TARGET="")


@pytest.mark.own_build
def test_add_subdirectory_links_both_ways_and_leaves_the_source_alone(repository, tmp_path):
    check_both_libraries(tmp_path, f'add_subdirectory("{repository}" sq)', EXAMPLE, ANSWER)
    assert run("git", "status", "--porcelain", "--ignored", cwd=repository) == ""


def test_the_project_that_tests_macos_and_windows(prefix, tmp_path):
    """Once the installed libraries are found, libsq's own project builds none."""
    (tmp_path / "find.cmake").write_text(f'find_package(sq REQUIRED PATHS "{prefix}" NO_DEFAULT_PATH)')
    finding = f"-DCMAKE_PROJECT_native_tests_INCLUDE={tmp_path}/find.cmake"
    run("cmake", "-S", ROOT / "tests/c_api", "-B", tmp_path, finding)
    run("cmake", "--build", tmp_path, "--parallel", "2")
    assert "100% tests passed" in run("ctest", "--test-dir", tmp_path)

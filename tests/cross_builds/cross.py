"""How each platform is built for, and how its programs are run here."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from tools import ROOT, STRICT, header_functions, pkg_config, run, standard_programs

CROSS = ROOT / "target/cross"
ZIG_PATH = f"{ROOT}/target/venv-wheel/bin:{os.environ['PATH']}"
WALKS = os.environ.get("SQ_WALKS", "20")
# Naming both each time lets all the tests of a platform share one build.
BOTH_CRATES = ["--package=libsq", "--package=sqscan"]
OF_32_BITS = ("i686", "arm", "mipsel", "wasm32")

# The tests in tests/c_api that need nothing of POSIX but threads.
STANDARD = [Path(name).name for name in standard_programs() if name.startswith("tests/")]
PORTABLE = [*(name for name in STANDARD if name.endswith(".c")), "threads.c"]
CPP = [name for name in STANDARD if name.endswith(".cpp")]


def need(*pairs):
    run(ROOT / "packaging/need.sh", *pairs)


def zig(language, target):
    """A compiler that is one program, as CMake wants."""
    script = CROSS / f"zig/{target}-{language}"
    script.parent.mkdir(parents=True, exist_ok=True)
    python = ROOT / "target/venv-wheel/bin/python"
    script.write_text(f'#!/bin/sh\nexec "{python}" -m ziglang {language} -target {target} "$@"\n')
    script.chmod(0o755)
    return script


@dataclass
class Platform:
    """`cc` links Rust too, unless zig does."""

    target: str
    cc: str | Path = ""
    cxx: str | Path = ""
    runner: list[str] = field(default_factory=list)
    with_zig: bool = False
    environment: dict[str, str | Path] = field(default_factory=dict)

    def __post_init__(self):
        # Cargo locks the folder that it works in, so each job has its own. One job takes both Macs.
        self.work = CROSS / "work" / ("macos" if "-apple" in self.target else self.target)
        run("make", f"target/cross/{self.target}/rustc", cwd=ROOT)
        self.environment |= {"RUSTC": CROSS / self.target / "rustc", "CARGO_BUILD_TARGET": self.target}
        if self.with_zig:
            self.environment |= {"PATH": ZIG_PATH, "SQ_ZIG_TARGET": self.target}

    def run(self, *command, **environment):
        return run(*self.runner, *command, **self.environment | environment)

    def make(self, *arguments, **environment):
        """As a packager does it, but beside this machine's own build."""
        work = self.work.relative_to(ROOT)
        places = [f"WORK={work}", f"OUT={work}/{self.target}/out", f"BUILT={work}/{self.target}/built"]
        return run("make", *arguments, *places, CC=self.cc, cwd=ROOT, **self.environment | environment)

    def install(self, prefix, goal="install-lib"):
        self.make("lib")
        if goal != "install-lib":
            # Optimising it would take minutes, and the link is the same.
            self.make("sqscan", CARGO_PROFILE_RELEASE_OPT_LEVEL=0, CARGO_PROFILE_RELEASE_LTO="off")
        self.make(goal, f"PREFIX={prefix}")
        return prefix

    def wheel(self, folder):
        run("make", f"wheel-for-{self.target}", f"WHEEL_OUT={folder}", cwd=ROOT, CARGO_TARGET_DIR=self.work)
        (wheel,) = folder.glob("*.whl")
        return wheel

    def cargo(self, action, *arguments, **environment):
        name = f"CARGO_TARGET_{self.target.upper().replace('-', '_')}"
        settings = {f"{name}_LINKER": self.cc} if self.cc and not self.with_zig else {}
        if self.runner:
            settings[f"{name}_RUNNER"] = " ".join(self.runner)
        if self.target.endswith("musl"):
            # As on Alpine. A standard library built here lacks the start-up files of a static program.
            settings[f"{name}_RUSTFLAGS"] = "-Ctarget-feature=-crt-static"
        # Assertions would triple the time to compile. What another platform can add is an overflow.
        settings |= {
            "CARGO_INCREMENTAL": "0",
            "CARGO_PROFILE_TEST_OPT_LEVEL": "1",
            "CARGO_PROFILE_TEST_DEBUG_ASSERTIONS": "false",
            "CARGO_PROFILE_TEST_OVERFLOW_CHECKS": str(self.target.startswith(OF_32_BITS)).lower(),
        }
        program = "cargo-zigbuild" if self.with_zig else "cargo"
        options = ["--locked", f"--target={self.target}", f"--target-dir={self.work}"]
        return run(
            program, action, *options, *arguments, cwd=ROOT, **self.environment | settings | environment
        )

    def test_build(self):
        """The folder with the library and sqscan that the Rust tests use."""
        self.cargo("test", *BOTH_CRATES, "--test=sqscan", "--no-run")
        return self.work / self.target / "debug"

    def passes_rust_tests(self, *selection, **environment):
        report = self.cargo("test", *BOTH_CRATES, *selection, SQ_WALKS=WALKS, **environment)
        assert re.search(r"test result: ok\. [1-9]", report), report

    def compile(self, name, output, *flags):
        """Builds a program of tests/c_api."""
        compiler = [self.cxx, "-std=c++17"] if name.endswith(".cpp") else [self.cc, "-std=c99"]
        run(*compiler, "-O1", *STRICT, ROOT / "tests/c_api" / name, *flags, "-pthread", "-o", output)
        return output


def link_flags(prefix, kind):
    """pkg-config's flags for the shared or the static library."""
    if kind == "shared":
        return pkg_config(prefix, "--cflags", "--libs")
    flags = pkg_config(prefix, "--static", "--cflags", "--libs")
    return [prefix / "lib/libsq.a" if flag == "-lsq" else flag for flag in flags]


def foreign(symbols):
    """Checks that `symbols` has the header's functions, and gives the rest."""
    assert set(header_functions()) <= set(symbols)
    return set(symbols) - set(header_functions())


def clashing(archive_symbols):
    """What nm lists for the archive's first object, which is ours, under a name that another may have."""
    ours = archive_symbols.strip().split("\n\n")[0]
    names = [name.removeprefix("_") for name in re.findall(r"^\w+ [A-Z] (\S+)$", ours, re.MULTILINE)]
    # A .refptr is the same in every object, and the linker keeps one.
    return {name for name in foreign(names) if "_sq" not in name and not name.startswith(".refptr.")}


def cmake_project(folder, finding, *options, **environment):
    """Builds the example with each library, as with_sq and with_sq_static, in the folder that it gives."""
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.19)
        project(consumer C)
        {finding}
        foreach(kind sq sq_static)
          add_executable(with_${{kind}} "{ROOT}/c_examples/first_square.c")
          target_link_libraries(with_${{kind}} sq::${{kind}})
        endforeach()""")
    run("cmake", "-B", "the build", *options, cwd=folder, **environment)
    run("cmake", "--build", "the build", cwd=folder, **environment)
    return folder / "the build"

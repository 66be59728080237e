"""The real build files, around stand-ins for the crates and the Python package, which build in a moment."""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from tools import ROOT, run

PACKAGE = '[package]\nname = "{}"\nversion = "1.2.3"\nedition = "2024"\n'
LIBRARY = '[lib]\nname = "sq"\n[workspace]\nmembers = ["cli"]\n'
MARK = 'if cfg!(flagged) {{ c"mark: flagged" }} else {{ c"mark: {}" }}'
BUILD_FILES = [".gitignore", "Makefile", "CMakeLists.txt", "LICENSE"]
BUILD_FILES += ["pyproject.toml", "python/build_hook.py", "docs/python.md"]
PYTHON = """
import ctypes, pathlib
mark = ctypes.CDLL(str(pathlib.Path(__file__).with_name("libsq.so"))).sq_new
mark.restype = ctypes.c_char_p
"""


def profiles() -> str:
    tables = (ROOT / "Cargo.toml").read_text().split("\n[")
    # Cargo would warn of a profile for a dependency that is missing.
    kept = "".join(f"\n[{table}" for table in tables if re.match(r"profile\.[\w-]+]", table))
    # With LTO, most of each build would go into Rust's runtime.
    return kept.replace("opt-level = 3", "opt-level = 0").replace("lto = true", "lto = false")


def use_lto(tree: Path) -> None:
    manifest = tree / "Cargo.toml"
    manifest.write_text(manifest.read_text().replace("lto = false", "lto = true"))


def use_built_ship(tree: Path, program: Path) -> None:
    """Compiling `ship` would take most of a test's time, so the tree's only runs one that is built."""
    (tree / "packaging/ship/main.rs").write_text(
        f"""use std::os::unix::process::CommandExt;
        fn main() {{
            let error = std::process::Command::new(r#"{program}"#).args(std::env::args_os().skip(1)).exec();
            panic!("{{error}}")
        }}"""
    )


def write_sources(tree: Path, word: str) -> None:
    mark = MARK.format(word)
    function = f'#[unsafe(no_mangle)] extern "C" fn sq_new() -> *const std::ffi::c_char {{ {mark}.as_ptr() }}'
    (tree / "src/lib.rs").write_text(function)
    (tree / "cli/src/main.rs").write_text(f'fn main() {{ println!("{{:?}}", {mark}) }}')


def make_tree(tree: Path) -> Path:
    for folder in ["src", "cli/src", "python/libsq", ".cargo"]:
        (tree / folder).mkdir(parents=True)
    for folder in ["include", "packaging"]:
        shutil.copytree(ROOT / folder, tree / folder)
    for file in [*map(ROOT.joinpath, BUILD_FILES), *ROOT.glob("*/*.mk")]:
        (tree / file.relative_to(ROOT)).parent.mkdir(exist_ok=True)
        shutil.copy(file, tree / file.relative_to(ROOT))
    (tree / "Cargo.toml").write_text(PACKAGE.format("libsq") + LIBRARY + profiles())
    (tree / "cli/Cargo.toml").write_text(PACKAGE.format("sqscan"))
    (tree / "build.rs").write_text("fn main() {}")
    (tree / "python/libsq/__init__.py").write_text(PYTHON)
    write_sources(tree, "first")
    run("cargo", "generate-lockfile", cwd=tree)
    return tree


def all_have(paths: Iterable[Path], word: str) -> bool:
    return all(f"mark: {word}".encode() in path.read_bytes() for path in paths)


def logging_compiler(tree: Path) -> Path:
    """A C compiler that adds its arguments to the file `linked`."""
    script = tree.parent / "logging cc"
    script.write_text(f'#!/bin/sh\necho "$@" >> "{tree}/linked"\nexec cc "$@"\n')
    script.chmod(0o755)
    return script


def picky_compiler(tree: Path) -> Path:
    """A C compiler that alone knows the flag --picky, which marks a file INTERPOSE."""
    script = tree.parent / "picky-cc"
    script.write_text(
        """#!/bin/sh
        for word; do
          shift
          [ "$word" != --picky ] || word=-Wl,-z,interpose
          set -- "$@" "$word"
        done
        exec cc "$@"
        """
    )
    script.chmod(0o755)
    return script

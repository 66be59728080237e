import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)[1]
STRICT = ("-Wall", "-Wextra", "-pedantic", "-Werror")

# Rust consumers share one build folder, which saves building cbindgen for each.
CONSUMER_TARGET = ROOT / "target" / "consumers"


def run(*command, cwd=None, **environment):
    """The output of a command that must succeed."""
    environment = {**os.environ, "MAKEFLAGS": "", **{name: str(value) for name, value in environment.items()}}
    result = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, f"{command} gave {result.returncode}:\n{result.stdout}{result.stderr}"
    return result.stdout


def pkg_config(prefix, *options):
    return run("pkg-config", *options, "sq", PKG_CONFIG_PATH=prefix / "lib/pkgconfig").split()


def pinned_functions():
    return set(re.findall(r"pub fn (\w+)", (ROOT / "tests/support/abi.rs").read_text()))


def prototypes(source):
    """Each function's C declaration, in one spelling."""
    source = re.sub(r"/\*.*?\*/|\bstruct ", "", source, flags=re.DOTALL)
    declarations = re.finditer(r"^[a-z][\w ]*[ *](sq_\w+)\([^;]*\);", source, re.MULTILINE)
    return {found[1]: re.sub(r" ?\* ?", "*", " ".join(found[0].split())) for found in declarations}


def header_functions():
    return prototypes((ROOT / "include/sq.h").read_text())

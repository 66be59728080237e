import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text("utf-8"), re.MULTILINE)[1]
STRICT = ("-Wall", "-Wextra", "-pedantic", "-Werror")
EXAMPLE = ROOT / "c_examples/first_square.c"
ANSWER = "start 1, period 2\n"
# The API tests also run where there is no Rust.
HOST = shutil.which("rustc") and subprocess.getoutput("rustc --print host-tuple")

# Rust consumers share one build folder, which saves building the crates for each.
CONSUMER_TARGET = ROOT / "target" / "consumers"


def attempt(command, cwd, environment):
    environment = {**os.environ, "MAKEFLAGS": "", **{name: str(value) for name, value in environment.items()}}
    words = list(map(str, command))
    return subprocess.run(words, cwd=cwd, env=environment, capture_output=True, errors="surrogateescape")


def run(*command, cwd=None, **environment):
    """The output of a command that must succeed."""
    result = attempt(command, cwd, environment)
    assert result.returncode == 0, f"{command} gave {result.returncode}:\n{result.stdout}{result.stderr}"
    return result.stdout


def refusal(*command, cwd=None, **environment):
    """The message of a command that must fail."""
    result = attempt(command, cwd, environment)
    assert result.returncode != 0, f"{command} succeeded:\n{result.stdout}"
    return " ".join(result.stderr.split())


def pkg_config(prefix, *options, libdir="lib"):
    printed = run("pkg-config", *options, "sq", PKG_CONFIG_PATH=prefix / libdir / "pkgconfig")
    # It escapes each byte of a character.
    return [os.fsdecode(os.fsencode(word)) for word in shlex.split(printed)]


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def needed(binary):
    return set(re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "-d", binary)))


def link_marks(binary):
    """The lines in which flags such as `-z nodelete` and `-rpath` leave their marks."""
    return " ".join(re.findall(r"\((?:FLAGS_1|RPATH|RUNPATH)\).*", run("readelf", "-d", binary)))


def symbols(binary):
    """Which of a symbol table and debug information it has."""
    return set(re.findall(r" \.(symtab|debug_info) ", run("readelf", "--wide", "--sections", binary)))


def linked_crates(package):
    """The name and version of each crate from a registry that is linked into `package`."""
    tree = run(
        "cargo", "tree", "--package", package, "--edges=normal,no-proc-macro", "--prefix=none", cwd=ROOT
    )
    return {" ".join(crate) for crate in re.findall(r"^(\S+) v(\S+)$", tree, re.MULTILINE)}


def standard_programs():
    """The C and C++ programs that the CMake project in tests/c_api builds."""
    left_out = (ROOT / "tests/c_api/left-out.txt").read_text().splitlines()
    sources = [*ROOT.glob("tests/c_api/*"), *ROOT.glob("c_examples/*")]
    names = [path.relative_to(ROOT).as_posix() for path in sources if path.suffix in [".c", ".cpp"]]
    return sorted(name for name in names if name not in left_out)


def pinned_functions():
    return set(re.findall(r"pub fn (\w+)", (ROOT / "tests/support/abi.rs").read_text()))


def prototypes(source):
    """Each function's C declaration, in one spelling."""
    source = re.sub(r"/\*.*?\*/|\bstruct ", "", source, flags=re.DOTALL)
    declarations = re.finditer(r"^[a-z][\w ]*[ *](sq_\w+)\([^;]*\);", source, re.MULTILINE)
    return {found[1]: re.sub(r" ?\* ?", "*", " ".join(found[0].split())) for found in declarations}


def header_functions():
    return prototypes((ROOT / "include/sq.h").read_text("utf-8"))

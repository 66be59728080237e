"""Every snippet in the README and the docs is compiled and run.

The `text` block after a snippet is its output. Shell snippets run beside links to the tree's folders,
with sqscan on the PATH. REPOSITORY names a git repository of the tree. Those that call make get a dry
run, since they are what runs this test, or what the other tests run; an output is the end of their
first line's. A snippet that needs an install or a build is among the packaging tests, or those of a release.
"""

import os
import re
import shutil
import sys

import pytest
from tools import CONSUMER_TARGET, EXAMPLE, ROOT, STRICT, run

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)


def marks(language, code, output):
    if language == "rust" or re.search("^cargo install|FetchContent", code, re.MULTILINE):
        return [pytest.mark.own_build]
    if code.startswith("make "):
        builds = output is not None
    else:
        builds = language == "cmake" or (language == "sh" and re.search("^cargo |pkg-config", code))
    return [pytest.mark.packaging] if builds else []


SNIPPETS = [
    pytest.param(
        *block.groups(),
        id=f"{page.stem}-{number}-{block[1]}",
        marks=marks(*block.groups()),
    )
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for number, block in enumerate(BLOCK.finditer(page.read_text("utf-8")))
    # `make test-languages` runs the rest of that page.
    if page.stem != "languages" or block[1] == "python"
    # `make test-clients` runs those.
    if not re.search("transformers|with_datasets|pyspark|llama", block[2])
]


@pytest.fixture(scope="module")
def programs(built):
    """A stand-in for target/release."""
    run("make", "examples", "--old-file=lib", f"OUT={built}", cwd=ROOT)
    return built


class Runner:
    """A method for each language, which gives the snippet's output."""

    def __init__(self, request, folder):
        self.fixture, self.folder = request.getfixturevalue, folder

    def run(self, *command, **environment):
        return run(*command, cwd=self.folder, **environment)

    def compile_and_run(self, compiler, standard, name, code):
        (self.folder / name).write_text(code)
        built = self.fixture("built")
        self.run(compiler, standard, *STRICT, name, f"-I{ROOT}/include", f"-L{built}", "-lsq", "-ldl")
        return self.run("./a.out", LD_LIBRARY_PATH=built)

    def c(self, code):
        return self.compile_and_run("cc", "-std=c99", "main.c", code)

    def cpp(self, code):
        return self.compile_and_run("c++", "-std=c++17", "main.cpp", code)

    def python(self, code):
        places = {"PYTHONPATH": self.fixture("site"), "LD_LIBRARY_PATH": self.fixture("built")}
        # The workers of `multiprocessing` may import it.
        (self.folder / "main.py").write_text(code, "utf-8")
        return self.run(sys.executable, "main.py", **places)

    def in_a_crate(self, script):
        self.run("cargo", "init", "--name", "snippet", "--vcs", "none")
        places = {"CARGO_TARGET_DIR": CONSUMER_TARGET, "CARGO_INSTALL_ROOT": self.folder}
        return self.run("sh", "-ec", script, REPOSITORY=self.fixture("repository").as_uri(), **places)

    def rust(self, code):
        """This is also the test of the crate as a git dependency."""
        (self.folder / "src").mkdir()
        (self.folder / "src/main.rs").write_text(code)
        return self.in_a_crate('cargo add libsq --git "$REPOSITORY" && cargo run')

    def cmake(self, code):
        shutil.copy(EXAMPLE, self.folder / "example.c")
        (self.folder / "CMakeLists.txt").write_text(code)
        if "REPOSITORY" in code:
            self.run("cmake", "-B", "build", f"-DREPOSITORY={self.fixture('repository').as_uri()}")
        else:
            self.run("cmake", "-B", "build", CMAKE_PREFIX_PATH=self.fixture("prefix"))
        self.run("cmake", "--build", "build")
        return self.run("build/example")

    def sh(self, code):
        if code.startswith("cargo "):
            return self.in_a_crate(code)
        if "pkg-config" in code:
            shutil.copy(EXAMPLE, self.folder / "example.c")
            lib = self.fixture("prefix") / "lib"
            return self.run("sh", "-ec", code, LD_LIBRARY_PATH=lib, PKG_CONFIG_PATH=lib / "pkgconfig")
        for name in ["LICENSE", "README.md", "cli", "docs", "tests"]:
            (self.folder / name).symlink_to(ROOT / name)
        (self.folder / "target").mkdir()
        (self.folder / "target/release").symlink_to(self.fixture("programs"))
        return self.run("sh", "-ec", code, PATH=f"{self.fixture('programs')}:{os.environ['PATH']}")


@pytest.mark.parametrize(("language", "code", "output"), SNIPPETS)
def test_snippet(request, tmp_path, language, code, output):
    if not code.startswith("make "):
        assert getattr(Runner(request, tmp_path), language)(code) == (output or "")
        return
    assert run("sh", "-ec", code.replace("make ", "make --dry-run "), cwd=ROOT)
    if output is not None:
        assert run("sh", "-ec", code.splitlines()[0], cwd=ROOT, MAKELEVEL=0).endswith(output)


def test_the_readme_shows_the_example_as_it_is():
    assert EXAMPLE.read_text() in (ROOT / "README.md").read_text()

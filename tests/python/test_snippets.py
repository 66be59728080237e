"""Every snippet in the README and the docs is compiled and run.

The `text` block after a snippet is its output. Shell snippets run beside an example.c. Those that
call make get a dry run, since they are what runs this test, or what the other tests run.
"""

import re
import shutil
import sys

import pytest
from tools import CONSUMER_TARGET, ROOT, STRICT, pkg_config, run

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
SNIPPETS = [
    pytest.param(*block.groups(), id=f"{page.stem}-{number}-{block[1]}")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for number, block in enumerate(BLOCK.finditer(page.read_text()))
]


class Runner:
    """A method for each language, which gives the snippet's output."""

    def __init__(self, request, folder):
        self.fixture, self.folder = request.getfixturevalue, folder
        self.prefix = self.fixture("prefix")

    def run(self, *command, **environment):
        places = {"LD_LIBRARY_PATH": self.prefix / "lib", "PKG_CONFIG_PATH": self.prefix / "lib/pkgconfig"}
        return run(*command, cwd=self.folder, **places, **environment)

    def compile_and_run(self, compiler, standard, name, code):
        (self.folder / name).write_text(code)
        self.run(compiler, standard, *STRICT, name, *pkg_config(self.prefix, "--cflags", "--libs"), "-ldl")
        return self.run("./a.out")

    def c(self, code):
        return self.compile_and_run("cc", "-std=c99", "main.c", code)

    def cpp(self, code):
        return self.compile_and_run("c++", "-std=c++17", "main.cpp", code)

    def python(self, code):
        return self.run(sys.executable, "-c", code, PYTHONPATH=self.fixture("site"))

    def rust(self, code):
        """This is also the test of the crate as a git dependency."""
        self.run("cargo", "init", "--name", "snippet", "--vcs", "none")
        self.run("cargo", "add", "libsq", "--git", self.fixture("repository").as_uri())
        (self.folder / "src/main.rs").write_text(code)
        return self.run("cargo", "run", CARGO_TARGET_DIR=CONSUMER_TARGET)

    def cmake(self, code):
        shutil.copy(ROOT / "c_examples/first_square.c", self.folder / "example.c")
        (self.folder / "CMakeLists.txt").write_text(code)
        self.run("cmake", "-B", "build", CMAKE_PREFIX_PATH=self.prefix)
        self.run("cmake", "--build", "build")
        return self.run("build/example")

    def sh(self, code):
        if code.startswith("make "):
            return run("sh", "-ec", code.replace("make ", "make --dry-run "), cwd=ROOT)
        run("make", "examples", cwd=ROOT)
        shutil.copy(ROOT / "c_examples/first_square.c", self.folder / "example.c")
        (self.folder / "target").symlink_to(ROOT / "target")
        return self.run("sh", "-ec", code)


@pytest.mark.parametrize(("language", "code", "output"), SNIPPETS)
def test_snippet(request, tmp_path, language, code, output):
    printed = getattr(Runner(request, tmp_path), language)(code)
    assert printed == output or (output is None and code.startswith("make "))


def test_the_readme_shows_the_example_as_it_is():
    assert (ROOT / "c_examples/first_square.c").read_text() in (ROOT / "README.md").read_text()

"""The fixtures of the tests that build the stand-in crates."""

import shutil

import pytest
from stand_in import make_tree, use_built_ship
from tools import ROOT, run


@pytest.fixture(scope="session")
def built_ship():
    run("make", "target/ship/ship", cwd=ROOT)
    return ROOT / "target/ship/ship"


@pytest.fixture
def tree(request, tmp_path, built_ship):
    tree = make_tree(tmp_path / "a checkout")
    # Those tests show that building `ship` too needs no more tools.
    if "few_tools" not in request.fixturenames:
        use_built_ship(tree, built_ship)
    return tree


@pytest.fixture
def few_tools(tmp_path):
    """A PATH with Rust, what it links with, and the build tools; but no shell, and no objcopy."""
    folder = tmp_path / "bin"
    folder.mkdir()
    for name in ["cargo", "rustc", "cc", "as", "ld", "make", "cmake"]:
        (folder / name).symlink_to(shutil.which(name))
    return folder


@pytest.fixture
def tree_in_git(tree, snapshot):
    return snapshot(tree)

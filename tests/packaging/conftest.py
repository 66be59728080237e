"""The fixtures of the tests that build the stand-in crates."""

import shutil

import pytest
from stand_in import make_tree


@pytest.fixture
def tree(tmp_path):
    return make_tree(tmp_path / "a checkout")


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

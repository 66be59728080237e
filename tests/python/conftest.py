"""What the tests share: each is made once, outside the checkout."""

import shutil
import sys

import pytest
from tools import ROOT, run


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    run("make", "install-lib", f"PREFIX={prefix}", cwd=ROOT)
    return prefix


@pytest.fixture(scope="session")
def site(prefix, tmp_path_factory):
    """A folder that holds the package as a wheel lays it out, with the library that make built."""
    site = tmp_path_factory.mktemp("site")
    shutil.copytree(ROOT / "python/libsq", site / "libsq")
    shutil.copy(prefix / "lib/libsq.so", site / "libsq/libsq.so")
    return site


@pytest.fixture(scope="session")
def libsq(site):
    sys.path.insert(0, str(site))
    return __import__("libsq")


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository of the tree as it is now, committed or not."""
    repository = tmp_path_factory.mktemp("repository")
    git = ("git", f"--git-dir={repository}/.git", f"--work-tree={ROOT}")
    run("git", "init", "--initial-branch=main", repository)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m", "Snapshot", cwd=ROOT)
    run("git", "checkout", "--", ".", cwd=repository)
    return repository

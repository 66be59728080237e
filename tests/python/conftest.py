"""Builds and installs everything as a user would, once, outside the checkout."""

import sys

import pytest
from tools import ROOT, run


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    run("make", "install", f"PREFIX={prefix}", cwd=ROOT)
    return prefix


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="session")
def site(wheel, tmp_path_factory):
    """A folder that holds the installed package."""
    site = tmp_path_factory.mktemp("site")
    run(sys.executable, "-m", "pip", "install", "--no-index", "--target", site, wheel)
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
    run("git", "init", repository)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m", "Snapshot", cwd=ROOT)
    run("git", "checkout", "--", ".", cwd=repository)
    return repository

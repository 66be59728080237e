"""What the tests share: the rule on skips, and fixtures that are made outside the checkout."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from tools import ROOT, run


def failing_on_a_skip(report):
    """A skip fails, unless the regular expression in SQ_EXPECTED_SKIPS matches its reason."""
    if report.skipped and not hasattr(report, "wasxfail"):
        _, _, reason = report.longrepr
        expected = os.environ.get("SQ_EXPECTED_SKIPS")
        if not (expected and re.search(expected, reason)):
            report.outcome = "failed"
            report.longrepr = f"{reason}. If that is right for this system, add it to SQ_EXPECTED_SKIPS."
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return failing_on_a_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return failing_on_a_skip((yield))


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    run("make", "install-lib", f"PREFIX={prefix}", cwd=ROOT)
    return prefix


@pytest.fixture(scope="session")
def artifacts():
    """The files that cargo builds for the Rust tests."""
    options = ["--workspace", "--no-run", "--message-format=json"]
    messages = map(json.loads, run("cargo", "test", *options, cwd=ROOT).splitlines())
    return [Path(name) for message in messages for name in message.get("filenames", [])]


@pytest.fixture(scope="session")
def built(request, tmp_path_factory):
    """A folder with libsq.so and sqscan: those in SQ_LIBDIR, or else those of the Rust tests."""
    if "SQ_LIBDIR" in os.environ:
        paths = [Path(os.environ["SQ_LIBDIR"], name) for name in ["libsq.so", "sqscan"]]
    else:
        paths = request.getfixturevalue("artifacts")
    built = tmp_path_factory.mktemp("built")
    for path in paths:
        if path.name in ["libsq.so", "sqscan"]:
            shutil.copy(path, built)
    (built / "libsq.so.0").symlink_to("libsq.so")
    return built


@pytest.fixture(scope="session")
def site(request, tmp_path_factory):
    """A folder that holds the package as a wheel lays it out: SQ_SITE, or else a new one."""
    if "SQ_SITE" in os.environ:
        return Path(os.environ["SQ_SITE"])
    site = tmp_path_factory.mktemp("site")
    shutil.copytree(ROOT / "python/libsq", site / "libsq")
    shutil.copy(request.getfixturevalue("built") / "libsq.so", site / "libsq/libsq.so")
    return site


@pytest.fixture(scope="session")
def libsq(site):
    sys.path.insert(0, str(site))
    return __import__("libsq")


@pytest.fixture(scope="session")
def snapshot(tmp_path_factory):
    """Gives a git repository of a tree as it is now, committed or not."""

    def repository_of(tree):
        repository = tmp_path_factory.mktemp("repository")
        git = ("git", f"--git-dir={repository}/.git", f"--work-tree={tree}")
        author = ("-c", "user.name=test", "-c", "user.email=test@invalid")
        run("git", "init", "--initial-branch=main", repository)
        run(*git, "add", "--all", cwd=tree)
        run(*git, *author, "commit", "-m", "Snapshot", cwd=tree)
        run("git", "checkout", "--", ".", cwd=repository)
        return repository

    return repository_of


@pytest.fixture(scope="session")
def repository(snapshot):
    return snapshot(ROOT)

"""A packager's flags for the linker and for debug information, given to make."""

from pathlib import Path

import pytest
from stand_in import all_have, picky_compiler
from tools import link_marks, run, symbols

pytestmark = pytest.mark.packaging

LINKED = ["lib/libsq.so", "bin/sqscan"]
# Those of Debian's hardening and of conda.
DISTRIBUTIONS = "-Wl,-z,relro -Wl,-z,now -Wl,-O2 -Wl,--sort-common -Wl,--as-needed -Wl,--disable-new-dtags"


def installed_marks(tree: Path, *settings: str, **environment: str) -> list[str]:
    run("make", "install", "PREFIX=prefix", *settings, cwd=tree, **environment)
    return [link_marks(tree / "prefix" / name) for name in LINKED]


def test_ldflags_reach_both_links_and_a_change_builds_again(tree: Path) -> None:
    run("make", cwd=tree)
    flags = f"{DISTRIBUTIONS} -Wl,-z,interpose -Wl,-rpath,'$$ORIGIN/a b'"
    for marks in installed_marks(tree, LDFLAGS=flags):
        assert "INTERPOSE" in marks
        assert "rpath: [$ORIGIN/a b]" in marks
    for marks in installed_marks(tree, "CARGO=false", LDFLAGS=flags):
        assert "INTERPOSE" in marks
    run("make", cwd=tree)
    for marks in installed_marks(tree):
        assert "INTERPOSE" not in marks


def test_installing_may_repeat_only_some_settings(tree: Path) -> None:
    run("make", "RUSTFLAGS=--cfg flagged", cwd=tree, LDFLAGS=DISTRIBUTIONS)
    run("make", "install", "PREFIX=prefix", "CARGO=false", cwd=tree, LDFLAGS=DISTRIBUTIONS)
    assert all_have([tree / "prefix" / name for name in LINKED], "flagged")


def test_ldflags_go_to_the_compiler_that_they_are_for(tree: Path) -> None:
    for marks in installed_marks(tree, f"CC={picky_compiler(tree)}", "LDFLAGS=--picky"):
        assert "INTERPOSE" in marks


@pytest.mark.parametrize("flags", ["-Wl,--copy-dt-needed-entries", "-fuse-ld=gold -Wl,--icf=safe"])
def test_ldflags_go_to_the_linker_that_a_c_project_would_use(tree: Path, flags: str) -> None:
    for marks in installed_marks(tree, LDFLAGS=f"{flags} -Wl,-z,interpose"):
        assert "INTERPOSE" in marks


@pytest.mark.parametrize(
    ("environment", "configuration", "linked", "archive"),
    [
        ({}, "", {"symtab"}, {"symtab"}),
        ({"CARGO_PROFILE_RELEASE_STRIP": "symbols"}, "", set(), {"symtab"}),
        ({"CARGO_PROFILE_RELEASE_DEBUG": "true"}, "", {"symtab", "debug_info"}, {"symtab", "debug_info"}),
        ({}, "[profile.release]\ndebug = 1", {"symtab", "debug_info"}, {"symtab", "debug_info"}),
    ],
)
def test_debug_information_is_kept_on_request(
    tree: Path, environment: dict[str, str], configuration: str, linked: set[str], archive: set[str]
) -> None:
    (tree / ".cargo/config.toml").write_text(configuration)
    run("make", "install", "PREFIX=prefix", cwd=tree, **environment)
    assert [symbols(tree / "prefix" / name) for name in LINKED] == [linked, linked]
    assert symbols(tree / "prefix/lib/libsq.a") == archive


def test_cargo_install_strips_nothing(tree: Path) -> None:
    """macOS needs that, and a profile is the same for every system. What is left is std's information."""
    run("cargo", "install", "--path=cli", "--root=prefix", cwd=tree)
    assert symbols(tree / "prefix/bin/sqscan") == {"symtab", "debug_info"}

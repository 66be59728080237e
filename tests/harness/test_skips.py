"""A job that lacks a package, or the history, must not pass by skipping the tests that need it."""

import sys
from pathlib import Path

import pytest
from tools import ROOT, attempt

SKIPS = {
    "a module": 'pytest.importorskip("absent")\ndef test_one(): pass',
    "a mark": '@pytest.mark.skipif(True, reason="absent")\ndef test_one(): pass',
    "a call": 'def test_one(): pytest.importorskip("absent")',
}


@pytest.mark.parametrize("kind", SKIPS)
@pytest.mark.parametrize(("expected", "passes"), [("", False), ("other", False), ("other|absent", True)])
def test_only_an_expected_skip_passes(tmp_path: Path, kind: str, expected: str, passes: bool) -> None:
    (tmp_path / "test_skipping.py").write_text(f"import pytest\n{SKIPS[kind]}")
    (tmp_path / "test_passing.py").write_text("def test_two(): pass")
    environment = {"PYTHONPATH": ROOT / "tests", "SQ_EXPECTED_SKIPS": expected}
    result = attempt([sys.executable, "-m", "pytest", "-pconftest"], tmp_path, environment)
    assert (result.returncode == 0) == passes
    assert ("1 passed, 1 skipped" if passes else "SQ_EXPECTED_SKIPS") in result.stdout


def test_the_tests_of_releases_fail_without_the_history(repository: Path) -> None:
    result = attempt(
        [sys.executable, "-Bm", "pytest", "-pno:cacheprovider", "tests/released"], repository, {}
    )
    assert result.returncode != 0
    assert "git lacks the release" in result.stdout

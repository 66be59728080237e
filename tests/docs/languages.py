"""The programs of docs/languages.md, against an installed library. `make test-languages` runs this."""

import re

import pytest
from tools import ROOT, refusal, run

PAGE = (ROOT / "docs/languages.md").read_text(encoding="utf-8")
PROGRAMS = re.findall(r"^```(\w+)\n(.*?)^```\n", PAGE, re.MULTILINE | re.DOTALL)
(OUTPUT,) = re.findall(r"It prints\s`(.*)`", PAGE)
JNA = "/usr/share/java/jna.jar"
NODE = ROOT / "target/node"
# What each needs, and the command, which ends with its file.
LANGUAGES = {
    "js": (["node:nodejs", "npm:npm"], ["node", "guard.mjs"]),
    "go": (["go:golang-go", "pkg-config:pkgconf"], ["go", "run", "guard.go"]),
    "java": (["javac:default-jdk-headless", f"{JNA}:libjna-java"], ["java", "-cp", JNA, "Guard.java"]),
    "ruby": (["ruby:ruby"], ["ruby", "guard.rb"]),
    "lua": (["luajit:luajit"], ["luajit", "guard.lua"]),
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_loop_guard(prefix, tmp_path, language):
    (code,) = [code for kind, code in PROGRAMS if kind == language]
    packages, command = LANGUAGES[language]
    run(ROOT / "packaging/need.sh", *packages)
    if language == "js":
        run("npm", "install", "--prefix", NODE, "--ignore-scripts", "--no-audit", "--no-fund", "koffi@3")
        (tmp_path / "node_modules").symlink_to(NODE / "node_modules")
    # Go's cache would remember another prefix's flags.
    places = {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig", "GOCACHE": tmp_path / "cache"}

    def outcome(runner, old="", new=""):
        assert old in code
        (tmp_path / command[-1]).write_text(code.replace(old, new))
        return runner(*command, cwd=tmp_path, LD_LIBRARY_PATH=prefix / "lib", **places)

    assert outcome(run) == f"{OUTPUT}\n"
    assert outcome(run, "100", "79") == ""
    assert "1001/1000" in outcome(refusal, "detector, 3, 1", "detector, 1, 1")

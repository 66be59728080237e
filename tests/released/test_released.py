"""Programs written for a release work on this build. `make test-released` runs this file.

Those programs are the release's own tests of the public APIs, which come from git. Without the
history they cannot be collected, which is an error.
"""

import json
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest
from tools import ROOT, STRICT, attempt, run

# Oldest first.
RELEASES = ["1c514c8", "1e0ce16", "085d7a2", "5502f7e", "3cb3d6e"]
# The first is for 32 bits alone.
TOO_BIG = "address_space|address_limit|big_text|lengths"
# These check a release's own packaging and docs.
NOT_OF_AN_API = "archives|building|cmake|declarations|install|linking|manual|packages|snippets"
# What is taken out of the Python tests, and what takes its place.
EDITS = {
    # It asserts which private class holds a text's letters.
    r"assert .*_alphabet\.Direct.*": "pass",
    # This variant of a fixture sets private limits.
    r'(?<=params=\[)"small calls", ': "",
    # An argument that was refused, and is now read.
    re.escape('pl.Series([{"a": 1}] * 2), '): "",
}
# The one check that a program cannot pass on a library that is newer than its header.
SAME_VERSION = r"CHECK\(!strcmp\(sq_version\(\), SQ_VERSION_STRING\).*"
# The files that call the Rust API and not only the C ABI, each with its tests that are quick unoptimised.
RUST_CALLERS = {
    "tests/rules.rs": ["a_period_need_not_be"],
    "tests/runs.rs": ["a_run_counts_under", "summaries_are"],
    "tests/summaries.rs": [],
    "tests/theorems.rs": [],
    "examples/cut_loop.rs": ["three_copies"],
}


@cache
def hashes(release):
    """That of each file, by its path."""
    is_there = attempt(["git", "cat-file", "-e", release], ROOT, {}).returncode == 0
    assert is_there, f"git lacks the release {release}: use a full clone, or run `git fetch --unshallow`"
    lines = run("git", "ls-tree", "-r", release, cwd=ROOT).splitlines()
    return {path: digest for _, _, digest, path in (line.split(maxsplit=3) for line in lines)}


def distinct(pattern, beside=None):
    """Each version of each file once, with the first release that has it. A version of the file `beside`
    makes a new one too."""
    first = {}
    for release in RELEASES:
        files = hashes(release)
        for path in filter(re.compile(pattern).fullmatch, files):
            first.setdefault((files[path], files.get(beside)), (release, path))
    return list(first.values())


C_TESTS = rf"tests/c/(?!{TOO_BIG})\w+"
# sq.h only declares, and what it declares is pinned. But sq.hpp is code that a user's program holds.
C_PROGRAMS = [
    *((*program, "ours") for program in distinct(rf"{C_TESTS}\.c(pp)?")),
    *((*program, "its own") for program in distinct(rf"{C_TESTS}\.c")),
    *((*program, "its own") for program in distinct(rf"{C_TESTS}\.cpp", "include/sq.hpp")),
]
PYTHON_TESTS = distinct(rf"tests/python/test_(?!{NOT_OF_AN_API})\w+\.py")


@pytest.fixture(scope="module")
def trees(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    for release in RELEASES:
        run("git", "archive", f"--prefix={release}/", f"--output={folder}/tree.tar", release, cwd=ROOT)
        run("tar", "-xf", "tree.tar", cwd=folder)
    return folder


@pytest.fixture(scope="module", autouse=True)
def released_sqscan(trees):
    """Builds it, unoptimised, while the other tests run. The result waits for the build."""
    target = ROOT / "target/released" / RELEASES[-1]
    options = ["--locked", "--quiet", "--package=sqscan", "--config=profile.dev.debug=false"]
    command = ["env", "MAKEFLAGS=", "cargo", "build", *options, f"--target-dir={target}"]
    with subprocess.Popen(command, cwd=trees / RELEASES[-1]) as build:

        def finished():
            assert build.wait() == 0
            return target / "debug/sqscan"

        yield finished


@pytest.mark.parametrize(("release", "path", "headers"), C_PROGRAMS)
def test_c_and_cpp(trees, built, tmp_path, release, path, headers):
    """With its own headers, it is the program that a user built then and has not built since."""
    source, include = trees / release / path, ROOT / "include"
    code = source.read_text("utf-8")
    if headers == "its own":
        include = trees / release / "include"
        code = re.sub(SAME_VERSION, "", code)
    (tmp_path / source.name).write_text(code, "utf-8")
    compiler = ["c++", "-std=c++17"] if path.endswith(".cpp") else ["cc", "-std=c99"]
    warnings = [*STRICT, "-Wconversion", "-Wshadow"]
    places = [f"-I{include}", f"-I{source.parent}", "-isystem", "/usr/include/eigen3", f"-L{built}"]
    run(*compiler, *warnings, *places, source.name, "-lsq", "-lpthread", cwd=tmp_path)
    assert run(tmp_path / "a.out", LD_LIBRARY_PATH=built) == ""


@pytest.mark.parametrize(("release", "path"), distinct("|".join(RUST_CALLERS)))
def test_rust(trees, artifacts, tmp_path, release, path):
    """It links the crates that the Rust tests have built, so cargo builds none again."""
    crates = []
    for name in ["sq", "fastrand", "serde_json"]:
        library = next(file for file in artifacts if re.fullmatch(rf"lib{name}(-\w+)?\.rlib", file.name))
        crates += [f"--extern={name}={library}", f"-Ldependency={library.parent}"]
    run("rustc", "--edition=2024", "--test", *crates, trees / release / path, "-o", tmp_path / "tests")
    if quick := RUST_CALLERS[path]:
        assert re.search(r"test result: ok\. [1-9]", run(tmp_path / "tests", *quick))


@pytest.mark.parametrize("release", RELEASES)
def test_python(trees, site, release):
    tree, paths = trees / release, [path for first, path in PYTHON_TESTS if first == release]
    shutil.copy(ROOT / "tests/conftest.py", tree / "tests/python")
    for path in map(tree.joinpath, paths):
        code = path.read_text("utf-8")
        for old, new in EDITS.items():
            code = re.sub(old, new, code)
        path.write_text(code, "utf-8")
    summary = run(sys.executable, "-m", "pytest", "--quiet", *paths, cwd=tree, SQ_SITE=site).splitlines()[-1]
    assert re.match(r"\d+ passed in ", summary)


PICKLED = """
import libsq, pickle, sys
stored = [libsq.find("banana"), libsq.Match(2**40, 3, 2**41)]
if hasattr(libsq, "runs"):
    stored += [libsq.runs("baabaab"), libsq.runs("abc"), libsq.runs("baabaab")[::2]]
if sys.argv[1] == "write":
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        print(pickle.dumps(stored, protocol).hex())
else:
    for line in sys.argv[2:]:
        loaded = pickle.loads(bytes.fromhex(line))
        assert all((type(old), old) == (type(new), new) for old, new in zip(loaded, stored))
        print(len(loaded))
"""


@pytest.mark.parametrize("release", RELEASES)
def test_pickles(trees, site, release):
    package = trees / release / "python"
    shutil.copy(site / "libsq/libsq.so", package / "libsq")
    pickles = run(sys.executable, "-c", PICKLED, "write", PYTHONPATH=package).split()
    counts = run(sys.executable, "-c", PICKLED, "read", *pickles, PYTHONPATH=site).split()
    assert counts == ["2" if release == RELEASES[0] else "5"] * len(pickles)


LOG = "start\n" + "Retry 1 of é\n\tfailed, failed, failed, failed\n" * 3 + "It is it is\r\n" + "=" * 40
READS = (
    "@one\nACACACACACACACNNGGGGGGGGGGGGGG\n+\n"
    + "I" * 30
    + "\n@two x\nttcagcagcagcagca\n+\n"
    + "I" * 16
    + "\n"
)
FLAGS = [
    *("log", "--by words -i log", "--by lines --format jsonl log", "--by bytes --format jsonl log"),
    *("--format jsonl log reads.fq", "--fold log", r"--ignore \d+ --min-period 2 log", "-c log reads.fq"),
    *("reads.fq", "--format bed reads.fq", "--first --exponent 7/3+ lambda.fa", "-q --exponent 99 log"),
    *("--format bed --min-length 8 lambda.fa", "--copies 7,4,3 --max-period 3 lambda.fa", "missing log"),
]


@pytest.mark.parametrize("flags", FLAGS)
def test_sqscan(released_sqscan, built, tmp_path, flags):
    genome = ">lambda\n" + (ROOT / "tests/data/lambda-phage.txt").read_text()
    for name, text in [("log", LOG), ("reads.fq", READS), ("lambda.fa", genome)]:
        (tmp_path / name).write_bytes(text.encode())
    then, now = (
        subprocess.run([program, *flags.split()], cwd=tmp_path, capture_output=True)
        for program in (released_sqscan(), built / "sqscan")
    )
    assert now.returncode == then.returncode
    assert then.stdout or "-q" in flags
    if "jsonl" not in flags:
        assert now.stdout == then.stdout
        return
    # An object may gain keys.
    for old, new in zip(then.stdout.splitlines(), now.stdout.splitlines(), strict=True):
        assert json.loads(old).items() <= json.loads(new).items()

"""Programs written for a release work on this build. `make test-released` runs this file.

Those programs are the release's own tests of the public APIs, which come from git.
"""

import json
import re
import shutil
import subprocess
import sys

import pytest
from tools import ROOT, STRICT, run

# Oldest first.
RELEASES = ["1c514c8", "1e0ce16", "085d7a2"]
# The first is for 32 bits alone.
TOO_BIG = "address_space|address_limit|big_text|lengths"
# These check a release's own packaging and docs.
NOT_OF_AN_API = "archives|building|cmake|declarations|install|linking|manual|packages|snippets"
# The one line that asserts which private class holds a text's letters.
PRIVATE = r"assert .*_alphabet\.Direct.*"
# An argument that was refused, and is now read.
NOW_READ = 'pl.Series([{"a": 1}] * 2), '


def sources(release, pattern):
    """None at all without git, or in a checkout that lacks the release."""
    listing = ["git", "ls-tree", "-r", "--name-only", release, "tests"]
    listed = subprocess.run(listing, cwd=ROOT, capture_output=True).stdout if shutil.which("git") else b""
    return re.findall(f"^{pattern}$", listed.decode(), re.MULTILINE)


pytestmark = pytest.mark.skipif(
    not all(sources(release, ".+") for release in RELEASES),
    reason="the releases are not in git's history here",
)
PROGRAMS = [
    (release, path)
    for release in RELEASES
    for path in sources(release, rf"tests/c/(?!{TOO_BIG})\w+\.c(?:pp)?")
]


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


@pytest.mark.parametrize(("release", "path"), PROGRAMS)
def test_c_and_cpp(trees, built, tmp_path, release, path):
    compiler = ["c++", "-std=c++17"] if path.endswith(".cpp") else ["cc", "-std=c99"]
    places = [f"-I{ROOT}/include", "-isystem", "/usr/include/eigen3", f"-L{built}"]
    run(
        *compiler,
        *STRICT,
        "-Wconversion",
        "-Wshadow",
        *places,
        trees / release / path,
        "-lsq",
        "-lpthread",
        cwd=tmp_path,
    )
    assert run(tmp_path / "a.out", LD_LIBRARY_PATH=built) == ""


@pytest.mark.parametrize("release", RELEASES)
def test_python(trees, site, release):
    tree, paths = trees / release, sources(release, rf"tests/python/test_(?!{NOT_OF_AN_API})\w+\.py")
    shutil.copy(ROOT / "tests/conftest.py", tree / "tests/python")
    for path in map(tree.joinpath, paths):
        path.write_text(re.sub(PRIVATE, "pass", path.read_text("utf-8").replace(NOW_READ, "")), "utf-8")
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

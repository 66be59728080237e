"""The Python package, built and installed from outside the checkout."""

import os
import re
import runpy
import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest
from tools import HOST, ROOT, VERSION, link_marks, linked_crates, run

pytestmark = pytest.mark.packaging

ANSWER = f"{VERSION} {VERSION} Match(start=1, period=2, length=4)\n"
CHECK = """
import importlib.metadata, importlib.resources, libsq
assert importlib.resources.files("libsq").joinpath("py.typed").is_file()
assert all("extra == 'transformers'" in need for need in importlib.metadata.requires("libsq"))
print(libsq.__version__, importlib.metadata.version("libsq"), libsq.find("banana"))
"""
# The same for the stand-in.
MARK = "b'mark: first'\n"
PRINT_MARK = "import libsq; print(libsq.mark())"


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run("make", "wheel", f"WHEEL_OUT={folder}", cwd=ROOT)
    return folder


@pytest.fixture(scope="module")
def wheel(released):
    (wheel,) = released.glob("*.whl")
    return wheel


@pytest.fixture(scope="module")
def sdist(released):
    (sdist,) = released.glob("*.tar.gz")
    return sdist


@pytest.fixture
def python(tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    return tmp_path / "venv/bin/python"


def install(python, *source, **environment):
    pip = (sys.executable, "-m", "pip", "--python", python)
    run(*pip, "install", "--no-cache-dir", *source, cwd=python.parent, **environment)


@pytest.mark.own_build
@pytest.mark.parametrize("kind", ["wheel", "sdist"])
def test_pip_installs_into_a_fresh_environment(request, python, kind):
    install(python, request.getfixturevalue(kind))
    assert run(python, "-c", CHECK, cwd=python.parent) == ANSWER


def test_pip_installs_from_git(tree_in_git, python):
    install(python, f"git+{tree_in_git.as_uri()}")
    assert run(python, "-c", PRINT_MARK, cwd=python.parent) == MARK


@pytest.mark.parametrize(
    ("host", "python_platform", "machine", "target"),
    [
        ("aarch64-apple-darwin", "macosx-10.13-universal2", "x86_64", "x86_64-apple-darwin"),
        ("x86_64-apple-darwin", "macosx-11.0-arm64", "arm64", "aarch64-apple-darwin"),
        ("x86_64-pc-windows-msvc", "win32", "AMD64", "i686-pc-windows-msvc"),
        ("aarch64-pc-windows-msvc", "win-amd64", "ARM64", "x86_64-pc-windows-msvc"),
        ("x86_64-pc-windows-gnu", "win-amd64", "AMD64", "x86_64-pc-windows-gnu"),
        ("armv7-unknown-linux-gnueabihf", "linux-aarch64", "aarch64", "armv7-unknown-linux-gnueabihf"),
    ],
)
def test_the_library_is_built_for_pythons_processor(host, python_platform, machine, target):
    hook = runpy.run_path(ROOT / "python/build_hook.py")
    assert hook["target_for_python"](host, python_platform, machine) == target


def test_cibuildwheels_variables_choose_the_processor():
    wanted = runpy.run_path(ROOT / "python/build_hook.py")["wanted_machine"]
    assert wanted({}, "arm64") == wanted({"ARCHFLAGS": "-arch x86_64 -arch arm64"}, "arm64") == "arm64"
    assert wanted({"ARCHFLAGS": "-arch x86_64"}, "arm64") == "x86_64"
    assert wanted({"_PYTHON_HOST_PLATFORM": "macosx-10.13-x86_64"}, "arm64") == "x86_64"
    assert wanted({"_PYTHON_HOST_PLATFORM": "macosx-11.0-arm64"}, "x86_64") == "arm64"
    assert wanted({"_PYTHON_HOST_PLATFORM": "linux_x86_64"}, "x86_64") == "x86_64"
    for name, cause in [("macosx-11.0-universal2", "one processor"), ("linux-s390x", "CARGO_BUILD_TARGET")]:
        with pytest.raises(RuntimeError, match=cause):
            wanted({"_PYTHON_HOST_PLATFORM": name}, "x86_64")


@pytest.mark.own_build
def test_the_wheel_is_manylinux_for_any_python(wheel):
    assert re.fullmatch(rf"libsq-{VERSION}-py3-none-\S*manylinux_2_17_\S+\.whl", wheel.name)
    report = " ".join(run(ROOT / "target/venv-wheel/bin/auditwheel", "show", wheel).split())
    assert 'consistent with the following platform tag: "manylinux_2_17_' in report


@pytest.mark.own_build
def test_the_wheel_carries_the_notices_of_its_crates(wheel):
    licences = zipfile.Path(wheel, f"libsq-{VERSION}.dist-info/licenses/")
    assert (licences / "LICENSE").read_text() == (ROOT / "LICENSE").read_text()
    notices = (licences / "THIRD-PARTY-LICENSES").read_text(encoding="utf-8")
    crates = linked_crates("libsq")
    assert len(crates) > 1
    assert [name for name in [*crates, "Rust standard library"] if name not in notices] == []


def test_an_sdist_with_a_build_target_and_a_running_interpreter(tree, python, tmp_path):
    (tree / "python/libsq/libsq.so").write_text("left by an editable install")
    run("hatchling", "build", "--target=sdist", f"--directory={tmp_path}", cwd=tree)
    with tarfile.open(tmp_path / "libsq-1.2.3.tar.gz") as archive:
        assert not [name for name in archive.getnames() if name.endswith(".so")]
    shutil.unpack_archive(tmp_path / "libsq-1.2.3.tar.gz", tmp_path)
    checkout = tmp_path / "libsq-1.2.3"
    # What an earlier build without a target would have left.
    (checkout / "target/wheel/release").mkdir(parents=True)
    (checkout / "target/wheel/release/libsq.so").write_text("stale")
    settings = {"CARGO_BUILD_TARGET": HOST, "CARGO_TARGET_DIR": checkout / "target/wheel"}
    settings["LDFLAGS"] = "-Wl,-z,nodelete"
    install(python, checkout, **settings)
    assert run(python, "-c", PRINT_MARK, cwd=python.parent) == MARK

    install(python, "--editable", checkout, **settings)
    assert "NODELETE" in link_marks(checkout / "python/libsq/libsq.so")
    program = [python, "-c", f"import libsq; print(flush=True); input()\n{PRINT_MARK}"]
    with subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as running:
        running.stdout.readline()
        loaded = os.stat(checkout / "python/libsq/libsq.so")
        install(python, "--editable", checkout, **settings)
        assert not os.path.samestat(loaded, os.stat(checkout / "python/libsq/libsq.so"))
        assert running.communicate("\n")[0] == MARK

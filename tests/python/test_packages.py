"""The Python and Rust packages, installed from outside the checkout."""

import sys

import pytest
from tools import CONSUMER_TARGET, ROOT, VERSION, run

CHECK = """
import importlib.metadata, importlib.resources, libsq
assert importlib.resources.files("libsq").joinpath("py.typed").is_file()
assert not importlib.metadata.requires("libsq")
print(libsq.__version__, importlib.metadata.version("libsq"), libsq.find("banana"))
"""


@pytest.fixture
def source(request, tmp_path):
    if request.param == "sdist":
        run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", tmp_path, ROOT)
        return next(tmp_path.glob("*.tar.gz"))
    if request.param == "git":
        return "git+" + request.getfixturevalue("repository").as_uri()
    return ROOT if request.param == "folder" else request.getfixturevalue("wheel")


@pytest.mark.parametrize("source", ["wheel", "folder", "sdist", "git"], indirect=True)
def test_pip_installs_into_a_fresh_environment(source, tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-cache-dir", source, cwd=tmp_path)
    assert (
        run(python, "-c", CHECK, cwd=tmp_path) == f"{VERSION} {VERSION} Match(start=1, period=2, length=4)\n"
    )


def test_the_wheel_is_for_one_platform_and_any_python(wheel):
    assert wheel.name.startswith(f"libsq-{VERSION}-py3-none-")
    assert not wheel.name.endswith("-any.whl")


def test_cargo_package(repository):
    run("cargo", "package", "--locked", cwd=repository, CARGO_TARGET_DIR=CONSUMER_TARGET)
    assert (CONSUMER_TARGET / f"package/libsq-{VERSION}.crate").stat().st_size < 200_000

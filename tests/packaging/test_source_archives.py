"""The source as it is handed out: the crate, and the archive of `make dist`."""

import shutil
import tarfile

import pytest
import tomllib
from tools import CONSUMER_TARGET, ROOT, VERSION, run

ARCHIVE = f"target/dist/libsq-{VERSION}.tar.gz"


def own_files(archive):
    with tarfile.open(archive) as members:
        files = [(each.name.partition("/")[2], each.mode, each.mtime) for each in members if not each.isdir()]
    return [file for file in files if not file[0].startswith("vendor/")]


def test_a_rust_user_builds_only_the_librarys_own_crates():
    tree = run("cargo", "tree", "--package=libsq", "--edges=normal,build", "--prefix=none", cwd=ROOT)
    assert {line.split()[0] for line in tree.splitlines()} == {"libsq", "bytemuck", "fearless_simd", "libc"}


def test_sqscan_does_without_the_c_abi():
    tree = run("cargo", "tree", "--package=sqscan", "--prefix=none", "--format={lib}: {f}", cwd=ROOT)
    assert "sq:" in map(str.strip, tree.splitlines())


CALLER = """
#[unsafe(no_mangle)]
extern "C" fn sq_push(letter: u8) -> bool {
    sq::Detector::new().extend(&[letter, letter]) == Ok(true)
}

fn main() {
    println!("{}", sq_push(7));
}
"""


@pytest.mark.packaging
def test_without_the_c_abi_a_caller_may_use_its_names(tmp_path):
    run("cargo", "init", "--name=caller", "--vcs=none", cwd=tmp_path)
    run("cargo", "add", "--path", ROOT, "libsq", "--no-default-features", cwd=tmp_path)
    (tmp_path / "src/main.rs").write_text(CALLER)
    assert run("cargo", "run", cwd=tmp_path, CARGO_TARGET_DIR=CONSUMER_TARGET) == "true\n"


@pytest.mark.own_build
def test_cargo_package(repository):
    run("cargo", "package", "--locked", cwd=repository, CARGO_TARGET_DIR=CONSUMER_TARGET)
    assert (CONSUMER_TARGET / f"package/libsq-{VERSION}.crate").stat().st_size < 300_000


@pytest.mark.packaging
def test_sqscans_crate_stands_alone(repository, tmp_path):
    run("git", "clone", repository, tmp_path / "clone")
    run("make", "crates", cwd=tmp_path / "clone")
    shutil.unpack_archive(tmp_path / f"clone/target/crates/package/sqscan-{VERSION}.crate", tmp_path, "gztar")
    crate = tmp_path / f"sqscan-{VERSION}"
    manifest = tomllib.loads((crate / "Cargo.toml").read_text())
    assert manifest["profile"]["release"] == {"codegen-units": 1, "strip": "none"}
    assert (crate / manifest["package"]["readme"]).read_text().startswith("# sqscan")
    assert (crate / "LICENSE").read_text() == (ROOT / "LICENSE").read_text()
    assert [path for path in crate.rglob("*.rs") if '"../' in path.read_text()] == []


@pytest.mark.packaging
def test_the_archive_has_every_source_and_crate(repository, tmp_path):
    """`make test-deb` builds it, with no network and no cache of crates."""
    run("git", "clone", repository, tmp_path / "clone")
    (tmp_path / "clone/untracked").touch()
    run("make", "dist", cwd=tmp_path / "clone")
    shutil.unpack_archive(tmp_path / "clone" / ARCHIVE, tmp_path)
    tree = tmp_path / f"libsq-{VERSION}"
    names = {name for name, _, _ in own_files(tmp_path / "clone" / ARCHIVE)}
    assert names == {*run("git", "ls-files", cwd=repository).splitlines(), ".cargo/config.toml"}

    # Packing it again needs every crate.
    (tmp_path / "empty").mkdir()
    run("make", "dist", cwd=tree, CARGO_HOME=tmp_path / "empty", CARGO_NET_OFFLINE="true")
    assert own_files(tree / ARCHIVE) == own_files(tmp_path / "clone" / ARCHIVE)

"""WebAssembly with no system under it, run by Node."""

import json
from pathlib import Path

import pytest
from cross import WALKS, Platform, need
from tools import run


@pytest.fixture(scope="module")
def wasm():
    need("node:nodejs")
    return Platform("wasm32-unknown-unknown")


def test_the_walks_with_simd128(wasm):
    options = ["--package=libsq", "--test=wasm", "--no-run", "--message-format=json"]
    messages = wasm.cargo("test", *options, RUSTFLAGS="-Ctarget-feature=+simd128")
    (module,) = filter(None, (json.loads(line).get("executable") for line in messages.splitlines()))
    assert b"WasmSimd128" in Path(module).read_bytes()
    count = 5 * int(WALKS)
    assert run("node", Path(__file__).with_name("wasm.mjs"), module, count).endswith(f"seed {count - 1}\n")


def test_it_compiles_without_simd128(wasm):
    assert '"success":true' in wasm.cargo("check", "--package=libsq", "--message-format=json")

"""The tests of exactness really call the library in SQ_LIBDIR, and not the crate that they link."""

import os

import pytest
from tools import ROOT, attempt, run

# Every other function is found in the real library, which this one needs.
DROPS_A_LETTER = """
#include <sq.h>
sq_status sq_push_u64(sq_detector *detector, const uint64_t *letters, size_t count) {
  sq_status status = SQ_OK;
  for (size_t at = 0; at < count; at++)
    if (at != 150) status = sq_push(detector, letters[at]);
  return status;
}
"""


@pytest.mark.packaging
@pytest.mark.parametrize("test", ["walks::long_texts", "sweeps::padding::padding_has_every_width"])
def test_a_fault_in_the_shipped_library_alone_is_found(tmp_path, test):
    shipped = os.environ.get("SQ_LIBDIR", ROOT / "target/release")
    (tmp_path / "faulty.c").write_text(DROPS_A_LETTER)
    linking = ["-shared", "-fPIC", f"-L{shipped}", "-lsq", f"-Wl,-rpath,{shipped}"]
    run("cc", f"-I{ROOT}/include", "faulty.c", *linking, "-o", "libsq.so", cwd=tmp_path)
    command = ["cargo", "test", "--workspace", "--test=exactness", test]
    report = attempt(command, ROOT, {"SQ_LIBDIR": tmp_path}).stdout
    assert "0 passed; 1 failed" in report
    assert "support/library.rs" not in report, "it failed to load, which shows nothing"

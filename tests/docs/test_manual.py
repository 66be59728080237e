"""The library's manual page, which is generated from the header, and sqscan's reference."""

import re

import pytest
from tools import ROOT, VERSION, header_functions, prototypes, run

HEADER = (ROOT / "include/sq.h").read_text()


def rendered(page):
    """The page as a very wide terminal shows it. A warning of groff's is a failure."""
    text = run("sh", "-c", 'groff -man -Tascii -P-cbou -rLL=2000n -ww "$0" 2>&1', page)
    assert text.startswith("LIBSQ(3)")
    assert "warning" not in text
    return " ".join(text.split())


def generated(header, folder):
    run("make", "target/ship/ship", cwd=ROOT)
    (folder / "sq.h").write_text(header)
    (folder / "libsq.3").write_text(run("target/ship/ship", ".", "manual", folder / "sq.h", cwd=ROOT))
    return folder / "libsq.3"


@pytest.mark.packaging
def test_it_is_installed_under_each_functions_name(prefix, tmp_path):
    assert (prefix / "share/man/man3/sq_push.3").read_text() == generated(HEADER, tmp_path).read_text()


def test_it_has_every_prototype_constant_and_sentence(tmp_path):
    page = generated(HEADER, tmp_path)
    assert prototypes(page.read_text()) == header_functions()
    text = rendered(page)
    assert f"libsq {VERSION}" in text
    assert [name for name in header_functions() if f"{name}()" not in text] == []
    constants = re.findall(r"#define (SQ_(?!H\b|VERSION)\w+) (\S+)", HEADER)
    assert [name for name, value in constants if f"{name} ({value})" not in text] == []
    lines = re.findall(r"^ \* +(?:- )?(?!SPDX|Generated)(\S.*)", HEADER.replace("`", ""), re.MULTILINE)
    assert len(lines) > len(constants)
    assert [line for line in lines if line not in text] == []


def test_what_roff_would_take_for_a_request_stays_text(tmp_path):
    comment = ["One", ".5 of a", "'quoted' \\n"]
    addition = "".join(f" * {line}\n" for line in comment)
    page = generated(f"{HEADER}\n/**\n{addition} */\nvoid sq_more(void);\n", tmp_path)
    assert f"sq_more() {' '.join(comment)}" in rendered(page)


def test_sqscans_reference_has_every_flag(built):
    flags = set(re.findall(r"^ +(?:-\w, )?(--[\w-]+)", run(built / "sqscan", "--help"), re.MULTILINE))
    assert len(flags) > 15
    assert flags <= set(re.findall(r"--[\w-]+", (ROOT / "docs/sqscan-reference.md").read_text()))

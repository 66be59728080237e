"""Times `summarize` beside a loop over `runs`.

Usage: many_texts.py [FASTA]. `make bench-python` runs this.
"""

import re
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import libsq
import numpy
import pyarrow
from bindings import genome, race

LETTERS = 10_000_000


def python_source() -> str:
    """The first ten million characters of the standard library."""
    paths = sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py"))
    texts = (path.read_text("ascii", "ignore") for path in paths if "site-packages" not in path.parts)
    return "".join(texts)[:LETTERS]


def cut(text: Any, length: int) -> list[Any]:
    return [text[at : at + length] for at in range(0, len(text) - length + 1, length)]


def compare(name: str, rows: Any, column: Any) -> None:
    summarize = partial(libsq.summarize, min_length=12)
    halves = [column[: len(column) // 2], column[len(column) // 2 :]]
    with ThreadPoolExecutor(2) as threads:
        loop, listed, arrow, both = race(
            lambda: [libsq.runs(row, min_length=12).covered() for row in rows],
            lambda: summarize(rows),
            lambda: summarize(column),
            lambda: list(threads.map(summarize, halves)),
        )
    each = 1e6 / len(rows)
    print(
        f"{name}, in microseconds a text: runs {loop * each:.2f}, summarize {listed * each:.2f}, on Arrow "
        f"{arrow * each:.2f}; two threads are {arrow / both:.1f} times faster"
    )


def corpora() -> None:
    source, numbers = python_source(), dict[str, int]()
    cyrillic = source.translate({letter: letter + 0x3CF for letter in range(ord("a"), ord("z") + 1)})
    for name, texts in [
        ("Documents", cut(source, 1250)),
        ("Documents in Cyrillic", cut(cyrillic, 1250)),
        ("Reads", cut(genome()[:LETTERS].decode().upper(), 150)),
    ]:
        compare(name, texts, pyarrow.array(texts))
    tokens = [numbers.setdefault(word, 7 * len(numbers)) for word in re.findall(r"\w+|\S", source)]
    rows = numpy.array(cut(tokens, 512), numpy.int32)
    compare("Rows of tokens", rows, pyarrow.array(list(rows)))


if __name__ == "__main__":
    corpora()

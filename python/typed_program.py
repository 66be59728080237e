"""A user's program. `make lint` has mypy and Pyright check it, so that the package's types stay usable."""

from fractions import Fraction
from typing import assert_type

import libsq
import numpy
import numpy.typing


def has_repetition(text: libsq.Letters, exponent: libsq.Exponent) -> bool:
    return libsq.find(text, exponent=exponent, max_period=numpy.int64(100)) is not None


def mask(logits: list[float], tokens: list[int]) -> list[int]:
    with libsq.Detector(exponent=Fraction(7, 3), min_length=numpy.uint8(4), history=numpy.int32(9)) as guard:
        assert_type(guard.extend(tokens), libsq.Match | None)
        assert_type(guard.push(7), libsq.Match | None)
        assert_type(guard.pop(), libsq.Match | None)
        assert_type(guard.copy().truncate(numpy.int64(len(tokens))), libsq.Match | None)
        for token in guard.forbidden():
            logits[token] = -float("inf")
        return sorted(guard.forbidden())


def looping_rows(texts: list[str | None]) -> list[int]:
    return [row for row, runs in enumerate(libsq.summarize(texts, min_length=40)["runs"]) if runs > 0]


def longest_run(words: list[str]) -> int:
    lister = libsq.Lister(exponent=numpy.float32(2.5), history=None)
    assert_type(lister.extend(words), bool)
    assert_type(lister.push("end"), bool)
    assert_type(lister.pop(), bool)
    words += lister.forbidden()
    assert_type(lister.truncate(0), bool)
    runs = lister.closed_runs() + libsq.runs(numpy.zeros(3, dtype=int), exponent="2+")
    return max((run.length for run in runs), default=has_repetition(b"aa", 2))


def guard_step(scores: numpy.typing.NDArray[numpy.float32], prompt: list[int]) -> list[int]:
    batch = libsq.Batch(len(scores), exponent=4, max_period=numpy.int64(100), history=None)
    batch.reset(0, min_length=40)
    batch.select([0, 0, None])
    assert_type(batch.extend(numpy.int64(0), prompt), bool)
    assert_type(batch.truncate([0, None, 0]), list[bool])
    assert_type(batch.forbidden(), tuple[list[int], list[int]])
    batch.mask(scores)
    loops = batch.push(scores.argmax(1))
    return [batch.length(row) - batch.open_runs(row)[0].start for row in range(len(batch)) if loops[row]]


def without_loops(reply: str) -> str:
    assert_type(libsq.collapse(reply.split(), str.casefold, exponent=3), list[str])
    return libsq.collapse(reply, min_length=10)


def search() -> int:
    assert_type(next(libsq.words("abc", 6, prefix="b")), str)
    assert_type(next(libsq.words(3, numpy.int64(6), exponent="7/4+")), tuple[int, ...])
    assert_type(libsq.random_word(["do", "re", "mi"], 9, seed=1), tuple[str, ...] | None)
    return libsq.count_words(3, 6, prefix=[0], threads=2)[-1]

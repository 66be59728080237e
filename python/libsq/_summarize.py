"""How much of each of many texts repeats. C does the work, on many texts in each call."""

from array import array
from collections.abc import Callable, Iterable
from functools import partial
from threading import Thread
from typing import Any, SupportsIndex
from warnings import warn

from ._corpus import packed_texts
from ._native import SQ_ERROR_INTERNAL, SQ_ERROR_UTF8, checked, library
from ._packing import Packed
from ._rule import Exponent, parse_rule
from ._text import Text

# A call of C on more letters would take too long to answer Ctrl-C.
_LONG_CALL = 1 << 22
# In the order of `sq_summary`.
_KEYS = ("letters", "runs", "covered", "longest_start", "longest_period", "longest_length")


def summarize(
    texts: Iterable[Any],
    *,
    exponent: Exponent = 2,
    strict: bool = False,
    min_period: SupportsIndex = 1,
    max_period: SupportsIndex | None = None,
    min_length: SupportsIndex = 0,
) -> dict[str, list[int]]:
    """What `runs` finds in each text, as six lists with one item for each text.

    `letters` is its length, `runs` its number of runs, and `covered` how many letters lie in a run.
    `longest_start`, `longest_period` and `longest_length` are its longest run, or 0 if it has none.

    `texts` is an iterable of texts, a two-dimensional array, or a column of Arrow, polars or pandas.
    A missing text counts as an empty one.
    """
    rule = parse_rule(exponent, strict, min_period, max_period, min_length)
    lister = Text(rule, 0, lists=True)
    columns: list[list[int]] = [[] for _ in _KEYS]
    has_messages = False
    for part in packed_texts(texts):
        has_messages |= part.has_messages
        rows = _summaries(part, lister, len(columns[0]))
        for at, column in enumerate(columns):
            column += rows[at :: len(_KEYS)].tolist()
    if has_messages and max(columns[0]) < (least := rule.span(rule.min_period)):
        cause = f"each message or record is one letter, and no row has the {least} letters"
        warn(f"{cause} that a repetition needs: join the contents of each row into one string", stacklevel=2)
    return dict(zip(_KEYS, columns, strict=True))


def _summaries(part: Packed, lister: Text, first_index: int) -> "array[int]":
    rows = array("q", bytes(8 * len(_KEYS) * part.texts))

    def in_c(start: int, texts: int) -> int:
        offsets = part.offsets + start * part.offset_width
        out = rows.buffer_info()[0] + start * 8 * len(_KEYS)
        letters = part.letters, part.length, part.letter_width
        return int(library.sq_summarize(lister.handle, *letters, offsets, texts, part.offset_width, out))

    call = partial(_in_thread, in_c) if part.size > _LONG_CALL else in_c
    if (status := call(0, part.texts)) == SQ_ERROR_UTF8:
        # Arrow allows any bytes under a null.
        for at in sorted({*range(part.texts)} - {*part.nulls}):
            if (status := call(at, 1)) == SQ_ERROR_UTF8:
                raise ValueError(f"text {first_index + at}: it is not valid UTF-8; cast the column to binary")
            checked(status)
    else:
        checked(status)
    empty = array("q", [0] * len(_KEYS))
    for at in part.nulls:
        rows[at * len(_KEYS) : (at + 1) * len(_KEYS)] = empty
    return rows


def _in_thread(call: Callable[..., int], *arguments: int) -> int:
    """Ctrl-C ends the wait. The thread then goes on alone, so `call` must own all the memory that C uses."""
    statuses = [SQ_ERROR_INTERNAL]
    worker = Thread(target=lambda: statuses.append(call(*arguments)), name="libsq.summarize", daemon=True)
    try:
        worker.start()
    except RuntimeError:
        # The system has no thread to give, or Python is shutting down.
        return call(*arguments)
    while worker.is_alive():
        # On Windows no signal ends a wait.
        worker.join(0.05)
    return statuses[-1]

"""Lays out many texts as `sq_summarize` takes them, a few hundred kilobytes at a time.

Each text is summarized alone, and its letters are only tested for equality. So integers can be passed as
their bits, whatever their sign or byte order.
"""

import ctypes
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import Any, NamedTuple

from ._buffers import INTEGER_FORMATS, code_points
from ._missing import is_missing
from ._reading import numbered, source_of

# A call takes so many letters, or one longer text, and at most so many texts.
_LETTERS_A_CALL = 1 << 19
TEXTS_A_CALL = 1 << 13


class Packed(NamedTuple):
    """The arguments of one call. `letters` is bytes or an address, and `owner` keeps the addresses valid."""

    letters: bytes | int
    length: int
    letter_width: int
    offsets: int
    texts: int
    offset_width: int
    owner: object
    # How many of the letters lie in these texts.
    size: int
    # The texts that count as empty, whatever their offsets say.
    nulls: Sequence[int] = ()
    # Whether a letter of these or earlier texts seems to be a whole message of a chat.
    has_messages: bool = False


Parts = Iterator[Packed]


def cuts(offsets: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Divides texts among calls."""
    start = 0
    while start < len(offsets) - 1:
        last = min(start + TEXTS_A_CALL, len(offsets) - 1)
        stop = max(start + 1, bisect_right(offsets, offsets[start] + _LETTERS_A_CALL, start, last + 1) - 1)
        yield start, stop
        start = stop


def offsets_of(lengths: Iterable[int]) -> "array[int]":
    return array("q", list(accumulate(lengths, initial=0)))


def _packed(letters: bytes | int, width: int, offsets: "array[int]", owner: object = None) -> Packed:
    size, texts = offsets[-1], len(offsets) - 1
    return Packed(letters, size, width, offsets.buffer_info()[0], texts, 8, (offsets, owner), size)


def _alone(letters: memoryview) -> Packed:
    """Spares a long text its copy, since it may be a mapped file that is larger than memory."""
    width, offsets = letters.itemsize, offsets_of([len(letters)])
    if letters.c_contiguous and (address := _address(letters)) % width == 0:
        return _packed(address, width, offsets, letters)
    return _packed(letters.tobytes(), width, offsets)


def _address(view: memoryview) -> int:
    """ctypes gives none of read-only memory. It is the first of the eleven fields of a `Py_buffer`."""
    fields = (ctypes.c_size_t * 11)()
    # Indexing gives new function objects, whose argument types no other package has set.
    ctypes.pythonapi["PyObject_GetBuffer"](ctypes.py_object(view), fields, 0)
    address: int = fields[0]
    ctypes.pythonapi["PyBuffer_Release"](fields)
    return address


def _joined(texts: Sequence[Any], offsets: "array[int]", width: int | None) -> Packed:
    """Takes strings, or else bytes that hold integers of `width`."""
    if width is not None:
        return _packed(b"".join(texts), width, offsets)
    letters = code_points("".join(texts))
    return _packed(bytes(letters.obj), letters.itemsize, offsets)


def _is_message(letter: object) -> bool:
    """A record, or a string of several words."""
    return type(letter) is tuple or (type(letter) is str and " " in letter.strip())


def _letters_of(text: Any, index: int) -> tuple[str | memoryview, bool]:
    """Also says whether the last seems to be a message."""
    try:
        if isinstance(text, Mapping):
            raise TypeError("it is a row of a table: pass one of its fields, such as row['text']")
        source = "" if is_missing(text) else source_of(text, whole=True)
        return numbered(source), type(source) in (list, tuple) and any(map(_is_message, source[-1:]))
    except (TypeError, ValueError) as error:
        raise (TypeError if isinstance(error, TypeError) else ValueError)(f"text {index}: {error}") from error


def one_by_one(texts: Iterable[Any], first_index: int) -> Parts:
    """Takes any texts. It is done with each before it takes the next, since a generator may change it."""
    group: list[str | bytes] = []
    lengths: list[int] = []
    width, total, has_messages = None, 0, False
    for index, text in enumerate(texts, first_index):
        letters, is_chat = (text, False) if type(text) is str else _letters_of(text, index)
        has_messages |= is_chat
        length = len(letters)
        own_width = None if isinstance(letters, str) else letters.itemsize
        total += length
        is_full = total > _LETTERS_A_CALL or len(lengths) == TEXTS_A_CALL
        if lengths and (is_full or (length and own_width != width)):
            yield _joined(group, offsets_of(lengths), width)
            group, lengths, total = [], [], length
        if length > _LETTERS_A_CALL and isinstance(letters, memoryview):
            total = 0
            yield _alone(letters)
            continue
        if length:
            width = own_width
            group.append(letters if isinstance(letters, str) else letters.tobytes())
        lengths.append(length)
    if lengths:
        yield _joined(group, offsets_of(lengths), width)._replace(has_messages=has_messages)


def of_list(texts: Sequence[Any], first_index: int) -> Parts:
    """Strings alone, or bytes alone, need no loop in Python."""
    for at in range(0, len(texts), TEXTS_A_CALL):
        some = texts[at : at + TEXTS_A_CALL]
        if (kinds := set(map(type, some))) not in ({str}, {bytes}):
            yield from one_by_one(some, first_index + at)
            continue
        lengths = list(map(len, some))
        for start, stop in cuts(offsets_of(lengths)):
            yield _joined(some[start:stop], offsets_of(lengths[start:stop]), None if str in kinds else 1)


def of_matrix(matrix: Any) -> Parts:
    rows, length = matrix.shape
    step = max(1, min(TEXTS_A_CALL, _LETTERS_A_CALL // max(length, 1)))
    for at in range(0, rows, step):
        some = matrix[at : at + step]
        view = _integers_in_matrix(some) if length <= _LETTERS_A_CALL else None
        if view is None:
            yield from one_by_one(some, at)
        else:
            yield _packed(view.tobytes(), view.itemsize, offsets_of([length] * len(some)))


def _integers_in_matrix(matrix: Any) -> memoryview | None:
    # A tensor has no buffer of its own, and on a GPU no array either.
    with suppress(TypeError, ValueError, RuntimeError, BufferError, AttributeError):
        view = memoryview(matrix if isinstance(matrix, memoryview) else matrix.__array__())
        return view if view.format in INTEGER_FORMATS else None
    return None

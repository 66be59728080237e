"""One answer for one text."""

from array import array
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice

from ._buffers import Integers
from ._detector import Match, first_match
from ._native import Handle, found, library
from ._rule import Exponent, set_rule

_LARGEST_CHUNK = 1 << 16


def find(
    data: Iterable[Hashable],
    *,
    exponent: Exponent = 2,
    strict: bool = False,
    min_period: int = 1,
    max_period: int | None = None,
    min_length: int = 0,
) -> Match | None:
    """The first repetition in a string, a buffer of integers or an iterable of hashable letters.

    A repetition has a period p from `min_period` to `max_period`, and the least length that is at
    least `min_length` and at least `exponent * p`; more than that if `strict`, or if the exponent
    is written with a plus, as in "7/3+". An iterator is read no further than the repetition's end.
    """
    handle = Handle(library.sq_new())
    set_rule(handle, exponent, strict, min_period, max_period, min_length, history=0)
    integers = Integers.of_text(data) if isinstance(data, str) else Integers.of_buffer(data)
    if integers is not None:
        integers.push(handle)
    else:
        _push_objects(handle, data)
    return first_match(handle)


def _push_objects(handle: Handle, data: Iterable[Hashable]) -> None:
    """With no later letters to agree with, numbering them as they come keeps them narrow."""
    numbers: dict[Hashable, int] = {}
    if isinstance(data, Iterator):
        for value in data:
            if found(library.sq_push(handle, numbers.setdefault(value, len(numbers)))):
                return
        return
    values, size = iter(data), 64
    while chunk := array("Q", [numbers.setdefault(value, len(numbers)) for value in islice(values, size)]):
        if Integers(memoryview(chunk).cast("B"), 8).push(handle):
            return
        size = min(2 * size, _LARGEST_CHUNK)


def is_square_free(data: Iterable[Hashable]) -> bool:
    """Whether no stretch of `data` is the same thing twice."""
    return find(data) is None

"""Reads a batch's arguments as 64-bit integers, and names the row of one that is bad."""

import operator
import struct
from collections.abc import Iterable, Mapping, Set
from itertools import repeat
from types import NoneType
from typing import Any

from ._buffers import has_top_bit, is_signed, view_of, widened
from ._reading import source_of

_LIMIT = 2**63
_NOT_INTEGERS_IN_ORDER = (str, Mapping, Set)
_PLAIN = frozenset({int, NoneType})


def integer(value: Any, subject: str) -> int:
    """Refuses a bool, since a mask of rows would pass for rows 0 and 1."""
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or (number in (0, 1) and _is_bool(value)):
        raise TypeError(f"{subject} must be an integer, not {value!r:.60} of type {type(value).__name__}")
    if not -_LIMIT <= number < _LIMIT:
        raise ValueError(f"{subject} must be from -2**63 to 2**63 - 1")
    return number


def _is_bool(value: Any) -> bool:
    return isinstance(value, bool) or "bool" in str(getattr(value, "dtype", ""))


def optional_integers(data: Any, noun: str) -> list[int | None]:
    """One for each row."""
    return _plain(list(_items(data, noun)), noun)


def one_for_each_row(data: Any, noun: str, rows: int) -> tuple[bytes, bytes | None]:
    """Signed integers of 64 bits; and, if any item is None, a byte for each that says whether it is."""
    # The usual case is spelled out, since the general one would add a fifth to a step.
    if type(data).__name__ == "ndarray" and data.dtype == "i8" and data.shape == (rows,):
        return data.tobytes(), None
    items = _items(data, noun)
    if len(items) != rows:
        fault = f"row {len(items)} has none" if len(items) < rows else f"there is no row {rows}"
        raise ValueError(f"expected one {noun} for each of {rows} rows, but got {len(items)}: {fault}")
    if isinstance(items, memoryview):
        return items.tobytes() if items.itemsize == 8 else struct.pack(f"{rows}q", *items.tolist()), None
    if packed := _packed(items):
        return packed, None
    numbers = _plain(items, noun)
    skipped = bytes(map(operator.is_, numbers, repeat(None)))
    return _packed_or_refused([number or 0 for number in numbers], f"the {noun} for row {{}}"), skipped


def tokens_of_row(data: Any, row: int) -> memoryview:
    """An array is read in place, unless it has a negative token and fewer than 64 bits."""
    items = _items(data, "token")
    if isinstance(items, memoryview):
        return widened(items) if is_signed(items) and items.itemsize < 8 and has_top_bit(items) else items
    return memoryview(_packed_or_refused(items, f"token {{}} for row {row}")).cast("q")


def _items(data: Any, noun: str) -> memoryview | list[Any]:
    """A view holds only integers that are in range."""
    if type(data) is list:
        return data
    if (dimensions := getattr(data, "ndim", 1)) != 1:
        advice = "take one column, such as data[:, -1], or one row" if dimensions else "put it in a list"
        raise TypeError(f"an array of {noun}s must have one dimension, not {dimensions}: {advice}")
    source = source_of(data, whole=True)
    if type(source) is memoryview:
        view = view_of(source)
        is_in_range = is_signed(view) or view.itemsize < 8 or not has_top_bit(view)
        return view if is_in_range else view.tolist()
    if isinstance(source, _NOT_INTEGERS_IN_ORDER) or not isinstance(source, Iterable):
        raise TypeError(f"expected a list or an array of {noun}s, not {type(data).__name__}")
    return list(source)


def _plain(items: list[Any], noun: str) -> list[int | None]:
    if _PLAIN.issuperset(map(type, items)):
        return items
    return [
        item if item is None else integer(item, f"the {noun} for row {row}") for row, item in enumerate(items)
    ]


def _packed(items: list[Any]) -> bytes | None:
    """Keeps the loop in C for the usual list, whose items are all of type `int` and in range."""
    if list(map(type, items)).count(int) < len(items):
        return None
    try:
        return struct.pack(f"{len(items)}q", *items)
    except struct.error:
        return None


def _packed_or_refused(items: list[Any], subject: str) -> bytes:
    """`subject` has a place for the index of a bad item."""
    if packed := _packed(items):
        return packed
    numbers = [integer(item, subject.format(at)) for at, item in enumerate(items)]
    return struct.pack(f"{len(numbers)}q", *numbers)

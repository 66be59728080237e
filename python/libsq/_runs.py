"""Lists of runs, kept as C lays them out."""

import ctypes
import operator
import sys
from collections.abc import Callable, Iterator, Sequence
from itertools import starmap
from struct import Struct
from typing import Any, SupportsIndex, overload

from ._match import Match
from ._native import Handle, brief, checked

_RECORD = Struct("3q")
_SHOWN = 6


class Runs(Sequence[Match]):
    """A read-only sequence of `Match`, at 24 bytes each.

    `numpy.asarray` views it as an n by 3 array of start, period and length.
    """

    __slots__ = ("_records",)

    def __init__(self, records: bytes | memoryview = b"") -> None:
        self._records = memoryview(records).toreadonly()

    def __len__(self) -> int:
        return len(self._records) // _RECORD.size

    @overload
    def __getitem__(self, index: SupportsIndex) -> Match: ...
    @overload
    def __getitem__(self, index: slice) -> "Runs": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Match | Runs":
        if isinstance(index, slice):
            rows = self._records.cast("q", (len(self), 3)) if self else self._records
            return Runs(rows[index].tobytes())
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError("run index out of range")
        return Match(*_RECORD.unpack_from(self._records, position * _RECORD.size))

    def __iter__(self) -> Iterator[Match]:
        return starmap(Match, _RECORD.iter_unpack(self._records))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Runs):
            return self._records == other._records
        if isinstance(other, list | tuple):
            return len(self) == len(other) and all(map(operator.eq, self, other))
        return NotImplemented

    def __repr__(self) -> str:
        rest = f", ... {len(self) - _SHOWN} more" if len(self) > _SHOWN else ""
        return f"Runs([{', '.join(map(repr, self[:_SHOWN]))}{rest}])"

    def __reduce__(self) -> tuple[type["Runs"], tuple[bytes]]:
        return Runs, (self._records.tobytes(),)

    @property
    def __array_interface__(self) -> dict[str, Any]:
        order = "<" if sys.byteorder == "little" else ">"
        return {"version": 3, "shape": (len(self), 3), "typestr": f"{order}i8", "data": self._records}


# Slices of one array type cost less than a type for each length, which ctypes would also keep.
_Memory = ctypes.c_char * (sys.maxsize // 2)


def _borrowed(list_runs: Callable[..., int], lister: Handle) -> memoryview:
    """The lister's own memory, which holds until it changes."""
    address, count = ctypes.c_void_p(), ctypes.c_size_t()
    checked(list_runs(lister, address, count))
    if not (count and address.value):
        return memoryview(b"")
    return memoryview(_Memory.from_address(address.value)).cast("B")[: count.value * _RECORD.size]


def closed_runs(lister: Handle) -> Runs:
    return Runs(_borrowed(brief.sq_closed_runs, lister).tobytes())


def open_runs(lister: Handle) -> Runs:
    return Runs(_borrowed(brief.sq_open_runs, lister).tobytes())


class RunCollector:
    """Joins the lists of several pushes."""

    def __init__(self) -> None:
        self._records = bytearray()

    def add_closed(self, lister: Handle) -> None:
        """Adds nothing the second time, so a caller who was interrupted can call again."""
        records = _borrowed(brief.sq_closed_runs, lister)
        if records and records[-_RECORD.size :] != self._records[-_RECORD.size :]:
            self._records += records

    def add_open(self, lister: Handle) -> None:
        self._records += _borrowed(brief.sq_open_runs, lister)

    def runs(self) -> Runs:
        return Runs(memoryview(self._records))

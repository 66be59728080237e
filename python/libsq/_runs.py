"""Lists of runs, kept as C lays them out."""

import ctypes
import operator
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, starmap
from struct import Struct
from typing import Any, SupportsIndex, overload

from ._match import Match
from ._native import Handle, checked, holding_gil

_RECORD = Struct("3q")
_SHOWN = 6


class Runs(Sequence[Match]):
    """A read-only sequence of `Match`, at 24 bytes each.

    `numpy.asarray` views it as an n by 3 array of start, period and length.
    """

    __slots__ = ("_records",)

    def __init__(self, records: Iterable[Match] | bytes | bytearray | memoryview = b"") -> None:
        if not isinstance(records, (bytes, bytearray, memoryview)):
            records = _packed(records)
        self._records = memoryview(records).toreadonly()

    def covered(self) -> int:
        """How many letters lie in at least one run."""
        numbers = self._records.cast("q")
        # From the last run to the first, since a lister gives them by rising end. Others must be sorted.
        starts, lengths = numbers[-3::-3], numbers[::-3]
        extents: Iterable[tuple[int, int]] = zip(map(operator.add, starts, lengths), starts, strict=True)
        if any(starmap(operator.lt, pairwise(map(operator.add, starts, lengths)))):
            extents = sorted(extents, reverse=True)
        total, reached = 0, 2**64
        for end, start in extents:
            if start < reached:
                total += (end if end < reached else reached) - start
                reached = start
        return total

    def __add__(self, other: "Runs") -> "Runs":
        return Runs(b"".join((self._records, other._records))) if isinstance(other, Runs) else NotImplemented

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


def _packed(runs: Iterable[Match]) -> bytearray:
    records = bytearray()
    for run in runs:
        if not isinstance(run, Match):
            raise TypeError(f"Runs holds Match objects, not {type(run).__name__}")
        records += _RECORD.pack(run.start, run.period, run.length)
    return records


def listed(list_runs: Callable[..., int], lister: Handle) -> bytes:
    address, count = ctypes.c_void_p(), ctypes.c_size_t()
    checked(list_runs(lister, address, count))
    return ctypes.string_at(address, count.value * _RECORD.size) if count else b""


def add_closed(records: bytearray, lister: Handle) -> None:
    """Adds nothing the second time, so a caller who was interrupted can call again."""
    closed = listed(holding_gil.sq_closed_runs, lister)
    if closed[-_RECORD.size :] != records[-_RECORD.size :]:
        records += closed

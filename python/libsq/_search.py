"""A search in C, which goes on in calls short enough that Ctrl-C is answered promptly."""

from array import array
from ctypes import byref, c_size_t, c_uint64
from time import perf_counter
from typing import Any

from ._buffers import push
from ._native import SQ_PAUSED, Handle, checked, holding_gil, library
from ._rule import Rule
from ._text import Text

# A step takes from a nanosecond to many microseconds, so the steps of a call follow the clock. A call aims at
# this share of the time so far, within these seconds. Threads can divide their work only between calls.
_SHARE, _SHORTEST, _LONGEST = 1 / 16, 0.0002, 0.02
_FIRST_STEPS = 1 << 12


class Search:
    """One thread uses it at a time."""

    def __init__(self, length: int) -> None:
        """A place for C to put a search in."""
        self.handle, self.length = Handle(), length
        self._steps, self._born = _FIRST_STEPS, perf_counter()

    # The default keeps it alive while the interpreter shuts down.
    def __del__(self, free: Any = holding_gil.sq_free_search) -> None:
        handle, self.handle = getattr(self, "handle", None), None  # type: ignore[assignment]
        free(handle)

    @classmethod
    def begin(
        cls, rule: Rule, letters: int, length: int, prefix: list[int], seed: int | None = None
    ) -> "Search":
        detector, search = Text(rule, 2**64 - 1, lists=False), cls(length)
        checked(push(detector.handle, memoryview(array("I", prefix))))
        where = None if seed is None else byref(c_uint64(seed))
        checked(library.sq_new_search(detector.handle, letters, length, where, search.handle))
        return search

    def count(self, counts: Any) -> bool:
        """Goes on for a while. If that finishes it, it fills the C array `counts`, and says so."""
        start = perf_counter()
        status = checked(library.sq_count_words(self.handle, self._steps, counts))
        self._set_pace(start)
        return status != SQ_PAUSED

    def split(self) -> "Search | None":
        other = Search(self.length)
        other._steps, other._born = self._steps, self._born
        checked(holding_gil.sq_split_search(self.handle, other.handle))
        return other if other.handle else None

    def find(self, words: "array[int]", capacity: int) -> tuple[int, bool]:
        """Goes on for a while. Gives how many words it wrote, and whether those are the last."""
        start, found = perf_counter(), c_size_t()
        status = checked(
            library.sq_next_words(self.handle, self._steps, words.buffer_info()[0], capacity, found)
        )
        if found.value < capacity:
            self._set_pace(start)
        return found.value, status != SQ_PAUSED

    def _set_pace(self, start: float) -> None:
        """For after a call that began at `start`, and used all its steps."""
        end = perf_counter()
        wanted = min(max((end - self._born) * _SHARE, _SHORTEST), _LONGEST)
        self._steps = 1 + int(self._steps * min(wanted / (end - start + 1e-9), 4))

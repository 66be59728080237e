"""The detector: a C handle and an alphabet, both under the handle's lock."""

import ctypes
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from ._alphabet import Alphabet
from ._native import CMatch, Handle, found, library
from ._rule import Exponent, set_rule, unsigned


@dataclass(frozen=True, slots=True)
class Match:
    """A repetition: the `length` letters from `start` have period `period`."""

    start: int
    period: int
    length: int

    @property
    def end(self) -> int:
        """The position after its last letter, so that `data[start:end]` is the repetition."""
        return self.start + self.length


def first_match(handle: Handle) -> Match | None:
    out = CMatch()
    return Match(out.start, out.period, out.length) if found(library.sq_first(handle, out)) else None


class Detector:
    """Holds a text of hashable letters, and knows its first repetition.

    Methods that change the text return that repetition, or None. One that raises changes nothing.
    Threads may share a detector. The rule is as for `find`. `history` promises that no rollback goes
    more than that many letters behind the greatest length; with `max_period`, it bounds the memory.
    """

    __slots__ = ("__weakref__", "_parts")

    def __init__(
        self,
        *,
        exponent: Exponent = 2,
        strict: bool = False,
        min_period: int = 1,
        max_period: int | None = None,
        min_length: int = 0,
        history: int | None = None,
    ) -> None:
        handle = Handle(library.sq_new())
        set_rule(handle, exponent, strict, min_period, max_period, min_length, history)
        # Each call keeps its own reference, so closing cannot free what a call is using.
        self._parts: tuple[Handle, Alphabet] | None = (handle, Alphabet())

    def _open(self) -> tuple[Handle, Alphabet]:
        parts = self._parts
        if parts is None:
            raise ValueError("the detector is closed")
        return parts

    def push(self, letter: Hashable) -> Match | None:
        """Appends one letter."""
        handle, alphabet = self._open()
        with handle.lock:
            return first_match(handle) if found(library.sq_push(handle, alphabet.letter(letter))) else None

    def extend(self, data: Iterable[Hashable]) -> Match | None:
        """Appends all the letters of a string, a buffer of integers or an iterable."""
        handle, alphabet = self._open()
        with handle.lock:
            return first_match(handle) if alphabet.letters(data).push(handle) else None

    def pop(self) -> Match | None:
        """Removes the last letter."""
        handle, _ = self._open()
        with handle.lock:
            return first_match(handle) if found(library.sq_pop(handle)) else None

    def truncate(self, length: int) -> Match | None:
        """Cuts the text to `length` letters."""
        handle, _ = self._open()
        length = unsigned("length", length)
        with handle.lock:
            return first_match(handle) if found(library.sq_truncate(handle, length)) else None

    def reset(self) -> None:
        """Empties the text, and keeps the rule."""
        handle, alphabet = self._open()
        with handle.lock:
            found(library.sq_reset(handle))
            alphabet.clear()

    def first(self) -> Match | None:
        """The repetition that ends earliest and, among those, has the smallest period."""
        handle, _ = self._open()
        with handle.lock:
            return first_match(handle)

    def forbidden(self) -> list[Hashable]:
        """The letters that would complete a repetition if pushed next; none if the text holds one."""
        handle, alphabet = self._open()
        letters, count = (ctypes.c_uint64 * 0)(), ctypes.c_size_t(16)
        with handle.lock:
            while count.value > len(letters):
                letters = (ctypes.c_uint64 * count.value)()
                found(library.sq_forbidden(handle, letters, len(letters), count))
            return [alphabet.value(letter) for letter in letters[: count.value]]

    def copy(self) -> "Detector":
        """An independent detector with the same text and rule."""
        handle, alphabet = self._open()
        other = object.__new__(type(self))
        with handle.lock:
            other._parts = (Handle(library.sq_clone(handle)), alphabet.copy())
        return other

    def close(self) -> None:
        """Frees the memory now, or when the calls under way end, instead of at collection."""
        self._parts = None

    def __len__(self) -> int:
        handle, _ = self._open()
        with handle.lock:
            return int(library.sq_len(handle))

    def __enter__(self) -> "Detector":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __copy__(self) -> "Detector":
        return self.copy()

    def __deepcopy__(self, memo: object) -> "Detector":
        return self.copy()

    def __reduce__(self) -> str:
        raise TypeError("a detector cannot be pickled")

"""Which 64-bit letter stands for each Python value. Equal values get the same one, others never do.

There are more values than letters: -1 and 2**64 - 1 differ, as do 97 and "a". So the first value
picks a native kind, whose members are their own letters and can go to C in bulk, unconverted. Every
other value gets the next free letter of a small reserved range.
"""

import copy
import itertools
import numbers
import re
import sys
from array import array
from collections.abc import Hashable, Iterable
from contextlib import suppress
from enum import Enum

from ._buffers import Integers

# Reserved letters start with these bytes, which ordinary numbers are unlikely to contain.
_MARK = 0x5AC396
_MARK_SHIFT = 40
_MARK_BYTES = re.compile(re.escape(_MARK.to_bytes(3, sys.byteorder)))


class _Kind(Enum):
    """Each integer kind's value is its least member."""

    CHARACTERS = None
    SIGNED = -(2**63)
    UNSIGNED = 0


class Alphabet:
    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self._kind: _Kind | None = None
        self._letters: dict[Hashable, int] = {}
        self._values: dict[int, Hashable] = {}
        self._free = itertools.count(_MARK << _MARK_SHIFT)

    def copy(self) -> "Alphabet":
        """The copy shares the supply of free letters, which does no harm."""
        other = copy.copy(self)
        other._letters, other._values = self._letters.copy(), self._values.copy()
        return other

    def letter(self, value: Hashable) -> int:
        if isinstance(value, str):
            if len(value) == 1 and self._adopt(_Kind.CHARACTERS) is _Kind.CHARACTERS:
                return ord(value)
        elif (whole := value if isinstance(value, int) else _equal_integer(value)) is not None:
            if self._is_native(whole):
                return whole % 2**64
            value = whole
        letter = self._letters.get(value)
        if letter is None:
            letter = self._letters.setdefault(value, next(self._free))
            self._values[letter] = value
        return letter

    def value(self, letter: int) -> Hashable:
        if letter in self._values:
            return self._values[letter]
        if self._kind is _Kind.CHARACTERS:
            return chr(letter)
        return letter - 2**64 if self._kind is _Kind.SIGNED and letter >= 2**63 else letter

    def letters(self, data: Iterable[Hashable]) -> Integers:
        """All of `data`, ready to push."""
        if isinstance(data, str):
            if not data or self._adopt(_Kind.CHARACTERS) is _Kind.CHARACTERS:
                return Integers.of_text(data)
        elif (integers := Integers.of_buffer(data)) is not None:
            if (native := self._native_integers(integers)) is not None:
                return native
            data = integers.values()
        return Integers(memoryview(array("Q", map(self.letter, data))).cast("B"), 8)

    def _adopt(self, kind: _Kind) -> _Kind:
        if self._kind is None:
            self._kind = kind
        return self._kind

    def _is_native(self, value: int) -> bool:
        least = self._adopt(_Kind.UNSIGNED if value >= 2**63 else _Kind.SIGNED).value
        return least is not None and least <= value < least + 2**64 and value >> _MARK_SHIFT != _MARK

    def _native_integers(self, integers: Integers) -> Integers | None:
        """The integers as letters, if all are native."""
        own = _Kind.UNSIGNED if integers.size == 8 and not integers.signed else _Kind.SIGNED
        kind = self._adopt(own)
        if kind is _Kind.CHARACTERS:
            return None
        if integers.size < 8 and not (integers.signed and integers.has_top_bit()):
            return integers.widened(integers.size)
        if kind is not own and integers.has_top_bit():
            return None
        wide = integers.widened(8)
        return None if _has_reserved_letter(wide) else wide


def _has_reserved_letter(wide: Integers) -> bool:
    mark_offset = _MARK_SHIFT // 8 if sys.byteorder == "little" else 0
    return any(mark.start() % 8 == mark_offset for mark in _MARK_BYTES.finditer(wide.raw))


def _equal_integer(value: object) -> int | None:
    """The integer that a value equals, as 2.0 and NumPy's scalars do."""
    if isinstance(value, numbers.Number) or type(value).__module__ == "numpy":
        with suppress(TypeError, ValueError, OverflowError, AttributeError):
            # What cannot be hashed, such as an array, is no letter.
            hash(value)
            real = value.real  # type: ignore[attr-defined]
            if abs(float(real)) <= 2.0**64 and value == int(real):
                return int(real)
    return None

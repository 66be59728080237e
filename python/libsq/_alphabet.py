"""Which 64-bit letter stands for each key. Two keys get the same one exactly when a `dict` says so.

In general an alphabet is a `dict`: the `Table`. But most texts hold only characters, or only integers,
and perhaps a few separators. Their alphabet is `Direct`: characters and integers are their own letters,
and go to C unconverted. At the first key that does not fit, a table takes over from the letters in C.

Methods that take keys return the alphabet to go on with, and leave the old one good for the old text.
"""

from array import array
from collections.abc import Hashable

from ._buffers import code_points, has_top_bit, is_signed, widened
from ._reading import Batch
from ._table import Stored, Table

# What a text has held, as bits. Characters and integers would share letters. So would separators,
# negative integers and huge ones, which all have the top bit set.
_CHARACTERS, _INTEGERS, _SEPARATORS = 1, 2, 4
_NEGATIVE, _HUGE = _INTEGERS | 8, _INTEGERS | 16
_UNAMBIGUOUS = frozenset(
    {
        _CHARACTERS,
        _INTEGERS,
        _NEGATIVE,
        _HUGE,
        _SEPARATORS,
        _SEPARATORS | _CHARACTERS,
        _SEPARATORS | _INTEGERS,
    }
)
_TOP_BIT = 2**63

# No member of these equals an integer or a character, unless it is one.
_SEPARATOR_TYPES = frozenset({int, str, bytes, tuple, type(None)})
_MOST_SEPARATORS = 256


class Direct:
    """Never changes."""

    __slots__ = ("_kinds", "_separators", "own_integers")

    def __init__(self, kinds: int, separators: dict[Hashable, int]) -> None:
        self._kinds, self._separators = kinds, separators
        # The integers from 0 up to this one are their own letters, and change nothing here.
        self.own_integers = 2**64 if kinds == _HUGE else _TOP_BIT if kinds & _INTEGERS else 0

    def letter(self, key: Hashable, text: Stored) -> tuple["Alphabet", int]:
        return self._fit(key) or Table.of_text(text, self.key).letter(key, text)

    def letters(self, batch: Batch, text: Stored) -> tuple["Alphabet", memoryview]:
        return self._fit_all(batch) or Table.of_text(text, self.key).letters(batch, text)

    def key(self, letter: int) -> Hashable:
        if letter >= _TOP_BIT and self._separators:
            return list(self._separators)[letter - _TOP_BIT]
        if self._kinds & _CHARACTERS:
            return chr(letter)
        return letter - 2**64 if letter >= _TOP_BIT and self._kinds == _NEGATIVE else letter

    def trimmed(self, text: Stored) -> "Direct":
        return self

    def copy(self) -> "Direct":
        return self

    def _with(self, kind: int) -> "Direct | None":
        kinds = self._kinds | kind
        if kinds == self._kinds:
            return self
        return Direct(kinds, self._separators) if kinds in _UNAMBIGUOUS else None

    def _fit(self, key: Hashable) -> tuple["Direct", int] | None:
        """Kinds only grow, so a key that was once a separator is never its own letter."""
        if type(key) is str and len(key) == 1:
            if wider := self._with(_CHARACTERS):
                return wider, ord(key)
        elif type(key) is int and -_TOP_BIT <= key < 2**64:
            if wider := self._with(_NEGATIVE if key < 0 else _HUGE if key >= _TOP_BIT else _INTEGERS):
                return wider, key % 2**64
        elif type(key) not in _SEPARATOR_TYPES:
            return None
        if letter := self._separators.get(key):
            return self, letter
        kinds, count = self._kinds | _SEPARATORS, len(self._separators)
        if kinds not in _UNAMBIGUOUS or count == _MOST_SEPARATORS:
            return None
        return Direct(kinds, {**self._separators, key: _TOP_BIT + count}), _TOP_BIT + count

    def _fit_all(self, batch: Batch) -> tuple["Direct", memoryview] | None:
        if isinstance(batch, str):
            wider = self._with(_CHARACTERS)
            return (wider, code_points(batch)) if wider else None
        if isinstance(batch, memoryview):
            wider = self._with(kind := _kind_of(batch))
            return (wider, widened(batch, 8) if kind == _NEGATIVE else batch) if wider else None
        # A text that starts with a list of objects is likely all objects, for which a table is quicker.
        if not self._kinds:
            return None
        alphabet, letters = self, array("Q")
        for key in batch:
            if (fitted := alphabet._fit(key)) is None:
                return None
            alphabet = fitted[0]
            letters.append(fitted[1])
        return alphabet, memoryview(letters)


def _kind_of(view: memoryview) -> int:
    if is_signed(view):
        return _NEGATIVE if has_top_bit(view) else _INTEGERS
    return _HUGE if view.itemsize == 8 and has_top_bit(view) else _INTEGERS


Alphabet = Direct | Table
EMPTY = Direct(0, {})

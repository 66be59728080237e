"""Which 64-bit letter stands for each key. Two keys get the same one exactly when a `dict` says so.

In general an alphabet is a `dict`: the `Table`. But while a text holds only characters, or only integers,
its alphabet is `Direct`: they are their own letters. At the first other key, a table takes over.

Methods that take keys return the alphabet to go on with, and leave the old one good for the old text.
"""

from collections.abc import Hashable

from ._buffers import code_points, has_top_bit, is_signed, widened
from ._reading import Batch
from ._table import Stored, Table

# What a text may have held, as bits. Negative integers and huge ones both have the top bit set.
_CHARACTERS, _INTEGERS = 1, 2
_NEGATIVE, _HUGE = _INTEGERS | 4, _INTEGERS | 8


class Direct:
    """Never changes."""

    def __init__(self, kinds: int) -> None:
        self._kinds = kinds
        # The integers from 0 up to this one are their own letters, and change nothing here.
        self.own_integers = 2**64 if kinds == _HUGE else 2**63 if kinds & _INTEGERS else 0

    def letter(self, key: Hashable, text: Stored) -> tuple["Alphabet", int]:
        if type(key) is str and len(key) == 1 and (wider := _DIRECT.get(self._kinds | _CHARACTERS)):
            return wider, ord(key)
        if type(key) is int and -(2**63) <= key < 2**64:
            kind = _NEGATIVE if key < 0 else _HUGE if key >= 2**63 else _INTEGERS
            if wider := _DIRECT.get(self._kinds | kind):
                return wider, key % 2**64
        return Table.of_text(text, self.key).letter(key, text)

    def letters(self, batch: Batch, text: Stored) -> tuple["Alphabet", memoryview]:
        if isinstance(batch, str) and (wider := _DIRECT.get(self._kinds | _CHARACTERS)):
            return wider, code_points(batch)
        if isinstance(batch, memoryview) and (wider := _DIRECT.get(self._kinds | (kind := _kind_of(batch)))):
            return wider, widened(batch) if kind == _NEGATIVE else batch
        return Table.of_text(text, self.key).letters(batch, text)

    def key(self, letter: int) -> Hashable:
        if self._kinds == _CHARACTERS:
            return chr(letter)
        return letter - 2**64 if letter >= 2**63 and self._kinds == _NEGATIVE else letter

    def trimmed(self, text: Stored) -> "Direct":
        return self

    def copy(self) -> "Direct":
        return self


def _kind_of(view: memoryview) -> int:
    if is_signed(view):
        # Integers of 64 bits are pushed alike either way, so they are not worth a search.
        return _NEGATIVE if view.itemsize == 8 or has_top_bit(view) else _INTEGERS
    return _HUGE if view.itemsize == 8 and has_top_bit(view) else _INTEGERS


Alphabet = Direct | Table
EMPTY = Direct(0)
# In any other mixture, two keys could share a letter.
_DIRECT = {kinds: Direct(kinds) for kinds in (_CHARACTERS, _INTEGERS, _NEGATIVE, _HUGE)}

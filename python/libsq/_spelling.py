"""The alphabet of a search. C numbers its letters from 0, and this converts words both ways."""

import operator
import sys
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import islice
from typing import Any

from ._values import key

_MOST_LETTERS = 2**32 - 1
_UTF_32 = "utf-32-le" if sys.byteorder == "little" else "utf-32-be"


class Spelling:
    def __init__(self, alphabet: Any) -> None:
        # None if the letters are their own numbers.
        self._letters: str | list[Any] | None = None
        self._numbers: dict[Hashable, int] = {}
        if isinstance(alphabet, range) and alphabet == range(max(alphabet.stop, 0)):
            alphabet = max(alphabet.stop, 0)
        if (size := _as_number(alphabet)) is None:
            self._letters = _in_order(alphabet)
            for number, letter in enumerate(self._letters):
                if self._numbers.setdefault(key(letter), number) != number:
                    raise ValueError(f"the alphabet has the letter {letter!r} twice")
            size = len(self._letters)
        if not 0 <= size <= _MOST_LETTERS:
            raise ValueError(f"the alphabet must have from 0 to 2**32 - 1 letters, not {size}")
        self.size = size

    def numbers(self, prefix: Iterable[Any], most: int) -> list[int]:
        """It reads one letter more than `most`, if there is one."""
        if not isinstance(prefix, Iterable) or isinstance(prefix, Set | Mapping):
            raise TypeError(f"the prefix must be a sequence of letters, not {type(prefix).__name__}")
        return list(map(self._number, islice(prefix, most + 1)))

    def _number(self, letter: Any) -> int:
        found = key(letter)
        if self._letters is None:
            if isinstance(found, int) and 0 <= found < self.size:
                return found
            raise ValueError(f"the prefix has {letter!r}, but the letters are the integers below {self.size}")
        if found not in self._numbers:
            raise ValueError(f"the prefix has {letter!r}, which is not in the alphabet")
        return self._numbers[found]

    def words(self, numbers: "array[int]", count: int, length: int) -> Iterator[Any]:
        """The first `count` words that lie one after another in `numbers`."""
        numbers = numbers[: count * length]
        if isinstance(self._letters, str):
            text = numbers.tobytes().decode(_UTF_32, "surrogatepass").translate(self._letters)
            return (text[at * length : (at + 1) * length] for at in range(count))
        letters = numbers if self._letters is None else list(map(self._letters.__getitem__, numbers))
        return (tuple(letters[at * length : (at + 1) * length]) for at in range(count))


def _as_number(alphabet: Any) -> int | None:
    """A tensor of one letter would pass for a number too."""
    is_array = getattr(alphabet, "ndim", 0) != 0
    if isinstance(alphabet, bool) or is_array or not hasattr(alphabet, "__index__"):
        return None
    return operator.index(alphabet)


def _in_order(alphabet: Any) -> str | list[Any]:
    if isinstance(alphabet, str):
        return str.__str__(alphabet)
    if isinstance(alphabet, Set | Mapping):
        raise TypeError(
            f"the alphabet needs an order, which a {type(alphabet).__name__} lacks: sort it first"
        )
    if not isinstance(alphabet, Iterable):
        raise TypeError(
            f"the alphabet must be a number or a sequence of letters, not {type(alphabet).__name__}"
        )
    return list(alphabet.tolist() if hasattr(alphabet, "tolist") else alphabet)

"""A text that knows its first repetition."""

import ctypes
from collections.abc import Hashable

from ._holder import TextHolder
from ._match import Match
from ._native import brief, checked, unconverted_push
from ._reading import Letters
from ._rule import Exponent, bound, parse_rule, unsigned
from ._text import Text


class Detector(TextHolder):
    """Holds a text of letters, and knows its first repetition.

    Methods that change the text return that repetition, or None. Threads may share a detector. The
    rule is as for `find`. `history` promises that no rollback goes more than that many letters behind
    the greatest length; with `max_period`, it bounds the memory.
    """

    __slots__ = ()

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
        rule = parse_rule(exponent, strict, min_period, max_period, min_length)
        self._sq_hold(Text(rule, bound("history", history), lists=False))

    def push(self, letter: object) -> Match | None:
        """Appends one letter."""
        text = self._sq_text
        with text.lock:
            # The usual case is spelled out, since one more Python call would add a fifth to its cost.
            if type(letter) is int and 0 <= letter < text.own_integers:
                text.letter.value = letter
                status = unconverted_push(text.handle, text.letter)
                return text.first() if status and checked(status) else None
            return text.first() if text.push(letter) else None

    def extend(self, data: Letters) -> Match | None:
        """Appends all the letters of a string, an array or an iterable, even past a repetition.

        A bad letter changes nothing. Ctrl-C changes nothing if the history is unlimited, and otherwise
        leaves the letters pushed so far.
        """
        text = self._sq_text
        with text.lock:
            return text.first() if text.extend(data) else None

    def pop(self) -> Match | None:
        """Removes the last letter."""
        text = self._sq_text
        with text.lock:
            return text.first() if text.roll_back(brief.sq_pop) else None

    def truncate(self, length: int) -> Match | None:
        """Cuts the text to `length` letters."""
        text = self._sq_text
        with text.lock:
            return text.first() if text.roll_back(brief.sq_truncate, unsigned("length", length)) else None

    def first(self) -> Match | None:
        """The repetition that ends earliest and, among those, has the smallest period."""
        text = self._sq_text
        with text.lock:
            return text.first()

    def forbidden(self) -> list[Hashable]:
        """The letters that would complete a repetition if pushed next; none if the text holds one."""
        text = self._sq_text
        letters, count = (ctypes.c_uint64 * 0)(), ctypes.c_size_t(16)
        with text.lock:
            while count.value > len(letters):
                letters = (ctypes.c_uint64 * count.value)()
                checked(brief.sq_forbidden(text.handle, letters, len(letters), count))
            return [text.alphabet.key(letter) for letter in letters[: count.value]]

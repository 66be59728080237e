"""A text that knows its first repetition."""

from typing import Any, SupportsIndex

from ._holder import Found, TextHolder
from ._match import Match
from ._native import holding_gil
from ._rule import Exponent, bound, parse_rule
from ._text import Text


class Detector(TextHolder):
    """Holds a text of letters, and knows its first repetition.

    Methods that change the text return that repetition, or None. Threads may share a detector. The
    rule is as for `find`. `history` promises that no rollback goes more than that many letters behind
    the greatest length; with `max_period`, it bounds the memory.

    Like an empty list, a detector with no letters is false. Write `if guard is not None`, not `if guard`.
    """

    __slots__ = ()
    _sq_found: Found[Match | None] = staticmethod(Text.first)
    _sq_not_found: Match | None = None

    def __init__(
        self,
        *,
        exponent: Exponent = 2,
        strict: bool = False,
        min_period: SupportsIndex = 1,
        max_period: SupportsIndex | None = None,
        min_length: SupportsIndex = 0,
        history: SupportsIndex | None = None,
    ) -> None:
        rule = parse_rule(exponent, strict, min_period, max_period, min_length)
        self._sq_hold(Text(rule, bound("history", history), lists=False))

    def first(self) -> Match | None:
        """The repetition that ends earliest and, among those, has the smallest period."""
        with (text := self._sq_text).lock:
            return text.first()

    def forbidden(self) -> list[Any]:
        """The letters that would complete a repetition if pushed next; none if the text holds one."""
        with (text := self._sq_text).lock:
            return text.forbidden(holding_gil.sq_forbidden)

"""A text that knows its runs."""

from typing import Any, SupportsIndex

from ._holder import Found, TextHolder
from ._native import holding_gil
from ._rule import Exponent, bound, parse_rule
from ._runs import Runs
from ._text import Text


class Lister(TextHolder):
    """Holds a text of letters, and reports each run as a letter closes it.

    Methods that change the text return whether it ends in a run. Threads may share a lister. The rule
    is as for `runs`. A rollback may go `history` letters behind the greatest length, or any distance if
    that is None.
    """

    __slots__ = ()
    _sq_found: Found[bool] = bool  # Any text is true, and this costs no Python call.
    _sq_not_found: bool = False

    def __init__(
        self,
        *,
        exponent: Exponent = 2,
        strict: bool = False,
        min_period: SupportsIndex = 1,
        max_period: SupportsIndex | None = None,
        min_length: SupportsIndex = 0,
        history: SupportsIndex | None = 0,
    ) -> None:
        rule = parse_rule(exponent, strict, min_period, max_period, min_length)
        self._sq_hold(Text(rule, bound("history", history), lists=True))

    def closed_runs(self) -> Runs:
        """The runs that the latest change closed, by end and then by period. A rollback closes none."""
        with (text := self._sq_text).lock:
            return text.closed_runs()

    def open_runs(self) -> Runs:
        """The runs that reach the end of the text, by rising period."""
        with (text := self._sq_text).lock:
            return text.runs(holding_gil.sq_open_runs)

    def forbidden(self) -> list[Any]:
        """The letters whose push would leave the text ending in a run: they continue one, or complete one."""
        with (text := self._sq_text).lock:
            return text.forbidden(holding_gil.sq_lister_forbidden)

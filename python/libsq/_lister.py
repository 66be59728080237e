"""A text that knows its runs."""

from ._holder import TextHolder
from ._native import brief, checked, unconverted_push
from ._reading import Letters
from ._rule import Exponent, bound, parse_rule, unsigned
from ._runs import Runs
from ._text import Text


class Lister(TextHolder):
    """Holds a text of letters, and reports each run as a letter closes it.

    Methods that change the text return whether it ends in a run. Threads may share a lister. The rule
    is as for `runs`. A rollback may go `history` letters behind the greatest length, or any distance if
    that is None.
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
        history: int | None = 0,
    ) -> None:
        rule = parse_rule(exponent, strict, min_period, max_period, min_length)
        self._sq_hold(Text(rule, bound("history", history), lists=True))

    def push(self, letter: object) -> bool:
        """Appends one letter."""
        text = self._sq_text
        with text.lock:
            # Spelled out for speed, as in the detector.
            if type(letter) is int and 0 <= letter < text.own_integers:
                text.letter.value = letter
                status: int = unconverted_push(text.handle, text.letter)
                return (status if status >= 0 else checked(status)) > 0
            return text.push(letter) > 0

    def extend(self, data: Letters) -> bool:
        """Appends all the letters of a string, an array or an iterable, as `Detector.extend` does."""
        text = self._sq_text
        with text.lock:
            return text.extend(data) > 0

    def pop(self) -> bool:
        """Removes the last letter."""
        text = self._sq_text
        with text.lock:
            return text.roll_back(brief.sq_pop) > 0

    def truncate(self, length: int) -> bool:
        """Cuts the text to `length` letters."""
        text = self._sq_text
        with text.lock:
            return text.roll_back(brief.sq_truncate, unsigned("length", length)) > 0

    def closed_runs(self) -> Runs:
        """The runs that the latest change closed, by end and then by period. A rollback closes none."""
        text = self._sq_text
        with text.lock:
            return text.closed_runs()

    def open_runs(self) -> Runs:
        """The runs that reach the end of the text, by rising period."""
        text = self._sq_text
        with text.lock:
            return text.open_runs()

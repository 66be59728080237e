"""Many texts of integer tokens, which take each step together."""

from typing import Any, SupportsIndex

from ._buffers import push
from ._holder import survive_forks
from ._integers import integer, one_for_each_row, optional_integers, tokens_of_row
from ._masking import mask
from ._match import Match
from ._native import checked, holding_gil
from ._reading import Letters
from ._rows import Rows
from ._rule import Exponent, bound, parse_rule, unsigned
from ._runs import Runs
from ._text import Text


class Batch:
    """Holds a lister of integer tokens for each of `rows` rows, such as the replies that a server generates.

    The rule and `history` are as for `Lister`. A call that fails changes no row. Threads may share a batch.
    """

    def __init__(
        self,
        rows: SupportsIndex,
        *,
        exponent: Exponent = 2,
        strict: bool = False,
        min_period: SupportsIndex = 1,
        max_period: SupportsIndex | None = None,
        min_length: SupportsIndex = 0,
        history: SupportsIndex | None = 0,
    ) -> None:
        self._keywords: dict[str, Any] = {
            "exponent": exponent,
            "strict": strict,
            "min_period": min_period,
            "max_period": max_period,
            "min_length": min_length,
            "history": history,
        }
        # New rows are copies of it, and its lock serves the whole batch.
        self._blank = _new_text(self._keywords)
        survive_forks(self._blank)
        self._rows = Rows([self._blank.copy() for _ in range(unsigned("rows", rows))])

    def push(self, tokens: Letters) -> list[bool]:
        """Appends one token to each row, or none for None. Says whether each row now ends in a run."""
        with self._blank.lock:
            rows = self._rows
            letters, skipped = one_for_each_row(tokens, "token", len(rows.texts))
            return rows.step(None, letters, skipped)

    def truncate(self, lengths: Letters) -> list[bool]:
        """Cuts each row to its length, or leaves it for None. Says whether each row now ends in a run."""
        with self._blank.lock:
            rows = self._rows
            packed, skipped = one_for_each_row(lengths, "length", len(rows.texts))
            return rows.step(packed, None, skipped)

    def forbidden(self) -> tuple[list[int], list[int]]:
        """The rows and tokens whose push would end in a run.

        The pairs are ordered by row and then by token.
        """
        with self._blank.lock:
            return self._rows.forbidden()

    def mask(self, scores: Any) -> None:
        """Sets the forbidden tokens' scores to minus infinity, in a NumPy array or a torch tensor.

        `scores` has a row for each row. A row that would have no token left stays as it is, and tokens
        outside the vocabulary are ignored.
        """
        with self._blank.lock:
            rows = self._rows
            pairs = rows.forbidden()
        mask(scores, len(rows.texts), *pairs)

    def extend(self, row: SupportsIndex, tokens: Letters) -> bool:
        """Appends a prompt or any other tokens to one row, and says whether it now ends in a run."""
        number = integer(row, "the row")
        letters = tokens_of_row(tokens, number)
        with self._blank.lock:
            text = self._rows.text(number)
            # With the GIL held, no fork can catch the row halfway.
            return bool(checked(push(text.handle, letters, holding_gil)))

    def reset(self, row: SupportsIndex, **rule: Any) -> None:
        """Empties a row, and gives it a rule and a history. A keyword left out has the batch's value."""
        number = integer(row, "the row")
        if unknown := rule.keys() - self._keywords.keys():
            raise TypeError(f"reset() has no keyword {min(unknown)!r}: it takes {', '.join(self._keywords)}")
        try:
            text = _new_text(self._keywords | rule)
        except (TypeError, ValueError) as error:
            raise type(error)(f"the rule for row {number}: {error}") from None
        with self._blank.lock:
            self._rows.replace(number, text)

    def select(self, indices: Letters) -> None:
        """Makes row i what row `indices[i]` was, or a new row for None. An index may repeat."""
        sources = optional_integers(indices, "source")
        with self._blank.lock:
            rows, texts, moved = self._rows, [], set()
            for row, source in enumerate(sources):
                if source is None:
                    texts.append(self._blank.copy())
                elif source in moved:
                    texts.append(rows.texts[source].copy())
                else:
                    texts.append(rows.text(source, f"the source for row {row}"))
                    moved.add(source)
            self._rows = Rows(texts)

    def length(self, row: SupportsIndex) -> int:
        """The number of tokens in a row."""
        with self._blank.lock:
            return self._rows.text(integer(row, "the row")).length()

    def open_runs(self, row: SupportsIndex) -> Runs:
        """The runs that reach the end of a row, by rising period."""
        with self._blank.lock:
            return self._rows.text(integer(row, "the row")).runs(holding_gil.sq_open_runs)

    def _first_run_of_latest_push(self, row: int) -> Match | None:
        """Of the runs that it closed or left open, the first to count, as long as it was then."""
        with self._blank.lock:
            text = self._rows.text(row)
            runs = text.runs(holding_gil.sq_closed_runs) + text.runs(holding_gil.sq_open_runs)
        starts = (Match(run.start, run.period, text.rule.span(run.period)) for run in runs)
        return min(starts, key=lambda run: (run.end, run.period), default=None)

    def __len__(self) -> int:
        return len(self._rows.texts)

    def __repr__(self) -> str:
        rule = f"{self._blank.rule.keywords()}, history={self._keywords['history']}"
        return f"<{type(self).__name__}({len(self)}, {rule})>"

    def __reduce__(self) -> str | tuple[Any, ...]:
        raise TypeError("a batch cannot be copied or pickled: make it inside the worker that uses it")


def _new_text(keywords: dict[str, Any]) -> Text:
    rule = (keywords[name] for name in ("exponent", "strict", "min_period", "max_period", "min_length"))
    return Text(parse_rule(*rule), bound("history", keywords["history"]), lists=True)

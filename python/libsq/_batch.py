"""Many texts of integer tokens, which take each step together."""

from array import array
from ctypes import c_size_t, c_uint64, c_void_p, create_string_buffer
from typing import Any, SupportsIndex, cast

from ._buffers import push
from ._holder import survive_forks
from ._integers import integer, one_for_each_row, optional_integers, tokens_of_row
from ._native import SQ_ERROR_HISTORY, SQ_ERROR_RANGE, checked, holding_gil
from ._reading import Letters
from ._rule import Exponent, bound, parse_rule, unsigned
from ._runs import Runs
from ._text import Text


class _Rows:
    """Never changes, so the texts outlive every use of their addresses, whatever interrupts a call."""

    def __init__(self, texts: list[Text]) -> None:
        self.texts = texts
        self.handles = (c_void_p * len(texts))()
        self.handles[:] = [text.handle.value for text in texts]

    def text(self, row: int, subject: str = "the row") -> Text:
        if not 0 <= row < len(self.texts):
            raise IndexError(f"{subject} is {row}, but the batch has {len(self.texts)} rows, numbered from 0")
        return self.texts[row]


class _Pairs:
    """Space for the answer of a look-ahead, which is kept from step to step."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.rows, self.tokens = array("q", [0]) * capacity, array("q", [0]) * capacity
        self._outputs = [(c_uint64 * capacity).from_buffer(each) for each in (self.rows, self.tokens)]

    def fill(self, rows: _Rows) -> int:
        """How many pairs there are, which may be more than fit."""
        count = c_size_t()
        look_ahead = holding_gil.sq_forbidden_rows
        checked(look_ahead(rows.handles, len(rows.texts), *self._outputs, self.capacity, count, None))
        return count.value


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
        self._rows = _Rows([self._blank.copy() for _ in range(unsigned("rows", rows))])
        self._pairs = _Pairs(0)

    def push(self, tokens: Letters) -> list[bool]:
        """Appends one token to each row, or none for None. Says whether each row now ends in a run."""
        with self._blank.lock:
            rows = self._rows
            letters, skipped = one_for_each_row(tokens, "token", len(rows.texts))
            return _step(rows, None, letters, skipped)

    def truncate(self, lengths: Letters) -> list[bool]:
        """Cuts each row to its length, or leaves it for None. Says whether each row now ends in a run."""
        with self._blank.lock:
            rows = self._rows
            packed, skipped = one_for_each_row(lengths, "length", len(rows.texts))
            return _step(rows, packed, None, skipped)

    def forbidden(self) -> tuple[list[int], list[int]]:
        """The rows and tokens whose push would end in a run, as in `scores[rows, tokens] = -inf`.

        The pairs are ordered by row and then by token.
        """
        with self._blank.lock:
            rows = self._rows
            while (found := self._pairs.fill(rows)) > self._pairs.capacity:
                self._pairs = _Pairs(2 * found)
            numbers, tokens = self._pairs.rows[:found].tolist(), self._pairs.tokens[:found].tolist()
        if tokens and min(tokens) < 0:
            # C orders them as unsigned.
            tokens = [token for _, token in sorted(zip(numbers, tokens, strict=True))]
        return numbers, tokens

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
            rows = self._rows
            rows.text(number)
            self._rows = _Rows([*rows.texts[:number], text, *rows.texts[number + 1 :]])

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
            self._rows = _Rows(texts)

    def length(self, row: SupportsIndex) -> int:
        """The number of tokens in a row."""
        with self._blank.lock:
            return self._rows.text(integer(row, "the row")).length()

    def open_runs(self, row: SupportsIndex) -> Runs:
        """The runs that reach the end of a row, by rising period."""
        with self._blank.lock:
            return self._rows.text(integer(row, "the row")).runs(holding_gil.sq_open_runs)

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


def _step(rows: _Rows, lengths: bytes | None, letters: bytes | None, skipped: bytes | None) -> list[bool]:
    count = len(rows.texts)
    is_open, failed = create_string_buffer(count), c_size_t()
    status = holding_gil.sq_step_rows(rows.handles, count, lengths, letters, skipped, is_open, failed)
    if lengths and status in (SQ_ERROR_RANGE, SQ_ERROR_HISTORY):
        raise _refused_rollback(status, rows, failed.value, array("q", lengths)[failed.value])
    checked(status)
    return cast("list[bool]", memoryview(is_open.raw).cast("?").tolist())


def _refused_rollback(status: int, rows: _Rows, row: int, length: int) -> ValueError:
    text = rows.texts[row]
    refusal = f"row {row} has {text.length()} tokens, and cannot be cut to {length}"
    if status == SQ_ERROR_RANGE:
        return ValueError(refusal)
    advice = "pass history=n to allow n tokens behind its greatest length, or history=None for any number"
    return ValueError(f"{refusal} with history={text.history}: {advice}")

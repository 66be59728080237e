"""Follows the replies that a model generates: the part of `libsq.transformers` that needs no torch."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from typing import Any

from ._batch import Batch
from ._integers import integer
from ._match import Match
from ._rule import rule_of

# docs/guards.md gives the measurements behind it.
DEFAULT_RULE: dict[str, Any] = {"exponent": 3, "min_length": 160}

# It stands in for an end token. No vocabulary has it, so it completes no loop and leaves nothing to mask.
_END = -(2**63)


class Replies:
    """A row is frozen at its first end token, and with `stops_at_loops` at its first loop. It then takes no
    more tokens, unless it is cut to before that one."""

    def __init__(self, eos_token_id: Any, rule: dict[str, Any], *, stops_at_loops: bool) -> None:
        # A batch would take a history too, but `generate` may go back any distance.
        rule_of(rule)
        self.batch = Batch(0, history=None, **(DEFAULT_RULE | rule))
        self.loops: list[Match | None] = []
        self._ends = _end_tokens(eos_token_id)
        self._stops_at_loops = stops_at_loops
        # For each frozen row, its length up to the token that froze it.
        self._frozen: dict[int, int] = {}

    def restart(self, rows: int) -> None:
        self.batch.select([None] * rows)
        self.loops, self._frozen = [None] * rows, {}

    def push(self, tokens: Sequence[int]) -> None:
        """Appends one token to each row."""
        letters: list[int | None] = list(tokens)
        for row in self._frozen:
            letters[row] = None
        if not self._ends.isdisjoint(letters):
            for row in compress(count(), map(self._ends.__contains__, letters)):
                letters[row], self._frozen[row] = _END, self.batch.length(row) + 1
        has_loops = self.batch.push(letters)
        if self._stops_at_loops:
            for row in compress(count(), has_loops):
                if row not in self._frozen:
                    self._freeze_at_loop(row)

    def replace(self, kept: Sequence[int], tails: Sequence[Sequence[int]]) -> None:
        """Cuts each row to the length that is kept, and appends its tail."""
        for row in [row for row, length in self._frozen.items() if kept[row] < length]:
            del self._frozen[row]
            self.loops[row] = None
        self.batch.truncate([None if row in self._frozen else length for row, length in enumerate(kept)])
        for row, tail in enumerate(tails):
            if row not in self._frozen and tail:
                self._extend(row, tail)

    def _extend(self, row: int, tokens: Sequence[int]) -> None:
        end = next(compress(count(), map(self._ends.__contains__, tokens)), None)
        self.batch.extend(row, tokens if end is None else [*tokens[:end], _END])
        if end is not None:
            self._frozen[row] = self.batch.length(row)
        if self._stops_at_loops:
            self._freeze_at_loop(row)

    def _freeze_at_loop(self, row: int) -> None:
        if loop := self.batch._first_run_of_latest_push(row):
            self.loops[row], self._frozen[row] = loop, loop.end


def _end_tokens(ids: Any) -> frozenset[int]:
    ids = ids.tolist() if hasattr(ids, "tolist") else ids
    items = [] if ids is None else ids if isinstance(ids, Iterable) else [ids]
    return frozenset(integer(item, "eos_token_id") for item in items)

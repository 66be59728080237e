"""Loop guards for `generate` in Hugging Face's transformers. They need the extra `transformers`.

A loop is a phrase that comes `exponent` times in a row, and makes at least `min_length` tokens. Both classes
take the keywords of `libsq.runs`, with the defaults `exponent=3` and `min_length=160`.
"""

from collections.abc import Iterable
from typing import Any, SupportsIndex

from ._match import Match
from ._replies import Replies
from ._rule import unsigned

try:
    import torch
    from transformers import LogitsProcessor, StoppingCriteria
except ModuleNotFoundError as error:
    _advice = "libsq.transformers needs torch and transformers: install libsq[transformers]"
    raise ModuleNotFoundError(f"{_advice} ({error})", name=error.name) from error

__all__ = ["LoopGuard", "NoLoops"]

_EndTokens = SupportsIndex | Iterable[SupportsIndex] | None


class _Follower:
    """Keeps replies in step with the tensor of each call. `generate` does not say when it starts again, moves
    rows or takes tokens back, so each tensor is compared with the last, on its own device."""

    def __init__(self, prompt_length: SupportsIndex | None, replies: Replies, first_tokens: int) -> None:
        self.replies = replies
        self._prompt_length = None if prompt_length is None else unsigned("prompt_length", prompt_length)
        # How many tokens of the reply the first call of a `generate` has.
        self._first_tokens = first_tokens
        # Invariant: unless `_width` is None, the replies are the columns from `_start` up to it. The copy
        # has spare columns, since a new one at each step would cost more than all the rest.
        self._copy = torch.empty(0, 0)
        self._start = 0
        self._width: int | None = None

    def follow(self, ids: torch.Tensor) -> None:
        if ids.ndim != 2:
            raise ValueError(f"input_ids must have two dimensions, not {ids.ndim}")
        # If this call raises, the next starts afresh.
        width, self._width = self._width, None
        # A copy that was made in inference mode could not be changed outside it.
        with torch.inference_mode(False):
            self._copy = self._copy.to(ids)
            if width is None or len(ids) != len(self._copy):
                agreed = self._restart(ids)
            elif ids.shape[1] == width + 1 > self._start and torch.equal(
                ids[:, :width], self._copy[:, :width]
            ):
                self.replies.push(ids[:, width].tolist())
                agreed = width
            else:
                agreed = self._replace(ids, width)
            self._remember(ids, agreed)
        self._width = ids.shape[1]

    def _restart(self, ids: torch.Tensor) -> int:
        """Gives how many columns of the copy are still right, as `_replace` does."""
        inferred = max(ids.shape[1] - self._first_tokens, 0)
        self._start = inferred if self._prompt_length is None else self._prompt_length
        self._copy = ids.new_empty(len(ids), 0)
        self.replies.restart(len(ids))
        self.replies.replace([0] * len(ids), ids[:, self._start :].tolist())
        return 0

    def _replace(self, ids: torch.Tensor, width: int) -> int:
        width = min(width, ids.shape[1])
        differs = ids.new_ones(len(ids), width + 1, dtype=torch.uint8)
        differs[:, :width] = ids[:, :width] != self._copy[:, :width]
        shared = differs.argmax(1).tolist()
        agreed = min(shared, default=0)
        if agreed < self._start:
            return self._restart(ids)
        tails = [row[length - agreed :] for row, length in zip(ids[:, agreed:].tolist(), shared, strict=True)]
        self.replies.replace([length - self._start for length in shared], tails)
        return agreed

    def _remember(self, ids: torch.Tensor, agreed: int) -> None:
        rows, width = ids.shape
        if width > self._copy.shape[1]:
            self._copy, agreed = ids.new_empty(rows, width + width // 4 + 64), 0
        self._copy[:, agreed:width] = ids[:, agreed:]


class LoopGuard(StoppingCriteria):  # type: ignore[misc]
    """A stopping criterion that ends each reply at its first loop.

    The reply is what follows the first `prompt_length` tokens, padding included. With None, the prompt is all
    that `generate` starts from. A row is read only as far as an `eos_token_id`, which is one id or a list.
    """

    def __init__(
        self, prompt_length: SupportsIndex | None, *, eos_token_id: _EndTokens = None, **rule: Any
    ) -> None:
        # `generate` would take a criterion with an attribute `eos_token_id` for its own.
        self._follower = _Follower(prompt_length, Replies(eos_token_id, rule, stops_at_loops=True), 1)

    @property
    def loops(self) -> list[Match | None]:
        """For each row, the loop that stopped it, or None. Positions count from the start of the reply."""
        return list(self._follower.replies.loops)

    def __call__(self, input_ids: torch.Tensor, scores: Any = None, **kwargs: Any) -> torch.Tensor:
        self._follower.follow(input_ids)
        stops = [loop is not None for loop in self._follower.replies.loops]
        return torch.tensor(stops, dtype=torch.bool, device=input_ids.device)


class NoLoops(LogitsProcessor):  # type: ignore[misc]
    """A logits processor that masks the tokens which would complete or continue a loop.

    It leaves a row alone if no other token is left, or if the row has ended. The arguments are `LoopGuard`'s.
    """

    def __init__(
        self, prompt_length: SupportsIndex | None, *, eos_token_id: _EndTokens = None, **rule: Any
    ) -> None:
        self._follower = _Follower(prompt_length, Replies(eos_token_id, rule, stops_at_loops=False), 0)

    def __call__(self, input_ids: torch.Tensor, scores: torch.Tensor) -> torch.Tensor:
        self._follower.follow(input_ids)
        batch = self._follower.replies.batch
        if batch.forbidden()[0]:
            # `generate` may keep the scores that it passed, or pass them again.
            scores = scores.clone()
            batch.mask(scores)
        return scores

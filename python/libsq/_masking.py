"""Masks scores in a NumPy array or a torch tensor. The two packages agree on every call made here."""

import math
import sys
from typing import Any

from ._values import lineage

_PACKAGES = {"numpy.ndarray": "numpy", "torch.Tensor": "torch"}


def mask(scores: Any, height: int, rows: list[int], tokens: list[int]) -> None:
    """Sets each pair of a row and a token to minus infinity, unless that would leave its row nothing."""
    package = _package_of(scores)
    if scores.ndim != 2 or len(scores) != height:
        raise ValueError(
            f"expected scores for each of {height} rows, but their shape is {tuple(scores.shape)}"
        )
    try:
        # Some engines rule a token out with this, in place of minus infinity.
        lowest = package.finfo(scores.dtype).min
    except (TypeError, ValueError):
        raise TypeError(f"scores must be floating-point numbers, not {scores.dtype}") from None
    vocabulary = range(scores.shape[1])
    pairs = [pair for pair in zip(rows, tokens, strict=True) if pair[1] in vocabulary]
    if not pairs:
        return
    rows, tokens = map(list, zip(*pairs, strict=True))
    places = {row: place for place, row in enumerate(dict.fromkeys(rows))}
    trial_rows = list(map(places.__getitem__, rows))
    trial = scores[list(places)]
    trial[trial_rows, tokens] = -math.inf
    is_emptied = package.amax(trial, 1) <= lowest
    scores[rows, tokens] = package.where(is_emptied[trial_rows], scores[rows, tokens], -math.inf)


def _package_of(scores: Any) -> Any:
    for name in lineage(type(scores)):
        if name in _PACKAGES:
            return sys.modules[_PACKAGES[name]]
    advice = "for any other, use the pairs of forbidden()"
    raise TypeError(f"mask() changes a NumPy array or a torch tensor, not {type(scores).__name__}: {advice}")

"""Takes the loops out of a finished text."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar, overload

from ._find import runs
from ._match import Match

_Letter = TypeVar("_Letter")


@overload
def collapse(text: str, key: Callable[[str], object] | None = None, **rule: Any) -> str: ...
@overload
def collapse(
    text: Iterable[_Letter], key: Callable[[_Letter], object] | None = None, **rule: Any
) -> list[_Letter]: ...
def collapse(text: Iterable[Any], key: Callable[[Any], object] | None = None, **rule: Any) -> str | list[Any]:
    """Keeps only the first copy of each run, as it was written. A string gives a string, and all else a list.

    Two letters match if `key` gives the same for both. A partial last copy goes too if the text ends in it.
    The rule is as for `runs`.
    """
    letters = list(text)
    # Runs overlap and nest, so take the leftmost first, and look again until none is left.
    while found := runs(keys := letters if key is None else list(map(key, letters)), **rule):
        kept, done = [], 0
        for run in sorted(found, key=lambda run: (run.start, -run.length)):
            if run.start >= done:
                kept += letters[done : run.start + run.period]
                done = len(keys) if _ends_the_text(run, keys) else run.start + run.copies * run.period
        letters = kept + letters[done:]
    return "".join(letters) if isinstance(text, str) else letters


def _ends_the_text(run: Match, keys: list[Any]) -> bool:
    """A limit on tokens may have cut the last word short."""
    if run.end != len(keys) - 1:
        return run.end == len(keys)
    last, expected = keys[-1], keys[-1 - run.period]
    return isinstance(last, str) and isinstance(expected, str) and last != "" and expected.startswith(last)

"""Counts, lists and samples the words that hold no repetition."""

import os
from array import array
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, TypeVar, overload

from ._counting import counts_of
from ._rule import rule_of, unsigned
from ._search import Search
from ._spelling import Spelling

_Letter = TypeVar("_Letter")
_MOST_LENGTH = 100_000_000
# C writes words until they have this many letters.
_BATCH = 1 << 16


def count_words(
    alphabet: SupportsIndex | Iterable[object],
    length: SupportsIndex,
    *,
    prefix: Iterable[object] = (),
    threads: SupportsIndex | None = None,
    **rule: Any,
) -> list[int]:
    """For each length from 0 to `length`, how many words start with `prefix` and hold no repetition.

    The alphabet is a number k, for the letters 0 to k - 1, or a sequence of distinct letters. The rule is as
    for `find`. By default it uses every core, once the work repays that. A count past 2**64 - 1 raises
    `OverflowError`.
    """
    team = None if threads is None else unsigned("threads", threads)
    if team == 0:
        raise ValueError("threads must be at least 1, or None for every core")
    return counts_of(_begin(Spelling(alphabet), length, prefix, rule), team)


@overload
def words(
    alphabet: str, length: SupportsIndex, *, prefix: Iterable[str] = (), **rule: Any
) -> Iterator[str]: ...
@overload
def words(
    alphabet: Iterable[_Letter], length: SupportsIndex, *, prefix: Iterable[_Letter] = (), **rule: Any
) -> Iterator[tuple[_Letter, ...]]: ...
@overload
def words(
    alphabet: SupportsIndex, length: SupportsIndex, *, prefix: Iterable[int] = (), **rule: Any
) -> Iterator[tuple[int, ...]]: ...
def words(alphabet: Any, length: SupportsIndex, *, prefix: Iterable[Any] = (), **rule: Any) -> Iterator[Any]:
    """The words of exactly `length` letters that `count_words` counts, lazily and in lexicographic order.

    They are strings if the alphabet is a string, and otherwise tuples.
    """
    spelling = Spelling(alphabet)
    return _found(_begin(spelling, length, prefix, rule), spelling)


@overload
def random_word(
    alphabet: str,
    length: SupportsIndex,
    *,
    prefix: Iterable[str] = (),
    seed: SupportsIndex | None = None,
    **rule: Any,
) -> str | None: ...
@overload
def random_word(
    alphabet: Iterable[_Letter],
    length: SupportsIndex,
    *,
    prefix: Iterable[_Letter] = (),
    seed: SupportsIndex | None = None,
    **rule: Any,
) -> tuple[_Letter, ...] | None: ...
@overload
def random_word(
    alphabet: SupportsIndex,
    length: SupportsIndex,
    *,
    prefix: Iterable[int] = (),
    seed: SupportsIndex | None = None,
    **rule: Any,
) -> tuple[int, ...] | None: ...
def random_word(
    alphabet: Any,
    length: SupportsIndex,
    *,
    prefix: Iterable[Any] = (),
    seed: SupportsIndex | None = None,
    **rule: Any,
) -> Any:
    """One of the words that `words` gives, or None if there is none. They are not all equally likely.

    A seed, from 0 to 2**64 - 1, gives the same word on every platform.
    """
    number = int.from_bytes(os.urandom(8), "little") if seed is None else unsigned("seed", seed)
    spelling = Spelling(alphabet)
    return next(_found(_begin(spelling, length, prefix, rule, number), spelling), None)


def _begin(
    spelling: Spelling,
    length: SupportsIndex,
    prefix: Iterable[Any],
    rule: dict[str, Any],
    seed: int | None = None,
) -> Search:
    if (length := unsigned("length", length)) > _MOST_LENGTH:
        raise ValueError(f"length must be at most {_MOST_LENGTH:,}")
    return Search.begin(rule_of(rule), spelling.size, length, spelling.numbers(prefix, length), seed)


def _found(search: Search, spelling: Spelling) -> Iterator[Any]:
    """It asks for one word at first, and then for more and more at a time."""
    numbers, capacity, is_done = array("I", [0]) * search.length, 1, False
    while not is_done:
        count, is_done = search.find(numbers, capacity)
        yield from spelling.words(numbers, count, search.length)
        if count == capacity and len(numbers) < _BATCH and not is_done:
            numbers, capacity = numbers * 2, capacity * 2

"""One answer for one whole text."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import SupportsIndex

from ._buffers import code_points, push, view_of
from ._match import Match, first_match
from ._native import checked, holding_gil
from ._reading import Letters, batches, source_of, views
from ._rule import Exponent, Rule, parse_rule
from ._runs import Runs, listed
from ._text import Text

# Small, since the repetition may come early.
_FIRST_BATCH = 64
_SHORT_TEXT = 4096


def find(
    data: Letters,
    *,
    exponent: Exponent = 2,
    strict: bool = False,
    min_period: SupportsIndex = 1,
    max_period: SupportsIndex | None = None,
    min_length: SupportsIndex = 0,
) -> Match | None:
    """The first repetition in a string, an array or an iterable of letters.

    A repetition has a period p from `min_period` to `max_period`, and the least length that is at
    least `min_length` and at least `exponent * p`; more than that if `strict`, or if the exponent
    is written with a plus, as in "7/3+". An iterator is read no further than the repetition's end.
    """
    rule = parse_rule(exponent, strict, min_period, max_period, min_length)
    source = source_of(data)
    if isinstance(source, (str, memoryview)):
        if len(source) <= _SHORT_TEXT:
            return _find_in_short(code_points(source) if isinstance(source, str) else view_of(source), rule)
        return find_in_views(views(source), rule)
    text = Text(rule, 0, lists=False)
    if isinstance(source, Iterator):
        statuses = map(text.push, source)
    else:
        statuses = map(text.append, batches(source, _FIRST_BATCH))
    return text.first() if any(statuses) else None


def find_in_views(letters: Iterable[memoryview], rule: Rule) -> Match | None:
    text = Text(rule, 0, lists=False)
    return text.first() if any(checked(push(text.handle, view)) for view in letters) else None


def _find_in_short(view: memoryview, rule: Rule) -> Match | None:
    text = _borrowed(spares := _spare_texts(rule, False), rule, False)
    match = first_match(text.handle) if checked(push(text.handle, view)) else None
    spares.append(text)
    return match


def _runs_in_short(view: memoryview, rule: Rule) -> Runs:
    text = _borrowed(spares := _spare_texts(rule, True), rule, True)
    has_open_runs = checked(push(text.handle, view))
    records = listed(holding_gil.sq_closed_runs, text.handle)
    if has_open_runs:
        records += listed(holding_gil.sq_open_runs, text.handle)
    spares.append(text)
    return Runs(records)


def _borrowed(spares: list[Text], rule: Rule, lists: bool) -> Text:
    """An empty text. Making one would cost more than scanning a short string."""
    try:
        text = spares.pop()
    except IndexError:
        return Text(rule, 0, lists=lists)
    holding_gil.sq_reset(text.handle)
    return text


@lru_cache(maxsize=16)
def _spare_texts(rule: Rule, lists: bool) -> list[Text]:
    return []


def is_square_free(data: Letters) -> bool:
    """Whether no stretch of `data` is the same thing twice."""
    return find(data) is None


def runs(
    data: Letters,
    *,
    exponent: Exponent = 2,
    strict: bool = False,
    min_period: SupportsIndex = 1,
    max_period: SupportsIndex | None = None,
    min_length: SupportsIndex = 0,
) -> Runs:
    """Every run of `data`, by end and then by period.

    A run is a stretch that cannot grow either way and keep its smallest period, and that is at least
    as long as the rule asks of that period. The rule is as for `find`, with an exponent of at least 2.
    """
    rule = parse_rule(exponent, strict, min_period, max_period, min_length)
    source = source_of(data)
    if isinstance(source, (str, memoryview)) and len(source) <= _SHORT_TEXT:
        return _runs_in_short(code_points(source) if isinstance(source, str) else view_of(source), rule)
    text, records = Text(rule, 0, lists=True), bytearray()
    for batch in batches(source):
        text.append(batch)
        records += listed(holding_gil.sq_closed_runs, text.handle)
    records += listed(holding_gil.sq_open_runs, text.handle)
    return Runs(records)

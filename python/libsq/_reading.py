"""Turns what callers pass into batches of letters, each short enough that Ctrl-C is answered promptly."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sized
from itertools import chain, count, islice
from typing import Any, Protocol

from ._buffers import code_points, packed, view_of
from ._columns import integers_in, is_column, unwrapper, values
from ._values import keys


class _Array(Protocol):
    def __array__(self) -> Any: ...


Letters = Iterable[object] | _Array
# Characters, integers in any layout, a long column, or objects whose keys are not yet known.
Source = str | memoryview | Iterable[Any]
# Characters, a view of integers, or keys.
Batch = str | memoryview | list[Hashable]

_BULK_BATCH = 1 << 16
_OBJECT_BATCH = 1 << 12


def source_of(data: Any, *, whole: bool = False) -> Any:
    """Gives a `Source`. It reads no letter of an iterator, nor of a long column unless `whole`."""
    kind = type(data)
    if kind is str or kind is list or kind is tuple:
        return data
    if isinstance(data, (bytes, str)):
        return memoryview(data) if isinstance(data, bytes) else str.__str__(data)
    if unwrap := unwrapper(kind):
        return source_of(unwrap(data), whole=whole)
    if (integers := integers_in(data)) is not None:
        return integers
    return values(data) if is_column(data) and (whole or not _is_long(data)) else data


def _is_long(column: Any) -> bool:
    return isinstance(column, Sized) and hasattr(column, "__getitem__") and len(column) > _OBJECT_BATCH


def _slices(whole: Any, size: int) -> Iterator[Any]:
    """From `size` letters, they double up to a bulk batch."""
    start, rows = 0, getattr(whole, "iloc", whole)
    while start < len(whole):
        yield rows[start : start + size]
        start, size = start + size, min(2 * size, _BULK_BATCH)


def views(source: str | memoryview) -> Iterator[memoryview]:
    """For a whole text of one type, which needs no alphabet: equal letters have equal bits."""
    to_view: Callable[[Any], memoryview] = code_points if isinstance(source, str) else view_of
    return map(to_view, (source,) if len(source) <= _BULK_BATCH else _slices(source, _BULK_BATCH))


def batches(source: Source, first_size: int | None = None) -> Iterator[Batch]:
    """Batches of objects may start small, and then double. A bad letter raises before its batch comes."""
    if isinstance(source, str):
        return _slices(source, _BULK_BATCH)
    if isinstance(source, memoryview):
        return views(source)
    if type(source) is not list and is_column(source):
        return chain.from_iterable(map(batches, map(values, _slices(source, _OBJECT_BATCH))))
    return _object_batches(iter(source), first_size or _OBJECT_BATCH)


def numbered(source: Source) -> str | memoryview:
    """A whole text as characters or integers, which are equal exactly where its letters are."""
    if isinstance(source, (str, memoryview)):
        return source
    rest = batches(source)
    first, second = next(rest, ""), next(rest, None)
    if second is None and not isinstance(first, list):
        return first
    numbers: dict[Hashable, int] = defaultdict(count().__next__)
    letters = array("I")
    for batch in chain((first, second or ""), rest):
        letters.extend(map(numbers.__getitem__, batch))
    return memoryview(letters)


def _object_batches(items: Iterator[Any], size: int) -> Iterator[Batch]:
    while letters := list(islice(items, size)):
        yield _batch_of(letters)
        if len(letters) < size:
            return
        size = min(2 * size, _OBJECT_BATCH)


def _batch_of(letters: list[Any]) -> Batch:
    kinds = _types(letters)
    found: list[Any] = keys(letters, kinds)
    if found is not letters:
        letters, kinds = found, _types(found)
    if kinds == {int}:
        return packed(letters) or letters
    if kinds == {str} and len(letters[0]) == 1 and all(letters):
        text = "".join(letters)
        return text if len(text) == len(letters) else letters
    return letters


def _types(letters: list[Any]) -> set[type]:
    """Counting is quicker than hashing, and there is seldom more than one."""
    kinds = list(map(type, letters))
    return {kinds[0]} if kinds.count(kinds[0]) == len(kinds) else set(kinds)

"""Turns what callers pass into batches of letters, each short enough that Ctrl-C is answered promptly."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sized
from contextlib import suppress
from itertools import chain, islice
from typing import Any, Protocol

from ._buffers import code_points, holds_integers, packed, view_of
from ._values import dimensions, keys, refuse_hidden_items


class _Array(Protocol):
    def __array__(self) -> Any: ...


Letters = Iterable[object] | _Array
# Characters, integers, or objects whose keys are not yet known.
Source = str | memoryview | Iterable[Any]
# Characters, a view of integers, or keys.
Batch = str | memoryview | list[Hashable]

_BULK_BATCH = 1 << 16
_OBJECT_BATCH = 1 << 12


def source_of(data: Any) -> Source:
    """Reads no letter of an iterator. A `memoryview` that it returns holds integers, in any layout."""
    kind = type(data)
    plain: Source = data
    if kind is str or kind is list or kind is tuple:
        return plain
    if isinstance(data, bytes):
        return memoryview(data)
    if isinstance(data, str):
        return str.__str__(data)
    _refuse_other_shapes(dimensions(data))
    refuse_hidden_items(data)
    if (integers := _integers(data)) is not None:
        return integers
    # NumPy's scalars are good keys, and its list would drop the unit of a time.
    if hasattr(data, "__array_interface__"):
        return plain
    return _from_other_array(data)


def _refuse_other_shapes(count: int | None) -> None:
    if count is not None and count != 1:
        advice = "pass one row of a batch at a time, such as data[0]" if count else "a scalar goes to push"
        raise TypeError(f"an array of letters must have one dimension, not {count}: {advice}")


def _integers(data: Any) -> memoryview | None:
    try:
        buffer = memoryview(data)
    except (TypeError, ValueError, BufferError):
        return None
    _refuse_other_shapes(buffer.ndim)
    return buffer if holds_integers(buffer) else None


def _from_other_array(data: Any) -> Source:
    """Only a conversion to integers is preferred to the items. One to floats may have rounded them."""
    converted = None
    if hasattr(data, "__array__") and not _has_nulls(data):
        # It fails for a tensor on a GPU, or with no NumPy.
        with suppress(TypeError, ValueError, RuntimeError, ImportError):
            converted = data.__array__()
    if converted is not None:
        refuse_hidden_items(converted)
        if (integers := _integers(converted)) is not None:
            return integers
    for method in ("to_pylist", "tolist"):
        if hasattr(data, method):
            return _Listed(data, method)
    items: Iterable[Any] = data if converted is None or isinstance(data, Iterable) else converted
    return items


def _has_nulls(data: Any) -> bool:
    """Arrow's conversion can put a number in their place."""
    count = getattr(data, "null_count", 0)
    return bool(count() if callable(count) else count)


class _Listed:
    """The items of an array, which `method` lists a slice at a time. That is quicker than its scalars."""

    def __init__(self, array: Any, method: str) -> None:
        self._array, self._method = array, method

    def __iter__(self) -> Iterator[Any]:
        array, slices = self._array, iter([self._array])
        if hasattr(array, "__getitem__") and isinstance(array, Sized) and len(array) > _BULK_BATCH:
            slices = _slices(getattr(array, "iloc", array), len(array))
        return chain.from_iterable(getattr(part, self._method)() for part in slices)


def _slices(whole: Any, length: int) -> Iterator[Any]:
    return (whole[start : start + _BULK_BATCH] for start in range(0, length, _BULK_BATCH))


def views(source: str | memoryview) -> Iterable[memoryview]:
    """For a whole text of one type, which needs no alphabet: equal letters have equal bits."""
    to_view: Callable[[Any], memoryview] = code_points if isinstance(source, str) else view_of
    return (to_view(source),) if len(source) <= _BULK_BATCH else map(to_view, _slices(source, len(source)))


def batches(source: Source, first_size: int | None = None) -> Iterator[Batch]:
    """Batches of objects may start small, and then double. A bad letter raises before its batch comes."""
    if isinstance(source, str):
        return _slices(source, len(source))
    if isinstance(source, memoryview):
        return iter(views(source))
    return _object_batches(iter(source), first_size or _OBJECT_BATCH)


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

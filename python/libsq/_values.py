"""The `dict` key that a letter stands for: itself, unless it is the scalar of an array package.

A tensor hashes by identity, a JAX array not at all, and an Arrow scalar differs from its value.
"""

import operator
from collections.abc import Callable, Hashable
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from typing import Any
from uuid import UUID

from ._times import clock

Reader = Callable[[Any], Any]
_per_class: Callable[[Reader], Reader] = lru_cache(maxsize=256)

_PLAIN = frozenset({int, str, bytes, float, type(None)})
# What Arrow converts without loss.
EXACT = _PLAIN | {bool, Decimal, UUID}


def key(letter: Any) -> Hashable:
    """Raises if the letter has none."""
    found: Hashable = letter if (kind := type(letter)) in _PLAIN else _reader(kind)(letter)
    return found


def keys(letters: list[Any], kinds: set[type]) -> list[Hashable]:
    """`key` of each, where `kinds` are their types. The usual cases keep the loop in C."""
    if kinds <= _PLAIN or (kinds == {tuple} and _PLAIN.issuperset(map(type, chain.from_iterable(letters)))):
        return letters
    readers = set(map(_reader, kinds))
    if readers == {_own_key}:
        with suppress(TypeError, ValueError):
            hash(tuple(letters))
            return letters
    return list(map(readers.pop() if len(readers) == 1 else key, letters))


@_per_class
def lineage(kind: type) -> list[str]:
    """A class and its bases, nearest first, as in "numpy.void". Names need no import of the package."""
    return [f"{str(base.__module__).partition('.')[0]}.{base.__name__}" for base in kind.__mro__]


def by_class(readers: dict[str, Reader]) -> Reader:
    """What gives the reader for a class or its nearest base, or None."""
    return _per_class(lambda kind: next(filter(None, map(readers.get, lineage(kind))), None))


def dimensions(value: Any) -> int | None:
    """Refuses a masked array that hides items, since its memory shows them."""
    if hasattr(value, "filled") and 1 in getattr(getattr(value, "mask", None), "tobytes", bytes)():
        advice = "pass its .compressed() to skip them, or its .filled(letter) to replace them"
        raise TypeError(f"a masked array has hidden items: {advice}")
    if isinstance(count := getattr(value, "ndim", None), int):
        return count
    shape = getattr(value, "shape", None)
    return len(shape) if isinstance(shape, tuple) else None


@_per_class
def _reader(kind: type) -> Any:
    if reader := _named_reader(kind):
        return reader
    if issubclass(kind, tuple):
        return _tuple_key if kind.__eq__ is tuple.__eq__ else _own_key
    if hasattr(kind, "as_py"):
        return lambda scalar: key(scalar.as_py())
    return _scalar_key if {"__index__", "__array__", "item"}.intersection(dir(kind)) else _own_key


def _own_key(letter: Hashable) -> Hashable:
    try:
        hash(letter)
    except (TypeError, ValueError) as error:
        advice = "pass one row of a batch at a time, or make each letter a tuple or a string"
        raise TypeError(f"{error}; a letter must be hashable: {advice}") from None
    return letter


def _tuple_key(letter: tuple[Any, ...]) -> Hashable:
    items = tuple(map(key, letter))
    return letter if all(map(operator.is_, items, letter)) else items


def _scalar_key(letter: Any) -> Hashable:
    """For what may be an array, or a scalar taken from one. A hash of its value makes it neither."""
    with suppress(TypeError):
        if hash(letter) not in (id(letter), object.__hash__(letter)):
            return _own_key(letter)
    if hasattr(letter, "__array__") and not hasattr(letter, "item"):
        letter = letter.__array__()
    if count := dimensions(letter):
        advice = "pass one item to push, and one row of a batch to extend or find"
        raise TypeError(f"unhashable letter: this {type(letter).__name__} is an array; {advice}")
    with suppress(TypeError):
        return operator.index(letter)
    if count == 0 and hasattr(letter, "item"):
        # NumPy's item() would drop the unit of a time.
        letter = letter[()] if "numpy.ndarray" in lineage(type(letter)) else letter.item()
    return _own_key(letter) if _reader(type(letter)) is _scalar_key else key(letter)


def _arrow_key(scalar: Any, is_field: bool = False) -> Hashable:
    """Goes down to the scalars that `as_py` gives exactly. A list is a row of a batch, unless a field."""
    try:
        if type(value := scalar.as_py()) in EXACT:
            return key(value)
    except (ValueError, OverflowError):
        pass
    names = lineage(type(scalar))
    if "pyarrow.StructScalar" in names:
        return tuple((field.name, _arrow_key(scalar[at], True)) for at, field in enumerate(scalar.type))
    if "pyarrow.MapScalar" in names or (is_field and "pyarrow.ListScalar" in names):
        return tuple(_arrow_key(item, True) for item in scalar.values)
    if time_key := clock(str(scalar.type)):
        return time_key(scalar.value)
    if hasattr(inner := getattr(scalar, "value", None), "as_py"):
        return _arrow_key(inner, is_field)
    return key(scalar.as_py())


_READERS: dict[str, Reader] = {
    **dict.fromkeys(["builtins.int", "builtins.str", "numpy.generic", "numpy.timedelta64"], _own_key),
    "builtins.bool": int,
    **dict.fromkeys(["numpy.integer", "sage.Integer"], operator.index),
    "numpy.void": lambda record: tuple(map(key, record)) if record.dtype.names else record.tobytes(),
    "pyarrow.Scalar": _arrow_key,
}
_named_reader = by_class(_READERS)

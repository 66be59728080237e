"""The `dict` key that a letter stands for.

Most letters are their own. The scalars of array packages are not: a tensor hashes by identity, a JAX
array does not hash, and an Arrow scalar differs from its value. Each is known by its protocols.
"""

import numbers
import operator
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from typing import Any

_PLAIN = frozenset({int, str, bytes, float, type(None)})
_ARRAY_PROTOCOLS = ("__array__", "__array_interface__", "__dlpack__", "__arrow_c_array__", "tolist")


def key(letter: Any) -> Hashable:
    """Raises if the letter has none."""
    kind: Any = type(letter)
    found: Hashable = letter if kind in _PLAIN else _reader(kind)(letter)
    return found


def keys(letters: list[Any], kinds: set[type]) -> list[Hashable]:
    """`key` of each, where `kinds` are their types. The usual cases keep the loop in C."""
    if kinds <= _PLAIN or (kinds == {tuple} and _PLAIN.issuperset(map(type, chain.from_iterable(letters)))):
        return letters
    readers = set(map(_reader, kinds))
    if readers == {_own_key}:
        with suppress(TypeError):
            hash(tuple(letters))
            return letters
    return list(map(readers.pop() if len(readers) == 1 else key, letters))


def dimensions(value: object) -> int | None:
    if isinstance(count := getattr(value, "ndim", None), int):
        return count
    shape = getattr(value, "shape", None)
    return len(shape) if isinstance(shape, tuple) else None


def refuse_hidden_items(value: Any) -> None:
    """A masked array's buffer shows what its mask hides."""
    if hasattr(value, "filled") and hasattr(getattr(value, "mask", None), "any") and value.mask.any():
        raise TypeError(
            "a masked array has hidden items: pass its .compressed() to skip them, "
            "or its .filled(letter) to replace them"
        )


@lru_cache(maxsize=256)
def _reader(kind: type) -> Callable[[Any], Hashable]:
    if kind is bool:
        return int
    if issubclass(kind, int | str):
        return _own_key
    if issubclass(kind, tuple):
        return _tuple_key if kind.__eq__ is tuple.__eq__ else _own_key
    if hasattr(kind, "as_py"):
        return lambda scalar: key(scalar.as_py())
    if issubclass(kind, numbers.Number) and hasattr(kind, "__array_interface__"):
        # NumPy's numbers hash by value. Its integers are only quicker as `int`.
        return operator.index if hasattr(kind, "__index__") else _own_key
    if any(hasattr(kind, name) for name in ("__index__", "item", *_ARRAY_PROTOCOLS)):
        return _scalar_key
    return _own_key


def _own_key(letter: Hashable) -> Hashable:
    try:
        hash(letter)
    except TypeError as error:
        advice = "pass one row of a batch at a time, or make each letter a tuple or a string"
        raise TypeError(f"{error}; a letter must be hashable: {advice}") from None
    return letter


def _tuple_key(letter: tuple[Any, ...]) -> Hashable:
    items = tuple(map(key, letter))
    return letter if all(map(operator.is_, items, letter)) else items


def _scalar_key(letter: Any) -> Hashable:
    """For what may be an array, or a scalar taken from one."""
    if _hashes_by_value(letter):
        return _own_key(letter)
    count = dimensions(letter)
    is_sized_array = hasattr(letter, "__len__") and any(hasattr(letter, name) for name in _ARRAY_PROTOCOLS)
    if count or (count is None and is_sized_array):
        raise TypeError(
            f"unhashable letter: this {type(letter).__name__} is an array, not a scalar; pass one item "
            "to push, and one row of a batch to extend or find"
        )
    refuse_hidden_items(letter)
    with suppress(TypeError):
        return operator.index(letter)
    if count == 0 and hasattr(letter, "__array_interface__") and hasattr(letter, "flat"):
        # NumPy's item() would drop the unit of a time.
        return key(letter.flat[0])
    if count == 0 and hasattr(letter, "item"):
        return key(letter.item())
    if hasattr(letter, "__array__"):
        return key(letter.__array__())
    return _own_key(letter)


def _hashes_by_value(letter: object) -> bool:
    try:
        return hash(letter) not in (id(letter), object.__hash__(letter))
    except TypeError:
        return False

"""What a detector and a lister share as objects: copying, closing, printing and surviving a fork."""

import copy
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from types import MemberDescriptorType, SimpleNamespace
from typing import Any, TypeVar, cast
from weakref import WeakSet

from ._native import SQ_UNBOUNDED, Handle
from ._text import Text

_Self = TypeVar("_Self", bound="TextHolder")


class _Refusal:
    """Takes the place of a text's lock, which every call enters first."""

    def __init__(self, kind: type[Exception], message: str) -> None:
        self._kind, self._message = kind, message

    def __enter__(self) -> None:
        raise self._kind(self._message)

    def __exit__(self, *exception: object) -> None:
        """Never reached."""


_held_texts: WeakSet[Text] = WeakSet()


def _release_locks_of_lost_threads() -> None:
    """A child has only the thread that forked."""
    for text in _held_texts:
        if isinstance(text.lock, _Refusal):
            continue
        if text.lock.acquire(blocking=False):
            text.lock.release()
        elif text.busy:
            # C may have stopped anywhere, so its memory cannot even be freed.
            text.handle = Handle()
            text.lock = _Refusal(RuntimeError, "another thread was using this text when the process forked")
        else:
            text.lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_release_locks_of_lost_threads)


class TextHolder:
    # The prefix keeps clear of a subclass's names.
    __slots__ = ("__weakref__", "_sq_text")

    def _sq_hold(self, text: Text) -> None:
        _held_texts.add(text)
        # Each call keeps its own reference, so closing cannot free what a call is using.
        self._sq_text = text

    def reset(self) -> None:
        """Empties the text, and keeps the rule."""
        text = self._sq_text
        with text.lock:
            text.reset()

    def copy(self: _Self) -> _Self:
        """An independent text with the same letters and rule. A subclass's attributes are shared."""
        text, other = self._sq_text, object.__new__(type(self))
        with text.lock:
            other._sq_hold(text.copy())
        for name, value in _attributes(self):
            object.__setattr__(other, name, value)
        return other

    def close(self) -> None:
        """Frees the memory now, or when the calls under way end, instead of at collection."""
        refusal = _Refusal(ValueError, f"the {type(self).__name__.lower()} is closed")
        self._sq_text = cast(Text, SimpleNamespace(lock=refusal))

    def __len__(self) -> int:
        text = self._sq_text
        with text.lock:
            return text.length()

    def __repr__(self) -> str:
        text = getattr(self, "_sq_text", None)
        if text is None or isinstance(text.lock, _Refusal):
            return f"<{type(self).__name__}: closed>"
        with text.lock:
            length = text.length()
            state = f"open runs: {len(text.open_runs())}" if text.lists else f"first: {text.first()}"
        history = None if text.history == SQ_UNBOUNDED else text.history
        return (
            f"<{type(self).__name__}({text.rule.keywords()}, history={history}) letters: {length}, {state}>"
        )

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __copy__(self: _Self) -> _Self:
        return self.copy()

    def __deepcopy__(self: _Self, memo: dict[int, Any]) -> _Self:
        other = memo[id(self)] = self.copy()
        for name, value in _attributes(self):
            # A subclass's own `copy` may have seen to it.
            if getattr(other, name, None) is value:
                object.__setattr__(other, name, copy.deepcopy(value, memo))
        return other

    def __reduce__(self) -> str | tuple[Any, ...]:
        raise TypeError(f"a {type(self).__name__.lower()} cannot be pickled")


def _attributes(holder: TextHolder) -> Iterator[tuple[str, object]]:
    """Those that subclasses add, in slots or not."""
    yield from list(getattr(holder, "__dict__", {}).items())
    for kind in type(holder).__mro__:
        for name, slot in vars(kind).items():
            if isinstance(slot, MemberDescriptorType) and kind is not TextHolder:
                with suppress(AttributeError):
                    yield name, slot.__get__(holder)

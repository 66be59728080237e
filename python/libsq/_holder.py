"""What a detector and a lister share: changing, copying, closing, printing and surviving a fork."""

import copy
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from types import MemberDescriptorType, SimpleNamespace
from typing import Any, Protocol, SupportsIndex, TypeVar, cast
from weakref import WeakSet

from ._native import SQ_UNBOUNDED, Handle, checked, holding_gil, unconverted_push
from ._reading import Letters
from ._rule import unsigned
from ._text import Text

_Self = TypeVar("_Self", bound="TextHolder")
_Answer = TypeVar("_Answer")
_Result = TypeVar("_Result", covariant=True)


class Found(Protocol[_Result]):
    """Gives the answer for a text that has a repetition. Pyright would bind a `Callable` as a method."""

    def __call__(self, text: Text, /) -> _Result: ...


class _Answering(Protocol[_Answer]):
    """What a change returns, on `SQ_FOUND` and on `SQ_OK`. A generic base would clash with a subclass's."""

    _sq_text: Text
    _sq_not_found: _Answer

    @property
    def _sq_found(self) -> Found[_Answer]: ...


class _Refusal:
    """Takes the place of a text's lock, which every call enters first."""

    def __init__(self, kind: type[Exception], message: str) -> None:
        self._kind, self._message = kind, message

    def __enter__(self) -> None:
        raise self._kind(self._message)

    def __exit__(self, *exception: object) -> None:
        """Never reached."""


_held_texts: WeakSet[Text] = WeakSet()
survive_forks = _held_texts.add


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
        survive_forks(text)
        # Each call keeps its own reference, so closing cannot free what a call is using.
        self._sq_text = text

    def push(self: _Answering[_Answer], letter: object) -> _Answer:
        """Appends one letter."""
        with (text := self._sq_text).lock:
            # The usual case is spelled out, since one more Python call would add a fifth to its cost.
            if type(letter) is int and 0 <= letter < text.own_integers:
                text.letter.value = letter
                if (status := unconverted_push(text.handle, text.letter)) < 0:
                    checked(status)
            else:
                status = text.push(letter)
            return self._sq_found(text) if status else self._sq_not_found

    def extend(self: _Answering[_Answer], data: Letters) -> _Answer:
        """Appends all the letters of a string, an array or an iterable, even past a repetition."""
        with (text := self._sq_text).lock:
            return self._sq_found(text) if text.extend(data) else self._sq_not_found

    def pop(self: _Answering[_Answer]) -> _Answer:
        """Removes the last letter."""
        with (text := self._sq_text).lock:
            return self._sq_found(text) if text.roll_back(holding_gil.sq_pop) else self._sq_not_found

    def truncate(self: _Answering[_Answer], length: SupportsIndex) -> _Answer:
        """Cuts the text to `length` letters."""
        with (text := self._sq_text).lock:
            status = text.roll_back(holding_gil.sq_truncate, unsigned("length", length))
            return self._sq_found(text) if status else self._sq_not_found

    def reset(self) -> None:
        """Empties the text, and keeps the rule."""
        with (text := self._sq_text).lock:
            text.reset()

    def copy(self: _Self) -> _Self:
        """An independent text with the same letters and rule. A subclass's attributes are shared."""
        other = object.__new__(type(self))
        with (text := self._sq_text).lock:
            other._sq_hold(text.copy())
        for name, value in _attributes(self):
            object.__setattr__(other, name, value)
        return other

    def close(self) -> None:
        """Frees the memory now, or when the calls under way end, instead of at collection."""
        refusal = _Refusal(ValueError, f"the {type(self).__name__.lower()} is closed")
        self._sq_text = cast(Text, SimpleNamespace(lock=refusal))

    def __len__(self) -> int:
        with (text := self._sq_text).lock:
            return text.length()

    def __repr__(self) -> str:
        name, text = type(self).__name__, getattr(self, "_sq_text", None)
        if text is None or isinstance(text.lock, _Refusal):
            return f"<{name}: closed>"
        with text.lock:
            length, runs = text.length(), text.lists and len(text.runs(holding_gil.sq_open_runs))
            state = f"open runs: {runs}" if text.lists else f"first: {text.first()}"
        history = None if text.history == SQ_UNBOUNDED else text.history
        return f"<{name}({text.rule.keywords()}, history={history}) letters: {length}, {state}>"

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
        advice = "make it inside the worker that uses it, and send that its rule and letters"
        raise TypeError(f"a {type(self).__name__.lower()} cannot be pickled: {advice}")


def _attributes(holder: TextHolder) -> Iterator[tuple[str, object]]:
    """Those that subclasses add, in slots or not."""
    yield from list(getattr(holder, "__dict__", {}).items())
    for kind in type(holder).__mro__:
        for name, slot in vars(kind).items():
            if isinstance(slot, MemberDescriptorType) and kind is not TextHolder:
                with suppress(AttributeError):
                    yield name, slot.__get__(holder)

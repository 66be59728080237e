"""A C handle and its alphabet, kept in step through errors, interrupts and calls from within a call."""

import threading
from collections.abc import Callable, Hashable, Iterator
from ctypes import c_uint64
from itertools import chain, islice
from typing import Any, TypeVar

from ._alphabet import EMPTY, Alphabet
from ._buffers import push, view_of
from ._match import Match, first_match
from ._native import SQ_UNBOUNDED, Handle, brief, checked, handle_at, library
from ._reading import Batch, batches, source_of
from ._rule import Rule
from ._runs import RunCollector, Runs, closed_runs, open_runs
from ._values import key

_INDEXED_BY_LETTER = frozenset({list, tuple, str})
# Pushing a batch takes longer than copying this many bytes.
_BYTES_PER_BATCH = 1 << 16
_BUSY = "the text cannot be changed from within its own call"

_Result = TypeVar("_Result")


class Text:
    """Whoever shares one holds its lock. Methods that change it return `SQ_OK` or `SQ_FOUND`."""

    def __init__(self, rule: Rule, history: int, *, lists: bool, original: Handle | None = None) -> None:
        self.rule, self.history, self.lists = rule, history, lists
        self.reach = history + rule.max_period
        self.alphabet: Alphabet = EMPTY
        # Reentrant, since a generator, a letter's __hash__ or a signal handler may read the text.
        self.lock: Any = threading.RLock()
        # Whether a call is under way that those callers would upset by changing the text.
        self.busy = False
        # The integers from 0 up to this one need nothing but `sq_push`, through `letter`.
        self.own_integers = 0
        self.letter = c_uint64()
        self._first: Match | None = None
        # C lists what its latest push closed. This is what a call of many pushes closed, and at what length.
        self._closed: tuple[Runs, int] | None = None
        if original is None:
            self.handle = handle_at(brief.sq_new_lister() if lists else brief.sq_new())
            rule.apply(self.handle, history)
        else:
            self.handle = handle_at(library.sq_clone(original))

    # The defaults keep these alive while the interpreter shuts down.
    def __del__(self, free: Any = brief.sq_free, null: Any = Handle) -> None:
        # Another finalizer may still reach this object. It then passes NULL, which is only an error.
        if getattr(self, "handle", None):
            with self.lock:
                handle, self.handle = self.handle, null()
                free(handle)

    def length(self) -> int:
        length: int = brief.sq_len(self.handle)
        return length

    def first(self) -> Match | None:
        if self._first is None:
            self._first = first_match(self.handle)
        return self._first

    def closed_runs(self) -> Runs:
        if self._closed and self._closed[1] == self.length():
            return self._closed[0]
        self._closed = None
        return self._copied(closed_runs)

    def open_runs(self) -> Runs:
        return self._copied(open_runs)

    def _copied(self, list_runs: Callable[[Handle], Runs]) -> Runs:
        """A change by a signal handler could free the list while it is read."""
        return list_runs(self.handle) if self.busy else self._while_busy(list_runs, self.handle)

    def copy(self) -> "Text":
        other = Text(self.rule, self.history, lists=self.lists, original=self.handle)
        other.alphabet, other._closed = self.alphabet.copy(), self._closed
        return other

    def roll_back(self, function: Callable[..., int], *arguments: int) -> int:
        if self.busy:
            raise RuntimeError(_BUSY)
        closed, self._closed, self._first = self._closed, None, None
        status = function(self.handle, *arguments)
        if status < 0:
            self._closed = closed
        return checked(status)

    def reset(self) -> None:
        self.roll_back(brief.sq_reset)
        self.alphabet, self.own_integers = EMPTY, 0

    def push(self, letter: object) -> int:
        letter = key(letter)
        if type(letter) is int and 0 <= letter < self.own_integers:
            return checked(brief.sq_push(self.handle, letter))
        return self._while_busy(self._append_one, letter)

    def extend(self, data: Any) -> int:
        if type(data) in _INDEXED_BY_LETTER and len(data) == 1:
            return self.push(data[0])
        source = source_of(data)
        if type(source) is memoryview and len(source) == 1:
            return self.push(view_of(source)[0])
        rest = batches(source)
        first, second = next(rest, None), next(rest, None)
        if first is None or second is None:
            return self._while_busy(self.append, first)
        return self._while_busy(self._append_all, chain((first, second), rest))

    def _while_busy(self, call: Callable[[Any], _Result], argument: object) -> _Result:
        if self.busy:
            raise RuntimeError(_BUSY)
        try:
            self.busy, self.own_integers = True, 0
            return call(argument)
        finally:
            self.busy, self.own_integers = False, self.alphabet.own_integers

    def _append_one(self, letter: Hashable) -> int:
        before = self.alphabet
        self.alphabet, number = before.letter(letter, self)
        return self._after_push(brief.sq_push(self.handle, number), before)

    def append(self, batch: Batch | None) -> int:
        """One push in C, so all of it or none."""
        before, letters = self.alphabet, memoryview(b"")
        if batch:
            self.alphabet, letters = before.letters(batch, self)
        return self._after_push(push(self.handle, letters), before)

    def _after_push(self, status: int, before: Alphabet) -> int:
        if status < 0:
            self.alphabet = before
            checked(status)
        self._closed, self.alphabet = None, self.alphabet.trimmed(self)
        return status

    def _append_all(self, rest: Iterator[Batch]) -> int:
        """An error undoes all the pushes. So does an interrupt, if the history is unlimited."""
        length, alphabet = self.length(), self.alphabet
        closed = (self.closed_runs(), length) if self.lists else None
        rest, backup = (rest, None) if self.history == SQ_UNBOUNDED else self._insured(rest)
        try:
            return self._append_each(rest)
        except BaseException as error:
            if self.history == SQ_UNBOUNDED:
                brief.sq_truncate(self.handle, length)
            elif backup and isinstance(error, Exception):
                self.handle, backup.handle = backup.handle, self.handle
            else:
                raise
            self.alphabet, self._closed, self._first = alphabet, closed, None
            raise

    def _insured(self, rest: Iterator[Batch]) -> tuple[Iterator[Batch], "Text | None"]:
        """Meets every bad letter before the first push, or else copies the text, whichever costs less."""
        count = 2 + brief.sq_memory_usage(self.handle) // _BYTES_PER_BATCH
        ahead = list(islice(rest, count + 1))
        if len(ahead) <= count:
            return iter(ahead), None
        return chain(ahead, rest), Text(self.rule, self.history, lists=self.lists, original=self.handle)

    def _append_each(self, rest: Iterator[Batch]) -> int:
        length, collector = self.length(), RunCollector()
        try:
            for batch in rest:
                status = self.append(batch)
                if self.lists:
                    collector.add_closed(self.handle)
            self._keep_closed(collector, length)
            return status
        except BaseException:
            # Unlike `finally`, this also covers an interrupt in the same call above.
            self._keep_closed(collector, length)
            raise

    def _keep_closed(self, collector: RunCollector, length_before: int) -> None:
        if self.lists and (length := self.length()) > length_before:
            collector.add_closed(self.handle)
            self._closed = (collector.runs(), length)

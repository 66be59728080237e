"""A C handle and its alphabet, kept in step through errors, interrupts and calls from within a call."""

import threading
from collections.abc import Callable, Hashable, Iterator
from ctypes import c_size_t, c_uint64
from itertools import chain, islice
from typing import Any, TypeVar

from ._alphabet import EMPTY, Alphabet
from ._buffers import push, view_of
from ._match import Match, first_match
from ._native import SQ_ERROR_HISTORY, SQ_ERROR_MEMORY, SQ_UNBOUNDED, Handle, checked, holding_gil, library
from ._reading import Batch, batches, source_of
from ._rule import Rule
from ._runs import Runs, add_closed, listed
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
        make = holding_gil.sq_new_lister if lists else holding_gil.sq_new
        self.handle = Handle(make() if original is None else library.sq_clone(original))
        if not self.handle:
            checked(SQ_ERROR_MEMORY)
        if original is None:
            rule.apply(self.handle, history)

    # The defaults keep these alive while the interpreter shuts down.
    def __del__(self, free: Any = holding_gil.sq_free, null: Any = Handle) -> None:
        # Another finalizer may still reach this object. It then passes NULL, which is only an error.
        if getattr(self, "handle", None):
            with self.lock:
                handle, self.handle = self.handle, null()
                free(handle)

    def length(self) -> int:
        return int(holding_gil.sq_len(self.handle))

    def first(self) -> Match | None:
        if self._first is None:
            self._first = first_match(self.handle)
        return self._first

    def closed_runs(self) -> Runs:
        if self._closed and self._closed[1] == self.length():
            return self._closed[0]
        self._closed = None
        return self.runs(holding_gil.sq_closed_runs)

    def runs(self, list_runs: Callable[..., int]) -> Runs:
        """Copies a list while busy, since a change by a signal handler could free it."""
        if not self.busy:
            return self._while_busy(self.runs, list_runs)
        return Runs(listed(list_runs, self.handle))

    def forbidden(self, look_ahead: Callable[..., int]) -> list[Hashable]:
        letters, count = (c_uint64 * 0)(), c_size_t(16)
        while count.value > len(letters):
            letters = (c_uint64 * count.value)()
            checked(look_ahead(self.handle, letters, len(letters), count))
        return [self.alphabet.key(letter) for letter in letters[: count.value]]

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
            if status == SQ_ERROR_HISTORY or (
                function is holding_gil.sq_pop and self.history == self.length() == 0
            ):
                advice = "pass history=n to allow n letters of it, or history=None for any number"
                raise ValueError(f"the rollback is more than history={self.history} allows: {advice}")
        return checked(status)

    def reset(self) -> None:
        self.roll_back(holding_gil.sq_reset)
        self.alphabet, self.own_integers = EMPTY, 0

    def push(self, letter: object) -> int:
        letter = key(letter)
        if type(letter) is int and 0 <= letter < self.own_integers:
            return checked(holding_gil.sq_push(self.handle, letter))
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
        # These hold no bad letter, so they are not worth a copy of the text.
        is_sure = self.history != SQ_UNBOUNDED and isinstance(source, str | memoryview)
        append = self._append_each if is_sure else self._append_all
        return self._while_busy(append, chain((first, second), rest))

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
        return self._after_push(holding_gil.sq_push(self.handle, number), before)

    def append(self, batch: Batch | None) -> int:
        """One push in C, so all of it or none."""
        before = self.alphabet
        self.alphabet, letters = before.letters(batch, self) if batch else (before, memoryview(b""))
        return self._after_push(push(self.handle, letters), before)

    def _after_push(self, status: int, before: Alphabet) -> int:
        if status < 0:
            self.alphabet = before
            checked(status)
        self._closed, self.alphabet = None, self.alphabet.trimmed(self)
        return status

    def _append_all(self, rest: Iterator[Batch]) -> int:
        """All or none. With a limited history it reads to the end first, or copies the text if cheaper."""
        length, alphabet, backup = self.length(), self.alphabet, None
        closed = (self.closed_runs(), length) if self.lists else None
        if self.history != SQ_UNBOUNDED:
            count = 4 + holding_gil.sq_memory_usage(self.handle) // _BYTES_PER_BATCH
            if len(ahead := list(islice(rest, count))) < count:
                return self._append_each(iter(ahead))
            rest, backup = chain(ahead, rest), Text(self.rule, 0, lists=self.lists, original=self.handle)
        try:
            return self._append_each(rest)
        except BaseException:
            if backup:
                self.handle, backup.handle = backup.handle, self.handle
            else:
                holding_gil.sq_truncate(self.handle, length)
            self.alphabet, self._closed, self._first = alphabet, closed, None
            raise

    def _append_each(self, rest: Iterator[Batch]) -> int:
        length, records = self.length(), bytearray()
        try:
            for batch in rest:
                status = self.append(batch)
                if self.lists:
                    add_closed(records, self.handle)
            self._keep_closed(records, length)
            return status
        except BaseException:
            # Unlike `finally`, this also covers an interrupt in the same call above.
            self._keep_closed(records, length)
            raise

    def _keep_closed(self, records: bytearray, length_before: int) -> None:
        if self.lists and (length := self.length()) > length_before:
            add_closed(records, self.handle)
            self._closed = (Runs(records), length)

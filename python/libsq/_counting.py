"""Divides a count of words among threads."""

import os
from contextlib import suppress
from ctypes import c_uint64
from operator import add
from threading import Condition, Thread
from time import perf_counter

from ._native import SQ_ERROR_OVERFLOW, checked
from ._search import Search

# Unless told otherwise, it starts a thread after so many seconds. Starting one takes about a fifth of that.
_SECONDS_A_THREAD = 0.0005
# Each part of a search has a count for every length. This pause between splits keeps adding those cheap.
_SECONDS_A_LENGTH = 5e-7


def counts_of(search: Search, threads: int | None) -> list[int]:
    team = _Team(search, _cores() if threads is None else threads, is_eager=threads is not None)
    try:
        team.work()
    finally:
        team.stop()
    if team.error:
        raise team.error
    if max(team.totals) >= 2**64:
        # One thread would have refused it too.
        checked(SQ_ERROR_OVERFLOW)
    return team.totals


def _cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Team:
    """The caller's thread and its helpers. Whoever has a search splits it when another has none."""

    def __init__(self, search: Search, size: int, *, is_eager: bool) -> None:
        self.totals: list[int] = []
        self.error: BaseException | None = None
        self._length, self._size = search.length, size
        self._delay, self._born = 0 if is_eager else _SECONDS_A_THREAD, perf_counter()
        self._split_at = self._born
        self._helpers: list[Thread] = []
        self._changed = Condition()
        # The searches that nobody has taken, and the number of threads that have one.
        self._waiting, self._busy = [search], 0
        self._is_over = False

    def work(self) -> None:
        counts = (c_uint64 * (self._length + 1))()
        while search := self._take():
            while not search.count(counts):
                if self._is_over:
                    return
                if self._busy + len(self._waiting) < self._size:
                    self._share(search)
            with self._changed:
                self.totals = list(map(add, self.totals, counts)) if self.totals else counts[:]
                self._busy -= 1
                self._is_over |= not self._busy and not self._waiting
                self._changed.notify_all()

    def stop(self) -> None:
        """No helper is left running."""
        with self._changed:
            self._is_over = True
            self._changed.notify_all()
        for helper in self._helpers:
            helper.join()

    def _take(self) -> Search | None:
        with self._changed:
            while not self._waiting and not self._is_over:
                # On Windows no signal ends a wait.
                self._changed.wait(0.05)
            if self._is_over:
                return None
            self._busy += 1
            return self._waiting.pop()

    def _share(self, search: Search) -> None:
        with self._changed:
            members = 1 + len(self._helpers)
            needs_helper = self._busy + len(self._waiting) >= members
            if self._is_over or (now := perf_counter()) < self._split_at + _SECONDS_A_LENGTH * self._length:
                return
            if needs_helper and (members == self._size or now < self._born + self._delay * members):
                return
            if other := search.split():
                self._split_at = now
                self._waiting.append(other)
                self._changed.notify()
                if needs_helper:
                    self._start_helper()

    def _start_helper(self) -> None:
        helper = Thread(target=self._help, name="libsq.count_words", daemon=True)
        # If the system has no thread to give, the others do the work.
        with suppress(RuntimeError):
            helper.start()
            self._helpers.append(helper)

    def _help(self) -> None:
        try:
            self.work()
        except BaseException as error:
            with self._changed:
                self.error, self._is_over = error, True
                self._changed.notify_all()

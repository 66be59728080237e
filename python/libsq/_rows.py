"""The calls on all the rows of a batch. Their arguments are slow to make, so they are kept for reuse."""

import weakref
from array import array
from ctypes import Array, byref, c_bool, c_size_t, c_void_p

from ._native import (
    SQ_ERROR_HISTORY,
    SQ_ERROR_RANGE,
    checked,
    unconverted_forbidden_rows,
    unconverted_step_rows,
)
from ._text import Text


class Rows:
    """Invariant: each address is NULL or that of its row's text, whatever interrupts a call."""

    def __init__(self, texts: list[Text]) -> None:
        self.texts = texts
        self.handles = (c_void_p * len(texts))()
        self.handles[:] = [text.handle.value for text in texts]
        weakref.finalize(self, _forget, self.handles, texts).atexit = False
        self._count = c_size_t(len(texts))
        self._is_open = memoryview(bytearray(len(texts))).cast("?")
        self._is_open_in_c = (c_bool * len(texts)).from_buffer(self._is_open)
        self._failed_row = c_size_t()
        self._failed_row_in_c = byref(self._failed_row)
        self._pairs = _Pairs(len(texts))

    def text(self, row: int, subject: str = "the row") -> Text:
        if not 0 <= row < len(self.texts):
            raise IndexError(f"{subject} is {row}, but the batch has {len(self.texts)} rows, numbered from 0")
        return self.texts[row]

    def replace(self, row: int, text: Text) -> None:
        # Freeing the old text runs Python code, and so must wait until the row is whole again.
        _old, address = self.text(row), text.handle.value
        self.handles[row] = None
        self.texts[row] = text
        self.handles[row] = address

    def step(self, lengths: bytes | None, letters: bytes | None, skipped: bytes | None) -> list[bool]:
        """Each argument has an item for each row."""
        status = unconverted_step_rows(
            self.handles, self._count, lengths, letters, skipped, self._is_open_in_c, self._failed_row_in_c
        )
        if status < 0:
            if lengths and status in (SQ_ERROR_RANGE, SQ_ERROR_HISTORY):
                raise ValueError(self._why_no_rollback(status, lengths))
            checked(status)
        return self._is_open.tolist()  # type: ignore[return-value]

    def _why_no_rollback(self, status: int, lengths: bytes) -> str:
        row = self._failed_row.value
        text, length = self.texts[row], array("q", lengths)[row]
        refusal = f"row {row} has {text.length()} tokens, and cannot be cut to {length}"
        if status == SQ_ERROR_RANGE:
            return refusal
        advice = "pass history=n to allow n tokens behind its greatest length, or history=None for any number"
        return f"{refusal} with history={text.history}: {advice}"

    def forbidden(self) -> tuple[list[int], list[int]]:
        pairs = self._pairs
        if (status := unconverted_forbidden_rows(self.handles, self._count, *pairs.arguments, None)) < 0:
            checked(status)
        if (found := pairs.found.value) > len(pairs.rows):
            self._pairs = _Pairs(2 * found)
            return self.forbidden()
        rows, tokens = pairs.rows[:found].tolist(), pairs.tokens[:found].tolist()
        if tokens and min(tokens) < 0:
            # C orders them as unsigned.
            tokens = [token for _, token in sorted(zip(rows, tokens, strict=True))]
        return rows, tokens


def _forget(handles: "Array[c_void_p]", texts: list[Text]) -> None:
    """Until this runs, `texts` cannot be collected. A finalizer that uses the rows later passes NULL."""
    handles[:] = [None] * len(texts)


class _Pairs:
    """Space for the answer of a look-ahead."""

    def __init__(self, capacity: int) -> None:
        self.rows = array("q", [0]) * capacity
        self.tokens = array("q", [0]) * capacity
        self.found = c_size_t()
        buffers = [c_void_p(each.buffer_info()[0]) for each in (self.rows, self.tokens)]
        self.arguments = (*buffers, c_size_t(capacity), byref(self.found))

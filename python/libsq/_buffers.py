"""Integers in memory, in the layouts that the bulk pushes take.

A view here is a contiguous `memoryview` of integers, in the machine's byte order.
"""

import ctypes
import sys
from array import array
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ._native import Handle, library

_PUSHES = {1: "sq_push_bytes", 2: "sq_push_u16", 4: "sq_push_u32", 8: "sq_push_u64"}
_FORMATS = {1: "B", 2: "H", 4: "I", 8: "Q"}
_LITTLE_ENDIAN = sys.byteorder == "little"
_FOREIGN_ORDERS = (">", "!") if _LITTLE_ENDIAN else ("<",)
INTEGER_FORMATS = {order + code for order in ("", *"@=<>!") for code in "bBhHiIlLqQnN"}
_SIGN_EXTENSION = bytes(0xFF if byte >= 0x80 else 0 for byte in range(256))
# Up to this many bytes, a copy costs less than asking for an address.
_SMALL = 8192


def is_signed(buffer: memoryview) -> bool:
    return buffer.format.islower()


def view_of(buffer: memoryview) -> memoryview:
    """Takes integers in any layout. Copies those that are strided or name their byte order."""
    if len(buffer.format) == 1 and buffer.c_contiguous:
        return buffer
    code = _FORMATS[buffer.itemsize].lower() if is_signed(buffer) else _FORMATS[buffer.itemsize]
    copy = array(code, buffer.tobytes())
    if buffer.format.startswith(_FOREIGN_ORDERS):
        copy.byteswap()
    return memoryview(copy)


def code_points(text: str) -> memoryview:
    """Lone surrogates included."""
    try:
        return memoryview(text.encode("latin-1"))
    except UnicodeEncodeError:
        encoding = "utf-32-le" if _LITTLE_ENDIAN else "utf-32-be"
        return memoryview(text.encode(encoding, "surrogatepass")).cast("I")


def packed(integers: list[Any]) -> memoryview | None:
    """None if no one type of 64 bits holds them all."""
    for code in "IQq":
        with suppress(OverflowError):
            (items := array(code)).fromlist(integers)
            return memoryview(items)
    return None


def _plane(significance: int, size: int) -> slice:
    """Where integers of `size` bytes keep their byte of this significance."""
    return slice(significance if _LITTLE_ENDIAN else size - 1 - significance, None, size)


def has_top_bit(view: memoryview) -> bool:
    """Whether any integer has its highest bit set."""
    return not view.tobytes()[_plane(view.itemsize - 1, view.itemsize)].isascii()


def widened(view: memoryview) -> memoryview:
    """The same values in 8 bytes each, in two's complement. Slices keep the loop in C."""
    if view.itemsize == 8:
        return view
    source, target = view.tobytes(), bytearray(len(view) * 8)
    for significance in range(8 if is_signed(view) else view.itemsize):
        if significance < view.itemsize:
            plane = source[_plane(significance, view.itemsize)]
        elif significance == view.itemsize:
            plane = plane.translate(_SIGN_EXTENSION)
        target[_plane(significance, 8)] = plane
    return memoryview(target).cast("Q")


def push(handle: Handle, view: memoryview, through: ctypes.CDLL = library) -> int:
    """Pushes each integer's bits, and returns the status. ctypes gives no address of read-only memory."""
    push_letters: Callable[..., int] = getattr(through, _PUSHES[view.itemsize])
    if view.nbytes > _SMALL and not view.readonly:
        first = ctypes.c_char.from_buffer(view)
        if ctypes.addressof(first) % view.itemsize == 0:
            return push_letters(handle, ctypes.byref(first), len(view))
    return push_letters(handle, view.tobytes(), len(view))

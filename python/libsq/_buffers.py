"""Integers in memory, in the layouts that the bulk pushes take.

A view here is a contiguous `memoryview` of integers, in the machine's byte order.
"""

import ctypes
import sys
from array import array
from collections.abc import Callable
from typing import Any, cast

from ._native import Handle, library

_PUSHES: dict[int, Callable[..., int]] = {
    1: library.sq_push_bytes,
    4: library.sq_push_u32,
    8: library.sq_push_u64,
}
_FORMATS = {1: "B", 2: "H", 4: "I", 8: "Q"}
_LITTLE_ENDIAN = sys.byteorder == "little"
_FOREIGN_ORDERS = (">", "!") if _LITTLE_ENDIAN else ("<",)
_INTEGER_FORMATS = {order + code for order in ("", *"@=<>!") for code in "bBhHiIlLqQnN"}
_SIGN_EXTENSION = bytes(0xFF if byte >= 0x80 else 0 for byte in range(256))
# Up to this many bytes, a copy costs less than asking for an address.
_SMALL = 8192


class _PyBuffer(ctypes.Structure):
    """CPython's Py_buffer: the only way to the address of memory that is read-only."""

    _fields_ = (("address", ctypes.c_void_p), ("rest", ctypes.c_void_p * 15))


# Prototypes of our own, since others may change the attributes of the ones in ctypes.pythonapi.
_get_buffer = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.py_object, ctypes.POINTER(_PyBuffer), ctypes.c_int)(
    ("PyObject_GetBuffer", ctypes.pythonapi)
)
_release_buffer = ctypes.PYFUNCTYPE(None, ctypes.POINTER(_PyBuffer))(("PyBuffer_Release", ctypes.pythonapi))


def holds_integers(buffer: memoryview) -> bool:
    return buffer.format in _INTEGER_FORMATS


def is_signed(buffer: memoryview) -> bool:
    return buffer.format.islower()


def view_of(buffer: memoryview) -> memoryview:
    """Takes integers in any layout. Copies only those that are strided or in the other byte order."""
    if len(buffer.format) == 1 and buffer.c_contiguous:
        return buffer
    code = _FORMATS[buffer.itemsize].lower() if is_signed(buffer) else _FORMATS[buffer.itemsize]
    is_foreign = buffer.format.startswith(_FOREIGN_ORDERS)
    if buffer and buffer.c_contiguous and not is_foreign:
        return cast(memoryview, buffer.cast("B").cast(cast(Any, code)))
    copy = array(code, buffer.tobytes())
    if is_foreign:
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
        items = array(code)
        try:
            items.fromlist(integers)
        except OverflowError:
            continue
        return memoryview(items)
    return None


def _plane(significance: int, size: int) -> slice:
    """Where integers of `size` bytes keep their byte of this significance."""
    return slice(significance if _LITTLE_ENDIAN else size - 1 - significance, None, size)


def has_top_bit(view: memoryview) -> bool:
    """Whether any integer has its highest bit set."""
    return not view.tobytes()[_plane(view.itemsize - 1, view.itemsize)].isascii()


def widened(view: memoryview, size: int) -> memoryview:
    """The same values in `size` bytes each, in two's complement. Slices keep the loop in C."""
    if size == view.itemsize:
        return view
    source, target = view.tobytes(), bytearray(len(view) * size)
    for significance in range(size if is_signed(view) else view.itemsize):
        if significance < view.itemsize:
            plane = source[_plane(significance, view.itemsize)]
        elif significance == view.itemsize:
            plane = plane.translate(_SIGN_EXTENSION)
        target[_plane(significance, size)] = plane
    return memoryview(target).cast("I" if size == 4 else "Q")


def push(handle: Handle, view: memoryview) -> int:
    """Pushes each integer's bits as they lie, and returns the status."""
    if view.itemsize == 2:
        view = widened(view, 4)
    push_letters = _PUSHES[view.itemsize]
    if view.nbytes <= _SMALL:
        return push_letters(handle, view.tobytes(), len(view))
    # While the buffer is held, its owner cannot resize or free it.
    buffer = _PyBuffer()
    try:
        _get_buffer(view, buffer, 0)
        letters = view.tobytes() if buffer.address % view.itemsize else buffer.address
        return push_letters(handle, letters, len(view))
    finally:
        _release_buffer(buffer)

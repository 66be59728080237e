"""Integers in memory, in the layouts that the bulk pushes take."""

import ctypes
import sys
from dataclasses import dataclass

from ._native import Handle, found, library

_PUSHES = {1: library.sq_push_bytes, 4: library.sq_push_u32, 8: library.sq_push_u64}
_SIGN_EXTENSION = bytes(0xFF if byte >= 0x80 else 0 for byte in range(256))


class _PyBuffer(ctypes.Structure):
    """CPython's Py_buffer: the only way to the address of memory that is read-only."""

    _fields_ = (("address", ctypes.c_void_p), ("rest", ctypes.c_void_p * 15))


# Prototypes of our own, since others may change the attributes of the ones in ctypes.pythonapi.
_get_buffer = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.py_object, ctypes.POINTER(_PyBuffer), ctypes.c_int)(
    ("PyObject_GetBuffer", ctypes.pythonapi)
)
_release_buffer = ctypes.PYFUNCTYPE(None, ctypes.POINTER(_PyBuffer))(("PyBuffer_Release", ctypes.pythonapi))


@dataclass(frozen=True)
class Integers:
    """Contiguous integers of `size` bytes each."""

    raw: memoryview
    size: int
    signed: bool = False
    native_order: bool = True

    @staticmethod
    def of_text(text: str) -> "Integers":
        """The code points, lone surrogates included."""
        try:
            return Integers(memoryview(str.encode(text, "latin-1")), 1)
        except UnicodeEncodeError:
            encoding = "utf-32-le" if sys.byteorder == "little" else "utf-32-be"
            return Integers(memoryview(str.encode(text, encoding, "surrogatepass")), 4)

    @staticmethod
    def of_buffer(data: object) -> "Integers | None":
        """None unless `data` is a buffer of integers. Only a strided one is copied."""
        try:
            view = memoryview(data)  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return None
        if view.ndim != 1:
            raise TypeError(f"a buffer of letters must have one dimension, not {view.ndim}")
        order, code = view.format[:-1], view.format[-1]
        if order not in ("", "@", "=", "<", ">", "!") or code not in "bBhHiIlLqQnN":
            return None
        raw = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
        foreign_orders = (">", "!") if sys.byteorder == "little" else ("<",)
        return Integers(raw, view.itemsize, code.islower(), order not in foreign_orders)

    def __len__(self) -> int:
        return len(self.raw) // self.size

    def _offset(self, significance: int) -> int:
        """Where an integer keeps its byte of this significance."""
        little = (sys.byteorder == "little") == self.native_order
        return significance if little else self.size - 1 - significance

    def has_top_bit(self) -> bool:
        """Whether any integer has its highest bit set."""
        return not bytes(self.raw[self._offset(self.size - 1) :: self.size]).isascii()

    def widened(self, size: int) -> "Integers":
        """The same values in `size` bytes and the machine's order. Slices keep the loop in C."""
        if not self.raw or (size == self.size and self.native_order):
            return Integers(self.raw, size, self.signed)
        source, target = bytes(self.raw), bytearray(len(self) * size)
        result = Integers(memoryview(target), size, self.signed)
        for significance in range(size if self.signed else self.size):
            if significance < self.size:
                plane = source[self._offset(significance) :: self.size]
            elif significance == self.size:
                plane = plane.translate(_SIGN_EXTENSION)
            target[result._offset(significance) :: size] = plane
        return result

    def values(self) -> list[int]:
        return self.widened(8).raw.cast("q" if self.signed else "Q").tolist()

    def push(self, handle: Handle) -> bool:
        """Pushes each integer's bits as they lie, so equal integers are equal letters."""
        if self.size not in _PUSHES:
            return self.widened(4).push(handle)
        # While the buffer is held, its owner cannot resize or free it.
        buffer = _PyBuffer()
        _get_buffer(self.raw, buffer, 0)
        try:
            if len(self) and buffer.address % self.size:
                return Integers(memoryview(bytes(self.raw)), self.size).push(handle)
            return found(_PUSHES[self.size](handle, buffer.address, len(self)))
        finally:
            _release_buffer(buffer)

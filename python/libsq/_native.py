"""The C ABI: its declarations, its errors, and a handle that frees itself."""

import ctypes
import threading
from ctypes import POINTER, c_bool, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

SQ_FOUND = 1
SQ_ERROR_MEMORY = -2
SQ_ERROR_INTERNAL = -16
SQ_UNBOUNDED = 2**64 - 1


class CMatch(ctypes.Structure):
    _fields_ = (("start", c_uint64), ("period", c_uint64), ("length", c_uint64))


# The result's type, then the arguments'. Without them ctypes would cut pointers and letters to an int.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "sq_new": (c_void_p,),
    "sq_clone": (c_void_p, c_void_p),
    "sq_free": (None, c_void_p),
    "sq_reset": (c_int32, c_void_p),
    "sq_push": (c_int32, c_void_p, c_uint64),
    "sq_push_bytes": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_push_u32": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_push_u64": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_first": (c_int32, c_void_p, POINTER(CMatch)),
    "sq_len": (c_uint64, c_void_p),
    "sq_pop": (c_int32, c_void_p),
    "sq_truncate": (c_int32, c_void_p, c_uint64),
    "sq_forbidden": (c_int32, c_void_p, POINTER(c_uint64), c_size_t, POINTER(c_size_t)),
    "sq_set_exponent": (c_int32, c_void_p, c_uint32, c_uint32, c_bool),
    "sq_set_periods": (c_int32, c_void_p, c_uint64, c_uint64),
    "sq_set_min_length": (c_int32, c_void_p, c_uint64),
    "sq_set_history": (c_int32, c_void_p, c_uint64),
    "sq_strerror": (c_char_p, c_int32),
    "sq_version": (c_char_p,),
}


def _load() -> ctypes.CDLL:
    loaded = ctypes.CDLL(str(Path(__file__).with_name("libsq.so")))
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()


def found(status: int) -> bool:
    """Whether `status` says that the text holds a repetition. Raises if it is an error."""
    if status < 0:
        kind = {SQ_ERROR_MEMORY: MemoryError, SQ_ERROR_INTERNAL: RuntimeError}.get(status, ValueError)
        raise kind(library.sq_strerror(status).decode())
    return status == SQ_FOUND


class Handle:
    """Owns a C detector. ctypes lets go of the GIL during a call, so whoever shares one takes its lock."""

    __slots__ = ("_as_parameter_", "lock")

    def __init__(self, address: int | None) -> None:
        self._as_parameter_: c_void_p | None = c_void_p(address)
        # Reentrant, since a letter's __hash__ or a signal handler may use the detector between calls.
        self.lock = threading.RLock()
        if address is None:
            found(SQ_ERROR_MEMORY)

    # The default keeps the function alive while the interpreter shuts down.
    def __del__(self, free: Any = library.sq_free) -> None:
        # Another finalizer may still reach this object. It then passes NULL, which is only an error.
        with self.lock:
            address, self._as_parameter_ = self._as_parameter_, None
            free(address)

"""The C ABI: its declarations and its errors."""

import ctypes
import sys
from ctypes import POINTER, c_bool, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

SQ_OK = 0
SQ_FOUND = 1
SQ_PAUSED = 2
SQ_ERROR_MEMORY = -2
SQ_ERROR_RANGE = -11
SQ_ERROR_HISTORY = -12
SQ_ERROR_INTERNAL = -16
SQ_ERROR_UTF8 = -22
SQ_ERROR_OVERFLOW = -27
SQ_UTF8 = 0
SQ_UNBOUNDED = 2**64 - 1

Handle = c_void_p
_LETTERS = POINTER(c_uint64)
_SIZE = POINTER(c_size_t)


class CMatch(ctypes.Structure):
    _fields_ = (("start", c_uint64), ("period", c_uint64), ("length", c_uint64))


# The result's type, then the arguments'. Without them ctypes would cut pointers and letters to an int.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "sq_new": (c_void_p,),
    "sq_new_lister": (c_void_p,),
    "sq_clone": (c_void_p, c_void_p),
    "sq_free": (None, c_void_p),
    "sq_reset": (c_int32, c_void_p),
    "sq_push": (c_int32, c_void_p, c_uint64),
    "sq_push_bytes": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_push_u16": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_push_u32": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_push_u64": (c_int32, c_void_p, c_void_p, c_size_t),
    "sq_first": (c_int32, c_void_p, POINTER(CMatch)),
    "sq_closed_runs": (c_int32, c_void_p, POINTER(c_void_p), _SIZE),
    "sq_open_runs": (c_int32, c_void_p, POINTER(c_void_p), _SIZE),
    "sq_summarize": (c_int32, c_void_p, c_void_p, c_size_t, c_uint32, c_void_p, c_size_t, c_uint32, c_void_p),
    "sq_letters": (c_int32, c_void_p, c_uint64, c_size_t, _LETTERS),
    "sq_memory_usage": (c_size_t, c_void_p),
    "sq_len": (c_uint64, c_void_p),
    "sq_pop": (c_int32, c_void_p),
    "sq_truncate": (c_int32, c_void_p, c_uint64),
    "sq_forbidden": (c_int32, c_void_p, _LETTERS, c_size_t, _SIZE),
    "sq_lister_forbidden": (c_int32, c_void_p, _LETTERS, c_size_t, _SIZE),
    "sq_step_rows": (c_int32, c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, _SIZE),
    "sq_forbidden_rows": (c_int32, c_void_p, c_size_t, _LETTERS, _LETTERS, c_size_t, _SIZE, _SIZE),
    "sq_new_search": (c_int32, c_void_p, c_uint32, c_uint64, c_void_p, POINTER(c_void_p)),
    "sq_count_words": (c_int32, c_void_p, c_uint64, _LETTERS),
    "sq_split_search": (c_int32, c_void_p, POINTER(c_void_p)),
    "sq_next_words": (c_int32, c_void_p, c_uint64, c_void_p, c_size_t, _SIZE),
    "sq_free_search": (None, c_void_p),
    "sq_set_exponent": (c_int32, c_void_p, c_uint32, c_uint32, c_bool),
    "sq_set_periods": (c_int32, c_void_p, c_uint64, c_uint64),
    "sq_set_min_length": (c_int32, c_void_p, c_uint64),
    "sq_set_history": (c_int32, c_void_p, c_uint64),
    "sq_strerror": (c_char_p, c_int32),
    "sq_version": (c_char_p,),
}


def _load(loader: type[ctypes.CDLL]) -> ctypes.CDLL:
    file_name = {"win32": "sq.dll", "darwin": "libsq.dylib"}.get(sys.platform, "libsq.so")
    loaded = loader(str(Path(__file__).with_name(file_name)))
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


# The same functions twice. Calls through `library` let go of the GIL. Those through `holding_gil`
# keep it, which is cheaper, and spares the caller a wait to get it back.
library = _load(ctypes.CDLL)
holding_gil = _load(ctypes.PyDLL)
# And these once more, for arguments that have their C types already. That saves what `argtypes` cost,
# which is a fifth of a push.
unconverted_push = holding_gil["sq_push"]
unconverted_step_rows = holding_gil["sq_step_rows"]
unconverted_forbidden_rows = holding_gil["sq_forbidden_rows"]


_ERRORS = {SQ_ERROR_MEMORY: MemoryError, SQ_ERROR_INTERNAL: RuntimeError, SQ_ERROR_OVERFLOW: OverflowError}


def checked(status: int) -> int:
    """Gives the status back, or raises if it is an error."""
    if status < 0:
        raise _ERRORS.get(status, ValueError)(holding_gil.sq_strerror(status).decode())
    return status

"""The Python declarations stay in step with the header."""

import ctypes
import re

from tools import ROOT, header_functions

HEADER = (ROOT / "include/sq.h").read_text("utf-8")
CONSTANTS = dict(re.findall(r"#define (SQ_(?!H\b|VERSION)\w+) (\S+)", HEADER))


def test_the_python_declarations_match(libsq):
    native = libsq._native
    types = {
        "void": None,
        "bool": ctypes.c_bool,
        "sq_status": ctypes.c_int32,
        "uint32_t": ctypes.c_uint32,
        "uint64_t": ctypes.c_uint64,
        "size_t": ctypes.c_size_t,
        "const char*": ctypes.c_char_p,
        "sq_match*": ctypes.POINTER(native.CMatch),
        "const sq_match**": ctypes.POINTER(ctypes.c_void_p),
        "sq_search**": ctypes.POINTER(ctypes.c_void_p),
        "uint64_t*": ctypes.POINTER(ctypes.c_uint64),
        "size_t*": ctypes.POINTER(ctypes.c_size_t),
    }
    for name, signature in native.SIGNATURES.items():
        parts = re.split(r"[(,] ?", header_functions()[name].removesuffix(");").removesuffix("(void"))
        spelled = [re.sub(r" ?\w+$", "", part) for part in parts]
        assert signature == tuple(
            ctypes.c_void_p if c not in types and c.endswith("*") else types[c] for c in spelled
        )
    fields = re.findall(r"(\w+) (\w+);", re.search(r"struct sq_match \{(.*?)\}", HEADER, re.DOTALL)[1])
    assert list(native.CMatch._fields_) == [(name, types[c]) for c, name in fields]
    constants = {name: value for name, value in vars(native).items() if name.startswith("SQ_")}
    assert constants == {
        name: int(CONSTANTS[name].replace("UINT64_MAX", str(2**64 - 1))) for name in constants
    }

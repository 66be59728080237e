"""No MSVC is at hand, so the programs that it builds are kept to standard C11 and C++17."""

import re
from pathlib import Path

import pytest
from tools import ROOT, STRICT, attempt, standard_programs

# Without the optional parts of C11, most of which MSVC lacks.
C_HEADERS = """
    assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg stdbool stddef stdint stdio
    stdlib string time wchar wctype
"""
CPP_HEADERS = """
    algorithm any array atomic bitset charconv chrono complex condition_variable deque exception filesystem
    forward_list fstream functional future initializer_list iomanip ios iosfwd iostream istream iterator
    limits list map memory memory_resource mutex new numeric optional ostream queue random ratio regex set
    shared_mutex sstream stack stdexcept streambuf string string_view system_error thread tuple type_traits
    typeindex typeinfo unordered_map unordered_set utility valarray variant vector
"""
# Compilers name their extensions so.
RESERVED = r"\b__\w+"


@pytest.fixture(scope="module")
def headers(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A folder with an empty file for each standard header."""
    folder = tmp_path_factory.mktemp("headers")
    for name in C_HEADERS.split():
        (folder / f"{name}.h").touch()
        (folder / f"c{name}").touch()
    for name in CPP_HEADERS.split():
        (folder / name).touch()
    return folder


def extensions(source: Path, headers: Path) -> str:
    """What the program uses beyond the standard, on a system that it has no special case for."""
    language = ["c++", "-std=c++17"] if source.suffix == ".cpp" else ["cc", "-std=c11"]
    compiler = [*language, *STRICT, f"-I{ROOT}/include", source]
    # -undef takes away this standard macro too.
    bare = ["-undef", "-D__cpp_exceptions=199711L", "-nostdinc", f"-I{headers}"]
    expanded = attempt([*compiler, *bare, "-E", "-P"], None, {})
    # Unless check.h sees Linux, the standard headers declare nothing of POSIX.
    compiled = attempt([*compiler, "-U__linux__", "-Wvla", "-fsyntax-only"], None, {})
    return expanded.stderr + compiled.stderr + " ".join(re.findall(RESERVED, expanded.stdout))


@pytest.mark.parametrize("name", standard_programs())
def test_the_program_is_standard(headers: Path, name: str) -> None:
    assert extensions(ROOT / name, headers) == "", "mend it, or name it in left-out.txt"


@pytest.mark.parametrize(
    ("code", "extension"),
    [
        ("#include <strings.h>", "strings.h"),
        ("int odd(unsigned bits) { return __builtin_parity(bits); }", "__builtin_parity"),
        ("size_t length(const char *text) { return strnlen(text, 9); }", "strnlen"),
        ("size_t size(int count) { int items[count]; return sizeof items; }", "vla"),
    ],
)
def test_an_extension_is_noticed(headers: Path, tmp_path: Path, code: str, extension: str) -> None:
    source = tmp_path / "program.c"
    source.write_text(f'#include "{ROOT}/tests/c_api/check.h"\n{code}\n')
    assert extension in extensions(source, headers)

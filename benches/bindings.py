"""Times the installed libsq package beside the C call, re and, if it is installed, Sage.

Sage's words come from PyPI's passagemath-combinat.
"""

import ctypes
import random
import re
import time
from collections.abc import Callable

import libsq
from libsq._native import library


def thue(length: int) -> bytes:
    return bytes(1 + (at + 1).bit_count() % 2 - at.bit_count() % 2 for at in range(length))


def race(*contestants: Callable[[], bool], rounds: int = 9) -> list[float]:
    """The best time of each. They take turns, and each must find the word square-free."""
    best = [float("inf")] * len(contestants)
    for _ in range(rounds):
        for index, contestant in enumerate(contestants):
            start = time.perf_counter()
            assert contestant()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def c_call(word: bytes) -> bool:
    handle = ctypes.c_void_p(library.sq_new())
    status: int = library.sq_push_bytes(handle, word, len(word))
    library.sq_free(handle)
    return status == 0


def beside(name: str, peer: Callable[[str], bool], length: int) -> None:
    text = "".join("abc"[letter] for letter in thue(length))
    (ours,), (theirs,) = race(lambda: libsq.is_square_free(text)), race(lambda: peer(text), rounds=2)
    print(
        f"{length} letters: {name} {theirs:.2f} s, find {ours * 1e3:.2f} ms, {theirs / ours:.0f} times faster"
    )


def check_agreement(peer: Callable[[str], bool]) -> None:
    """Grows words with few short squares, and compares at the first square and a letter before."""
    generator = random.Random(1)
    for _ in range(2000):
        detector, word = libsq.Detector(), ""
        while not detector.first():
            allowed = [letter for letter in "abcd" if letter not in detector.forbidden()]
            word += generator.choice(allowed if allowed and generator.random() < 0.98 else "abcd")
            detector.push(word[-1])
        assert (peer(word[:-1]), peer(word)) == (True, False), word
    print("Sage agrees on 2000 random words, at the first square and one letter before")


def main() -> None:
    word = thue(10_000_000)
    direct, wrapped = race(lambda: c_call(word), lambda: libsq.is_square_free(word))
    print(f"{len(word)} bytes: find takes {wrapped / direct:.2f} times as long as sq_push_bytes")
    beside("re", lambda text: re.search(r"(.+)\1", text) is None, 20_000)
    try:
        import sage.all__sagemath_combinat  # noqa: F401
        from sage.combinat.words.word import Word
    except ImportError:
        print("Sage is not installed")
        return
    beside("Sage", lambda text: bool(Word(text).is_square_free()), 100_000)
    check_agreement(lambda text: bool(Word(text).is_square_free()))


if __name__ == "__main__":
    main()

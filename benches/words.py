"""Times the searches for words in the installed libsq package. `make bench-words` runs this.

Usage: words.py LIBRARY, which is count_by_hand.c as a shared library.
"""

import math
import sys
from ctypes import CDLL, c_int, c_uint64
from fractions import Fraction
from functools import partial

import libsq
from bindings import race

ROUNDS = 7
# Letters, exponent and length. The last is too long for the search that keeps a word in vectors.
COUNTS = [(3, "2", 42), (2, "3", 34), (2, "7/3", 200), (3, "7/4+", 45), (4, "7/5+", 80), (2, "2+", 400)]
SAMPLES = [(3, "2"), (3, "7/4+"), (4, "7/5+"), (2, "3"), (2, "7/3+")]


def spans(exponent: str, length: int) -> list[int]:
    least = [Fraction(exponent.rstrip("+")) * period for period in range(length + 2)]
    return [math.floor(span) + 1 if exponent.endswith("+") else math.ceil(span) for span in least]


def counts(library: CDLL) -> None:
    library.count_by_hand.restype = c_uint64
    print("Letters, exponent, length | One thread | Times faster than by hand | Two threads, times one")
    for letters, exponent, length in COUNTS:
        table = (c_int * (length + 2))(*spans(exponent, length))
        by_hand = partial(library.count_by_hand, letters, 0, length, table)
        count = partial(libsq.count_words, letters, length, exponent=exponent)
        assert count()[-1] == by_hand()
        hand, one, two = race(by_hand, partial(count, threads=1), partial(count, threads=2), rounds=ROUNDS)
        print(f"{letters}, {exponent}, {length} | {one * 1e3:.1f} ms | {hand / one:.0f} | {one / two:.1f}")


def sample(letters: int, exponent: str, length: int) -> None:
    for seed in range(3):
        assert libsq.random_word(letters, length, exponent=exponent, seed=seed)


def samples() -> None:
    lengths = (2_000, 20_000, 200_000)
    print("Letters, exponent", *(f"us a letter of {length:,}" for length in lengths), sep=" | ")
    for letters, exponent in SAMPLES:
        times = race(*(partial(sample, letters, exponent, length) for length in lengths), rounds=ROUNDS)
        each = (f"{seconds / 3 / length * 1e6:.2f}" for seconds, length in zip(times, lengths, strict=True))
        print(f"{letters}, {exponent}", *each, sep=" | ")


if __name__ == "__main__":
    counts(CDLL(sys.argv[1]))
    samples()
    (seconds,) = race(lambda: sum(1 for _ in libsq.words("abc", 36)), rounds=ROUNDS)
    print(f"words: {seconds / libsq.count_words(3, 36)[-1] * 1e6:.2f} us for each of 36 letters")

"""Counting, listing and sampling words."""

import json
import random
import sys
import threading
from fractions import Fraction
from itertools import count, islice, product

import numpy as np
import pytest
from definition import stretches
from tools import ROOT, run

RULES = [
    {},
    {"exponent": Fraction(7, 4)},
    {"exponent": 3, "max_period": 1},
    {"min_period": 2, "min_length": 5},
]


def is_free(word, exponent=2, min_period=1, max_period=None, min_length=0):
    found = stretches(word, max_period)
    return not any(p >= min_period and length >= max(exponent * p, min_length) for _, p, length in found)


@pytest.mark.parametrize("rule", RULES, ids=str)
@pytest.mark.parametrize(
    ("alphabet", "prefix"), [("cab", ""), ("cab", "ba"), ("xy", "y"), ("xy", "yyyy"), ("", "")]
)
def test_against_brute_force(libsq, rule, alphabet, prefix):
    every = [["".join(word) for word in product(alphabet, repeat=length)] for length in range(7)]
    free = [[word for word in words if word.startswith(prefix) and is_free(word, **rule)] for words in every]
    assert libsq.count_words(alphabet, 6, prefix=prefix, **rule) == list(map(len, free))
    for length in range(len(prefix), 7):
        assert list(libsq.words(alphabet, length, prefix=prefix, **rule)) == free[length]
        assert libsq.random_word(alphabet, length, prefix=prefix, **rule) in (free[length] or [None])


@pytest.mark.parametrize("threads", [None, 1, 2, 7])
def test_the_published_counts(libsq, threads):
    for case in map(json.loads, (ROOT / "tests/data/word-counts.jsonl").read_text().splitlines()):
        rule = {name: case[name] for name in ["strict", "min_period", "max_period"]}
        arguments = case["letters"], len(case["counts"]) - 1
        exponent = Fraction(*case["exponent"])
        assert libsq.count_words(*arguments, exponent=exponent, threads=threads, **rule) == case["counts"]
    assert not [thread for thread in threading.enumerate() if thread.name == "libsq.count_words"]


def test_threads_share_a_count_of_long_words(libsq):
    alone, shared = (libsq.count_words(2, 300, exponent="2+", threads=threads) for threads in (1, 3))
    assert shared == alone
    assert alone[:8] == [1, 2, 4, 6, 10, 14, 20, 24]


def test_a_count_goes_on_if_no_thread_can_start(libsq, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert libsq.count_words(3, 30, threads=4)[-1] == 34422


ALPHABETS = {
    "a number": (3, (0, 1, 2)),
    "a NumPy number": (np.int8(3), (0, 1, 2)),
    "a range": (range(3), (0, 1, 2)),
    "a falling range": (range(5, 2, -1), (5, 4, 3)),
    "bytes": (b"abc", (97, 98, 99)),
    "an array": (np.array([-1, 7, 0]), (-1, 7, 0)),
    "objects": ([None, "do", (1, 2)], (None, "do", (1, 2))),
    "characters in a list": (["a", "b", "c"], ("a", "b", "c")),
    "rare characters": ("\0\ud800🦀", "\0\ud800🦀"),
}


@pytest.mark.parametrize("name", ALPHABETS)
def test_each_form_of_alphabet(libsq, name):
    alphabet, letters = ALPHABETS[name]
    a, b, c = letters[:1], letters[1:2], letters[2:]
    assert list(libsq.words(alphabet, 3, prefix=b)) == [b + a + b, b + a + c, b + c + a, b + c + b]
    assert list(libsq.words(alphabet, 0)) == [letters[:0]] == [libsq.random_word(alphabet, 0)]
    assert libsq.count_words(alphabet, 3, prefix=iter(c + a)) == [0, 0, 1, 2]


def test_a_large_alphabet(libsq):
    letters = "".join(map(chr, range(70_000)))[::-1]
    assert [word[1] for word in libsq.words(letters, 2, prefix=letters[0])] == list(letters[1:])
    assert libsq.count_words(range(2**32 - 1), 2, prefix=[2**32 - 2]) == [0, 1, 2**32 - 2]
    assert len(set(libsq.random_word(2**32 - 1, 1000, seed=1))) == 1000


def test_words_are_lazy_and_none_is_lost_between_batches(libsq):
    assert next(libsq.words("abc", 100_000)).startswith("abacabcacbabcaba")
    listed = list(libsq.words("abc", 30))
    assert (len(listed), listed) == (34422, sorted(set(listed)))
    assert len(list(islice(libsq.words(4, 1000), 200))) == 200


def test_a_seed_names_a_word(libsq):
    assert libsq.random_word("abc", 30, seed=1) == "bcabacbabcbacbcabcbabcabacbcac"
    state = random.getstate()
    assert len({libsq.random_word("abc", 200) for _ in range(5)}) == 5
    assert random.getstate() == state
    assert {libsq.random_word("abc", 4, seed=seed) for seed in range(300)} == set(libsq.words("abc", 4))


@pytest.mark.parametrize("threads", [1, 4])
def test_a_count_never_wraps(libsq, threads):
    assert libsq.count_words(84, 10, min_length=99, threads=threads)[-1] == 84**10
    for letters, length in [(85, 10), (1000, 10), (1000, 1000)]:
        with pytest.raises(OverflowError, match=r"2\^64"):
            libsq.count_words(letters, length, min_length=99, threads=threads)


@pytest.mark.parametrize("function", ["count_words", "words", "random_word"])
@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        (("aba", 3), {}, ValueError, "letter 'a' twice"),
        (([1, 2, 1.0], 3), {}, ValueError, "letter 1.0 twice"),
        ((-1, 3), {}, ValueError, "alphabet must have"),
        ((2**32, 3), {}, ValueError, "alphabet must have"),
        ((3.0, 3), {}, TypeError, "alphabet must be"),
        ((True, 3), {}, TypeError, "alphabet must be"),
        (({"a", "b"}, 3), {}, TypeError, "needs an order"),
        (("abc", 3), {"prefix": "aad"}, ValueError, "prefix has 'd'"),
        ((3, 3), {"prefix": [3]}, ValueError, "prefix has 3"),
        ((3, 3), {"prefix": "01"}, ValueError, "prefix has '0', but the letters are the integers"),
        ((3, 3), {"prefix": 1}, TypeError, "prefix must be"),
        (("abc", 3), {"prefix": "abac"}, ValueError, "prefix is longer"),
        ((99, 3), {"prefix": count()}, ValueError, "prefix is longer"),
        ((3, -1), {}, ValueError, "length must be"),
        ((3, 10**8 + 1), {}, ValueError, "length must be at most 100,000,000"),
        ((3, 3), {"exponent": 1}, ValueError, "1001/1000"),
        ((3, 3), {"history": 1}, TypeError, "no keyword 'history'"),
    ],
)
def test_a_bad_argument_is_refused_at_once(libsq, function, arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        getattr(libsq, function)(*arguments, **keywords)


def test_bad_threads_and_seeds(libsq):
    with pytest.raises(ValueError, match="threads"):
        libsq.count_words(3, 3, threads=0)
    with pytest.raises(ValueError, match="seed"):
        libsq.random_word(3, 3, seed=-1)


INTERRUPTED = """
import _thread, libsq, threading
timer = threading.Timer(0.2, _thread.interrupt_main)
timer.start()
try:
    {}
except KeyboardInterrupt:
    timer.join()
    print(threading.active_count())
"""


@pytest.mark.parametrize(
    "call",
    [
        "libsq.count_words(3, 200, threads=1)",
        "libsq.count_words(3, 2000, threads=3)",
        "next(libsq.words(2, 10**7, exponent='2+', prefix=[0, 0, 1, 0, 1, 1, 0, 0]))",
        "libsq.random_word(2000, 10**7, exponent='1001/1000')",
    ],
)
def test_ctrl_c_ends_a_search_that_would_take_very_long(site, call):
    assert run(sys.executable, "-c", INTERRUPTED.format(call), PYTHONPATH=site).strip() == "1"

"""find and Detector, against the definition."""

import array
import copy
import ctypes
import itertools
import numbers
import pickle
import random
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import pytest
from definition import fields, first_square

np = pytest.importorskip("numpy")

INTEGER_TYPES = [order + kind + size for order in "<>" for kind in "iu" for size in "1248"]


def test_every_kind_of_data(libsq):
    text = "xabab!"
    others = [text.encode(), bytearray(text.encode()), memoryview(text.encode()), list(text), tuple(text)]
    others += [
        array.array("h", text.encode("utf-16-le")),
        (ctypes.c_int * 6)(*text.encode()),
        np.array(list(text)),
        np.bytes_(text.encode()),
        np.str_(text),
    ]
    others += [["so", "it", "is", "it", "is"], [None, (1, 2), 2.5, (1, 2), 2.5], np.array([0.5, 1, 2, 1, 2])]
    for data in [text, "😀é\ud800é\ud800", *others]:
        match = libsq.Detector().extend(data)
        assert (fields(match), match.end, libsq.find(data)) == ((1, 2, 4), 5, match)
    for empty in ["", b"", [], np.array([], dtype="i2"), np.array([], dtype="u8")]:
        assert libsq.is_square_free(empty)
        assert libsq.Detector().extend(empty) is None
    assert not libsq.is_square_free([*range(500)] * 2)


@pytest.mark.parametrize("dtype", INTEGER_TYPES)
def test_numpy_arrays_in_any_layout(libsq, dtype):
    limits, generator = np.iinfo(dtype), random.Random(1)
    alphabet = [limits.min, limits.max, limits.max // 2 + 1, limits.max // 2, 1, limits.max - 1]
    for _ in range(30):
        values = np.array(generator.choices(alphabet, k=24), dtype=dtype)
        unaligned = np.frombuffer(b"\0" + values.tobytes(), dtype=dtype, offset=1)
        for data in [values, values[::2], values[::-1], unaligned, np.broadcast_to(values[0], 3)]:
            assert fields(libsq.find(data)) == first_square(data.tolist())
            detector = libsq.Detector(min_period=len(data))
            detector.extend(data)
            assert fields(detector.extend(data.tolist())) == (0, len(data), 2 * len(data))


def ways_to_push(value):
    yield lambda detector: detector.push(value)
    yield lambda detector: detector.extend([value])
    if isinstance(value, str) and len(value) == 1:
        yield lambda detector: detector.extend(value)
    for dtype in INTEGER_TYPES if type(value) is int else []:
        if np.iinfo(dtype).min <= value <= np.iinfo(dtype).max:
            letters = np.array([value], dtype=dtype)
            yield lambda detector, letters=letters: detector.extend(letters)
            yield lambda detector, letters=letters: detector.push(letters[0])


@pytest.mark.parametrize(
    "opening", [[], "z", [-5], [2**64 - 5], np.array([5], dtype="u8"), ["word"]], ids=repr
)
def test_letters_are_the_same_exactly_when_values_are_equal(libsq, opening):
    values = [0, 1, 97, 255, -1, 2**32 - 1, 2**63, -(2**63), 2**64 - 1, 2**64]
    values += [
        "a",
        "\xff",
        "ab",
        "",
        b"a",
        1.0,
        True,
        np.True_,
        97 + 0j,
        Fraction(97),
        Decimal(-1),
        1.5,
        2.0**64,
        None,
    ]
    start = libsq.Detector()
    start.extend(opening)
    for first, second in itertools.product(values, repeat=2):
        for push_first in ways_to_push(first):
            halfway = start.copy()
            push_first(halfway)
            assert first in set(halfway.forbidden())
            for push_second in ways_to_push(second):
                assert (push_second(halfway.copy()) is not None) == (len({first, second}) == 1), (
                    first,
                    second,
                )


def test_contiguous_buffers_are_not_copied(libsq):
    for data in [bytes(10**6), np.zeros(10**6, "i1"), np.zeros(10**6, "u4"), np.full(10**6, -1, "i8")]:
        tracemalloc.start()
        libsq.find(data)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 100_000


def test_an_iterator_is_read_no_further_than_the_repetition(libsq):
    endless = itertools.cycle(["search", "read"])
    assert (libsq.find(endless, exponent="5/2").end, next(endless)) == (5, "read")


@pytest.mark.parametrize(
    ("exponent", "length"),
    [
        *[
            (3, 90),
            (np.int8(3), 90),
            ("3", 90),
            (" 2 + ", 61),
            (Fraction(7, 3), 70),
            ("7/3", 70),
            ("7/3+", 71),
        ],
        *[(7 / 3, 70), (2.5, 75), ("2.5+", 76), (1.1, 33), (np.float32(1.1), 33), (Decimal("1.1"), 33)],
        *[(1.1 + 0.1, 36), (3 * 0.7, 63), (1 + 1 / 3 + 1, 70), (2.000000001, 61)],
    ],
)
def test_exponents_as_people_write_them(libsq, exponent, length):
    assert libsq.find(bytes(range(30)) * 4, exponent=exponent).length == length


def test_a_rational_whose_terms_are_methods(libsq):
    """As in Sage, where one half also has an `__index__` that fails."""

    @numbers.Rational.register
    class Half:
        def numerator(self):
            return 5

        def denominator(self):
            return 2

        def __index__(self):
            raise TypeError("not whole")

    half = Half()
    assert fields(libsq.find([half] * 3, exponent=half)) == (0, 1, 3)


def test_the_rest_of_the_rule(libsq):
    assert fields(libsq.find("aaaaaaa", strict=True, min_period=2)) == (0, 2, 5)
    assert fields(libsq.find("aabababab", min_length=7)) == (1, 2, 7)
    assert libsq.find("abcabc", max_period=2) is None


@pytest.mark.parametrize(
    ("rule", "error", "cause"),
    [
        *[
            ({"exponent": bad}, ValueError, "exponent")
            for bad in ["two", "7/0", "2++", "", float("nan"), 2**32]
        ],
        *[({"exponent": low}, ValueError, "1001/1000") for low in [1, 0, -2, "1+"]],
        ({"exponent": 2**0.5}, ValueError, r"1\.414.* terms .* round it"),
        ({"exponent": None}, TypeError, "exponent"),
        ({"min_period": 0}, ValueError, "minimum period"),
        ({"max_period": 2**64}, ValueError, "max_period"),
        ({"min_length": -1}, ValueError, "min_length"),
        ({"min_period": 1.5}, TypeError, "min_period"),
    ],
)
def test_bad_rules_name_the_cause(libsq, rule, error, cause):
    with pytest.raises(error, match=cause):
        libsq.find("", **rule)


def test_a_call_that_raises_changes_nothing(libsq):
    detector = libsq.Detector(history=1)
    detector.extend("abc")
    for call, error, cause in [
        (lambda: detector.extend(["c", []]), TypeError, "unhashable"),
        (lambda: detector.push(np.array([1])), TypeError, "unhashable"),
        (lambda: detector.extend(5), TypeError, "not iterable"),
        (lambda: detector.extend(np.zeros((2, 2), "u1")), TypeError, "one dimension"),
        (lambda: detector.truncate(4), ValueError, "out of range"),
        (lambda: detector.truncate(-1), ValueError, "length"),
        (lambda: detector.truncate(1), ValueError, "history"),
        (lambda: pickle.dumps(detector), TypeError, "pickled"),
    ]:
        with pytest.raises(error, match=cause):
            call()
        assert (len(detector), detector.first()) == (3, None)


def test_rollback_look_ahead_and_copies(libsq):
    detector = libsq.Detector()
    assert (detector.extend("abacaba"), detector.forbidden()) == (None, ["a", "b", "c"])
    for other in [detector.copy(), copy.copy(detector), copy.deepcopy(detector)]:
        assert (fields(other.extend("cx")), other.forbidden(), len(other)) == ((0, 4, 8), [], 9)
        assert (other.pop(), other.pop(), other.truncate(1), len(detector)) == (
            libsq.Match(0, 4, 8),
            None,
            None,
            7,
        )
    detector.reset()
    assert (len(detector), detector.push(-3), detector.forbidden()) == (0, None, [-3])
    many = libsq.Detector(exponent="101/100")
    assert (many.extend(range(50)), many.forbidden()) == (None, list(range(50)))

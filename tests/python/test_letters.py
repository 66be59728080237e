"""Letters are equal as `dict` keys are, through every entry point."""

import itertools
from collections import UserString, namedtuple
from enum import IntEnum

import pytest
from definition import fields, first_square

np = pytest.importorskip("numpy")


class CaseBlind(str):
    def __eq__(self, other):
        return isinstance(other, str) and self.lower() == other.lower()

    def __hash__(self):
        return hash(self.lower())


class Like:
    def __init__(self, value):
        self.value = value

    def __eq__(self, other):
        return self.value == other

    def __hash__(self):
        return hash(self.value)


class Unique(int):
    __hash__ = object.__hash__

    def __eq__(self, other):
        return self is other


class Tagged(Like):
    """Has an index, but an equality of its own that says more."""

    def __index__(self):
        return 5


VALUES = [
    *["a", "A", "ab", "", UserString("a"), CaseBlind("A"), CaseBlind("a"), Like("a"), np.str_("a"), b"a"],
    *[0, 1, 5, 12, 97, -1, 2**64 - 1, 5.0, 5 + 0j, Like(5), Like(-1), Like(2**64 - 1), Unique(5)],
    *[IntEnum("Number", {"FIVE": 5}).FIVE, np.int8(5), np.float32(5), Tagged("x"), Tagged("y"), True],
    *[np.timedelta64(1, "Y"), np.timedelta64(1, "M"), np.timedelta64(12, "M"), np.datetime64(1, "D")],
    *[(5, "a"), namedtuple("Call", "tool argument")(5, "a"), float("nan"), float("nan"), None],
]


def verdicts(libsq, letters):
    """Whether each entry point sees a square at the end."""
    yield libsq.find(letters)
    yield libsq.find(iter(letters))
    yield libsq.runs(letters)
    yield libsq.critical_exponent(letters) == 2
    for make in (libsq.Detector, libsq.Lister):
        yield make().extend(letters)
        yield list(map(make().push, letters))[-1]


def test_every_entry_point_agrees_with_dict(libsq):
    for pair in itertools.product(VALUES, repeat=2):
        assert set(map(bool, verdicts(libsq, pair))) == {len(dict.fromkeys(pair)) == 1}, pair


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("xyé😀", [UserString("x"), "y", Like("é"), "😀"]),
        (np.array([-1, 0, 1], "i1"), [Like(-1), 0.0, 1]),
        (np.array([2**64 - 1, 0, 1], "u8"), [Like(2**64 - 1), 0.0, 1]),
        (np.array([1, 2], "m8[Y]"), np.array([12, 24], "m8[M]")),
    ],
)
def test_objects_meet_letters_that_came_in_bulk(libsq, earlier, later):
    detector, lister = libsq.Detector(), libsq.Lister(max_period=4)
    assert (detector.extend(earlier), lister.extend(earlier)) == (None, False)
    assert (detector.copy().push("other"), lister.copy().push("other")) == (None, False)
    square = first_square([*earlier, *later])
    assert (fields(detector.extend(later)), lister.extend(later)) == (square, bool(square))


def test_separators_between_integers(libsq):
    count = 30
    text = [letter for number in range(count) for letter in (number, number + 1000, ("end", number))]
    text += ["a", -1, None, 97, 2**63]
    for later in [text, [Like(letter) for letter in text]]:
        detector = libsq.Detector()
        for start in range(0, 3 * count, 3):
            detector.extend(np.array(text[start : start + 2])), detector.push(text[start + 2])
        assert (detector.extend(text[-5:]), detector.forbidden()) == (None, [2**63])
        assert fields(detector.extend(later)) == (0, len(text), 2 * len(text))


def test_times_keep_their_unit(libsq):
    detector = libsq.Detector()
    detector.extend(np.array([1], "m8[Y]"))
    assert detector.extend(np.array([1], "m8[M]")) is None
    assert detector.push(np.array(1, "m8[Y]")) is None
    assert fields(detector.push(np.array(1, "m8[M]"))) == (0, 2, 4)


def test_words_that_join_to_their_number_are_not_characters(libsq):
    assert libsq.find(["a", "bb", ""]) is None

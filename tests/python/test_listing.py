"""runs, Lister and critical_exponent, against the definition."""

import copy
import itertools
import pickle
import random
from collections.abc import Sequence
from fractions import Fraction

import pytest
from definition import all_runs, critical_exponent, fields

np = pytest.importorskip("numpy")
pytest_plugins = ["small_batches"]

RULES = [{}, {"exponent": Fraction(5, 2)}, {"min_period": 2, "max_period": 5}, {"min_length": 6}]


def random_texts(count):
    generator = random.Random(1)
    for _ in range(count):
        yield "".join(generator.choices("abé😀"[: generator.randint(1, 4)], k=generator.randrange(70)))


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_runs(libsq, small_batches, rule):
    for text in random_texts(60):
        expected = all_runs(text, **rule)
        for data in [text, iter(text), [letter * 2 for letter in text], np.array([*map(ord, text)], "i4")]:
            assert list(map(fields, libsq.runs(data, **rule))) == expected


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_a_lister_through_pushes_and_rollbacks(libsq, small_batches, rule):
    generator, lister, text = random.Random(2), libsq.Lister(**rule, history=None), ""
    for more in random_texts(150):
        known, step = len(text), generator.randrange(4)
        if step == 0:
            answer, text = lister.extend(more), text + more
        elif step == 1 or not text:
            answer, text = lister.push("a"), text + "a"
        else:
            text = text[:-1] if step == 2 else text[: generator.randrange(min(known, 30))]
            answer = lister.pop() if step == 2 else lister.truncate(len(text))
        runs = [(run, run[0] + run[2]) for run in all_runs(text, **rule)]
        for each in (lister, lister.copy()):
            assert list(map(fields, each.closed_runs())) == [
                run for run, end in runs if known <= end < len(text)
            ]
            assert list(map(fields, each.open_runs())) == [run for run, end in runs if end == len(text)]
        assert (answer, len(lister)) == (bool(lister.open_runs()), len(text))
        assert type(answer) is bool


def test_closed_runs_are_those_of_the_latest_call_and_outlive_it(libsq, small_batches):
    for then in [lambda it: it.push(9), lambda it: it.extend([]), libsq.Lister.reset]:
        lister = libsq.Lister()
        lister.extend([1, 1, 2] * 20 + [3])
        closed = lister.closed_runs()
        then(lister)
        assert lister.closed_runs() == []
        lister.close()
        assert closed == libsq.runs([1, 1, 2] * 20 + [3])


def test_a_lister_refuses_low_exponents_and_has_no_history_unless_asked(libsq):
    for call in [libsq.Lister, lambda **rule: libsq.runs("", **rule)]:
        with pytest.raises(ValueError, match="exponent"):
            call(exponent=1.5)
    lister = libsq.Lister()
    for _ in range(2):
        with pytest.raises(ValueError, match="pass history=n"):
            lister.pop()
        lister.push(1)
    with pytest.raises(ValueError, match="out of range"):
        lister.truncate(3)


def test_runs_are_a_read_only_sequence(libsq):
    runs, listed = libsq.runs("baabaab"), [libsq.Match(1, 1, 2), libsq.Match(4, 1, 2), libsq.Match(0, 3, 7)]
    assert isinstance(runs, Sequence)
    assert (runs, runs[-1], runs[np.int8(1)], [*reversed(runs)]) == (
        listed,
        listed[2],
        listed[1],
        listed[::-1],
    )
    assert (runs.index(listed[1]), listed[2] in runs, runs != listed[:2], runs != runs[1:]) == (
        1,
        *[True] * 3,
    )
    for ends in itertools.product([None, -9, -1, 0, 1, 9], [None, -1, 0, 2, 9], [None, -1, 2]):
        assert runs[slice(*ends)] == listed[slice(*ends)]
        assert runs[:0][slice(*ends)] == []
    assert pickle.loads(pickle.dumps(runs)) == copy.deepcopy(runs) == runs
    for index in (3, -4):
        with pytest.raises(IndexError):
            runs[index]
    with pytest.raises(TypeError):
        runs[0] = listed[0]
    assert repr(runs) == f"Runs({listed})"
    assert repr(libsq.runs("aabb" * 50)).endswith("length=2), ... 95 more])")


def test_runs_can_be_made_joined_and_sorted(libsq):
    runs = libsq.runs("baabaab")
    assert libsq.Runs(iter(runs)) == runs[:1] + runs[1:] == runs + libsq.Runs() == runs
    assert type(runs + runs) is libsq.Runs
    assert list(map(fields, sorted(runs + libsq.runs("bb")))) == [(0, 1, 2), (0, 3, 7), (1, 1, 2), (4, 1, 2)]
    for call in [lambda: libsq.Runs([(1, 1, 2)]), lambda: libsq.Runs(24), lambda: runs + 1]:
        with pytest.raises(TypeError):
            call()


def test_covered_counts_each_letter_once(libsq):
    assert [libsq.runs(text).covered() for text in ["baabaab", "xaayababab", ""]] == [7, 8, 0]
    for text in random_texts(100):
        runs = libsq.runs(text)
        letters = {at for run in runs for at in range(run.start, run.end)}
        assert runs.covered() == (runs[::-1] + runs).covered() == len(letters)


def test_numpy_views_runs_in_place(libsq):
    runs = libsq.runs("baabaab")
    table = np.asarray(runs)
    assert (table.tolist(), table.dtype) == ([[1, 1, 2], [4, 1, 2], [0, 3, 7]], np.int64)
    assert np.shares_memory(table, np.asarray(runs))
    assert not table.flags.writeable
    assert np.asarray(libsq.runs("abc")).shape == (0, 3)


def test_copies_and_exponent(libsq):
    match = libsq.runs("aabaabaa")[-1]
    assert (match.copies, match.exponent, type(match.exponent)) == (2, Fraction(8, 3), Fraction)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        *[
            ("aabaabaa", "8/3"),
            ("", 1),
            ([], 1),
            ("a", 1),
            ("abc", 1),
            ("abca", "4/3"),
            ("a" * 100_000, 100_000),
        ],
        ([*range(1000), 0], "1001/1000"),
        ([*range(1001), 0], "1002/1001"),
        ([*range(32), 0], "33/32"),
        ([*range(20_000), *range(13)], "20013/20000"),
        ([*range(20_000), 17_000, -1, *range(7)], "20009/20002"),
        ([*range(20_000), 17_000, -1, *range(6)], "3001/3000"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_known_critical_exponents(libsq, data, expected):
    exponent = libsq.critical_exponent(data)
    assert (exponent, type(exponent)) == (Fraction(expected), Fraction)


def test_critical_exponents_by_both_methods(libsq):
    generator = random.Random(3)
    for _ in range(300):
        text = []
        for fresh in range(generator.choice([5, 30, 120])):
            start = generator.randrange(len(text) + 1)
            is_copy = generator.random() < 4 / (len(text) + 9)
            text += text[start : start + generator.choice([1, 2, 3, 7])] if is_copy else [fresh]
        assert (
            libsq.critical_exponent(iter(text))
            == libsq._critical._by_doubling(text)
            == critical_exponent(text)
        )
    for text in random_texts(100):
        assert libsq.critical_exponent(text) == libsq._critical._by_doubling(text) == critical_exponent(text)


def test_ever_better_stretches_take_few_passes(libsq, monkeypatch):
    passes, find = [], libsq._critical.find_in_views
    monkeypatch.setattr(libsq._critical, "find_in_views", lambda *call: passes.append(call) or find(*call))
    assert libsq.critical_exponent([letter for letter in range(1, 400) for _ in range(letter)]) == 399
    assert len(passes) < 50

"""A lister's look-ahead, and batches, against the definition."""

import copy
import itertools
import pickle
import random
from array import array

import numpy as np
import pytest
from definition import all_runs, fields

RULES = [{}, {"exponent": 3}, {"min_period": 2, "max_period": 5}, {"exponent": 2.5, "min_length": 7}]
TOKENS = [0, 300, 2**40, -1]


def open_runs(text, rule):
    return [run for run in all_runs(text, **rule) if run[0] + run[2] == len(text)]


def forbidden(text, rule):
    return [letter for letter in dict.fromkeys(text) if open_runs([*text, letter], rule)]


@pytest.mark.parametrize("rule", RULES, ids=str)
@pytest.mark.parametrize("letters", ["ab", [-1, 5], ["word", None]], ids=str)
def test_a_lister_forbids_what_would_leave_a_run_open(libsq, rule, letters):
    for text in itertools.product(letters, repeat=7):
        lister = libsq.Lister(**rule)
        lister.extend(text)
        closed = lister.closed_runs()
        assert sorted(lister.forbidden(), key=str) == sorted(forbidden(text, rule), key=str)
        assert (len(lister), lister.closed_runs()) == (7, closed)


def test_dashes_forbid_nothing_under_a_least_period(libsq):
    lister = libsq.Lister(min_period=4)
    assert [(lister.push("-"), lister.forbidden()) for _ in range(300)] == [(False, [])] * 300


class Rows:
    """A batch and the plain lists that it stands for. Each move is compared with the definition."""

    def __init__(self, libsq, seed):
        self.dice = random.Random(seed)
        self.rule = self.dice.choice(RULES)
        self.batch = libsq.Batch(3, **self.rule, history=None)
        self.rows = [([], self.rule) for _ in range(3)]

    def token(self, text):
        period = self.dice.randint(1, 3)
        return text[-period] if period <= len(text) and self.dice.random() < 0.7 else self.dice.choice(TOKENS)

    def loops(self):
        return [bool(open_runs(*row)) for row in self.rows]

    def push(self):
        tokens = [self.token(text) if self.dice.random() < 0.9 else None for text, _ in self.rows]
        for (text, _), token in zip(self.rows, tokens, strict=True):
            text += [] if token is None else [token]
        assert self.batch.push(tokens) == self.loops()

    def truncate(self):
        lengths = [self.dice.choice([None, max(len(text) - 2, 0), len(text) // 2]) for text, _ in self.rows]
        for (text, _), length in zip(self.rows, lengths, strict=True):
            text[:] = text[:length]
        assert self.batch.truncate(lengths) == self.loops()

    def extend(self):
        row = self.dice.randrange(len(self.rows))
        tokens = self.dice.choices(TOKENS, k=self.dice.randrange(3)) * self.dice.randrange(4)
        self.rows[row][0].extend(tokens)
        assert self.batch.extend(row, tokens) == self.loops()[row]

    def reset(self):
        row, rule = self.dice.randrange(len(self.rows)), self.dice.choice(RULES)
        self.rows[row] = ([], self.rule | rule)
        self.batch.reset(row, **rule)

    def select(self):
        sources = self.dice.choices([None, *range(len(self.rows))], k=self.dice.randint(1, 4))
        self.rows = [([], self.rule) if at is None else copy.deepcopy(self.rows[at]) for at in sources]
        self.batch.select(sources)

    def compare(self):
        assert state(self.batch) == [(len(text), open_runs(text, rule)) for text, rule in self.rows]
        pairs = [(at, token) for at, row in enumerate(self.rows) for token in sorted(forbidden(*row))]
        assert list(zip(*self.batch.forbidden(), strict=True)) == pairs


def state(batch):
    return [(batch.length(row), list(map(fields, batch.open_runs(row)))) for row in range(len(batch))]


@pytest.mark.parametrize("seed", range(12))
def test_random_moves(libsq, seed):
    rows = Rows(libsq, seed)
    moves = [rows.push] * 12 + [rows.extend, rows.extend, rows.truncate, rows.reset, rows.select]
    for move in rows.dice.choices(moves, k=120):
        move()
        rows.compare()


FORMS = {
    "tuple": tuple,
    "iterator": iter,
    "array": lambda values: array("h", values),
    "NumPy scalars": lambda values: list(np.array(values)),
    "strided": lambda values: np.array([values, values]).T.copy()[:, 0],
    "Arrow": lambda values: pytest.importorskip("pyarrow").array(values),
    **{kind: lambda values, kind=kind: np.array(values, kind) for kind in ["i1", ">i2", "i4", "i8", "O"]},
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_integers(libsq, form):
    make, batch = FORMS[form], libsq.Batch(2, history=1)
    batch.push([-3, 100])
    assert batch.push(make([-3, 5])) == [True, False]
    assert batch.truncate(make([1, 1])) == [False, False]
    batch.select(make([1, 0, 0]))
    assert [batch.extend(1, make([5, -3, 5])), batch.extend(0, make([100]))] == [True, True]
    assert batch.forbidden() == ([0, 1, 1, 2], [100, -3, 5, -3])


@pytest.mark.parametrize("kind", ["u1", "u2", "u4", "u8"])
def test_an_unsigned_token_keeps_its_value(libsq, kind):
    token, batch = min(np.iinfo(kind).max, 2**63 - 1), libsq.Batch(1, exponent=4)
    batch.extend(0, np.array([token] * 2, kind))
    batch.push(np.array([token], kind))
    assert batch.forbidden() == ([0], [token])


def test_a_null_skips_its_row(libsq):
    batch = libsq.Batch(2)
    batch.push(FORMS["Arrow"]([None, 4]))
    assert batch.forbidden() == ([1], [4])


@pytest.mark.parametrize("rows", [0, 1, 500])
def test_the_pairs_index_an_array_even_if_there_are_none(libsq, rows):
    batch, scores = libsq.Batch(rows), np.zeros((rows, 7))
    scores[batch.forbidden()] = -np.inf
    assert not scores.any()
    assert batch.push(np.arange(rows) % 7) == [False] * rows
    scores[batch.forbidden()] = -np.inf
    assert np.argwhere(scores).tolist() == [[row, row % 7] for row in range(rows)]


@pytest.mark.parametrize("kind", ["f2", "f4", "f8"])
def test_a_mask_empties_no_row_and_stays_in_the_vocabulary(libsq, kind):
    out, lowest = -np.inf, np.finfo(kind).min
    cases = [
        ([0], [1, 2, 3], [out, 2, 3]),
        ([0, 1, 0], [1, 2, 3], [out, out, 3]),
        ([0, 1, 0], [1, 2, out], [1, 2, out]),
        ([1], [lowest, 2, out], [lowest, 2, out]),
        ([-1], [1, 2, 3], [1, 2, 3]),
        ([3, 1, 3], [1, 2, 3], [1, out, 3]),
        ([], [1, 2, 3], [1, 2, 3]),
    ]
    batch, scores = libsq.Batch(len(cases)), np.array([before for _, before, _ in cases], kind, order="F")
    for row, (tokens, _, _) in enumerate(cases):
        batch.extend(row, tokens)
    assert batch.mask(scores) is None
    assert scores.tolist() == [after for _, _, after in cases]
    libsq.Batch(0).mask(scores[:0])


def test_a_reset_leaves_the_other_rows_addresses_where_they_are(libsq):
    """Making them all again took time in proportion to the rows."""
    batch = libsq.Batch(3)
    handles, before = batch._rows.handles, list(batch._rows.handles)
    batch.reset(1)
    assert batch._rows.handles is handles
    assert [now == then for now, then in zip(handles, before, strict=True)] == [True, False, True]


REFUSALS = [
    ("mask", [np.zeros((2, 9))], ValueError, r"each of 3 rows, but their shape is \(2, 9\)"),
    ("mask", [np.zeros(3)], ValueError, "their shape"),
    ("mask", [np.zeros((3, 9), int)], TypeError, "floating-point"),
    ("mask", [[[0.0]] * 3], TypeError, "not list"),
    ("push", [[1, 2]], ValueError, "each of 3 rows, but got 2: row 2 has none"),
    ("push", [np.arange(4)], ValueError, "there is no row 3"),
    ("push", [[1, 2.0, 3]], TypeError, "token for row 1 must be an integer"),
    ("push", [np.ones(3)], TypeError, "token for row 0 must be an integer"),
    ("push", [[1, 2, "a"]], TypeError, "row 2"),
    ("push", [[1, 2**63, 3]], ValueError, "row 1 must be from"),
    ("push", [np.array([1, 2, 2**63], "u8")], ValueError, "row 2 must be from"),
    ("push", [np.ones((3, 1), int)], TypeError, "one column"),
    ("push", [np.ma.array([1, 2, 3], mask=[0, 1, 0])], TypeError, "masked"),
    ("push", [{0: 5, 1: 5, 2: 5}], TypeError, "not dict"),
    ("push", ["abc"], TypeError, "not str"),
    ("push", [7], TypeError, "not int"),
    ("truncate", [[3, 5, 4]], ValueError, "row 1 has 4 tokens, and cannot be cut to 5"),
    ("truncate", [[3, 3, -1]], ValueError, "row 2 has 4 tokens, and cannot be cut to -1"),
    ("truncate", [[3, None, 2]], ValueError, "row 2 .* history=1"),
    ("extend", [1, [1, 2, 0.5]], TypeError, "token 2 for row 1"),
    ("extend", [1, [1, None]], TypeError, "token 1 for row 1"),
    ("extend", [3, [1]], IndexError, "row is 3"),
    ("extend", [-1, [1]], IndexError, "row is -1"),
    ("select", [[0, 0, 3]], IndexError, "source for row 2 is 3"),
    ("select", [[True, False, True]], TypeError, "row 0"),
    ("select", [np.array([True, False, True])], TypeError, "row 0"),
    ("reset", [3], IndexError, "row is 3"),
    ("length", [1.0], TypeError, "row must be an integer"),
]


@pytest.fixture
def batch(libsq):
    batch = libsq.Batch(3, history=1)
    for tokens in [[1, 1, 1], [2, 2, 2], [1, 3, 3], [2, 3, 4]]:
        batch.push(tokens)
    return batch


@pytest.mark.parametrize(("method", "arguments", "error", "message"), REFUSALS)
def test_a_bad_argument_changes_no_row(batch, method, arguments, error, message):
    before = state(batch), batch.forbidden()
    with pytest.raises(error, match=message):
        getattr(batch, method)(*arguments)
    assert (state(batch), batch.forbidden()) == before


def test_a_bad_rule_changes_no_row(libsq, batch):
    before = state(batch)
    with pytest.raises(ValueError, match=r"row 1: .*at least 2"):
        batch.reset(1, exponent=1.5)
    with pytest.raises(TypeError, match="no keyword 'copies'"):
        batch.reset(1, copies=3)
    assert state(batch) == before
    with pytest.raises(ValueError, match="at least 2"):
        libsq.Batch(0, exponent=1.5)


def test_a_reset_starts_from_the_batch_s_keywords(libsq):
    batch = libsq.Batch(2, exponent="2+", max_period=1)
    batch.reset(0, exponent=5)
    batch.reset(0, max_period=None, history=None)
    batch.reset(1, exponent=2)
    assert [batch.extend(0, [1, 2, 1, 2]), batch.extend(1, [1, 2, 1, 2])] == [False, False]
    assert batch.push([1, 2]) == [True, True]
    assert batch.truncate([0, None]) == [False, True]


def test_it_prints_its_rule_and_refuses_to_be_copied(batch):
    assert repr(batch) == "<Batch(3, exponent=2, history=1)>"
    for duplicate in [copy.copy, copy.deepcopy, pickle.dumps]:
        with pytest.raises(TypeError, match="cannot be copied or pickled"):
            duplicate(batch)


def test_a_row_s_memory_is_constant_even_after_a_long_prompt(libsq):
    batch = libsq.Batch(2, exponent=4, max_period=64, history=8)
    tokens = np.random.default_rng(1).integers(150_000, size=(100_000, 2))
    tokens[:, 1] = np.arange(len(tokens)) % 9
    for row in range(2):
        batch.extend(row, tokens[:, row])
    for step in tokens[:10_000]:
        batch.push(step)
        batch.forbidden()
    assert all(libsq._native.library.sq_memory_usage(handle) < 16_000 for handle in batch._rows.handles)

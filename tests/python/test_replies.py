"""The part of libsq.transformers that needs no torch, against the definition."""

import random
import sys

import numpy as np
import pytest
from definition import all_runs, fields
from tools import refusal, run

RULES = [
    {"exponent": 2, "min_length": 0},
    {"exponent": 2.5, "min_length": 7},
    {"exponent": 2, "min_length": 0, "min_period": 2},
]
ENDS = [8, 9]


def before_the_end(tokens):
    return tokens[: min([at for at, token in enumerate(tokens) if token in ENDS], default=None)]


def open_runs(tokens, rule):
    return [run for run in all_runs(tokens, **rule) if run[0] + run[2] == len(tokens)]


def first_loop(tokens, rule):
    tokens = before_the_end(tokens)
    return next((run for end in range(len(tokens) + 1) for run in open_runs(tokens[:end], rule)), None)


def forbidden(tokens, rule):
    has_ended = before_the_end(tokens) != tokens
    return [] if has_ended else [token for token in range(3) if open_runs([*tokens, token], rule)]


@pytest.mark.parametrize("rule", RULES, ids=str)
@pytest.mark.parametrize("stops_at_loops", [True, False])
def test_the_answers_depend_on_the_tokens_alone(libsq, rule, stops_at_loops):
    from libsq._replies import Replies

    dice, replies = random.Random(1), Replies(ENDS, rule, stops_at_loops=stops_at_loops)

    def tokens(count):
        return dice.choices([0, 1, 2, *ENDS], [20, 20, 5, 1, 1], k=count)

    for step in range(400):
        if step % 20 == 0:
            rows = [[] for _ in range(dice.randrange(4))]
            replies.restart(len(rows))
        if dice.random() < 0.6:
            rows = [row + tokens(1) for row in rows]
            replies.push([row[-1] for row in rows])
        else:
            kept = [dice.randint(len(row) // 2, len(row)) for row in rows]
            tails = [tokens(dice.randrange(9)) for _ in rows]
            rows = [row[:length] + tail for row, length, tail in zip(rows, kept, tails, strict=True)]
            replies.replace(kept, tails)
        if stops_at_loops:
            assert list(map(fields, replies.loops)) == [first_loop(row, rule) for row in rows]
        else:
            scores = np.zeros((len(rows), 10))
            replies.batch.mask(scores)
            assert [np.flatnonzero(row).tolist() for row in scores] == [forbidden(row, rule) for row in rows]


def loop_in(tokens, eos_token_id=None, **rule):
    from libsq._replies import Replies

    replies = Replies(eos_token_id, rule, stops_at_loops=True)
    replies.restart(1)
    replies.replace([0], [tokens])
    return fields(replies.loops[0])


def test_the_default_rule(libsq):
    assert loop_in([5, *[220] * 99, 6]) is None
    assert loop_in([5, *[198] * 500]) == (1, 1, 160)
    assert loop_in([*range(2818)] * 5) == (0, 2818, 3 * 2818)
    assert loop_in([1, 2] * 60, min_length=10) == (0, 2, 10)


@pytest.mark.parametrize("ids", [0, [7, 0], (0,), np.int64(0), np.array([7, 0]), {0}], ids=repr)
def test_each_form_of_end_token(libsq, ids):
    assert loop_in([1, 0, *[2] * 200], ids) is None


def test_bad_arguments(libsq):
    with pytest.raises(TypeError, match="eos_token_id must be an integer"):
        loop_in([], "</s>")
    with pytest.raises(TypeError, match="no keyword 'history'"):
        loop_in([], history=0)
    with pytest.raises(ValueError, match="at least 2"):
        loop_in([], exponent=1.5)


def test_torch_is_imported_only_on_request(site):
    imported = "import libsq, sys; print({'numpy', 'torch', 'transformers'} & set(sys.modules))"
    assert run(sys.executable, "-c", imported, PYTHONPATH=site).strip() == "set()"
    without_torch = "import sys; sys.modules['torch'] = None; import libsq.transformers"
    assert "install libsq[transformers]" in refusal(sys.executable, "-c", without_torch, PYTHONPATH=site)

"""Torch, JAX and Sage, for which other tests have stand-ins, and the guards in docs/guards.md.

They take gigabytes, so only `make test-clients` runs this file.
"""

import re

import jax.numpy as jnp
import numpy as np
import pytest
import torch
import transformers
from definition import fields
from tools import ROOT

ARRAYS = {
    "torch": torch.tensor,
    "torch, 16 bits": lambda values: torch.tensor(values, dtype=torch.int16),
    "torch, strided": lambda values: torch.tensor([values, values]).T.contiguous()[:, 0],
    "torch, with a gradient": lambda values: torch.tensor(values, dtype=torch.float, requires_grad=True),
    "torch, bfloat16": lambda values: torch.tensor(values, dtype=torch.bfloat16),
    "JAX": jnp.array,
    "JAX, bfloat16": lambda values: jnp.array(values, dtype=jnp.bfloat16),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays_and_their_scalars(libsq, name):
    values = [7, -8, 7, -8]
    array = ARRAYS[name](values)
    for data in [array, list(array)]:
        assert fields(libsq.find(data)) == fields(libsq.runs(data)[0]) == (0, 2, 4)
        assert libsq.critical_exponent(data) == 2
        detector = libsq.Detector(min_period=4)
        detector.extend(values)
        assert fields(detector.extend(data)) == (0, 4, 8)
    assert list(map(libsq.Lister().push, array)) == [False, False, False, True]


def test_sage_s_numbers(libsq):
    import sage.all__sagemath_combinat as sage

    half = sage.QQ(1) / 2
    assert fields(libsq.find([half, sage.Integer(2), sage.QQ(2) / 4, 2])) == (0, 2, 4)
    assert libsq.find([half, sage.GF(3)(1), sage.QQ(1) / 3]) is None
    for exponent, length in [(sage.Integer(3), 6), (5 * half, 5), (sage.RR(2.5), 5)]:
        assert (
            libsq.find(sage.Word("abababab"), exponent=exponent, min_period=sage.Integer(2)).length == length
        )


@pytest.mark.parametrize("make", [torch.tensor, jnp.array])
def test_batches_are_refused(libsq, make):
    with pytest.raises(TypeError, match="one row of a batch"):
        libsq.find(make([[7, 8], [7, 8]]))


@pytest.mark.parametrize("name", ARRAYS)
def test_summarize_takes_a_batch(libsq, name):
    stack = torch.stack if "torch" in name else jnp.stack
    batch = stack([ARRAYS[name](row) for row in ([7, -8, 7, -8], [1, 2, 3, 3])])
    assert libsq.summarize(batch)["covered"] == [4, 2]


def test_pushing_the_likeliest_token(libsq):
    for logits in [torch.tensor([0.1, 0.9]), jnp.array([0.1, 0.9]), np.array([0.1, 0.9])]:
        detector = libsq.Detector()
        assert (detector.push(logits.argmax()), fields(detector.push(logits.argmax()))) == (None, (0, 1, 2))
        with pytest.raises(TypeError, match="unhashable"):
            detector.push(logits[None].argmax(-1))


PAD, END, LIMIT = 0, 1, 150


def recipe(name):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/guards.md").read_text("utf-8"), re.DOTALL)
    exec(next(block for block in blocks if f" {name}" in block), names := {})
    return names[name]


@pytest.fixture
def generate(libsq):
    return recipe("generate")


def tiny_model(kind, seed):
    torch.manual_seed(seed)
    tokens = {"vocab_size": 12, "pad_token_id": PAD, "eos_token_id": END}
    if kind == "T5":
        sizes = {"d_model": 16, "d_kv": 8, "d_ff": 16, "num_layers": 1, "num_heads": 2}
        config = transformers.T5Config(**tokens, **sizes, decoder_start_token_id=PAD)
        return transformers.T5ForConditionalGeneration(config).eval()
    sizes = {"n_embd": 16, "n_layer": 1, "n_head": 2}
    return transformers.GPT2LMHeadModel(transformers.GPT2Config(**tokens, **sizes, bos_token_id=END)).eval()


def inputs(rows):
    """The first prompt is a loop itself, and the others have long padding."""
    ids = torch.tensor([[2, 3] * 30, [PAD] * 58 + [4, 5], [PAD] * 57 + [6, 7, 8], [PAD] * 59 + [9]])[:rows]
    return {"input_ids": ids, "attention_mask": (ids != PAD).long()}


@pytest.mark.parametrize(("kind", "temperature"), [("GPT-2", 0.01), ("GPT-2", 0.03), ("T5", 0.3)])
def test_the_guard_stops_each_row_at_its_own_loop(libsq, generate, kind, temperature):
    model, start = tiny_model(kind, 1), 1 if kind == "T5" else 60
    options = {
        "max_new_tokens": LIMIT,
        "suppress_tokens": [PAD, END],
        "do_sample": True,
        "temperature": temperature,
    }
    torch.manual_seed(2)
    free = model.generate(**inputs(4), **options)[:, start:]
    torch.manual_seed(2)
    guarded = generate(model, inputs(4), **options)[:, start:]
    loops = [libsq.find(row, exponent=4, min_length=40) for row in free]
    assert any(loops)
    for row, whole, loop in zip(guarded, free, loops, strict=True):
        assert row[row != PAD].tolist() == whole[: loop.end if loop else LIMIT].tolist()


def decoding(method):
    """The inputs and options for each way to generate. Assisted decoding takes one row, here a padded one."""
    options = {
        "greedy": {},
        "sampling": {"do_sample": True, "temperature": 0.01},
        "beams": {"num_beams": 3},
        "lookup": {"prompt_lookup_num_tokens": 5},
        "assistant": {"assistant_model": tiny_model("GPT-2", 3)},
    }[method]
    groups = [slice(0, 1), slice(1, 2)] if method in ("lookup", "assistant") else [slice(4)]
    for rows in groups:
        prompts = {name: tensor[rows] for name, tensor in inputs(4).items()}
        yield {**prompts, **options, "max_new_tokens": LIMIT, "suppress_tokens": [PAD, END]}


METHODS = ["greedy", "sampling", "beams", "lookup", "assistant"]


@pytest.mark.parametrize("method", METHODS)
def test_the_guard_stops_at_a_loop(libsq, generate, method):
    model = tiny_model("GPT-2", 1)
    # A draft that is accepted may go a little past the loop's end.
    slack = 20 if method in ("lookup", "assistant") else 0
    for options in decoding(method):
        for row in generate(model, options)[:, 60:]:
            tokens = row[row > END]
            loop = libsq.find(tokens, exponent=4, min_length=40)
            assert loop or (method == "sampling" and len(tokens) == LIMIT)
            assert not loop or len(tokens) - loop.end <= slack


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("prompt_length", [60, 0])
def test_the_mask_lets_no_loop_through(libsq, method, prompt_length):
    """Counted from 0, the first prompt and the padding of the others are loops already."""
    model, rule = tiny_model("GPT-2", 1), {"exponent": 3, "min_length": 6}

    def reply_loops(row):
        return any(prompt_length + run.end > 60 for run in libsq.runs(row[prompt_length:], **rule))

    for options in decoding(method):
        assert any(map(reply_loops, model.generate(**options)))
        masked = model.generate(**options, logits_processor=[recipe("NoLoops")(prompt_length, **rule)])
        assert masked.shape[1] == 60 + LIMIT
        assert not any(map(reply_loops, masked))


@pytest.mark.parametrize("make", [torch.tensor, jnp.array])
def test_a_batch_takes_tensors(libsq, make):
    batch = libsq.Batch(2, history=1)
    assert batch.push(make([[0, 3], [0, 2]])[:, 1]) == [False, False]
    assert batch.push(list(make([3, 1]))) == [True, False]
    assert batch.truncate(make([1, 2])) == [False, False]
    batch.select(make([1, 1, 0]))
    assert batch.extend(make(0), make([2, 1]))
    assert batch.forbidden() == ([0, 0, 1, 2], [1, 2, 1, 3])
    for bad in [make([1.0, 2.0, 3.0]), make([True, False, True]), list(make([True, False, True]))]:
        with pytest.raises(TypeError, match="row 0"):
            batch.select(bad)
    with pytest.raises(TypeError, match="one column"):
        batch.push(make([[1], [2], [3]]))


def test_a_batch_masks_a_tensor(libsq):
    batch, scores = libsq.Batch(2), torch.zeros(2, 3)
    scores[batch.forbidden()] = -torch.inf
    assert not scores.any()
    batch.push(torch.tensor([2, 0], dtype=torch.int32))
    scores[batch.forbidden()] = -torch.inf
    assert scores.isinf().nonzero().tolist() == [[0, 2], [1, 0]]


@pytest.fixture(scope="module")
def distilgpt2():
    """The model, a prompt on which it loops, and the options that make its output certain."""
    name = "distilbert/distilgpt2"
    tokenizer = transformers.AutoTokenizer.from_pretrained(name)
    prompt = tokenizer("The meaning of life is", return_tensors="pt")
    options = {"max_new_tokens": 100, "pad_token_id": tokenizer.eos_token_id}
    return transformers.AutoModelForCausalLM.from_pretrained(name).eval(), prompt, options


RULE = {"exponent": 4, "min_length": 40}


def test_the_guard_stops_a_real_model_at_its_loop_but_not_its_beams(libsq, generate, distilgpt2):
    model, prompt, options = distilgpt2
    start = prompt["input_ids"].shape[1]
    greedy = generate(model, prompt, **options)[0, start:]
    assert libsq.find(greedy, **RULE).end == len(greedy) == 40
    free = model.generate(**prompt, **options, num_beams=3)[0, start:]
    guarded = generate(model, prompt, **options, num_beams=3)[0, start:]
    assert len(guarded) > libsq.find(free, **RULE).end
    assert libsq.runs(guarded, min_length=12).covered() > 0.9 * len(guarded)


def test_the_guard_needs_its_history_for_beams(libsq, distilgpt2):
    model, prompt, options = distilgpt2
    guard = recipe("LoopGuard")(prompt["input_ids"].shape[1], history=0, **RULE)
    with pytest.raises(ValueError, match="history=0"):
        model.generate(**prompt, **options, num_beams=3, stopping_criteria=[guard])


def test_a_real_model_evades_the_mask(libsq, generate, distilgpt2):
    model, prompt, options = distilgpt2
    start = prompt["input_ids"].shape[1]
    masked = generate(model, prompt, mask=True, **options)[0, start:]
    assert libsq.find(masked, **RULE) is None
    assert libsq.runs(masked, min_length=12).covered() > 0.9 * len(masked)

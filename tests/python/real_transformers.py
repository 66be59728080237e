"""libsq.transformers, in calls of its own and in `generate`. `make test-clients` runs this file."""

import random

import numpy as np
import pytest
import torch
import transformers
from definition import fields
from recipes import blocks

PAD, END, PROMPT, LIMIT = 0, 1, 60, 150
RULE = {"exponent": 4, "min_length": 40}
SQUARES = {"exponent": 2, "min_length": 0}


@pytest.fixture
def guards(libsq):
    import libsq.transformers

    return libsq.transformers


def masked(processor, ids):
    scores = torch.zeros(len(ids), 10, device=ids.device)
    result = processor(ids, scores)
    assert not scores.any()
    return [row.nonzero().flatten().tolist() for row in result.cpu()]


def test_each_answer_is_that_of_a_new_object(guards):
    """The tensors grow, shrink, swap rows, change in place and change type, and some calls raise."""
    dice, ids = random.Random(1), torch.zeros(2, 3, dtype=int)
    make = [
        lambda kind=kind: kind(3, eos_token_id=[8, 9], **SQUARES)
        for kind in (guards.LoopGuard, guards.NoLoops)
    ]
    guard, processor = make[0](), make[1]()

    def more(count):
        return torch.tensor(dice.choices(range(9), k=len(ids) * count), dtype=ids.dtype).view(len(ids), count)

    def changed_in_place():
        if ids.numel():
            ids[dice.randrange(len(ids)), dice.randrange(ids.shape[1])] = dice.randrange(9)
        return ids

    def after_an_error():
        bad = torch.cat([ids, more(1)], 1) + 0.5
        if bad[:, 3:].numel():
            with pytest.raises(TypeError):
                guard(bad, None)
            with pytest.raises(TypeError):
                masked(processor, bad)
        return torch.cat([ids, more(1)], 1)

    moves = [lambda: torch.cat([ids, more(dice.choice([1, 1, 1, 4]))], 1)] * 6
    moves += [lambda: ids[:, : dice.randrange(9)], lambda: ids.flip(0), lambda: ids.int(), changed_in_place]
    moves += [lambda: torch.zeros(dice.randrange(4), 3, dtype=int), after_an_error]
    for move in dice.choices(moves, k=1500):
        ids, new = move(), make[0]()
        with torch.inference_mode(dice.random() < 0.5):
            assert (guard(ids, None).tolist(), guard.loops) == (new(ids, None).tolist(), new.loops)
            assert masked(processor, ids) == masked(make[1](), ids)


def test_a_draft_that_completes_a_loop_and_breaks_it_stops_its_row(guards):
    guard = guards.LoopGuard(2, **SQUARES)
    assert guard(torch.tensor([[7, 7, 1, 2]]), None).tolist() == [False]
    assert guard(torch.tensor([[7, 7, 1, 2, 3, 2, 3, 2, 5]]), None).tolist() == [True]
    assert list(map(fields, guard.loops)) == [(1, 2, 4)]


def test_a_draft_model_on_another_device(guards):
    """Torch's lazy backend is a second device that needs no hardware."""
    import torch._lazy.ts_backend

    torch._lazy.ts_backend.init()
    processor, ids = guards.NoLoops(0, **SQUARES), torch.tensor([[1, 2, 1, 3, 1, 2, 1]])
    for length, device, expected in [
        (3, "cpu", [1, 2]),
        (4, "lazy", [3]),
        (5, "lazy", [1, 3]),
        (2, "cpu", [2]),
    ]:
        assert masked(processor, ids[:, :length].to(device)) == [expected]


def tiny_model(kind, seed):
    torch.manual_seed(seed)
    tokens = {"vocab_size": 12, "pad_token_id": PAD, "eos_token_id": END}
    if kind == "T5":
        sizes = {"d_model": 16, "d_kv": 8, "d_ff": 16, "num_layers": 1, "num_heads": 2}
        config = transformers.T5Config(**tokens, **sizes, decoder_start_token_id=PAD)
        return transformers.T5ForConditionalGeneration(config).eval()
    sizes = {"n_embd": 16, "n_layer": 1, "n_head": 2}
    return transformers.GPT2LMHeadModel(transformers.GPT2Config(**tokens, **sizes, bos_token_id=END)).eval()


def inputs(rows=slice(4)):
    """The first prompt is a loop itself, and the others have long padding."""
    ids = torch.tensor([[2, 3] * 30, [PAD] * 58 + [4, 5], [PAD] * 57 + [6, 7, 8], [PAD] * 59 + [9]])[rows]
    return {"input_ids": ids, "attention_mask": (ids != PAD).long(), "max_new_tokens": LIMIT}


@pytest.mark.parametrize(("kind", "temperature"), [("GPT-2", 0.01), ("GPT-2", 0.03), ("T5", 0.3)])
@pytest.mark.parametrize("is_told", [True, False])
def test_the_guard_stops_each_row_at_its_own_loop(libsq, guards, kind, temperature, is_told):
    model, start = tiny_model(kind, 1), 1 if kind == "T5" else PROMPT
    options = {**inputs(), "suppress_tokens": [PAD, END], "do_sample": True, "temperature": temperature}
    guard = guards.LoopGuard(start if is_told else None, eos_token_id=END, **RULE)
    for seed in [2, 3]:
        torch.manual_seed(seed)
        free = model.generate(**options)[:, start:]
        torch.manual_seed(seed)
        guarded = model.generate(**options, stopping_criteria=[guard])[:, start:]
        assert guard.loops == [libsq.find(row, **RULE) for row in free]
        assert any(guard.loops)
        for row, whole, loop in zip(guarded, free, guard.loops, strict=True):
            assert row[row != PAD].tolist() == whole[: loop.end if loop else LIMIT].tolist()


def test_the_padding_of_a_row_that_has_ended_is_no_loop(guards):
    guard = guards.LoopGuard(PROMPT, eos_token_id=END, **RULE)
    scripts = [[END], [5, 6, END], [2 + at.bit_count() % 2 for at in range(LIMIT)], [7] * 70]

    def allowed(row, ids):
        return scripts[row][len(ids) - PROMPT :][:1] or [END]

    output = tiny_model("GPT-2", 1).generate(
        **inputs(), prefix_allowed_tokens_fn=allowed, stopping_criteria=[guard]
    )
    assert (output.shape[1], list(map(fields, guard.loops))) == (
        PROMPT + LIMIT,
        [None, None, None, (0, 1, 40)],
    )


@pytest.mark.parametrize("sampling", [False, True])
@pytest.mark.parametrize("eos_token_id", [None, END])
def test_the_mask_yields_to_a_constraint_that_leaves_one_token(guards, sampling, eos_token_id):
    output = (
        tiny_model("GPT-2", 1)
        .generate(
            **inputs(),
            do_sample=sampling,
            prefix_allowed_tokens_fn=lambda row, ids: [[END], [5], [5, 6, 7], [PAD]][
                row if ids[-1] != END else 3
            ],
            logits_processor=[guards.NoLoops(PROMPT, eos_token_id=eos_token_id, **RULE)],
        )[:, PROMPT:]
        .tolist()
    )
    assert output[:2] == [[END] + [PAD] * (LIMIT - 1), [5] * LIMIT]
    assert set(output[2]) <= {5, 6, 7}


def decoding(method):
    """The inputs and options for each way to generate. Assisted decoding takes one row at a time."""
    options = {
        "greedy": {},
        "sampling": {"do_sample": True, "temperature": 0.01},
        "beams": {"num_beams": 3},
        "lookup": {"prompt_lookup_num_tokens": 5},
        "assistant": {"assistant_model": tiny_model("GPT-2", 3)},
    }[method]
    for rows in [slice(0, 1), slice(1, 2)] if method in ("lookup", "assistant") else [slice(4)]:
        yield {**inputs(rows), **options, "suppress_tokens": [PAD, END]}


METHODS = ["greedy", "sampling", "beams", "lookup", "assistant"]


@pytest.mark.parametrize("method", METHODS)
def test_the_guard_stops_at_a_loop(libsq, guards, method):
    model, guard = tiny_model("GPT-2", 1), guards.LoopGuard(PROMPT, eos_token_id=END, **RULE)
    # A draft that is accepted may go a little past the loop's end.
    slack = 20 if method in ("lookup", "assistant") else 0
    for options in decoding(method):
        replies = [row[row > END] for row in model.generate(**options, stopping_criteria=[guard])[:, PROMPT:]]
        loops = [libsq.find(reply, **RULE) for reply in replies]
        assert method == "beams" or guard.loops == loops
        for reply, loop in zip(replies, loops, strict=True):
            assert len(reply) - loop.end <= slack if loop else (method, len(reply)) == ("sampling", LIMIT)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("prompt_length", [PROMPT, None, 0])
def test_the_mask_lets_no_loop_through(libsq, guards, method, prompt_length):
    """Counted from 0, the first prompt and the padding of the others are loops already."""
    model, rule = tiny_model("GPT-2", 1), {"exponent": 3, "min_length": 6}
    processor, start = (
        guards.NoLoops(prompt_length, **rule),
        PROMPT if prompt_length is None else prompt_length,
    )

    def reply_loops(row):
        return any(start + run.end > PROMPT for run in libsq.runs(row[start:], **rule))

    for options in decoding(method):
        assert any(map(reply_loops, model.generate(**options)))
        output = model.generate(**options, logits_processor=[processor])
        assert output.shape[1] == PROMPT + LIMIT
        assert not any(map(reply_loops, output))


@pytest.fixture(scope="module")
def distilgpt2():
    """The model, and its arguments for a reply that loops."""
    name = "distilbert/distilgpt2"
    tokenizer = transformers.AutoTokenizer.from_pretrained(name)
    prompt = tokenizer("The meaning of life is", return_tensors="pt")
    options = {**prompt, "max_new_tokens": 400, "pad_token_id": tokenizer.eos_token_id}
    return transformers.AutoModelForCausalLM.from_pretrained(name).eval(), options


def test_the_example_in_the_docs(libsq, capsys):
    ((code, output),) = [block for block in blocks("guards") if "LoopGuard(" in block[0]]
    exec(code, {})
    assert capsys.readouterr().out == output


def test_a_real_model_evades_the_mask_and_its_beams_the_guard(libsq, guards, distilgpt2):
    model, options = distilgpt2
    start = options["input_ids"].shape[1]
    beams = model.generate(**options, num_beams=3, stopping_criteria=[guards.LoopGuard(start)])[0, start:]
    evasive = model.generate(**options, logits_processor=[guards.NoLoops(start)])[0, start:]
    assert libsq.find(evasive, exponent=3, min_length=160) is None
    for reply in [beams, evasive]:
        assert libsq.runs(reply, min_length=12).covered() > 0.9 * len(reply)


def test_whisper_with_a_prompt_that_holds_the_last_segments_loop(libsq, guards):
    name = "openai/whisper-tiny"
    model = transformers.WhisperForConditionalGeneration.from_pretrained(name).eval()
    processor = transformers.WhisperProcessor.from_pretrained(name)
    silence = processor(
        np.zeros(16_000 * 65),
        sampling_rate=16_000,
        return_tensors="pt",
        truncation=False,
        return_attention_mask=True,
    )
    phrase = processor.tokenizer.encode(" Thank you.", add_special_tokens=False)
    guard, ends = guards.LoopGuard(None, eos_token_id=model.generation_config.eos_token_id, **RULE), []

    def looping(ids, scores):
        scores = torch.full_like(scores, -1e4)
        scores[:, phrase[(phrase.index(last) + 1) % 3 if (last := ids[0, -1]) in phrase else 0]] = 0
        return scores

    def watching(ids, scores):
        if guard.loops[0]:
            ends.append((ids.shape[1] - guard.loops[0].end, fields(guard.loops[0])))
        return torch.zeros(len(ids), dtype=bool)

    options = {"language": "en", "return_timestamps": True, "condition_on_prev_tokens": True}
    model.generate(**silence, **options, logits_processor=[looping], stopping_criteria=[guard, watching])
    prompts, loops = zip(*ends, strict=True)
    assert prompts[0] < 5 < 40 < prompts[1] < prompts[2]
    assert loops == ((0, 3, 40),) * 3

    short = processor(np.zeros(16_000), sampling_rate=16_000, return_tensors="pt")
    output = model.generate(
        **short, max_new_tokens=80, logits_processor=[looping, guards.NoLoops(None, **RULE)]
    )
    assert libsq.find(output[0], **RULE) is None
    assert libsq.find(output[0], exponent=4, min_length=39)

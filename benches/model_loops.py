"""Real loops, which distilgpt2 writes. It is downloaded, and its replies are kept for the next benchmark."""

import json
import random
from hashlib import sha256
from pathlib import Path

import torch
from transformers import AutoModelForCausalLM, AutoTokenizer

MODEL = "distilbert/distilgpt2"
PROMPTS, PROMPT_TOKENS, REPLY_TOKENS = 240, 24, 256


def is_loop(tokens: list[int]) -> bool:
    """Knows nothing of runs, so it also takes loops whose copies differ."""
    windows = [tuple(tokens[at : at + 4]) for at in range(len(tokens) - 3)]
    return 2 * len(set(windows)) < len(windows)


def loops(corpora: dict[str, list[str]]) -> list[tuple[str, str]]:
    """Each prompt whose greedy reply loops, with that reply. The prompts come from each corpus alike."""
    tokenizer = AutoTokenizer.from_pretrained(MODEL)
    dice, each = random.Random(1), PROMPTS // len(corpora)
    starts = [" ".join(text.split()) for texts in corpora.values() for text in dice.sample(texts, each)]
    prompts = [tokens[:PROMPT_TOKENS] for tokens in tokenizer(starts)["input_ids"]]
    kept = Path(f"target/replies-{sha256(repr((prompts, REPLY_TOKENS)).encode()).hexdigest()[:12]}.json")
    if not kept.exists():
        # Left alone, many replies would be nothing but white space, which any rule stops.
        blanks = [token for token in range(len(tokenizer)) if tokenizer.decode([token]).isspace()]
        kept.write_text(json.dumps(generated(prompts, [*blanks, tokenizer.eos_token_id])))
    texts = filter(is_loop, json.loads(kept.read_text()))
    return [
        (tokenizer.decode(text[:PROMPT_TOKENS]), tokenizer.decode(text[PROMPT_TOKENS:])) for text in texts
    ]


def generated(prompts: list[list[int]], suppressed: list[int]) -> list[list[int]]:
    model = AutoModelForCausalLM.from_pretrained(MODEL)
    options = {"do_sample": False, "max_new_tokens": REPLY_TOKENS, "suppress_tokens": suppressed}
    texts = []
    for batch in torch.tensor(prompts).split(60):
        texts += model.generate(batch, attention_mask=torch.ones_like(batch), **options).tolist()
    return texts

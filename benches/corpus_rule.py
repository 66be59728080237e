"""Counts the good documents that each of several rules drops, and the loops that it keeps.

Usage: corpus_rule.py [PATH...]. Each path is a file or a folder of good text, beside Python's standard
library. `make bench-rules` runs this. It downloads distilgpt2, which writes the loops.
"""

import random
import re
import sys
import sysconfig
from itertools import product
from pathlib import Path

import libsq
import torch  # type: ignore[import-not-found]
from transformers import AutoModelForCausalLM, AutoTokenizer  # type: ignore[import-not-found]

DOCUMENT = 1250
PROMPTS, PROMPT_TOKENS, REPLY_TOKENS = 240, 24, 256
EXPONENTS, LEAST_LENGTHS = (2, 3, 4), (12, 50, 100, 200, 400)
CHOSEN = (3, 100)


def documents(paths: list[Path]) -> list[str]:
    text = "".join(path.read_text("utf-8", "ignore") for path in sorted(paths) if path.is_file())
    return [text[at : at + DOCUMENT] for at in range(0, len(text) - DOCUMENT + 1, DOCUMENT)]


def good_corpora(paths: list[Path]) -> dict[str, list[str]]:
    sources = Path(sysconfig.get_path("stdlib")).rglob("*.py")
    corpora = {"Python": documents([path for path in sources if "site-packages" not in path.parts])}
    for path in paths:
        corpora[path.name] = documents([path, *path.rglob("*")])
    return corpora


def is_loop(tokens: list[int]) -> bool:
    """Knows nothing of runs, so it also takes loops whose copies differ."""
    windows = [tuple(tokens[at : at + 4]) for at in range(len(tokens) - 3)]
    return 2 * len(set(windows)) < len(windows)


def loops(corpora: dict[str, list[str]]) -> list[str]:
    """The greedy replies that loop, to prompts from each corpus alike."""
    tokenizer = AutoTokenizer.from_pretrained("distilbert/distilgpt2")
    model = AutoModelForCausalLM.from_pretrained("distilbert/distilgpt2")
    dice, each = random.Random(1), PROMPTS // len(corpora)
    starts = [" ".join(text.split()) for texts in corpora.values() for text in dice.sample(texts, each)]
    prompts = torch.tensor([tokens[:PROMPT_TOKENS] for tokens in tokenizer(starts)["input_ids"]])
    # Left alone, many replies would be nothing but white space, which any rule drops.
    blanks = [token for token in range(len(tokenizer)) if tokenizer.decode([token]).isspace()]
    replies = []
    for batch in prompts.split(60):
        output = model.generate(
            batch,
            attention_mask=torch.ones_like(batch),
            do_sample=False,
            max_new_tokens=REPLY_TOKENS,
            suppress_tokens=[*blanks, tokenizer.eos_token_id],
        )
        replies += output.tolist()
    return [tokenizer.decode(tokens) for tokens in replies if is_loop(tokens)]


def dropped(texts: list[str], exponent: int, min_length: int) -> int:
    summary = libsq.summarize(texts, exponent=exponent, min_length=min_length)
    return sum(2 * part > whole for part, whole in zip(summary["covered"], summary["letters"], strict=True))


def without_numbers(texts: list[str]) -> list[str]:
    return [re.sub(r"\d+", "0", text) for text in texts]


def report(corpora: dict[str, list[str]], bad: list[str]) -> None:
    headings = [f"{name}, dropped of {len(texts):,}" for name, texts in corpora.items()]
    print("Exponent", "Least length", *headings, f"Loops, kept of {len(bad)}", sep=" | ")
    for rule in product(EXPONENTS, LEAST_LENGTHS):
        lost = [dropped(texts, *rule) for texts in corpora.values()]
        print(*rule, *lost, len(bad) - dropped(bad, *rule), sep=" | ")
    lost = [dropped(without_numbers(texts), *CHOSEN) for texts in corpora.values()]
    kept = len(bad) - dropped(without_numbers(bad), *CHOSEN)
    print(*CHOSEN, *lost, kept, "with every number as 0", sep=" | ")


if __name__ == "__main__":
    good = good_corpora(list(map(Path, sys.argv[1:])))
    report(good, loops(good))

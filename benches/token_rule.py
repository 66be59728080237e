"""Counts the good documents that each of several loop guards would stop, and the loops that it would miss.

Usage: token_rule.py HEADERS MANUAL BIBLE, which are two folders and a file. `make bench-rules` runs this.
"""

import random
import re
import statistics
import sys
import sysconfig
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import Any

import libsq
import numpy
from corpus_rule import good_corpora
from model_loops import MODEL, loops
from transformers import AutoTokenizer

# The first has a token for each space of an indent. The second joins them, and has one for each digit.
TOKENIZERS = (MODEL, "HuggingFaceTB/SmolLM2-135M-Instruct")
EXPONENTS, LEAST_LENGTHS = (2, 3, 4), (40, 60, 80, 100, 120, 160, 200)
MADE_UP = 500
FLOOD = "Yes." + "\n" * 10_000

Tokens = Any


def read(paths: Iterable[Path]) -> list[str]:
    return [path.read_text("utf-8", "ignore") for path in sorted(paths) if path.is_file()]


def table(dice: random.Random) -> str:
    """In Markdown. Up to half of its cells are empty, and now and then all of a row but its label."""
    columns, empty = dice.randint(2, 13), dice.random() / 2
    rows = [[f"Q{column}" for column in range(columns)], ["---"] * columns]
    for row in range(dice.randint(2, 30)):
        share = 1 if dice.random() < 0.05 else empty
        cells = ["" if dice.random() < share else str(dice.randrange(1000)) for _ in range(columns - 1)]
        rows.append([f"Item {row}", *cells])
    width = dice.choice([0, 0, 8])
    return "".join(f"| {' | '.join(cell.ljust(width) for cell in row)} |\n" for row in rows)


def matrix(dice: random.Random) -> str:
    """An identity, a triangle of ones, a graph's edges or counts of errors, as Python or NumPy prints it."""
    size, generator = dice.randint(3, 16), numpy.random.default_rng(dice.getrandbits(32))
    edges = generator.random((size, size)) < 0.3
    errors = generator.poisson(0.3, (size, size)) + numpy.diag(generator.integers(20, 99, size))
    shape: Any = dice.choice([numpy.eye(size), numpy.tri(size), edges, errors])
    values = shape.astype(dice.choice([int, float]))
    return dice.choice([str(values), repr(values), ",\n ".join(map(str, values.tolist()))])


def good_documents(headers: Path, manual: Path, bible: Path) -> dict[str, list[str]]:
    dice = random.Random(1)
    return {
        "Python": read(Path(sysconfig.get_path("stdlib")).glob("*.py")),
        "C": read(headers.rglob("*.h")),
        "Manual": read(manual.rglob("*")),
        "Prose": re.split(r"\n\n(?=\S.* \d+\n\n)", bible.read_text("utf-8")),
        "Tables": [table(dice) for _ in range(MADE_UP)],
        "Matrices": [matrix(dice) for _ in range(MADE_UP)],
    }


def stops(texts: list[Tokens], exponent: int, min_length: int) -> list[int]:
    """Where each text that has a loop is stopped."""
    found = (libsq.find(text, exponent=exponent, min_length=min_length) for text in texts)
    return [loop.end for loop in found if loop]


def report(encode: Callable[[list[str]], list[Tokens]], good: dict[str, list[str]], bad: list[str]) -> None:
    corpora = {name: encode(texts) for name, texts in good.items()}
    replies, flood = encode(bad), encode([FLOOD])
    headings = [f"{name}, stopped of {len(texts):,}" for name, texts in corpora.items()]
    others = f"Loops, missed of {len(bad)}", "Median tokens to the stop", "Tokens to stop the flood"
    print("Exponent", "Least length", *headings, *others, sep=" | ")
    for rule in product(EXPONENTS, LEAST_LENGTHS):
        lost, ends = [len(stops(texts, *rule)) for texts in corpora.values()], stops(replies, *rule)
        print(*rule, *lost, len(bad) - len(ends), statistics.median(ends), *stops(flood, *rule), sep=" | ")


def encoder(name: str, change: Callable[[str], str]) -> Callable[[list[str]], list[Tokens]]:
    tokenizer = AutoTokenizer.from_pretrained(name, model_max_length=sys.maxsize)
    return lambda texts: list(map(numpy.array, tokenizer(list(map(change, texts)))["input_ids"]))


if __name__ == "__main__":
    paths = list(map(Path, sys.argv[1:]))
    good, bad = good_documents(*paths), [reply for _, reply in loops(good_corpora(paths))]
    for name in TOKENIZERS:
        print(f"\n{name}")
        report(encoder(name, str), good, bad)
    print(f"\n{MODEL}, with every number as 0")
    report(encoder(MODEL, lambda text: re.sub(r"\d+", "0", text)), good, bad)

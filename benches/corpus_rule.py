"""Counts the good documents that each of several rules drops, and the loops that it keeps.

Usage: corpus_rule.py [PATH...]. Each path is a file or a folder of good text, beside Python's standard
library. `make bench-rules` runs this. It downloads distilgpt2, which writes the loops.
"""

import re
import sys
import sysconfig
from itertools import product
from pathlib import Path

import libsq
from model_loops import loops

DOCUMENT = 1250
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
    report(good, ["".join(loop) for loop in loops(good)])

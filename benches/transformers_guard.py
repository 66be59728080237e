"""Times a step of libsq.transformers, beside what torch needs to lengthen a tensor and compare two.

`make bench-transformers` runs this.
"""

import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import torch
from libsq.transformers import LoopGuard, NoLoops

ROWS, TOKENS, PROMPT, STEPS, VOCABULARY = 256, 4096, 96, 200, 1000
TIMES: dict[str, list[float]] = defaultdict(list)


def timed(name: str, call: Callable[..., Any], *arguments: object) -> Any:
    start = time.perf_counter()
    result = call(*arguments)
    TIMES[name].append(time.perf_counter() - start)
    return result


def main() -> None:
    ids, scores = torch.randint(1, VOCABULARY, (ROWS, TOKENS)), torch.zeros(ROWS, VOCABULARY)
    # A tenth of the rows have ended.
    ids[::10, TOKENS // 2 :] = 0
    guard, mask = LoopGuard(PROMPT, eos_token_id=0), NoLoops(PROMPT, eos_token_id=0)
    for _ in range(STEPS):
        ids = timed("cat", torch.cat, [ids, torch.randint(1, VOCABULARY, (ROWS, 1))], 1)
        assert timed("equal", torch.equal, ids, ids.clone())
        assert not timed("LoopGuard", guard, ids, None).any()
        timed("NoLoops", mask, ids, scores)
    medians = {name: statistics.median(times) for name, times in TIMES.items()}
    for name, seconds in medians.items():
        share = seconds / (medians["cat"] + medians["equal"])
        print(f"{name}: {seconds * 1e3:.2f} ms, {share:.2f} of both of torch's")


if __name__ == "__main__":
    main()

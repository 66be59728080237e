"""Times a step of a loop guard in the installed libsq package, beside NumPy. `make bench-python` runs this.

A step takes a token for each row, says which rows loop, and lists the tokens to mask.
"""

import statistics
import time
from collections.abc import Callable
from typing import Any

import libsq
import numpy
from numpy.typing import NDArray

ROWS, PROMPT, STEPS, VOCABULARY = 256, 3000, 500, 128_000
COPIES, MIN_LENGTH = 3, 160

Tokens = NDArray[numpy.int64]
# Takes the position of the new tokens. Gives which rows loop, and the rows and tokens to mask.
Step = Callable[[int], tuple[Any, Any, Any]]


def replies() -> Tokens:
    """One row of the result for each position. A tenth of the replies fall into a loop."""
    generator = numpy.random.default_rng(1)
    tokens = generator.zipf(1.2, (PROMPT + STEPS, ROWS)) % VOCABULARY
    for row in range(0, ROWS, 10):
        period = generator.integers(1, 25)
        for at in range(PROMPT + generator.integers(STEPS), len(tokens)):
            tokens[at, row] = tokens[at - period, row]
    return tokens


def batch_step(tokens: Tokens, max_period: int) -> Step:
    batch = libsq.Batch(ROWS, exponent=COPIES, min_length=MIN_LENGTH, max_period=max_period)
    for row in range(ROWS):
        batch.extend(row, tokens[:PROMPT, row])
    return lambda at: (batch.push(tokens[at]), *batch.forbidden())


def numpy_step(tokens: Tokens, max_period: int) -> Step:
    """Counts, for each row and period, how many of the latest tokens equal the one a period before."""
    by_row = tokens.T.astype(numpy.int32, order="C")
    periods = numpy.arange(max_period, 0, -1)
    needed = (numpy.maximum(COPIES * periods, MIN_LENGTH) - periods).astype(numpy.int16)
    matched = numpy.zeros((ROWS, max_period), numpy.int16)

    def step(at: int) -> tuple[Any, Any, Any]:
        matched[...] += 1
        matched[...] *= by_row[:, at - max_period : at] == by_row[:, at, None]
        rows, places = numpy.divmod(numpy.flatnonzero(matched >= needed - 1), max_period)
        return (matched >= needed).any(axis=1), rows, by_row[rows, at + 1 - max_period + places]

    # Random tokens never match for longer than this.
    for at in range(PROMPT - MIN_LENGTH, PROMPT):
        step(at)
    return step


def timed(step: Step, at: int, times: list[float]) -> object:
    start = time.perf_counter()
    loops, rows, tokens = step(at)
    times.append(time.perf_counter() - start)
    return list(loops), set(zip(rows, tokens, strict=True))


def main() -> None:
    tokens = replies()
    for max_period in (32, 256, 2048):
        ours, theirs = batch_step(tokens, max_period), numpy_step(tokens, max_period)
        our_times: list[float] = []
        their_times: list[float] = []
        for at in range(PROMPT, len(tokens)):
            assert timed(ours, at, our_times) == timed(theirs, at, their_times), f"they differ at token {at}"
        seconds = statistics.median(our_times)
        speed = statistics.median(their_times) / seconds
        print(
            f"{ROWS} rows, periods to {max_period}: {seconds * 1e6:.0f} us, {speed:.1f} times NumPy's speed"
        )


if __name__ == "__main__":
    main()

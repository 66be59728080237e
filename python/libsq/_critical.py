"""The critical exponent: a search over the detector's rule, and a second method for answers near 1."""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import chain

from ._find import find_in_views
from ._reading import Letters, numbered, source_of, views
from ._rule import TERM_LIMIT, Rule

# The detector slows as the exponent nears 1, and refuses those below 1001/1000.
_LEAST_FOR_DETECTOR = Fraction(33, 32)


def critical_exponent(data: Letters) -> Fraction:
    """The greatest length over period of any stretch of `data`: 8/3 for "aabaabaa", 1 if no letter recurs."""
    source = numbered(source_of(data, whole=True))
    if len(source) >= TERM_LIMIT:
        raise ValueError("critical_exponent takes fewer than 2**32 letters")
    letters = list(views(source))
    if best := _exceeding(_LEAST_FOR_DETECTOR, letters):
        return _by_bisection(best, letters)
    return _by_doubling(chain.from_iterable(letters))


def _exceeding(exponent: Fraction, letters: list[memoryview]) -> Fraction | None:
    """The exponent of some stretch that exceeds `exponent`."""
    match = find_in_views(letters, Rule(exponent.numerator, exponent.denominator, strict=True))
    return match.exponent if match else None


def _by_bisection(best: Fraction, letters: list[memoryview]) -> Fraction:
    """Each round ends the search or halves what is left, so there are O(log n) of them."""
    ceiling = Fraction(sum(map(len, letters)))
    while better := _exceeding(best, letters):
        # The answer is seldom large, so the guess at most doubles.
        guess = min(2 * better - 1, (better + ceiling) / 2)
        guess = 1 / (1 / guess).limit_denominator(TERM_LIMIT - 1)
        if beyond := _exceeding(guess, letters):
            best = beyond
        else:
            best, ceiling = better, guess
    return best


def _by_doubling(letters: Iterable[Hashable]) -> Fraction:
    """Takes O(n log n) steps on any text, but takes them in Python.

    The best stretch has period p and length p + m, so m letters in a row recur p later. Take the width,
    a power of two, with width <= m < 2 * width. No window of that width within the m letters recurs sooner
    than p, or it would recur within p / 2 somewhere and give a better stretch. So for each width it is
    enough to follow the rows of adjacent windows that all have the same distance to their last occurrence.
    """
    # Each window by its position, under a name that equal windows share. `dict()` would hold up Ctrl-C.
    windows: dict[int, Hashable] = {at: letter for at, letter in enumerate(letters)}
    best_match, best_period, width = 0, 1, 1
    while windows:
        latest: dict[Hashable, int] = {}
        # The windows that recur, each named by its first position. Only they can be part of wider ones.
        names: dict[int, int] = {}
        row_end = row_period = matched = 0
        for at, window in windows.items():
            before, latest[window] = latest.get(window), at
            if before is None:
                continue
            names[at] = names.setdefault(before, before)
            period = at - before
            matched = matched + 1 if at == row_end and period == row_period else width
            row_end, row_period = at + 1, period
            if matched * best_period > best_match * period:
                best_match, best_period = matched, period
        windows = {
            at: (names[at], names[at + width]) for at in windows if at in names and at + width in names
        }
        width *= 2
    return 1 + Fraction(best_match, best_period)

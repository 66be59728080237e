"""The answers by their definitions, slowly."""

from fractions import Fraction


def numbered(letters):
    numbers = {}
    return [numbers.setdefault(letter, len(numbers)) for letter in letters]


def fields(match):
    return match and (match.start, match.period, match.length)


def first_square(letters, max_period=None):
    letters = numbered(letters)
    for end in range(len(letters) + 1):
        for period in range(1, min(end // 2, max_period or end) + 1):
            if letters[end - 2 * period : end - period] == letters[end - period : end]:
                return (end - 2 * period, period, 2 * period)
    return None


def stretches(letters, max_period=None):
    """Each longest stretch that is longer than its period, as start, period and length."""
    letters = numbered(letters)
    for period in range(1, min(len(letters), max_period or len(letters)) + 1):
        start = 0
        for end in range(period, len(letters) + 1):
            if end == len(letters) or letters[end] != letters[end - period]:
                if end - start > period:
                    yield (start, period, end - start)
                start = end - period + 1


def all_runs(letters, exponent=2, min_period=1, max_period=None, min_length=0):
    smallest = {}
    for start, period, length in stretches(letters, max_period):
        smallest.setdefault((start, length), period)
    runs = [
        (start, period, length)
        for (start, length), period in smallest.items()
        if period >= min_period and length >= max(exponent * period, min_length)
    ]
    return sorted(runs, key=lambda run: (run[0] + run[2], run[1]))


def critical_exponent(letters):
    return max((Fraction(length, period) for _, period, length in stretches(letters)), default=1)

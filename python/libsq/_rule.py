"""Rules as people write them."""

import math
import numbers
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, SupportsFloat, SupportsIndex

from ._native import SQ_UNBOUNDED, Handle, checked, holding_gil

Exponent = SupportsFloat | str

TERM_LIMIT = 2**32
_WRITTEN_EXPONENT = re.compile(r"\s*(\d+(?:\.\d+|\s*/\s*0*[1-9]\d*)?)\s*(\+?)\s*", re.ASCII)
_DEFAULTS: dict[str, Any] = {
    "exponent": 2,
    "strict": False,
    "min_period": 1,
    "max_period": None,
    "min_length": 0,
}
_IMMUTABLE = frozenset({int, bool, float, str, Fraction, type(None)})


class Rule(NamedTuple):
    """What counts as a repetition."""

    numerator: int = 2
    denominator: int = 1
    strict: bool = False
    min_period: int = 1
    max_period: int = SQ_UNBOUNDED
    min_length: int = 0

    def apply(self, handle: Handle, history: int) -> None:
        checked(holding_gil.sq_set_exponent(handle, self.numerator, self.denominator, self.strict))
        checked(holding_gil.sq_set_periods(handle, self.min_period, self.max_period))
        checked(holding_gil.sq_set_min_length(handle, self.min_length))
        checked(holding_gil.sq_set_history(handle, history))

    def span(self, period: int) -> int:
        """The least length of a repetition with this period."""
        return max(-(-(period * self.numerator + self.strict) // self.denominator), self.min_length)

    def keywords(self) -> str:
        """The rule as a caller would write it."""
        exponent = f"{Fraction(self.numerator, self.denominator)}{'+' if self.strict else ''}"
        words = [f"exponent={exponent if exponent.isdigit() else repr(exponent)}"]
        for name in ("min_period", "max_period", "min_length"):
            if getattr(self, name) != self._field_defaults[name]:
                words.append(f"{name}={getattr(self, name)}")
        return ", ".join(words)


def parse_rule(
    exponent: Exponent,
    strict: bool,
    shortest: SupportsIndex,
    longest: SupportsIndex | None,
    length: SupportsIndex,
) -> Rule:
    """Parsing costs more than a short search, so it is cached for the usual types, which cannot change."""
    is_usual = {type(exponent), type(strict), type(shortest), type(longest), type(length)} <= _IMMUTABLE
    return (_parse_cached if is_usual else _parse)(exponent, strict, shortest, longest, length)


def rule_of(keywords: dict[str, Any]) -> Rule:
    """For a function that takes `**rule`."""
    if unknown := keywords.keys() - _DEFAULTS.keys():
        raise TypeError(f"a rule has no keyword {min(unknown)!r}: it takes {', '.join(_DEFAULTS)}")
    return parse_rule(*(_DEFAULTS | keywords).values())


def _parse(
    exponent: Exponent,
    strict: bool,
    shortest: SupportsIndex,
    longest: SupportsIndex | None,
    length: SupportsIndex,
) -> Rule:
    fraction, marked_strict = _parse_exponent(exponent)
    bounds = unsigned("min_period", shortest), bound("max_period", longest), unsigned("min_length", length)
    return Rule(fraction.numerator, fraction.denominator, bool(strict) or marked_strict, *bounds)


_parse_cached: Callable[..., Rule] = lru_cache(typed=True)(_parse)


def unsigned(name: str, value: SupportsIndex) -> int:
    """Checks the range, since ctypes would wrap around in silence."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number <= SQ_UNBOUNDED:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1")
    return number


def bound(name: str, value: SupportsIndex | None) -> int:
    return SQ_UNBOUNDED if value is None else unsigned(name, value)


def _parse_exponent(exponent: object) -> tuple[Fraction, bool]:
    """The fraction, and whether it was written with a +."""
    strict = False
    if isinstance(exponent, str):
        written = _WRITTEN_EXPONENT.fullmatch(exponent)
        if not written:
            raise ValueError(f"the exponent {exponent!r} is not like '3', '2.5', '7/3' or '7/3+'")
        fraction, strict = Fraction("".join(written[1].split())), bool(written[2])
    elif isinstance(exponent, numbers.Rational):
        # Sage's are methods.
        terms = (term() if callable(term) else term for term in (exponent.numerator, exponent.denominator))
        fraction = Fraction(*map(int, terms))
    elif isinstance(exponent, numbers.Real | Decimal):
        fraction = _intended_fraction(exponent)
    else:
        raise TypeError(f"the exponent must be a number or a string, not {type(exponent).__name__}")
    if fraction < 0:
        raise ValueError("the exponent must be at least 1001/1000")
    if not _fits(fraction):
        advice = "; round it, or write it like '7/3'" if fraction < TERM_LIMIT else ""
        raise ValueError(f"the exponent {exponent} is no fraction whose terms are below 2**32{advice}")
    return fraction, strict


def _intended_fraction(number: numbers.Real | Decimal) -> Fraction:
    """What the writer of a float meant: 11/10 for 1.1, 7/3 for 7 / 3, and 6/5 for 1.1 + 0.1."""
    if not math.isfinite(number):
        raise ValueError("the exponent must be finite")
    written = Fraction(str(number))
    simple = written.limit_denominator(100_000)
    rounding_error = 0 if _fits(written) else 1e-14
    is_simple = isinstance(number, float) and math.isclose(simple, number, rel_tol=rounding_error)
    return simple if is_simple else written


def _fits(fraction: Fraction) -> bool:
    return max(fraction.numerator, fraction.denominator) < TERM_LIMIT

"""Rules as people write them."""

import math
import numbers
import operator
import re
from decimal import Decimal
from fractions import Fraction
from typing import SupportsIndex

from ._native import SQ_UNBOUNDED, Handle, found, library

Exponent = int | float | Fraction | Decimal | str

_WRITTEN_EXPONENT = re.compile(r"\s*(\d+(?:\.\d+|\s*/\s*0*[1-9]\d*)?)\s*(\+?)\s*", re.ASCII)
_TERM_LIMIT = 2**32


def set_rule(
    handle: Handle,
    exponent: Exponent,
    strict: bool,
    min_period: int,
    max_period: int | None,
    min_length: int,
    history: int | None,
) -> None:
    fraction, marked_strict = _parse_exponent(exponent)
    found(library.sq_set_exponent(handle, fraction.numerator, fraction.denominator, strict or marked_strict))
    found(
        library.sq_set_periods(handle, unsigned("min_period", min_period), _bound("max_period", max_period))
    )
    found(library.sq_set_min_length(handle, unsigned("min_length", min_length)))
    found(library.sq_set_history(handle, _bound("history", history)))


def unsigned(name: str, value: SupportsIndex) -> int:
    """Checks the range, since ctypes would wrap around in silence."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number <= SQ_UNBOUNDED:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1")
    return number


def _bound(name: str, value: int | None) -> int:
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
        fraction = Fraction(int(exponent.numerator), int(exponent.denominator))
    elif isinstance(exponent, numbers.Real | Decimal):
        fraction = _nearest_fraction(exponent)
    else:
        raise TypeError(f"the exponent must be a number or a string, not {type(exponent).__name__}")
    if fraction < 0:
        raise ValueError("the exponent must be at least 1001/1000")
    if max(fraction.numerator, fraction.denominator) >= _TERM_LIMIT:
        raise ValueError("the exponent must be a fraction whose terms are below 2**32")
    return fraction, strict


def _nearest_fraction(number: numbers.Real | Decimal) -> Fraction:
    """What the writer of a float meant: 11/10 for 1.1, and 7/3 for 7 / 3."""
    if not math.isfinite(number):
        raise ValueError("the exponent must be finite")
    written = Fraction(str(number))
    simple = written.limit_denominator(100_000)
    return simple if isinstance(number, float) and float(simple) == number else written

"""The values that stand for a missing text."""

from typing import Any

from ._values import Reader, by_class


def is_missing(text: Any) -> bool:
    test = _test_for(type(text))
    return test is not None and bool(test(text))


def _is_arrow_null(scalar: Any) -> bool:
    """A valid scalar of a dictionary, a union or the like may hold a null."""
    return not scalar.is_valid or is_missing(getattr(scalar, "value", ""))


_NULLS = ["builtins.NoneType", "pandas.NAType", "pandas.NaTType"]
_WITH_NANS = ["builtins.float", "decimal.Decimal", "numpy.floating", "numpy.datetime64", "numpy.timedelta64"]
_ARROW_FLOATS = ["pyarrow.HalfFloatScalar", "pyarrow.FloatScalar", "pyarrow.DoubleScalar"]
_TESTS: dict[str, Reader] = {
    **dict.fromkeys(_NULLS, lambda _: True),
    **dict.fromkeys(_WITH_NANS, lambda value: value != value),
    **dict.fromkeys(_ARROW_FLOATS, lambda scalar: is_missing(scalar.as_py())),
    "pyarrow.Scalar": _is_arrow_null,
}
_test_for = by_class(_TESTS)

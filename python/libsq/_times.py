"""Keys for the times that Arrow and polars store as counts.

Their own conversions drop nanoseconds, and give local times, which are equal when the clocks go back.
"""

import re
from collections.abc import Callable, Hashable
from contextlib import suppress
from datetime import date, datetime, timedelta, timezone
from functools import lru_cache, partial
from importlib import import_module
from typing import Any

_NANOSECONDS = {"day": 86_400 * 10**9, "s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}
_ORIGINS = {"date": date(1970, 1, 1), "time": datetime.min, "timestamp": datetime(1970, 1, 1)}
# How far from its origin Python's type reaches. Dates run from the year 1 to 9999.
_DAYS = {"time": (0, 1), "duration": (-999_999_999, 10**9)}


@lru_cache
def clock(arrow_type: str) -> Callable[[int | None], Hashable] | None:
    """What gives the key of a count, if this is a type of times, such as "timestamp[s, tz=UTC]"."""
    if not (parts := re.match(r"(date|timestamp|time|duration)\d*\[(\w+)(,)?", arrow_type)):
        return None
    kind, unit, finer = parts[1], _NANOSECONDS[parts[2]], None
    origin: Any = datetime(1970, 1, 1, tzinfo=timezone.utc) if parts[3] else _ORIGINS.get(kind, timedelta())
    step = _NANOSECONDS["day" if kind == "date" else "us"]
    first, last = (days * _NANOSECONDS["day"] for days in _DAYS.get(kind, (-719_162, 2_932_897)))
    with suppress(ImportError):
        if unit == 1 and kind != "time":
            pandas = import_module("pandas")
            finer = pandas.Timedelta if kind == "duration" else partial(pandas.Timestamp, tz=origin.tzinfo)

    def time_key(count: int | None) -> Any:
        """The usual object if that holds it exactly, which as in Arrow may be pandas'. Otherwise a pair."""
        if count is None:
            return None
        if (exact := count * unit) % step == 0 and first <= exact < last:
            value = origin + timedelta(0, 0, exact // 1000)
            return value.time() if kind == "time" else value
        # The least count is pandas' NaT.
        return finer(count) if finer and count > -(2**63) else (origin, exact)

    return time_key

"""Moments as RFC 3339 text, and as hours since 1970. No clock is read."""

import re
from functools import lru_cache
from typing import Annotated

import numpy as np
from msgspec import Meta

from silcalc.calc.errors import ImpossibleInputError

_FORM = (
    r"^([0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"(?:[Tt ]([0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?$"
)
Moment = Annotated[
    str,
    Meta(
        pattern=_FORM,
        max_length=40,
        extra={"form": "a date such as 2026-03-04, or a time such as 2026-03-04T08:30:00+09:00"},
    ),
]
_PARTS = re.compile(_FORM)


def hours_at(moment: str, at: str) -> float:
    """A moment in hours. A bare date is its midnight, and a time with no offset is in UTC.

    >>> hours_at("1970-01-02", ""), hours_at("1970-01-02T09:30:00+09:00", "")
    (24.0, 24.5)
    """
    try:
        return _hours(moment)
    except ValueError:
        raise ImpossibleInputError(at, f"{moment} is no date or time that there is.") from None


@lru_cache(maxsize=2**14)
def _hours(moment: str) -> float:
    if (parts := _PARTS.match(moment)) is None:
        raise ValueError(moment)
    date, time, zone = parts[1], (parts[2] or "00:00")[:8], parts[3] or "Z"
    seconds = int(np.datetime64(f"{date}T{time.replace(':60', ':59')}", "s").astype(np.int64))
    if zone not in "Zz":
        if int(zone[1:3]) > 23 or int(zone[4:]) > 59:
            raise ValueError(moment)
        seconds -= int(f"{zone[0]}1") * (int(zone[1:3]) * 3600 + int(zone[4:]) * 60)
    return seconds / 3600


def moment_at(hours: float) -> str:
    """The same the other way, to the second and in UTC.

    >>> moment_at(24.5)
    '1970-01-02T00:30:00Z'
    """
    return f"{np.datetime64(round(hours * 3600), 's')}Z"

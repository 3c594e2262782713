"""Moments as RFC 3339 text, and as hours since 1970. No clock is read."""

import re
from calendar import monthrange
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from math import isfinite
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
from msgspec import Meta, Struct

from silcalc.calc.errors import ImpossibleInputError, suggest

DAY_H = 24.0
HOURS_PER_MONTH = 730
_ROUNDING_H = 1e-6
_FORM = (
    r"^([0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"(?:[Tt ]([0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?$"
)
_IN_WORDS = "a date such as 2026-03-04, or a time such as 2026-03-04T08:30:00+09:00"
Moment = Annotated[str, Meta(pattern=_FORM, max_length=40, extra={"form": _IN_WORDS})]
_PARTS = re.compile(_FORM)
_OFFSET = re.compile(r"([+-])([01][0-9]|2[0-3]):([0-5][0-9])")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Window(Struct):
    """The time reviewed. `since` is in hours since 1970, and all other times count from it."""

    since: float
    span: float
    zone: tzinfo = UTC
    offsets: dict[float, tzinfo] = {}
    """In UTC only: by its hours, the offset that a test or a renewal was written with."""

    def note_offset(self, hours: float, moment: str) -> None:
        """With no time zone given, a record's own offset says which date it is on."""
        if self.zone is UTC and moment[-6] in "+-" and moment[-3] == ":":
            self.offsets[hours] = zone_of(moment[-6:])

    def moment(self, hours: float) -> str | None:
        """A time within or about it, as text; None for one that is not known."""
        return moment_at(self.since + hours, self.zone) if isfinite(hours) else None

    def day(self, hours: float) -> str:
        return moment_at(self.since + hours, self.zone)[:10]

    def due(self, last: float, interval: float) -> float:
        """When an interval ends: by its hours, or by the calendar if that is later.

        >>> leap_year = Window(hours_at("2028-01-01", ""), 0)
        >>> round(leap_year.due(0, 8760)), leap_year.due(0, 8000)
        (8784, 8000)
        """
        same_date = self._same_date(last, interval)
        if same_date is None:
            return last + interval
        return max(last + interval, same_date.timestamp() / 3600 - self.since)

    def due_day(self, last: float, interval: float) -> str:
        """The date of that."""
        zone = self.offsets.get(last, self.zone)
        return moment_at(self.since + self.due(last, interval), zone)[:10]

    def is_late(self, last: float, now: float, interval: float) -> bool:
        """Whether more than an interval has passed, both in hours and by the calendar.

        A test at any hour of the same date each year is not late, even in a leap year.

        >>> leap_year = Window(hours_at("2028-01-01", ""), 0)
        >>> leap_year.is_late(0, 8784 + 23, 8760), leap_year.is_late(0, 8784 + 24, 8760)
        (False, True)
        """
        if now - last - interval < _ROUNDING_H:
            return False
        if (same_date := self._same_date(last, interval)) is None:
            return True
        today = _local(self.since + now, self.offsets.get(last, self.zone))
        return today is None or today.date() > same_date.date()

    def _same_date(self, last: float, interval: float) -> datetime | None:
        """None unless the interval is one of whole months."""
        months, rest = divmod(interval, HOURS_PER_MONTH)
        if rest or not isfinite(last):
            return None
        return _months_after(self.since + last, int(months), self.offsets.get(last, self.zone))


def zone_of(name: str | None) -> tzinfo:
    """The time zone with this IANA name, or this fixed offset. With none it is UTC."""
    if name is None or name in ("UTC", "Z"):
        return UTC
    if offset := _OFFSET.fullmatch(name):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3]))
        return timezone(ahead if offset[1] == "+" else -ahead)
    if name not in _zone_names():
        raise ImpossibleInputError(
            "/time_zone",
            f"There is no time zone {name!r}. Give a name such as Asia/Seoul, or an offset such as "
            f"+09:00.{suggest(name, _zone_names(), 0.8)}",
        )
    return ZoneInfo(name)


def hours_at(moment: str, at: str, zone: tzinfo = UTC, is_end: bool = False) -> float:
    """A moment in hours. A bare date is its midnight, and a time with no offset is in `zone`.

    Where the clocks change, a local time can be either of two. An end takes the later one.

    >>> hours_at("1970-01-02", ""), hours_at("1970-01-02T09:30:00+09:00", "")
    (24.0, 24.5)
    """
    try:
        return _hours(moment, zone, is_end)
    except (ValueError, OverflowError):
        if _PARTS.match(moment):
            raise ImpossibleInputError(at, f"{moment} is not a valid date or time.") from None
        raise ImpossibleInputError(at, f"{moment[:60]!r} is not {_IN_WORDS}.") from None


@lru_cache(maxsize=2**14)
def moment_at(hours: float, zone: tzinfo = UTC) -> str:
    """The same the other way, to the second.

    >>> moment_at(24.5), moment_at(24.5, zone_of("+09:00"))
    ('1970-01-02T00:30:00Z', '1970-01-02T09:30:00+09:00')
    """
    local = None if zone is UTC else _local(hours, zone)
    offset = local.utcoffset() if local else None
    if local and offset and offset.total_seconds() % 60 == 0:  # RFC 3339 has no finer offset.
        return local.isoformat()
    return f"{np.datetime64(round(hours * 3600), 's')}Z"


@cache
def _zone_names() -> set[str]:
    """`localtime` would make a result depend on the machine."""
    return available_timezones() - {"localtime"}


@lru_cache(maxsize=2**14)
def _hours(moment: str, zone: tzinfo, is_end: bool) -> float:
    if (parts := _PARTS.match(moment)) is None:
        raise ValueError(moment)
    date, time, offset = parts[1], (parts[2] or "00:00")[:8], parts[3]
    written = f"{date}T{time.replace(':60', ':59')}"
    seconds = float(np.datetime64(written, "s").astype(np.int64))
    if offset and offset not in "Zz":
        if not _OFFSET.fullmatch(offset):
            raise ValueError(moment)
        zone = zone_of(offset)
    elif offset or zone is UTC:
        return seconds / 3600
    local = datetime.fromisoformat(written)
    readings = [local.replace(tzinfo=zone, fold=fold).timestamp() for fold in (0, 1)]
    return (max(readings) if is_end else min(readings)) / 3600


def _local(hours: float, zone: tzinfo) -> datetime | None:
    """None outside the years 1 to 9999."""
    try:
        return (_EPOCH + timedelta(seconds=round(hours * 3600))).astimezone(zone)
    except OverflowError:
        return None


@lru_cache(maxsize=2**14)
def _months_after(hours: float, months: int, zone: tzinfo) -> datetime | None:
    """The same day and time so many months later, or the last day of a shorter month."""
    if (start := _local(hours, zone)) is None:
        return None
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    if year > datetime.max.year:
        return None
    day = min(start.day, monthrange(year, month + 1)[1])
    return start.replace(year=year, month=month + 1, day=day)

"""Dates, times of day and durations, as XLSX and ODS store them in ISO 8601."""

import re
from contextlib import suppress
from datetime import date, datetime, time

from silcalc.formats.tables.table import Cell, Shown, Unreadable

_DAY_ZERO = date(1899, 12, 30)
_NUMBER = r"(\d+(?:\.\d+)?)"
_DURATION = re.compile(
    rf"(-?)P(?=.*\d)(?:0+Y)?(?:0+M)?(?:{_NUMBER}D)?"
    rf"(?:T(?:{_NUMBER}H)?(?:{_NUMBER}M)?(?:{_NUMBER}S)?)?"
)


def time_of_day(clock: time) -> datetime:
    """A time with no date, on the day that a spreadsheet counts from."""
    return datetime.combine(_DAY_ZERO, clock, tzinfo=None)


def iso_cell(stored: str) -> Cell:
    """The cell that holds this text. One that is not understood spoils no other cell.

    >>> iso_cell("P1DT12H30M"), iso_cell("08:30:00")
    (Shown(value=36.5, unit='h'), datetime.datetime(1899, 12, 30, 8, 30))
    """
    stored = stored.strip()
    if duration := _DURATION.fullmatch(stored):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
        total = days * 24 + hours + minutes / 60 + seconds / 3600
        return Shown(-total if duration[1] else total, "h")
    with suppress(ValueError):
        return datetime.fromisoformat(stored).replace(tzinfo=None)
    with suppress(ValueError):
        return time_of_day(time.fromisoformat(stored))
    return Unreadable(f"a time ({stored[:40]})")

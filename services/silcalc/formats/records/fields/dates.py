"""Dates as people write them. One that could be either of two days is refused."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Literal

from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.table import Cell, text_of

Order = Literal["dmy", "mdy", "ymd"]
_MONTH_NAMES = (
    "january jan januar janvier janv", "february feb februar fevrier fevr fev",
    "march mar marz maerz maer mrz mars", "april apr avril avr", "may mai", "june jun juni juin",
    "july jul juli juillet juil", "august aug aout", "september sep sept septembre",
    "october oct oktober okt octobre", "november nov novembre",
    "december dec dezember dez decembre",
)  # fmt: skip
"""Without accents. They are part of a date's notation, and none of them is a guess."""
_MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?", re.ASCII)
_TIME = re.compile(
    r"(?:^|[T\s,]+)(?P<korean>오전|오후)?\s*(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)"
    r"(?:[.,]\d+)?)?\s*(?P<half>[ap])?(?:\.?m\.?)?\s*"
    r"(?P<zone>z|utc|gmt|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$",
    re.IGNORECASE | re.ASCII,
)
_YEAR_FIRST = re.compile(r"(\d{4})\s*[-/.년]\s*(\d\d?)\s*[-/.월]\s*(\d\d?)\s*[.일]?", re.ASCII)
_PACKED = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)\s*([-/.])\s*(\d\d?)\s*\2\s*(\d{4}|\d\d)", re.ASCII)
_WEEKDAY = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)(\w*day)?|of|le", re.IGNORECASE)
_SERIALS = range(20_000, 80_000)
"""Excel's day numbers from 1954 to 2119, which a cell holds when it has lost its format."""


class OrderError(CellError):
    """A date could be either of two, and nothing settles which."""


def order_of(cells: Iterable[Cell]) -> Order | None:
    """The order that a file's dates agree on, judged by those that leave no doubt."""
    orders: set[Order] = set()
    for cell in cells:
        if not isinstance(cell, str) or cell[:4].isdigit():
            continue
        if parts := _YEAR_LAST.fullmatch(_TIME.sub("", cell).strip()):
            first, second = int(parts[1]), int(parts[3])
            # A short year may stand first, as in Korea; and points have an order of their own.
            telling = parts[2] != "." and (len(parts[4]) == 4 or second > 12)
            if telling and (first > 12) != (second > 12):
                orders.add("dmy" if first > 12 else "mdy")
    return orders.pop() if len(orders) == 1 else None


def moment_in(cell: Cell, order: Order | None = None) -> str:
    """A cell's date and time in RFC 3339, with no offset unless it has one.

    >>> [moment_in(c) for c in ("4.3.2026", "2026년 3월 4일", "4-Mar-26", "March 4, 2026 2:05 pm")]
    ['2026-03-04', '2026-03-04', '2026-03-04', '2026-03-04T14:05:00']
    """
    if isinstance(cell, str) and _ISO.fullmatch(cell):
        with suppress(ValueError):
            cell = datetime.fromisoformat(cell)
    if isinstance(cell, str) and re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", cell):
        cell = float(cell.replace(",", "."))
    if isinstance(cell, float) and int(cell) in _SERIALS:
        cell = datetime(1899, 12, 30) + timedelta(seconds=round(cell * 86_400))
    zone = ""
    if not isinstance(cell, datetime):
        text = " ".join(text_of(cell).split())
        time = _TIME.search(text)
        try:
            day = _day(text[: time.start()] if time else text, order)
            cell = datetime(*day, *(_time_of_day(time) if time else ()))
        except OrderError:
            raise
        except ValueError:
            raise CellError(f"holds {text[:60]!r}, which is not a date.") from None
        if time and (offset := (time["zone"] or "").replace(":", "")):
            zone = f"{offset[:3]}:{offset[3:]}" if offset[0] in "+-" else "Z"
    moment = cell.isoformat(timespec="seconds")
    return moment + zone if zone else moment.removesuffix("T00:00:00")


def is_a_date(cell: Cell) -> bool:
    """Whether it is one in any order. A bare number is none, as it may be an order's."""
    if isinstance(cell, datetime):
        return cell.year > 1904  # A time of day alone is on the workbook's day zero.
    if not isinstance(cell, str) or len(cell) > 60 or re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", cell):
        return False
    try:
        moment_in(cell)
    except CellError as error:
        return isinstance(error, OrderError)
    return True


def _without_accents(word: str) -> str:
    return unicodedata.normalize("NFKD", word).encode("ascii", "ignore").decode().lower()


def _day(text: str, order: Order | None) -> tuple[int, int, int]:
    if parts := _YEAR_FIRST.fullmatch(text) or _PACKED.fullmatch(text):
        return int(parts[1]), int(parts[2]), int(parts[3])
    if parts := _YEAR_LAST.fullmatch(text):
        first, mark, second, year = int(parts[1]), parts[2], int(parts[3]), _year(parts[4])
        if len(parts[4]) == 4:
            order = "dmy" if mark == "." else None if order == "ymd" else order
        elif order == "ymd":
            return _year(parts[1]), second, int(parts[4])
        if order is None and (first == second or max(first, second) > 12) and len(parts[4]) == 4:
            order = "dmy" if first > 12 else "mdy"
        if order is None:
            which = "the day or the month" if len(parts[4]) == 4 else "the day, month or year"
            raise OrderError(f"holds {text!r}, in which {which} could come first.")
        return (year, second, first) if order == "dmy" else (year, first, second)
    words = re.findall(r"[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th|er)\b", "", text))
    (word,) = (_without_accents(word) for word in words if not _WEEKDAY.fullmatch(word))
    if word not in _MONTHS:
        raise ValueError(word)
    day, last = sorted(re.findall(r"[0-9]+", text), key=lambda digits: len(digits) == 4)
    return _year(last), _MONTHS[word], int(day)


def _year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError(digits)
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 70 else 1900)


def _time_of_day(time: re.Match[str]) -> tuple[int, int, int]:
    hour, half = int(time["hour"]), (time["half"] or time["korean"] or "").lower()
    if half:
        hour = hour % 12 + (12 if half in ("p", "오후") else 0)
    return hour, int(time["minute"]), int(time["second"] or 0)

"""Units, by their names and symbols. Any other word for one comes from a mapping."""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from msgspec import Struct

Measure = Literal["hours", "rate", "fraction"]


class Unit(Struct, frozen=True):
    """A unit, and what takes it to the contract's: multiply `by`, then divide by `per`."""

    name: str
    kind: Measure
    by: Decimal = Decimal(1)
    per: Decimal = Decimal(1)

    def convert(self, number: Decimal | int) -> float:
        return float(number * self.by / self.per)

    def differs(self, other: "Unit") -> bool:
        return self.by * other.per != other.by * self.per

    @property
    def is_brief(self) -> bool:
        """Minutes or less. Only the fields of brief times take these: "min" has other meanings."""
        return self.kind == "hours" and self.per > 1


_HOURS = {"h": 1, "days": 24, "weeks": 168, "months": 730, "years": 8760}
UNITS = {
    unit.name: unit
    for unit in (
        *(Unit(name, "hours", Decimal(hours)) for name, hours in _HOURS.items()),
        Unit("per h", "rate"),
        Unit("per year", "rate", per=Decimal(8760)),
        Unit("FIT", "rate", Decimal("1e-9")),
        Unit("per million h", "rate", Decimal("1e-6")),
        Unit("%", "fraction", per=Decimal(100)),
        Unit("fraction", "fraction"),
    )
}
PERCENT = UNITS["%"]
ALL_UNITS = UNITS | {
    name: Unit(name, "hours", per=Decimal(per))
    for name, per in (("min", 60), ("s", 3600), ("ms", 3_600_000))
}
_SYMBOLS = {
    "h": "hr hrs hour hours", "days": "d day", "weeks": "wk week", "months": "mo month",
    "years": "y yr yrs year", "FIT": "fits", "per million h": "fpmh", "min": "minutes",
    "s": "sec seconds",
}  # fmt: skip


def unit_key(text: str) -> str:
    """A unit's text without case, spaces, brackets or powers' marks."""
    text = unicodedata.normalize("NFKC", text[:80]).casefold().replace("−", "-")
    return re.sub(r"[\s_^.()\[\]]", "", text)


_BY_KEY = {unit_key(name): unit for name, unit in ALL_UNITS.items()} | {
    symbol: ALL_UNITS[name] for name, symbols in _SYMBOLS.items() for symbol in symbols.split()
}


def rate_notation(per: str) -> re.Pattern[str]:
    """Matches the key of a rate's unit. `per` is the pattern of what stands for a slash."""
    return re.compile(
        rf"(?:[x×*]?(?:10|1?e)(?P<small>-\d\d?)|1|failures|f)?"
        rf"(?:(?:{per})(?:(?:10|1e)\+?(?P<large>\d))?(?P<time>\D+)|(?P<inverse>\D+)-1)"
    )


_RATE = rate_notation("/|per")


def rate_unit(rate: re.Match[str], time_of: Callable[[str], Unit | None]) -> Unit | None:
    """The unit that a match of `rate_notation` stands for."""
    time = time_of(rate["time"] or rate["inverse"])
    if time is None or time.kind != "hours" or time.is_brief:
        return None
    exponent = int(rate["small"] or 0) - int(rate["large"] or 0)
    name = f"{f'1e{exponent} ' if exponent else ''}per {time.name.removesuffix('s')}"
    return Unit(name, "rate", Decimal(10) ** exponent, time.by)


@lru_cache(maxsize=4096)
def unit_named(text: str) -> Unit | None:
    """The unit that a text names, if it names nothing else.

    >>> [unit_named(text).name for text in ("month", "1/yr", "h⁻¹", "x 10^-6/h", "per 1e9 hours")]
    ['months', 'per year', 'per h', '1e-6 per h', '1e-9 per h']
    """
    key = unit_key(text)
    if key in _BY_KEY or not (rate := _RATE.fullmatch(key)):
        return _BY_KEY.get(key)
    return rate_unit(rate, _BY_KEY.get)


class UnitWords:
    """The units of one file: by a mapping's `units`, or else by their own names."""

    def __init__(self, words: dict[str, str] | None = None) -> None:
        self._stated = {unit_key(word): unit_named(name) for word, name in (words or {}).items()}

    def find(self, text: str, may_be_brief: bool = False) -> Unit | None:
        """The unit that a text stands for."""
        unit = self._stated.get(unit_key(text)) if self._stated else None
        unit = unit or unit_named(text)
        return None if unit and unit.is_brief and not may_be_brief else unit


OWN_NAMES = UnitWords()


def known_units(kind: str | None) -> str:
    """The usual units of a kind, for a message."""
    return ", ".join(name for name, unit in UNITS.items() if unit.kind == kind)

"""Units as people write them."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from silcalc.formats.register.draft.vocabulary import WORDS, folded, listed


class Unit(Struct, frozen=True):
    """A unit, and what takes it to the contract's: multiply `by`, then divide by `per`."""

    name: str
    kind: Literal["hours", "rate", "fraction"]
    by: Decimal = Decimal(1)
    per: Decimal = Decimal(1)

    def convert(self, number: Decimal) -> float:
        return float(number * self.by / self.per)

    def differs(self, other: "Unit") -> bool:
        return self.by * other.per != other.by * self.per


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
_BRIEF = {
    name: Unit(name, "hours", per=Decimal(per))
    for name, per in (("min", 60), ("s", 3600), ("ms", 3_600_000))
}


def _word(text: str) -> str:
    return re.sub(
        r"^(in|en)\s|^(unit|einheit|단위)\s?:|[\s_^.()\[\]]", "", folded(text).strip(" ([")[:60]
    )


_BY_WORD = {_word(word): UNITS[name] for name, words in listed("units").items() for word in words}
_BY_WORD |= {_word(name): unit for name, unit in UNITS.items()}
_BRIEF_BY_WORD = {
    _word(word): _BRIEF[name] for name, words in listed("brief_units").items() for word in words
}
_PER = "|".join(["/", *map(_word, WORDS["per"].spelt)])
_RATE = re.compile(
    rf"(?:[x×*]?(?:10|1?e)(?P<small>-\d\d?)|1|failures|f)?"
    rf"(?:(?:{_PER})(?:(?:10|1e)\+?(?P<large>\d))?(?P<time>\D+)|(?P<inverse>\D+)-1)"
)


@lru_cache(maxsize=4096)
def unit_of(text: str) -> Unit | None:
    """The unit that a text names, if it names nothing else.

    >>> [unit_of(text).name for text in ("Monate", "1/yr", "h⁻¹", "x 10^-6/h", "per 1e9 hours")]
    ['months', 'per year', 'per h', '1e-6 per h', '1e-9 per h']
    """
    word = _word(text)
    if word in _BY_WORD or not (rate := _RATE.fullmatch(word)):
        return _BY_WORD.get(word)
    time = _BY_WORD.get(rate["time"] or rate["inverse"])
    if time is None or time.kind != "hours":
        return None
    exponent = int(rate["small"] or 0) - int(rate["large"] or 0)
    name = f"{f'1e{exponent} ' if exponent else ''}per {time.name.removesuffix('s')}"
    return Unit(name, "rate", Decimal(10) ** exponent, time.by)


def brief_unit_of(text: str) -> Unit | None:
    """Minutes or less. Only the columns of brief times know these, as "min" has other meanings.

    >>> brief_unit_of("sec").convert(Decimal(1800))
    0.5
    """
    return _BRIEF_BY_WORD.get(_word(text))


def known_units(kind: str) -> str:
    """The usual units of a kind, for a message."""
    return ", ".join(name for name, unit in UNITS.items() if unit.kind == kind)

"""Which detail a header names."""

import re
from functools import lru_cache

from msgspec import Struct

from silcalc.formats.register.draft.header_names import BRACKETS, parse_header
from silcalc.formats.register.draft.unit_words import brief_unit_of, unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, meanings, plain
from silcalc.formats.register.fields.details import DETAILS, DetailSpec
from silcalc.formats.tables.units import Unit

_BY_WORD = meanings("details") | {
    plain(re.sub(r"_(s|h|per_year)$", "", name)): name for name in DETAILS
}
_LAST_WORD = re.compile(r"(.+?)(?:[\s_,/]+in)?[\s_,/]+([^\W_]+)")


class DetailColumn(Struct, frozen=True):
    """A column of details as one file has it."""

    spec: DetailSpec
    unit: Unit | None = None
    is_named: bool = False
    """Whether the header is our own name for it, or a mapping says what it is."""
    is_clear: bool = True
    """False where the header holds more than a name and a unit, so that no figure is read."""


@lru_cache(maxsize=4096)
def detail_column(text: str) -> DetailColumn | None:
    """The detail that a header names, if any.

    >>> column = detail_column("Response time [ms]")
    >>> column.spec.name, column.unit.name
    ('response_time_s', 'ms')
    """
    name, units = _name_and_units(text)
    if plain(name) not in _BY_WORD:
        limit = limit_named_in(text)
        return DetailColumn(limit, is_clear=False) if limit else None
    spec = DETAILS[_BY_WORD[plain(name)]]
    if not spec.cell.is_figure:
        return None if units else DetailColumn(spec, is_named=text == spec.name)
    unit = units[0] if units else None
    is_clear = all(
        candidate and candidate == unit and candidate.kind == spec.cell.kind for candidate in units
    )
    return DetailColumn(spec, unit if is_clear else None, text == spec.name, is_clear)


def _name_and_units(text: str) -> tuple[str, list[Unit | None]]:
    """A header taken apart. None stands for a bracket that holds no unit."""
    bare = BRACKETS.sub(" ", text[:200])
    if plain(bare) in _BY_WORD:
        # Its last word is no unit: not the Y of a score, nor the Korean for time and for hours.
        inside = BRACKETS.findall(text[:200])
        return bare, [unit_of(part) or brief_unit_of(part) for part in inside]
    header = parse_header(text)
    units = [*header.units, *map(brief_unit_of, header.odd)]
    words = _LAST_WORD.fullmatch(header.name)
    if plain(header.name) not in _BY_WORD and words and brief_unit_of(words[2]):
        return words[1], [*units, brief_unit_of(words[2])]
    return header.name, units


def limit_named_in(text: str) -> DetailSpec | None:
    """The limit of a function that a text speaks of, among other words."""
    for name in ("process_safety_time_s", "max_spurious_trips_per_year", "max_bypass_h"):
        if WORDS[name].any_in(text[:2000]):
            return DETAILS[name]
    return None

"""The details: columns that say more of a function, and leave its groups and channels alone.

Release 1.0.0 carried them as notes, and a register saved for it may have such a header over
anything. So they play no part in finding a header, a group or a channel, and refuse nothing.
"""

import re
from functools import lru_cache
from typing import Any, Literal

from msgspec import Struct, structs

from silcalc.calc.common_cause.beta import BetaRequest, Scores
from silcalc.calc.doubts import FunctionDoubt, FunctionNote
from silcalc.calc.sif.model import CertifiedPart, Element, Requirements, Sif
from silcalc.formats.register.fields.columns import BRACKETS, Kind, Spec, parse_header
from silcalc.formats.tables.units import Unit, brief_unit_of, unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, meanings, plain

Owner = Literal["function", "requirements", "scoring", "part", "doubt", "note", "row"]
AS_STATED = "read_as_stated"


class DetailSpec(Struct, frozen=True):
    """What a column of details means."""

    cell: Spec
    """Its name, its field and the kind of its cells."""
    owner: Owner
    annotation: Any
    """The type of its field, with the bounds."""
    is_limit: bool = False
    """Whether a function that cannot be held against it is unsure."""
    lower_is_worse: bool = False

    @property
    def name(self) -> str:
        return self.cell.name


def _detail(
    owner: Owner, struct: type[Struct], field: str, kind: Kind = "text", name: str = ""
) -> DetailSpec:
    annotation = next(one.type for one in structs.fields(struct) if one.name == field)
    choices = ("logic", "field") if kind == "choice" else ()
    cell = Spec(name or field, "detail", field, kind, choices, is_brief=kind == "hours")
    return DetailSpec(cell, owner, annotation)


def _limit(detail: DetailSpec, lower_is_worse: bool = True) -> DetailSpec:
    return structs.replace(detail, is_limit=True, lower_is_worse=lower_is_worse)


_SCORED_INTERVAL = "beta_score_diagnostic_interval_s"
DETAILS = {
    detail.name: detail
    for detail in (
        *(
            _detail("requirements", Requirements, field)
            for field in ("hazard", "safe_state", "trip_point", "reset", "reference")
        ),
        _limit(_detail("requirements", Requirements, "process_safety_time_s", "hours")),
        _limit(_detail("requirements", Requirements, "max_spurious_trips_per_year", "rate")),
        _limit(_detail("requirements", Requirements, "demands_per_year", "rate"), False),
        _limit(_detail("requirements", Requirements, "max_bypass_h", "hours")),
        _detail("function", Sif, "restart_time_h", "hours"),
        _detail("scoring", Scores, "x", "number", "beta_score_x"),
        _detail("scoring", Scores, "y", "number", "beta_score_y"),
        _detail("scoring", BetaRequest, "subsystem", "choice", "beta_score_subsystem"),
        _detail("scoring", BetaRequest, "dc", "fraction", "beta_score_dc"),
        _detail("scoring", BetaRequest, "diagnostic_test_interval_s", "hours", _SCORED_INTERVAL),
        _detail("scoring", BetaRequest, "safe_state_on_detection", "flag", "beta_score_safe_state"),
        DetailSpec(Spec("tags", "detail", "tags", "text"), "part", str),
        _detail("part", Element, "category"),
        _detail("part", Element, "source"),
        _detail("part", Element, "response_time_s", "hours"),
        _limit(_detail("part", Element, "useful_life_h", "hours")),
        _limit(
            _detail("part", CertifiedPart, "mission_time_h", "hours", "certified_mission_time_h"),
            lower_is_worse=False,
        ),
        _detail("doubt", FunctionDoubt, "message", name="open_doubt"),
        _detail("doubt", FunctionDoubt, "code", name="open_doubt_code"),
        _detail("doubt", FunctionDoubt, "id", name="open_doubt_id"),
        _detail("doubt", FunctionDoubt, "header", name="open_doubt_header"),
        _detail("note", FunctionNote, "subject", name="note_subject"),
        _detail("note", FunctionNote, "header", name="note_header"),
        DetailSpec(Spec(AS_STATED, "detail", AS_STATED, "flag"), "row", bool),
    )
}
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
    is_clear = all(one and one == unit and one.kind == spec.cell.kind for one in units)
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

"""The details: columns that say more of a function, and leave its groups and channels alone.

Release 1.0.0 carried them as notes, and a register saved for it may have such a header over
anything. So they play no part in finding a header, a group or a channel, and refuse nothing.
"""

from typing import Any, Literal

from msgspec import Struct, structs

from silcalc.calc.common_cause.beta import BetaRequest, Scores
from silcalc.calc.doubts import FunctionDoubt, FunctionNote
from silcalc.calc.sif.model import CertifiedPart, Element, Requirements, Sif
from silcalc.formats.register.fields.columns import Spec, ValueKind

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
    owner: Owner, struct: type[Struct], field: str, kind: ValueKind = "text", name: str = ""
) -> DetailSpec:
    annotation = next(info.type for info in structs.fields(struct) if info.name == field)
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

"""The columns that a register may have."""

import operator
from typing import Any, Literal, get_args

from msgspec import Struct
from msgspec import inspect as mi

from silcalc.calc.sif.model import CertifiedPart, Channel, Element, Group, Sif, Subsystem
from silcalc.formats.json.schema import alternatives, describe

FieldLevel = Literal[
    "function", "place", "group", "channel", "device", "datasheet", "certified", "note", "detail"
]
ValueKind = Literal["text", "choice", "flag", "sil", "rate", "hours", "fraction", "number"]
NUMERIC = ("rate", "hours", "fraction", "number")
RATES = ("lambda_du", "lambda_d", "mttfd_h", "lambda_total", "mttf_h")
"""A device needs one of these; the first that it has leads."""
REQUIRED = ("subsystem", "architecture", "lambda_du", "proof_test_interval_h")
KEYS = ("model", "element", "tag", "group", "sif")
"""The columns by which a table can be looked up."""
TARGETS = ("target_sil", "target_rrf", "target_pfd", "target_pfh")
GROUP_OR_TAG, MODEL_OR_KIND = "group_or_tag", "model_or_kind"
VARIANTS = {GROUP_OR_TAG: "group", MODEL_OR_KIND: "model"}
"""The first names a group in a row with a voting, and a device in any other. The second is looked
up as a model is, but is not given out as one."""


class Spec(Struct, frozen=True):
    """What a column means."""

    name: str
    level: FieldLevel
    field: str
    """The field of the request that it fills."""
    kind: ValueKind
    choices: tuple[str, ...] = ()
    is_brief: bool = False
    """Whether it is a time that may be in minutes or seconds."""
    bounds: tuple[tuple[str, float], ...] = ()
    """Those of its number, each with the name of its comparison, such as `le`."""

    def allows(self, value: object) -> bool:
        """Whether a value is within its bounds."""
        if not isinstance(value, int | float):
            return True
        is_a_share = self.kind != "fraction" or value <= 1
        is_within = all(getattr(operator, name)(value, bound) for name, bound in self.bounds)
        return value >= 0 and is_a_share and is_within

    @property
    def is_figure(self) -> bool:
        return self.kind in NUMERIC or self.kind == "sil"


_KINDS: dict[str, ValueKind] = {
    "per hour": "rate", "hours": "hours", "fraction": "fraction", "SIL": "sil",
    "dimensionless": "number",
}  # fmt: skip
_RENAMED = {
    ("function", "name"): "sif",
    ("group", "name"): "group",
    ("group", "method"): "group_method",
    ("group", "route"): "group_route",
    ("device", "name"): "element",
    ("device", "proof_test_interval_h"): "element_proof_test_interval_h",
    ("device", "test_duration_h"): "element_test_duration_h",
    ("certified", "pfd_avg"): "certified_pfd_avg",
    ("certified", "mission_time_h"): "certified_mission_time_h",
    ("certified", "pfh"): "certified_pfh",
    ("certified", "spurious_trip_rate"): "certified_spurious_trip_rate",
}
_BRIEF = {"diagnostic_interval_h", "test_duration_h", "element_test_duration_h", "mttr_h", "mrt_h"}
_ELSEWHERE = {
    "name", "subsystem", "model", "category", "source", "response_time_s", "useful_life_h",
    "certified_mission_time_h", "restart_time_h",
}  # fmt: skip
"""The fields that a column of a row's place fills, or one of `detail_columns`."""


def _specs_of(struct: type, level: FieldLevel) -> list[Spec]:
    """A column for each plain field of a request's struct."""
    info: Any = describe(struct)
    specs = []
    for field in info.fields:
        option, notes = alternatives(field.type)[0]
        name = _RENAMED.get((level, field.name), field.name)
        if isinstance(option, mi.ListType | mi.StructType) or name in _ELSEWHERE:
            continue
        kind: ValueKind = "flag" if isinstance(option, mi.BoolType) else "text"
        if unit := notes.get("x-unit"):
            kind = next(kind for start, kind in _KINDS.items() if unit.startswith(start))
        choices = tuple(map(str, option.values)) if isinstance(option, mi.LiteralType) else ()
        kind = "choice" if choices else kind
        stated = ((key, getattr(option, key, None)) for key in ("gt", "ge", "lt", "le"))
        bounds = tuple((key, bound) for key, bound in stated if bound is not None)
        specs.append(Spec(name, level, field.name, kind, choices, name in _BRIEF, bounds))
    return specs


def _own(level: FieldLevel, kind: ValueKind, *names: str) -> list[Spec]:
    return [Spec(name, level, name, kind) for name in names]


SPECS = {
    spec.name: spec
    for spec in (
        *_specs_of(Sif, "function"),
        *_own("function", "fraction", "target_pfd", "stated_pfd_avg"),
        *_own("function", "sil", "default_target_sil"),
        Spec("subsystem", "place", "subsystem", "choice", (*get_args(Subsystem), "certified")),
        *_own("place", "text", "parent", "parent_channel", "channel", "tag", "model"),
        *_own("place", "number", "quantity"),
        *_own("place", "flag", "partial_test_credited"),
        Spec("rows_are", "place", "rows_are", "choice", ("channels", "devices")),
        *_specs_of(Group, "group"),
        *_specs_of(Channel, "channel"),
        *_specs_of(Element, "device"),
        *_own("datasheet", "rate", "lambda_d", "lambda_s", "lambda_total"),
        *_own("datasheet", "hours", "mttf_h", "mttfd_h"),
        *_own("datasheet", "fraction", "dc", "dc_safe", "dangerous_fraction"),
        *_specs_of(CertifiedPart, "certified"),
        *_own("note", "text", "note"),
    )
}

"""The columns that a register may have, and how a header is recognised."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from difflib import get_close_matches
from typing import Any, Literal, get_args

from msgspec import Struct
from msgspec import inspect as mi

from silcalc.calc.errors import Fault, InvalidInputError
from silcalc.calc.sif.model import CertifiedPart, Element, Group, Sif, Subsystem
from silcalc.calc.working import Working
from silcalc.formats.json.schema import alternatives, describe
from silcalc.formats.register.table import Cell, column_letter

HEADER_ROWS = 100
"""How far down the header may stand."""
REQUIRED = ("subsystem", "architecture", "lambda_du", "proof_test_interval_h")
Level = Literal["function", "place", "group", "device", "certified"]
Kind = Literal["text", "choice", "flag", "sil", "rate", "hours", "fraction", "number"]
Scale = tuple[Decimal, Decimal]
"""A unit, as what to multiply and then divide by."""


class Spec(Struct, frozen=True):
    """What a column means."""

    name: str
    level: Level
    field: str
    """The field of the request that it fills."""
    kind: Kind
    choices: tuple[str, ...] = ()


class Column(Struct):
    """A column as one file has it."""

    spec: Spec
    index: int
    unit: Scale | None
    """The unit that its header states."""

    @property
    def label(self) -> str:
        return f"column {column_letter(self.index)} ({self.spec.name})"


def _units(*rows: tuple[str, str, str]) -> dict[str, Scale]:
    return {word: (Decimal(by), Decimal(per)) for words, by, per in rows for word in words.split()}


UNITS: dict[Kind, dict[str, Scale]] = {
    "hours": _units(
        ("h hr hrs hour hours", "1", "1"),
        ("d day days", "24", "1"),
        ("wk week weeks", "168", "1"),
        ("mo month months", "730", "1"),
        ("y yr yrs year years", "8760", "1"),
    ),
    "rate": _units(
        ("/h /hr /hour 1/h 1/hr h-1 perh perhr perhour", "1", "1"),
        ("fit fits", "1e-9", "1"),
        ("fpmh permillionhours", "1e-6", "1"),
        ("/y /yr /year 1/y 1/yr 1/year peryr peryear", "1", "8760"),
    ),
    "fraction": _units(("% pct percent", "1", "100"), ("- fraction 0-1", "1", "1")),
}
PERCENT = UNITS["fraction"]["%"]
_ANY_UNIT = {word for units in UNITS.values() for word in units}
_KINDS: dict[str, Kind] = {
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
    ("certified", "pfd_avg"): "certified_pfd_avg",
    ("certified", "pfh"): "certified_pfh",
    ("certified", "spurious_trip_rate"): "certified_spurious_trip_rate",
}


def _specs_of(struct: type, level: Level) -> list[Spec]:
    """A column for each plain field of a request's struct."""
    info: Any = describe(struct)
    specs = []
    for field in info.fields:
        option, notes = alternatives(field.type)[0]
        name = _RENAMED.get((level, field.name), field.name)
        if isinstance(option, mi.ListType) or name in ("name", "subsystem"):
            continue
        kind: Kind = "flag" if isinstance(option, mi.BoolType) else "text"
        if unit := notes.get("x-unit"):
            kind = next(own for start, own in _KINDS.items() if unit.startswith(start))
        choices = tuple(map(str, option.values)) if isinstance(option, mi.LiteralType) else ()
        specs.append(Spec(name, level, field.name, "choice" if choices else kind, choices))
    return specs


SPECS = {
    spec.name: spec
    for spec in (
        *_specs_of(Sif, "function"),
        Spec("subsystem", "place", "subsystem", "choice", (*get_args(Subsystem), "certified")),
        *_specs_of(Group, "group"),
        *_specs_of(Element, "device"),
        *_specs_of(CertifiedPart, "certified"),
    )
}
_ALIASES = {
    "sif": "function safetyfunction sifname sifid siftag sifno",
    "group": "groupname groupid",
    "element": "device elementname devicename",
    "architecture": "voting moon",
    "proof_test_interval_h": "testinterval pti",
    "proof_test_coverage": "ptc",
    "systematic_capability": "sc",
    "target_sil": "siltarget requiredsil",
}
_NOT_OURS = {
    "mttf", "mttfh", "mtbf", "mtbfh", "system", "elementno", "elementid", "groupno", "deviceid",
    "deviceno", "devicetag", "service", "functions", "targetpfd", "pt",
}  # fmt: skip
"""Headers that are near ours, but are words of their own."""


def plain(text: str) -> str:
    """Text without case, spaces or punctuation, and with the usual Greek spelt out.

    >>> plain(" λ_DU "), plain("Final element")
    ('lambdadu', 'finalelement')
    """
    folded = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[\W_]", "", folded.replace("λ", "lambda").replace("β", "beta"))


def unit_word(text: str) -> str:
    """A unit as the tables spell it."""
    folded = unicodedata.normalize("NFKC", text).casefold().replace("−", "-")
    return re.sub(r"^in\s|[\s_^.()\[\]]", "", folded)


_BY_KEY = {plain(name.removesuffix("_h")): spec for name, spec in SPECS.items()} | {
    alias: SPECS[name] for name, aliases in _ALIASES.items() for alias in aliases.split()
}


def _split(header: str) -> tuple[str, list[str]]:
    """A header's name, and the units that follow it, the last first."""
    header = unicodedata.normalize("NFKC", header[:200])
    units = [unit_word(inside) for inside in re.findall(r"[(\[]([^)\]]*)[)\]]", header)][::-1]
    name = re.sub(r"[(\[][^)\]]*[)\]]", " ", header).strip()
    for _ in range(2):
        tail = re.fullmatch(
            r"(.+?)(?:[\s_,]+in)?(?:[\s_,]+(per[\s_]\w+|[^\s_]+)|(%|/\w+))", name, re.S
        )
        if not tail or unit_word(tail[2] or tail[3]) not in _ANY_UNIT or plain(name) in _BY_KEY:
            break
        name = tail[1]
        units.append(unit_word(tail[2] or tail[3]))
    key = plain(name)
    if key not in _BY_KEY and key.endswith("h") and key[:-1] in _BY_KEY:
        return key[:-1], [*units, "h"]
    return key, units


def header_score(row: Sequence[Cell]) -> int:
    """How many of our columns a row names."""
    return len({_split(cell)[0] for cell in row if isinstance(cell, str) and cell} & _BY_KEY.keys())


def find_header(rows: list[list[Cell]]) -> int | None:
    """The index of the first row that names the most of our columns, if that is three or more."""
    scores = [header_score(row) for row in rows[:HEADER_ROWS]]
    return scores.index(max(scores)) if max(scores, default=0) >= 3 else None


def is_unit_row(row: Sequence[Cell]) -> bool:
    """Whether a row holds nothing but units, as the second line of a header may."""
    words = {unit_word(cell) if isinstance(cell, str) else "?" for cell in row if cell != ""}
    return bool(words - {"-"}) and words <= _ANY_UNIT


def read_header(cells: list[str], number: int, used: set[int], work: Working) -> list[Column]:
    """The columns of the header in row `number`. `used` has the indexes that hold any value."""
    columns: dict[str, Column] = {}
    faults, unknown = [], []
    for index, cell in enumerate(cells):
        key, units = _split(cell)
        spec, detail = _BY_KEY.get(key), None
        if spec is None:
            if (meant := _misspelling_of(key)) is not None:
                detail = f"looks like a misspelling of {meant}. Correct it, or rename it clearly."
            elif cell or index in used:
                unknown.append(repr(cell) if cell else f"column {column_letter(index)}")
        elif spec.name in columns:
            detail = f"repeats {columns[spec.name].label}."
        else:
            known = UNITS.get(spec.kind, {})
            columns[spec.name] = Column(spec, index, known.get(units[0]) if units else None)
            if known and (odd := [unit for unit in units if unit not in known]):
                detail = f"has the unit {odd[0]!r}; known here are {', '.join(known)}."
        if detail:
            where = f"Row {number}, column {column_letter(index)}"
            faults.append(Fault(f"/rows/{number}", f"{where}: the header {cell!r} {detail}"))
    if not faults and (missing := [name for name in REQUIRED if name not in columns]):
        detail = f"The header in row {number} lacks the columns {', '.join(missing)}."
        faults.append(Fault(f"/rows/{number}", detail))
    if faults:
        raise InvalidInputError.of(faults)
    if unknown:
        work.warn("unknown_columns", f"These columns were not read: {', '.join(unknown)}.")
    if "sif" not in columns:
        work.warn("no_sif_column", "There is no column sif, so all rows count as one function.")
    return list(columns.values())


def _misspelling_of(key: str) -> str | None:
    if key in _NOT_OURS:
        return None
    known = {**_BY_KEY, **{plain(name): spec for name, spec in SPECS.items()}}
    shuffled = [own for own in known if len(own) > 2 and sorted(own) == sorted(key)]
    near = shuffled or get_close_matches(key, known, n=1, cutoff=0.75 if len(key) == 4 else 0.8)
    return known[near[0]].name if near else None

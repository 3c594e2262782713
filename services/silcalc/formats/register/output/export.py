"""Results as CSV and XLSX, in which users' text never becomes a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from silcalc.calc.doubts import Doubt, Note
from silcalc.calc.project.items import VERDICTS, MachineItem, verdict_of
from silcalc.calc.sif.group import GroupResult
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.requirements import Check
from silcalc.calc.working import ResultWarning
from silcalc.formats.batch import BatchResult, Item, verify_batch
from silcalc.formats.register.output.result import RegisterResult
from silcalc.formats.register.output.workbook import SheetRow, write_xlsx

_FIGURES = (
    "sil", "required_sil", "meets_target", "pfd_avg", "rrf", "pfh", "sil_probability",
    "sil_architecture", "sil_systematic", "limited_by", "dominant_group", "spurious_trip_rate",
    "method", "route", "demand_mode", "shortfalls",
)  # fmt: skip
_OF_A_GROUP = [
    name for name in GroupResult.__struct_fields__ if name not in ("groups", "beta_scoring")
]
_COLUMNS = (
    "sif", "verdict", *_FIGURES, "problem", "warnings", "assumptions", "engine_version", "doubts",
    "notes", "sheet", "checks", "unsure_because", "pl", "required_pl", "reading", "stated_pfd_avg",
)  # fmt: skip
_HOLDS = {True: "holds", False: "does not hold", None: "not checked"}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def results_csv(result: RegisterResult, machinery: Sequence[MachineItem] = ()) -> bytes:
    """One row for each function, a machine's too."""
    return write_csv(_function_rows(result, result.items, machinery))


def batch_csv(sifs: Sequence[Sif | Item], *, explain: bool = False) -> bytes:
    """The same for a batch. A table has no place for the working."""
    result = verify_batch(sifs)
    return write_csv(_function_rows(result, result.items, ()))


def results_xlsx(result: RegisterResult, machinery: Sequence[MachineItem] = ()) -> bytes:
    """A sheet of functions with the misses first, one of their groups, and any checks and notes."""
    items = sorted(result.items, key=lambda item: VERDICTS.index(verdict_of(item)))
    groups = [
        row
        for item in items
        for group in (item.result.groups if item.result else ())
        for row in _group_rows(item.name, group, None)
    ]
    header = ["sif", "group", *_OF_A_GROUP[1:], "parent"]
    sheets: dict[str, Sequence[SheetRow]] = {
        "Functions": _function_rows(result, items, machinery),
        "Groups": [header, *groups],
    }
    checks = [
        [item.name, check.requirement, check.subject, check.value, check.limit, _HOLDS[check.holds]]
        for item in items
        for check in (item.result and item.result.checks) or ()
    ]
    if checks:
        sheets["Checks"] = [["sif", "requirement", "subject", "value", "limit", "result"], *checks]
    notes = [["note", text] for text in result.notes] + [["mapping", m] for m in result.mapping]
    return write_xlsx(sheets | ({"Notes": [["kind", "text"], *notes]} if notes else {}))


def _group_rows(sif: str | None, group: GroupResult, parent: str | None) -> Iterator[SheetRow]:
    yield [sif, *(getattr(group, field) for field in _OF_A_GROUP), parent]
    for inner in group.groups:
        yield from _group_rows(sif, inner, group.name)


def _function_rows(
    result: RegisterResult | BatchResult, items: list[Item], machinery: Sequence[MachineItem]
) -> list[SheetRow]:
    # A table has no place for the file's own warnings but in every row.
    shared = [warning for warning in result.warnings if warning.code != "functions_refused"]
    rows: list[SheetRow] = [_COLUMNS]
    outcomes: list[Item | MachineItem] = [*items, *machinery]
    for item in outcomes:
        cells = _of_function(item) if isinstance(item, Item) else _of_machine(item)
        cells |= {
            "sif": item.name,
            "problem": [fault.detail for fault in item.problem.errors] if item.problem else None,
            "warnings": _messages([*(item.result.warnings if item.result else ()), *shared]),
            "engine_version": result.engine_version,
            "reading": getattr(result, "reading", None) or None,
        }
        rows.append([cells.get(column) for column in _COLUMNS])
    return rows


def _of_function(item: Item) -> dict[str, Any]:
    result = item.result
    return {field: getattr(result, field, None) for field in _FIGURES} | {
        "verdict": verdict_of(item),
        "assumptions": result.assumptions if result else None,
        "doubts": _messages(item.doubts or ()),
        "notes": [f"{_labelled(note)};" for note in item.notes or ()],
        "sheet": item.sheet or None,
        "stated_pfd_avg": item.stated_pfd_avg or None,
        "checks": [f"{check_text(check)};" for check in (result and result.checks) or ()],
        "unsure_because": why_unsure(item),
    }


def _of_machine(item: MachineItem) -> dict[str, Any]:
    fields = ("sil", "required_sil", "pl", "required_pl", "meets_target")
    return {field: getattr(item.result, field, None) for field in fields} | {
        "verdict": item.verdict,
        "pfh": item.result and item.result.pfhd,
        "shortfalls": item.result and item.result.reasons,
        "method": item.result and ("ISO 13849-1" if item.performance_level else "IEC 62061"),
    }


def check_text(check: Check) -> str:
    """A check on one line, in the unit of its requirement's name."""
    value, limit = (
        "–" if number is None else f"{number:.6g}" for number in (check.value, check.limit)
    )
    subject = f" of {check.subject}" if check.subject else ""
    return f"{check.requirement}{subject}: {value}, limit {limit}, {_HOLDS[check.holds]}"


def why_unsure(item: Item) -> list[str]:
    """An unsure function's doubts, and the requirements that could not be checked."""
    if item.result is None or verdict_of(item) != "unsure":
        return []
    unchecked = [
        warning for warning in item.result.warnings if warning.code == "requirement_not_checked"
    ]
    return [
        *(doubt.message for doubt in item.doubts or ()),
        *(warning.message for warning in unchecked),
    ]


def _labelled(note: Note) -> str:
    about = " of ".join(filter(None, (note.header, note.subject)))
    return f"{about}: {note.text}" if about else note.text


def _messages(warnings: Iterable[ResultWarning | Doubt]) -> list[str]:
    return [f"[{warning.code}] {warning.message}" for warning in warnings]


def write_csv(rows: Iterable[SheetRow]) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that would start a formula gets an apostrophe."""

    def cell(value: object) -> object:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, list):
            value = " ".join(value)
        if isinstance(value, str) and value.lstrip(" \n").startswith(_FORMULA_STARTS):
            return f"'{value}"
        return value

    text = io.StringIO()
    csv.writer(text).writerows(map(cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")

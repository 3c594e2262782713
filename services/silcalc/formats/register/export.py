"""Results as CSV and XLSX, in which users' text never becomes a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from silcalc.calc.project.items import VERDICTS, verdict_of
from silcalc.calc.sif.group import GroupResult
from silcalc.calc.working import ResultWarning
from silcalc.formats.batch import Item
from silcalc.formats.register.doubts import Doubt, Note
from silcalc.formats.register.verify import RegisterResult
from silcalc.formats.register.workbook import Row, write_xlsx

_FIGURES = (
    "sil", "required_sil", "meets_target", "pfd_avg", "rrf", "pfh", "sil_probability",
    "sil_architecture", "sil_systematic", "limited_by", "dominant_group", "spurious_trip_rate",
    "method", "route", "demand_mode", "shortfalls",
)  # fmt: skip
_OF_A_GROUP = [
    name for name in GroupResult.__struct_fields__ if name not in ("groups", "beta_scoring")
]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def results_csv(result: RegisterResult) -> bytes:
    """One row for each function."""
    return write_csv(_function_rows(result, result.items))


def results_xlsx(result: RegisterResult) -> bytes:
    """A sheet of functions with the misses first, a sheet of their groups, and any notes."""
    items = sorted(result.items, key=lambda item: VERDICTS.index(verdict_of(item)))
    groups = [
        row
        for item in items
        for group in (item.result.groups if item.result else ())
        for row in _group_rows(item.name, group, None)
    ]
    header = ["sif", "group", *_OF_A_GROUP[1:], "parent"]
    sheets: dict[str, Sequence[Row]] = {
        "Functions": _function_rows(result, items),
        "Groups": [header, *groups],
    }
    notes = [["note", text] for text in result.notes] + [["mapping", m] for m in result.mapping]
    return write_xlsx(sheets | ({"Notes": [["kind", "text"], *notes]} if notes else {}))


def _group_rows(sif: str | None, group: GroupResult, parent: str | None) -> Iterator[Row]:
    yield [sif, *(getattr(group, field) for field in _OF_A_GROUP), parent]
    for inner in group.groups:
        yield from _group_rows(sif, inner, group.name)


def _function_rows(result: RegisterResult, items: list[Item]) -> list[Row]:
    rows: list[Row] = [
        [
            "sif",
            "verdict",
            *_FIGURES,
            "problem",
            "warnings",
            "assumptions",
            "engine_version",
            "doubts",
            "notes",
            "sheet",
        ]
    ]
    # A table has no place for the file's own warnings but in every row.
    shared = [warning for warning in result.warnings if warning.code != "functions_refused"]
    for item in items:
        own = item.result
        rows.append(
            [
                item.name,
                verdict_of(item),
                *(getattr(own, field, None) for field in _FIGURES),
                [fault.detail for fault in item.problem.errors] if item.problem else None,
                _messages([*(own.warnings if own else ()), *shared]),
                own.assumptions if own else None,
                result.engine_version,
                _messages(item.doubts or ()),
                [f"{_labelled(note)};" for note in item.notes or ()],
                item.sheet or None,
            ]
        )
    return rows


def _labelled(note: Note) -> str:
    return f"{note.header}{f' of {note.subject}' if note.subject else ''}: {note.text}"


def _messages(warnings: Iterable[ResultWarning | Doubt]) -> list[str]:
    return [f"[{warning.code}] {warning.message}" for warning in warnings]


def write_csv(rows: Iterable[Row]) -> bytes:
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

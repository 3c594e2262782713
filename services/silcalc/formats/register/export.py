"""Results as CSV and XLSX, in which users' text never becomes a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime

import xlsxwriter

from silcalc.calc.sif.group import GroupResult
from silcalc.calc.working import ResultWarning
from silcalc.formats.register.verify import RegisterResult, verdict_of

Row = Sequence[object]
_FIGURES = (
    "sil", "required_sil", "meets_target", "pfd_avg", "rrf", "pfh", "sil_probability",
    "sil_architecture", "sil_systematic", "limited_by", "dominant_group", "spurious_trip_rate",
    "method", "route", "demand_mode", "shortfalls",
)  # fmt: skip
_OF_A_GROUP = [name for name in GroupResult.__struct_fields__ if name != "groups"]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\uff1d", "\uff0b", "\uff0d", "\uff20")
_LONGEST_CELL = 32_767


def results_csv(result: RegisterResult) -> bytes:
    """One row for each function."""
    return write_csv(_function_rows(result))


def results_xlsx(result: RegisterResult) -> bytes:
    """A sheet of functions, and a sheet of their groups."""
    groups = [
        row
        for item in result.items
        for group in (item.result.groups if item.result else ())
        for row in _group_rows(item.name, group, None)
    ]
    header = ["sif", "group", *_OF_A_GROUP[1:], "parent"]
    return write_xlsx({"Functions": _function_rows(result), "Groups": [header, *groups]})


def _group_rows(sif: str | None, group: GroupResult, parent: str | None) -> Iterator[Row]:
    yield [sif, *(getattr(group, field) for field in _OF_A_GROUP), parent]
    for inner in group.groups:
        yield from _group_rows(sif, inner, group.name)


def _function_rows(result: RegisterResult) -> list[Row]:
    rows: list[Row] = [
        ["sif", "verdict", *_FIGURES, "problem", "warnings", "assumptions", "engine_version"]
    ]
    # A table has no place for the file's own warnings but in every row.
    shared = [warning for warning in result.warnings if warning.code != "functions_refused"]
    for item in result.items:
        own = item.result
        assumed = dict.fromkeys(a for g in (own.groups if own else ()) for a in g.assumptions)
        rows.append(
            [
                item.name,
                verdict_of(item),
                *(getattr(own, field, None) for field in _FIGURES),
                [fault.detail for fault in item.problem.errors] if item.problem else None,
                _messages([*(own.warnings if own else ()), *shared]),
                list(assumed),
                result.engine_version,
            ]
        )
    return rows


def _messages(warnings: Iterable[ResultWarning]) -> list[str]:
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


def write_xlsx(sheets: Mapping[str, Sequence[Row]]) -> bytes:
    """A workbook whose sheets each start with a header. The same rows give the same bytes."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        bold, small = book.add_format({"bold": True}), book.add_format({"num_format": "0.00E+00"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
            for column, title in enumerate(rows[0]):
                sheet.set_column(column, column, max(len(str(title)) + 4, 14))
            for number, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, bool):
                        sheet.write_boolean(number, column, value)
                    elif isinstance(value, int | float):
                        sheet.write_number(
                            number, column, value, small if 0 < value < 0.01 else None
                        )
                    elif value:
                        text = " ".join(value) if isinstance(value, list) else str(value)
                        if text.startswith("<r>"):  # XlsxWriter would take it for rich-text XML.
                            text = f" {text}"
                        sheet.write_string(
                            number, column, text[:_LONGEST_CELL], None if number else bold
                        )
    return output.getvalue()

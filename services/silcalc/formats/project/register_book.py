"""Writes a register's rows as a workbook, with the starter's headers, units and notes."""

import io
from collections.abc import Sequence

from silcalc.calc.plausible import LOWEST_LIKELY_RATE
from silcalc.formats.project.register_rows import Cells
from silcalc.formats.register.draft.detail_names import detail_column
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.fields.cells import read_cell
from silcalc.formats.register.fields.columns import REQUIRED, SPECS, Spec
from silcalc.formats.register.fields.details import AS_STATED, DETAILS
from silcalc.formats.register.fields.starter_columns import PROJECT_NOTES, starter_sheets
from silcalc.formats.register.fields.title_sheet import HEADER
from silcalc.formats.register.output.starter import annotate
from silcalc.formats.register.output.workbook import workbook
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.units import UNITS, Unit

_ALWAYS = ("sif", "target_sil", "group", "element", "beta", "mission_time_h", *REQUIRED)
_FIRST = ("sif", "target_sil", "target_rrf", "subsystem", "group", "architecture", "element")
_LAST = ("open_doubt", "open_doubt_code", "open_doubt_id", "open_doubt_header", "note_subject",
         "note_header", "note", AS_STATED)  # fmt: skip
_OWN_UNITS = {"hours": UNITS["h"], "rate": UNITS["per h"], "fraction": UNITS["fraction"]}


def register_book(rows: list[Cells], title_rows: list[Sequence[object]]) -> bytes:
    """The workbook. It has the columns that every register needs, and those that are filled."""
    starter = {_name_of(c["header"]): c for sheet in starter_sheets().values() for c in sheet}
    filled = {name for row in rows for name in row}.union(_ALWAYS)
    order = [name for name in (*_FIRST, *starter, *SPECS, *DETAILS) if name not in _LAST]
    names = [name for name in dict.fromkeys([*order, *_LAST]) if name in filled]
    columns = [
        _column(name, starter.get(name, {}).get("header"), [row.get(name) for row in rows])
        for name in names
    ]
    with workbook(output := io.BytesIO()) as book:
        sheet = book.table("Register", list(zip(*columns, strict=True)))
        for place, name in enumerate(names):
            described = (
                {"note": PROJECT_NOTES[name]} if name in PROJECT_NOTES else starter.get(name)
            )
            if described:
                annotate(sheet, place, described, len(rows))
        book.table("Project", [HEADER, *title_rows])
    return output.getvalue()


def _name_of(header: str) -> str:
    meaning, detail = parse_header(header).meaning, detail_column(header)
    if detail:
        return detail.spec.name
    assert meaning
    return meaning.names[0]


def _column(name: str, header: str | None, values: list[object]) -> list[object]:
    """The header and the cells: in the starter's unit if that shows them well, else as stated."""
    spec = SPECS[name] if name in SPECS else DETAILS[name].cell
    if spec.kind == "flag":
        words = {True: "yes", False: "no"}
        return [header or name, *(None if v is None else words[bool(v)] for v in values)]
    if spec.kind not in _OWN_UNITS or name.endswith(("_s", "_per_year")):
        return [header or name, *values]
    numbers = {value for value in values if isinstance(value, int | float)}
    unit = parse_header(header).units[0] if header else None
    if header and unit and all(_suits(number, spec, unit) for number in numbers):
        shown = {number: _in_unit(number, unit) for number in numbers}
        return [header, *(shown[v] if isinstance(v, int | float) else None for v in values)]
    if header:
        return [f"{parse_header(header).name} ({_OWN_UNITS[spec.kind].name})", *values]
    return [name if spec.kind != "hours" or name in DETAILS else f"{name[:-2]} (h)", *values]


def _in_unit(number: float, unit: Unit) -> float:
    return float(f"{number * float(unit.per) / float(unit.by):.15g}")


def _suits(number: float, spec: Spec, unit: Unit) -> bool:
    """Whether a value is read back from this unit with no doubt. A time must also be round."""
    shown = _in_unit(number, unit)
    try:
        read = read_cell(shown, spec, unit, lambda: ".")
    except CellError:
        return False
    if spec.kind == "hours":
        return read == number and round(shown, 2) == shown
    return spec.kind != "rate" or not 0 < number < LOWEST_LIKELY_RATE

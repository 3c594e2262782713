"""How a register is read, and the project that it makes."""

from typing import Any

from msgspec import UNSET, Struct, UnsetType, field

from silcalc.calc.errors import InvalidInputError, RefusalError
from silcalc.calc.problems import Problem, problem, problem_of
from silcalc.calc.project.functions import check_count
from silcalc.calc.project.model import FORMAT, Project
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Result, ResultWarning, Working
from silcalc.formats.register.output.as_project import project_function, source_of, unread_function
from silcalc.formats.register.assemble.request import assemble
from silcalc.formats.register.fields.doubts import Doubt, Note
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.tables.mapping import Mapping
from silcalc.formats.register.reading import functions_of, layout_of
from silcalc.formats.register.attempt.sections import Section
from silcalc.formats.tables.table import column_letter
from silcalc.formats.register.verify import notes_of

_CONTRACTS = {"rate": "per h", "hours": "h", "fraction": "fraction"}


class ColumnReading(Struct, frozen=True):
    """How one column was taken."""

    sheet: str | None
    """Its sheet; null in a text file."""
    header: str
    """Its header, which names it in a `mapping`."""
    field: str | None
    """The column of silcalc's that it is read as; null where it is not read."""
    unit: str | None
    """The unit that its bare numbers are taken in; null where it has none, or has it in another
    column."""
    column: str
    """Its letter."""
    role: str
    """`read`; `units`, of the column beside it; `note`; `ignored` by the mapping; `perhaps`, tried
    as a column to see if that matters; or `unread`. New roles may be added."""


class ReadItem(Struct, omit_defaults=True):
    """One function as it was read: a `sif` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    doubts: list[Doubt]
    """All that the reading is unsure of. /v1/register keeps those that could change the verdict."""
    sif: Sif | UnsetType = UNSET
    """The function, as every other route takes it."""
    problem: Problem | UnsetType = UNSET
    """Why it cannot be read."""
    notes: list[Note] | UnsetType = UNSET
    """What its rows hold beside their figures."""
    warnings: list[ResultWarning] | UnsetType = UNSET
    """What to know of how its rows were read."""


class RegisterReading(Result):
    """A register's columns and functions."""

    columns: list[ColumnReading]
    """The columns of each table that is read."""
    items: list[ReadItem]
    """The functions, in the order of their first rows. Where the header cannot be placed, one
    item with that problem."""
    notes: list[str] = field(default_factory=list)
    """The titles and footnotes of the register's sheets."""
    project: Project | UnsetType = UNSET
    """The register as a project, which gives the same verdicts. A function that cannot be read
    stands in it with no groups and a doubt. Absent where the header cannot be placed."""


def read_register(body: bytes, **options: Any) -> RegisterReading:
    """Show how each column of a register is taken, and give its functions as JSON.

    The body is the file itself, as for /v1/register. The functions also come as a project.
    """
    work, mapping = Working(), Mapping(options.pop("mapping", None) or None)
    sheet, encoding = (options.get(name) or None for name in ("sheet", "encoding"))
    layout = layout_of(
        body, mapping, work, sheet, encoding=encoding, charset=options.get("charset")
    )
    columns = list(dict.fromkeys(one for section in layout.shown for one in _columns(section)))
    try:
        functions, notes = functions_of(layout, work)
    except InvalidInputError as error:
        if not columns:
            raise
        items, notes = [ReadItem(None, [], problem=problem(422, str(error), error.faults))], []
        sifs = []
    else:
        check_count(len(functions), False, "")
        read = read_functions(functions, mapping)
        items, sifs = [item for item, _ in read], [sif for _, sif in read]
    if any(item.problem for item in items):
        work.warn("functions_refused", "Some items have a problem and no sif.")
    mapping.warn_of_unused(work)
    reading = RegisterReading(columns=columns, items=items, notes=layout.title_sheet.lines + notes)
    if sifs:
        lines = [*layout.title_sheet.others, *notes]
        lines += [f"Mapping: {line}" for line in mapping.lines]
        lines += [one.message for one in work.warnings if one.code != "functions_refused"]
        title, source = layout.title_sheet.title, source_of(body, lines)
        reading.project = Project(format=FORMAT, title=title, source=source, sifs=sifs)
    return work.close(reading)


def read_functions(functions: list[Function], mapping: Mapping) -> list[tuple[ReadItem, Sif]]:
    """Each function as it was read, and as a project holds it."""
    return [_item(function, mapping) for function in functions]


def _columns(section: Section) -> list[ColumnReading]:
    found = []
    for column in section.heading.columns:
        spec, unit = column.spec, None
        if spec and spec.kind in _CONTRACTS and column.unit_column is None:
            unit = column.unit.name if column.unit else _CONTRACTS[spec.kind]
        if column.detail:
            spec = column.detail.spec.cell
            unit = column.detail.unit.name if column.detail.unit else None
        if column.header or column.role != "unread" or section.holds_anything(column):
            found.append(
                ColumnReading(
                    sheet=section.table.sheet,
                    header=column.key,
                    field=spec.name if spec else None,
                    unit=unit,
                    column=column_letter(column.index),
                    role="read" if column.detail else column.role,
                )
            )
    return found


def _item(function: Function, mapping: Mapping) -> tuple[ReadItem, Sif]:
    item = ReadItem(function.name, [], notes=notes_of(function) or UNSET)
    try:
        sif, attempt = assemble(function)
    except RefusalError as error:
        item.problem = problem_of(error)
        return item, unread_function(function, item.problem)
    item.sif, item.warnings = sif, attempt.work.warnings or UNSET
    item.doubts = [doubt for doubt in attempt.doubts.values() if not mapping.settles(doubt)]
    return item, project_function(function, sif, attempt, item.doubts)

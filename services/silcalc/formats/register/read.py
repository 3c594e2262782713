"""How a register is read, and the project that it makes."""

from contextlib import suppress
from typing import Any

from msgspec import UNSET, Struct, UnsetType, field, to_builtins
from msgspec.structs import replace

from silcalc.calc.doubts import GUESSED, Doubt, Note
from silcalc.calc.errors import InvalidInputError, RefusalError
from silcalc.calc.problems import Problem, problem, problem_of
from silcalc.calc.project.across import compare_across
from silcalc.calc.project.functions import check_count
from silcalc.calc.project.model import FORMAT, Project
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import verify_sif
from silcalc.calc.working import Result, ResultWarning, Working
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.register.assemble.request import assemble
from silcalc.formats.register.assemble.settled import Settled
from silcalc.formats.register.assemble.weighing import notes_of, open_doubts
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.doubts import NOT_CONFIRMED
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.register.output.as_project import project_function, source_of, unread_function
from silcalc.formats.register.reading import (
    Opened,
    ReadOptions,
    open_register,
    read_functions,
    warn_of_unused,
)
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.mapping import NOTE, MappingError
from silcalc.formats.tables.mapping_text import mapping_lines
from silcalc.formats.tables.preview import Preview, preview_of
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.unread import UnreadPart, samples_of

_CONTRACTS = {"rate": "per h", "hours": "h", "fraction": "fraction"}


class ColumnReading(Struct, frozen=True):
    """How one column was read."""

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
    """Its letter. In a sheet that is transposed, the number of its row."""
    role: str
    """`read`; `units`, of the column beside it; `note`; `ignored` by the mapping; `perhaps`, tried
    as a column to see if that matters; `filter`, of the rows to keep or drop; or `unread`. New
    roles may be added."""
    samples: list[str] | UnsetType = UNSET
    """Some of its values."""
    block: str | UnsetType = UNSET
    """Its block, where a row holds several groups."""


class ReadItem(Struct, omit_defaults=True):
    """One function as it was read: a `sif` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    doubts: list[Doubt]
    """All that the reading is unsure of. /v1/register keeps those that could change the verdict."""
    sif: Sif | UnsetType = UNSET
    """The function, as every other route takes it. It holds the doubts that could change its
    verdict."""
    problem: Problem | UnsetType = UNSET
    """Why it cannot be read."""
    notes: list[Note] | UnsetType = UNSET
    """What its rows hold beside their values."""
    warnings: list[ResultWarning] | UnsetType = UNSET
    """What to know of how its rows were read."""


class RegisterReading(Result):
    """A register's columns and functions."""

    columns: list[ColumnReading]
    """The columns of each table that is read."""
    items: list[ReadItem]
    """The functions, in the order of their first rows. Where the header is not recognised, one item
    with that problem."""
    notes: list[str] = field(default_factory=list)
    """The titles and footnotes of the register's sheets."""
    project: Project | UnsetType = UNSET
    """The register as a project, which gives the same verdicts. A function that cannot be read
    appears in it with no groups and a doubt. Absent where the header is not recognised."""
    mapping: dict[str, Any] | UnsetType = UNSET
    """The mapping that was applied. Unless a complete one was sent, it is a draft with an entry for
    every sheet and column, and `complete` false. Check it, and set `complete` to true. A column
    that is `{}`, a sheet that is null and each line of `open` are still to be decided."""
    reading: str | UnsetType = UNSET
    """`confirmed` or `guessed`, as for /v1/register."""
    unread: list[UnreadPart] | UnsetType = UNSET
    """For a reading that is guessed: each column, sheet and comment that gave no value."""
    preview: Preview | UnsetType = UNSET
    """The file's first cells, and how they are read. Present only with `preview=true`."""


def read_register(
    body: bytes,
    *,
    sheet: str | UnsetType | None = None,
    encoding: str | UnsetType | None = None,
    mapping: str | bytes | UnsetType | None = None,
    charset: str | None = None,
    strict: bool = False,
    preview: bool = False,
) -> RegisterReading:
    """Show how each column of a register is read, and give its functions as JSON.

    The body is the file itself, as for /v1/register. The functions also come as a project, and the
    reading as a `mapping` to confirm.
    """
    work = Working()
    options = ReadOptions(
        sheet=sheet or None, encoding=encoding or None, mapping=mapping or None, charset=charset
    )
    opened = open_register(body, options, work)
    settled = Settled(opened.stated, opened.layout.sections)
    result = RegisterReading(columns=columns_of(opened), items=[], reading=GUESSED)
    result.mapping = to_builtins(opened.draft.mapping)
    if preview:
        result.preview = preview_of(opened.sheets, opened.draft.mapping, FIELDS, opened.is_unknown)
    sifs, notes = [], []
    try:
        read = read_functions(opened, settled, work, strict)
    except InvalidInputError as error:
        has_cells = result.columns or (result.preview and result.preview.sheets)
        if isinstance(error, MappingError) or not has_cells:
            raise
        result.items = [ReadItem(None, [], problem=problem(422, str(error), error.faults))]
    else:
        check_count(len(read.functions), False, "")
        more = [NOT_CONFIRMED] if strict and read.at_its_origin == GUESSED else []
        pairs = [_item(function, settled, more) for function in read.functions]
        result.items, sifs = [item for item, _ in pairs], [sif for _, sif in pairs]
        result.reading, result.unread, notes = read.reading, read.unread or UNSET, read.notes
    if any(item.problem for item in result.items):
        work.warn(
            "functions_refused",
            "Some functions could not be read, and have no sif. See the problem of each.",
        )
    warn_of_unused(opened, settled, work)
    if strict:
        settled.warn_of_missing_checksums(work)
    result.notes = opened.title_sheet.lines + notes
    if sifs:
        lines = [*opened.title_sheet.others, *notes]
        lines += [f"Mapping: {line}" for line in mapping_lines(opened.stated)]
        lines += [
            warning.message for warning in work.warnings if warning.code != "functions_refused"
        ]
        source = source_of(body, read.at_its_origin, lines)
        title = opened.title_sheet.title
        result.project = Project(format=FORMAT, title=title, source=source, sifs=sifs)
        compare_across(sifs, work)  # No single item shows that a tag has two sets of data.
    return work.close(result)


def columns_of(opened: Opened) -> list[ColumnReading]:
    """The columns of each table that is read. One that several sections share is given once."""
    found: dict[tuple[object, ...], ColumnReading] = {}
    for section in sorted(opened.layout.sections, key=lambda section: section.is_lookup):
        if section.gives or not section.is_lookup:
            for column in section.columns:
                key = (
                    section.table.sheet,
                    column.index,
                    column.key,
                    column.entry.field,
                    column.unit,
                )
                if key not in found:
                    role = opened.draft.roles.get((section.table.sheet, section.top, column.index))
                    found[key] = _column(column, section, role)
    return [
        column_reading
        for column_reading in found.values()
        if column_reading.samples or not column_reading.header.startswith("column ")
    ]


def _column(column: Column, section: Section, drafted_role: str | None) -> ColumnReading:
    name = column.field.fills if column.field else None
    unit = column.unit.name if column.unit else None
    if name in SPECS and column.unit_column is not None:
        unit = None
    elif name in SPECS:
        unit = unit or _CONTRACTS.get(SPECS[name].kind)
    role: str = column.role
    if role in ("note", "unread") and drafted_role:
        role, name = drafted_role, NOTE if drafted_role == "read" else None
    return ColumnReading(
        sheet=section.table.sheet,
        header=column.key,
        field=name,
        unit=unit,
        column=column.place.partition(" ")[2],
        role=role,
        samples=samples_of(section.cells(column.index)),
        block=column.entry.block or UNSET,
    )


def _item(function: Function, settled: Settled, more: list[Doubt]) -> tuple[ReadItem, Sif]:
    """A function as it was read, and as a project holds it. It has `more` doubts than its own."""
    item = ReadItem(function.name, [], notes=notes_of(function) or UNSET)
    try:
        sif, attempt = assemble(function)
    except RefusalError as error:
        item.problem = problem_of(error)
        return item, unread_function(function, item.problem)
    result = None
    if attempt.stated_pfd_avg:
        with suppress(RefusalError):
            result = verify_sif(sif)
    item.warnings = attempt.work.warnings or UNSET
    item.doubts = open_doubts(function, attempt, result, settled) + more
    in_project = project_function(function, sif, attempt, item.doubts)
    item.sif = sif
    if item.doubts:  # They must reach any route that the function is sent to, also those in notes.
        item.sif = replace(sif, doubts=in_project.doubts, notes=in_project.notes)
    return item, in_project

"""The sheet on which a workbook keeps its project's title block."""

from collections.abc import Sequence

from msgspec import Struct, field, structs

from silcalc import __version__
from silcalc.calc.errors import RefusalError
from silcalc.calc.project.model import ProjectSource, ProjectTitle
from silcalc.formats.json.schema import convert
from silcalc.formats.tables.table import Table, cell_at, text_of

HEADER = ["Project field", "Text", "Date of revision", "Change in revision"]
_HISTORY, _SOURCE, _WRITER = "revisions", "source", "written by"
_FIELDS = [name for name in ProjectTitle.__struct_fields__ if name != _HISTORY]


class TitleSheet(Struct):
    """What the sheet holds."""

    title: ProjectTitle | None = None
    lines: list[str] = field(default_factory=list)
    """Each row in words."""
    others: list[str] = field(default_factory=list)
    """Those that are no part of `title`."""

    @property
    def has_unread_rows(self) -> bool:
        """Whether it holds more than silcalc writes."""
        return not all(line.startswith(f"{_SOURCE} ") for line in self.others)

    @property
    def is_from_a_guess(self) -> bool:
        """Whether its project was made from a register whose reading was guessed."""
        return f"{_SOURCE} reading: guessed" in self.others


def title_rows(title: ProjectTitle | None, source: ProjectSource | None) -> list[Sequence[object]]:
    """The sheet's rows under its header."""
    title = title or ProjectTitle()
    rows: list[Sequence[object]] = [
        [name, text, None, None] for name in _FIELDS if (text := getattr(title, name))
    ]
    rows += [
        [_HISTORY, revision.revision, revision.date, revision.change]
        for revision in title.revisions or ()
    ]
    for name, stated in structs.asdict(source or ProjectSource()).items():
        texts = stated if isinstance(stated, list) else [stated]
        rows += [[f"{_SOURCE} {name}", text, None, None] for text in texts if text]
    return [*rows, [_WRITER, f"silcalc {__version__}", None, None]]


def is_title_sheet(table: Table) -> bool:
    """Whether a sheet starts with the very header that is written."""
    return table.rows[:1] == [HEADER]


def read_title_sheet(table: Table) -> TitleSheet:
    """A row that does not fit the title block is kept in words."""
    sheet, fields, history = TitleSheet(), dict[str, str](), []
    for cells in filter(None, table.rows[1:]):
        name, text, date, change = (text_of(cell_at(cells, index)) for index in range(4))
        line = f"{name}: {', '.join(text_of(cell) for cell in cells[1:] if cell != '')}"
        sheet.lines.append(line)
        if name == _HISTORY and len(cells) <= len(HEADER):
            history.append({"revision": text, "date": date or None, "change": change or None})
        elif name in _FIELDS and name not in fields and len(cells) == 2:
            fields[name] = text
        elif name != _WRITER:
            sheet.others.append(line)
    try:
        if fields or history:
            sheet.title = convert(fields | {_HISTORY: history or None}, ProjectTitle)
    except RefusalError:
        sheet.others = sheet.lines
    return sheet

"""Texts over a table that no entry reads, and what they could say without any word list."""

import re
from collections.abc import Iterator
from decimal import Decimal

from msgspec import Struct

from silcalc.formats.register.assemble.row_reader import RowReader
from silcalc.formats.register.fields.cells import letters_of
from silcalc.formats.register.fields.columns import TARGETS
from silcalc.formats.register.fields.doubts import NOT_IN_MAPPING, Query, Remark, doubt
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.layout import Layout
from silcalc.formats.tables.mapping import TableMapping
from silcalc.formats.tables.patterns import any_of, literal
from silcalc.formats.tables.places import cell_reference
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import text_of
from silcalc.formats.tables.units import Unit

_MOST_TITLES, _MOST_OPEN, _LONGEST, _LABEL_WORDS = 500, 50, 2000, 6
_NUMBER = re.compile(r"(?<![\w.,/-])\d[\d.,]*(?:e[-+]?\d+)?", re.IGNORECASE)
_FIGURE = re.compile(r"(?:[<>≤≥=\s]|sil)*\d+(?:[.,]\d+)?(?:e[-+]?\d+)?\s*(.*)", re.IGNORECASE)
_SIL = re.compile(r"\bsil\W{0,3}([1-4])\b", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+|%")
_BRACKETS = re.compile(r"[(\[][^)\]]{0,60}[)\]]")
_OWN_NAMES = {"rrf", "pfd", "pfdavg", "pfh"} | {
    letters_of(re.sub(r"_(h|s|per_year)$", "", name))
    for name, field in FIELDS.items()
    if field.is_numeric or field.kind == "sil"
}
_MEND = "List it under cells if it counts, or under titles if it does not"


class Title(Struct):
    """What is unread of one row over a table."""

    section: Section
    row: int
    cells: dict[int, str]
    """By their columns."""

    @property
    def text(self) -> str:
        return " ".join(self.cells.values())


def check_titles(layout: Layout, mapping: TableMapping, reader: RowReader) -> list[Remark]:
    """Under a complete mapping, the doubts about the titles that it does not list."""
    listed, found = any_of(mapping.titles or ()), []
    for title in _titles(layout):
        if title.text in listed:
            continue
        section, text = title.section, title.text[:200]
        name = section.row_name(title.row + 1)
        where, what = f"{name}={text}", f"{name} holds {text!r}, which is not in the mapping."
        queries = [reader.gap(*gap, _MEND) for gap in _figures(title)]
        if not queries and mapping.titles is not None and _has_digits(title.text):
            queries.append(reader.gap(where, what, _MEND))
        levels = _SIL.findall(title.text)
        if levels and (not queries or section.gives.isdisjoint(TARGETS)):
            as_a_target = doubt(NOT_IN_MAPPING, f"{where} as a target", what, _MEND)
            queries.append(Query(as_a_target, {"target_sil": int(max(levels))}))
        found += [Remark(query, sheet=section.table.sheet) for query in queries]
    return found


def record_titles(layout: Layout, draft: TableMapping) -> None:
    """List a file's titles in its draft, so that a change shows once that is confirmed.

    One that holds a figure is left open, and so is one that an earlier list lacks.
    """
    listed, new, asked = any_of(draft.titles or ()), dict[str, None](), list[str]()
    for title in _titles(layout):
        if title.text in listed:
            continue
        has_figures = any(_figures(title))
        if not (has_figures or _has_digits(title.text)):
            continue
        new[literal(title.text)] = None
        name = title.section.row_name(title.row + 1)
        is_asked = any(line.startswith(f"{name} is not read") for line in draft.open)
        if (has_figures or draft.titles is not None) and not is_asked:
            asked.append(f"{name} is not read, but says {title.text[:200]!r}.")
    draft.open = [*draft.open, *asked[:_MOST_OPEN]]
    if len(new) <= _MOST_TITLES and len(asked) <= _MOST_OPEN:
        draft.titles = [*(draft.titles or ()), *new]


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))


def _titles(layout: Layout) -> Iterator[Title]:
    """Each goes with the first table under it. A row under `skip` is covered."""
    by_sheet: dict[str | None, list[Section]] = {}
    for section in layout.sections:
        by_sheet.setdefault(section.table.sheet, []).append(section)
    for sheet, sections in by_sheet.items():
        skipped = {row for section in sections for row in section.skipped}
        given = (stated for section in sections for stated in section.form.values())
        read = {stated.source.where.rpartition("!")[2] for stated in given}
        place = 0
        for row in layout.outside[sheet]:
            while place + 1 < len(sections) and sections[place].top < row:
                place += 1
            section = sections[place]
            if row in skipped or not section.gives:
                continue
            cells: dict[int, str] = {}
            for index, cell in enumerate(section.table.rows[row]):
                if cell_reference(section.table, row, index) in read:
                    if cells and not _has_digits(cells[max(cells)]):
                        cells.popitem()  # It is the label.
                elif cell != "":
                    cells[index] = text_of(cell)[:_LONGEST]
            if cells:
                yield Title(section, row, cells)


def _figures(title: Title) -> Iterator[tuple[str, str]]:
    """Each cell that holds a value or a unit, as its doubt's place and words."""
    section, before = title.section, ""
    names = _OWN_NAMES | {
        letters_of(_BRACKETS.sub("", column.header))
        for column in section.named.values()
        if column.field and (column.field.is_numeric or column.field.kind == "sil")
    }
    for index, text in title.cells.items():
        is_a_value = not section.is_lookup and (
            _is_a_figure(text, section) or _states_a_value(before, text, names, section)
        )
        if is_a_value or _states_another_unit(title, index):
            where = section.cell_name(title.row + 1, index)
            beside = f" beside {before[:60]!r}" if before else ""
            what = f"Cell {where} holds {text[:200]!r}{beside}, and is not in the mapping."
            yield f"{where}={text[:200]}", what
        before = text


def _is_a_figure(text: str, section: Section) -> bool:
    """Whether a cell is one number, perhaps with a unit."""
    found = _FIGURE.fullmatch(text)
    return bool(found and (not found[1] or section.words.find(found[1], may_be_brief=True)))


def _states_a_value(before: str, text: str, names: set[str], section: Section) -> bool:
    """Whether a number has a unit, or follows the name of a field or of a column of figures."""
    if _has_digits(text) and len(before) > 3 and letters_of(_BRACKETS.sub("", before)) in names:
        return True
    for number in _NUMBER.finditer(text):
        label = _BRACKETS.sub("", text[max(number.start() - 100, 0) : number.start()])
        words = _WORD.findall(label)[-_LABEL_WORDS:]
        ends = {letters_of("".join(words[start:])) for start in range(len(words))}
        is_set_off = label.rstrip().endswith((":", "="))
        if any(len(name) > 2 or is_set_off for name in (ends & names) - {"", "sil"}):
            return True
        after = _WORD.match(text[number.end() :].lstrip())
        if after and (after[0] in "%h" or len(after[0]) > 1) and section.words.find(after[0]):
            return True
    return False


def _states_another_unit(title: Title, index: int) -> bool:
    """Whether a cell has a unit that its column lacks, or a text one that all columns lack."""
    section, text = title.section, title.cells[index]
    columns = [column for column in section.named.values() if column.unit_column is None]
    under = [column for column in columns if column.index == index]
    unit = section.words.find(text, may_be_brief=True)
    if unit and under and under[0].field and under[0].field.takes(unit):
        return _is_not_in(under[0], unit)
    for word in _WORD.findall(text):
        unit = section.words.find(word)
        if unit and unit.name in (word, word.casefold()) and len(word) > 2:
            fitting = [c for c in columns if c.field and c.field.takes(unit)]
            if fitting and all(_is_not_in(column, unit) for column in fitting):
                return True
    return False


def _is_not_in(column: Column, unit: Unit) -> bool:
    return column.unit.differs(unit) if column.unit else unit.convert(Decimal(1)) != 1

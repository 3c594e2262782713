"""Whether a sheet that is not read could bear on a function."""

import re
from collections.abc import Iterator
from contextlib import suppress

from msgspec.structs import replace

from silcalc.calc.project.equipment import identity
from silcalc.formats.register.draft.asides import states_a_limit
from silcalc.formats.register.draft.detail_names import limit_named_in
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.sentences import states_a_figure, target_stated_in
from silcalc.formats.register.draft.spelling import looks_like_a_figure, read_in_words
from silcalc.formats.register.draft.unread import labelled_figure, unlabelled_figure
from silcalc.formats.register.draft.vocabulary import WORDS
from silcalc.formats.register.fields.columns import SPECS, TARGETS
from silcalc.formats.register.fields.doubts import Query, Remark, doubt
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.places import cell_reference
from silcalc.formats.tables.sections import row_text
from silcalc.formats.tables.table import Cell, Position, Sheet, Table, cell_at, text_of

_LEVEL = re.compile(r"(?:sil\W*)?([1-4])", re.IGNORECASE)
_EXPONENT = re.compile(r"(?:e[-+]?|\^\s?[-−+]?|(?<=10)\s?[-−])\d\d?\b", re.IGNORECASE)
_MARKS = {"x", "×", "•", "●", "✓"}
_TOP_ROWS = 15


def is_lopa(table: Table) -> bool:
    """Whether a sheet is a layer-of-protection analysis."""
    return _speaks_of(table, "lopa")


def is_chart(table: Table) -> bool:
    """Whether two of a sheet's columns hold only marks, as in a cause-and-effect chart."""
    marked: dict[int, bool] = {}
    for cells in table.rows[:100]:
        for index, cell in enumerate(cells):
            if text_of(cell).lower() in _MARKS:
                marked.setdefault(index, True)
            elif cell != "" and index in marked:
                marked[index] = False
    return sum(marked.values()) > 1


def is_background(table: Table) -> bool:
    """Whether a sheet is about the risk, or explains terms. Its numbers are no device's."""
    rows = [
        filled for cells in table.rows[:100] if (filled := [cell for cell in cells if cell != ""])
    ]
    is_a_glossary = len(rows) > 2 and sum(map(_is_a_definition, rows)) * 3 > len(rows) * 2
    return is_a_glossary or is_lopa(table) or _speaks_of(table, "background") or is_chart(table)


def _speaks_of(table: Table, words: str) -> bool:
    texts = (c for cells in table.rows[:_TOP_ROWS] for c in cells if isinstance(c, str))
    return any(
        WORDS[words].any_in(text) for text in (table.sheet or "", *texts) if 0 < len(text) < 60
    )


def _is_a_definition(cells: list[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str)]
    return (
        len(cells) == len(texts) == 2 and len(texts[0]) < 13 and not looks_like_a_figure(texts[1])
    )


def sil_bands(table: Table, rows: list[int]) -> set[Position]:
    """The cells of a table of SIL bands in these rows: a level, and then only powers of ten."""
    across = [[(row, i) for i, c in enumerate(table.rows[row]) if c != ""] for row in rows]
    down: dict[int, list[Position]] = {}
    for positions in across:
        for position in positions:
            if position[1] in down or _LEVEL.fullmatch(
                text_of(table.rows[position[0]][position[1]])
            ):
                down.setdefault(position[1], []).append(position)
    found: set[Position] = set()
    for lines in (across, list(down.values())):
        bands, are_ranges = {}, True
        for number, line in enumerate(lines):
            level, *rest = [text_of(table.rows[row][index]) for row, index in line] or [""]
            digits = re.sub(r"[^0-9]", "", _EXPONENT.sub("", " ".join(rest)))
            if (match := _LEVEL.fullmatch(level)) and "1" in digits and set(digits) <= set("019"):
                bands[number] = match[1]
                are_ranges &= any(_EXPONENT.sub("", text).count("1") == 2 for text in rest)
        if len(set(bands.values())) > (1 if are_ranges else 2):
            found.update(position for number in bands for position in lines[number])
    return found


def sheet_doubts(sheet: Sheet, read: set[Position], functions: set[str]) -> list[Remark]:
    """The doubts about a sheet, of which the cells that are `read` give details."""
    table, name = sheet.head, str(sheet.head.sheet)
    text = " ".join(map(row_text, table.rows)) if len(table.rows) < 100 else ""
    if sheet.unseen:
        return [Remark(_query(name, "cells that are too far apart to be checked"), text)]
    if WORDS["lists"].any_in(name):
        return []
    blank = read | sil_bands(table, list(range(len(table.rows))))
    rows = [
        ["" if (r, i) in blank else c for i, c in enumerate(row_cells)]
        for r, row_cells in enumerate(table.rows)
    ]
    table = replace(table, rows=rows)
    if is_background(table):
        found = _value_in(table) or _limit_in(table)
        if found is None:
            return _possible_targets(table, functions)
    else:
        found = labelled_figure(table, range(len(rows))) or unlabelled_figure(table)
        found = found or _limit_in(table)
    return [Remark(_query(name, found), text)] if found else []


def _query(name: str, found: str) -> Query:
    what = f"The sheet {name!r} is not read, but has {found}."
    return Query(doubt("sheet_not_read", name, what, "Give it a header that can be read"))


def _labelled(table: Table) -> Iterator[tuple[str, float, int, str]]:
    """Each value that one of our columns' names labels, with its row, and the same in words."""
    for row, cells in enumerate(table.rows):
        for index, label in enumerate(cells):
            header = parse_header(label) if isinstance(label, str) and len(label) > 1 else None
            if not (header and header.meaning and header.meaning.rank < 1000):
                continue
            spec = SPECS[header.meaning.names[0]]
            unit = next((unit for unit in header.units if unit.kind == spec.kind), None)
            places = [
                (row, index + 1),
                *((lower, index) for lower in range(row + 1, len(table.rows))),
            ]
            if spec.is_figure:
                for at, column in places:
                    cell = cell_at(table.rows[at], column)
                    if cell != "" and looks_like_a_figure(cell):
                        with suppress(CellError):
                            value = float(read_in_words(cell, spec, unit, lambda: ".") or 0)
                            where = cell_reference(table, row, index)
                            yield (
                                spec.name,
                                value,
                                at,
                                f"{label!r} in {where}, with {text_of(cell)}",
                            )


def _value_in(table: Table) -> str | None:
    """The first value of a group or a device, or text that states one, in words."""
    for name, _, _, words in _labelled(table):
        if SPECS[name].level in ("group", "device") and SPECS[name].kind != "rate":
            return words
    for cells in table.rows:
        filled = [cell for cell in cells if cell != ""]
        if _is_a_definition(filled) and states_a_figure(str(filled[1])):
            meaning = parse_header(str(filled[0])).meaning
            if meaning and SPECS[meaning.names[0]].kind in ("hours", "fraction"):
                return repr(row_text(filled)[:200])
    return None


def _possible_targets(table: Table, functions: set[str]) -> list[Remark]:
    """A target counts for the function in its row. In a LOPA that names none, it counts for all."""
    found = [pair for pair in _labelled(table) if pair[0] in TARGETS and pair[1] > 0]
    for row, cells in enumerate(table.rows):
        for cell in cells:
            if isinstance(cell, str) and (target := target_stated_in(cell)):
                found.append((*target, row, repr(cell[:200])))
    texts = [row_text(cells) for cells in table.rows]
    named = [any(name in identity(text) for name in functions) for text in texts]
    remarks = []
    for name, value, row, words in found:
        is_possible = value > 1 if name == "target_rrf" else name == "target_sil" or value < 1
        if is_possible and (
            named[row] or (is_lopa(table) and not any(named[r] for _, _, r, _ in found))
        ):
            query = replace(_query(str(table.sheet), words), otherwise={name: value})
            remarks.append(Remark(query, texts[row] if named[row] else " ".join(texts)))
    return remarks


def _limit_in(table: Table) -> str | None:
    """The first limit of a requirement that has a number beside or under it, in words."""
    for row, cells in enumerate(table.rows):
        for index, cell in enumerate(cells):
            if isinstance(cell, str) and limit_named_in(cell):
                under = [cell_at(lower, index) for lower in table.rows[row + 1 : row + 2]]
                near = " ".join(map(text_of, [*cells[index : index + 3], *under]))
                if states_a_limit(near):
                    return repr(near.strip()[:200])
    return None

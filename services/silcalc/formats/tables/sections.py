"""One table of a sheet as its runs of rows. Another header, form or row of units starts a run."""

from collections.abc import Callable

from msgspec import field
from msgspec.structs import replace

from silcalc.calc.project.equipment import identity
from silcalc.formats.tables.columns import Column, columns_of
from silcalc.formats.tables.fields import Fields, Values
from silcalc.formats.tables.forms import Context, Form, Outside
from silcalc.formats.tables.headers import Entries, headers_of
from silcalc.formats.tables.mapping import Constants, MappedTable, TableMapping, scalar_text, wrong
from silcalc.formats.tables.patterns import Patterns, any_of
from silcalc.formats.tables.places import TablePlace, column_name
from silcalc.formats.tables.table import Cell, Table, text_of
from silcalc.formats.tables.units import UnitWords


class Section(TablePlace, kw_only=True):
    """Rows that are read alike."""

    top: int
    """The row in which its header starts."""
    columns: list[Column]
    width: int
    """How many columns its table has."""
    words: UnitWords
    is_lookup: bool = False
    header_rows: int = 1
    constants: Values = field(default_factory=dict)
    blocks: dict[str, Values] = field(default_factory=dict)
    """The constants of each block that its columns name."""
    form: Context = field(default_factory=dict)
    headings: dict[int, Context] = field(default_factory=dict)
    """What the headings above each row give."""
    of_headings: list[str] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    """Its rows that are under `skip`."""
    named: dict[str, Column] = field(default_factory=dict)
    """The columns that are read, by the name of their values."""

    def under(self, columns: list[Column]) -> "Section":
        """The same with other columns."""
        named = {column.field.fills: column for column in columns if column.field}
        return replace(self, columns=columns, named=named)

    @property
    def gives(self) -> set[str]:
        """The names of the values that its rows may have."""
        of_blocks = (name for constants in self.blocks.values() for name in constants)
        return {*self.named, *self.constants, *self.form, *self.of_headings, *of_blocks}

    def parts(self) -> "list[Section]":
        """A section for each block, with the columns of no block. With no blocks, itself."""
        common = [column for column in self.columns if column.entry.block is None]
        parts = []
        for name, constants in self.blocks.items():
            part = self.under(
                common + [column for column in self.columns if column.entry.block == name]
            )
            parts.append(replace(part, block=name, constants=self.constants | constants, blocks={}))
        return parts or [self]


def row_text(cells: list[Cell]) -> str:
    """A row's cells, with spaces between."""
    return " ".join(text_of(cell) for cell in cells if cell != "")


def is_skipped(cells: list[Cell], skip: Patterns[bool]) -> bool:
    """Whether a row's first cell, or its whole text, is under `skip`."""
    first = next((cell for cell in cells if cell != ""), "")
    return text_of(first) in skip or row_text(cells) in skip


def _check_labels(first: Form, later: Form, sheet: str) -> None:
    """A form with a row more or less than the first would give the wrong cells."""
    for name, given in later.given.items():
        label, wanted = given.source.column.header, first.given[name].source.column.header
        if identity(label) != identity(wanted):
            detail = f"The cell {given.source.where} of a later form is not beside {wanted!r}."
            raise wrong(("sheets", sheet, "stacked"), detail)


class Splitter:
    """Makes the sections of one table."""

    def __init__(
        self,
        table: Table,
        entry: MappedTable,
        entries: Entries,
        mapping: TableMapping,
        fields: Fields,
    ) -> None:
        self._table, self._entry, self._entries = table, entry, entries
        self._mapping, self._fields, self._words = mapping, fields, UnitWords(mapping.units)
        self._count = 1 if entry.header_rows is None else entry.header_rows
        self._skip = any_of(entry.skip or ())
        self._outside = Outside(table, entry, fields, self._words)
        self._by_headers: dict[tuple[str, ...], Section] = {}
        self.read_rows: set[int] = set()
        """The rows that are headers or headings, or that give units."""

    def sections(
        self, above: int, start: int, end: int, other_sheet: Callable[[str, str], Table]
    ) -> list[Section]:
        """Those of the table from its header in row `start` to `end`.

        A heading may stand over the header, from the row `above` on.
        """
        rows, headers = self._table.rows, self._headers(start, end)
        forms = {start: self._outside.form(0, other_sheet)}
        if self._entry.stacked:
            for row in headers:
                forms[row] = self._outside.form(row - start, other_sheet)
                _check_labels(forms[start], forms[row], self._table.sheet or "*")
        heads = self._form_heads(forms, start)
        context: Context = {}
        for row in range(above, start):
            found = None if row in heads else self._outside.under_heading(row, context)
            if found and "" not in found:
                context = found

        self.read_rows.update(range(start, start + self._count))
        section = self._section(start, forms[start], end)
        sections = [section]
        for row in range(start + self._count, end):
            cells = rows[row]
            if row in headers:
                form = forms.get(row) or Form(section.form)
                section = self._section(row, form, end)
                sections.append(section)
            if row in self.read_rows or row in heads or cells.count("") == len(cells):
                continue
            if self._skip and is_skipped(cells, self._skip):
                section.skipped.append(row)
            elif columns := self._with_units(cells, section.columns):
                section = replace(section.under(columns), body=[], skipped=[], headings={})
                sections.append(section)
                self.read_rows.add(row)
            elif found := self._outside.under_heading(row, context):
                context = found
                if "" in found:
                    section.skipped.append(row)
                else:
                    self.read_rows.add(row)
            else:
                section.body.append(row)
                if context:
                    section.headings[row] = context
        return [section for section in sections if section.body or section.skipped] or sections[:1]

    def _headers(self, start: int, end: int) -> set[int]:
        """The rows in which a later header starts a section. A mere repeat is passed over."""
        table, count = self._table, self._count
        header_rows = [table.rows[row] for row in range(start, min(start + count, end))]
        keys = [{identity(cell) for cell in cells if cell != ""} for cells in header_rows]
        texts = {cell for cells in header_rows for cell in cells if isinstance(cell, str) and cell}
        texts |= {*map(str.upper, texts), *map(str.lower, texts)}
        current, found = headers_of(table, start, count), set[int]()
        for row in range(start + count, end):
            cells = table.rows[row]
            if texts.isdisjoint(cells) or row in self.read_rows:
                continue
            filled = [cell for cell in cells if cell != ""]
            scores = [sum(identity(cell) in known for cell in filled) for known in keys]
            is_a_copy = cells in header_rows
            if not is_a_copy and (max(scores) < 3 or max(scores) * 2 <= len(filled)):
                continue
            top = row - scores.index(max(scores))
            block = range(top, min(top + count, end))
            if not all(self._could_head(other_row) for other_row in block if other_row != row):
                if is_a_copy:
                    self.read_rows.add(row)
                continue
            self.read_rows.update(block)
            headers = headers_of(table, top, count)
            if headers != current or count > 1 or self._entry.stacked:
                current = headers
                found.add(top)
        return found

    def _could_head(self, row: int) -> bool:
        """Whether a row could be one of a header's."""
        cells = [cell for cell in self._table.rows[row] if cell != ""]
        has_values = any(not isinstance(c, str) or c.replace(".", "").isdecimal() for c in cells)
        return bool(cells) and not has_values and not is_skipped(cells, self._skip)

    def _form_heads(self, forms: dict[int, Form], start: int) -> set[int]:
        """The rows of the forms' cells, and of later forms from there down to their header."""
        first = min(forms[start].rows, default=start)
        rows = {row for top in forms if top > start for row in range(top - start + first, top)}
        return rows.union(*(form.rows for form in forms.values()))

    def _section(self, top: int, form: Form, end: int) -> Section:
        headers = tuple(headers_of(self._table, top, self._count))
        if headers not in self._by_headers:
            self._by_headers[headers] = self._under(list(headers), top, end)
        first = self._by_headers[headers]
        return replace(first, top=top, form=form.given, body=[], skipped=[], headings={})

    def _under(self, headers: list[str], top: int, end: int) -> Section:
        table, mapping = self._table, self._mapping
        # In a text file, a cell past the header is a column only if the mapping says so.
        for index in range(len(headers), max(map(len, table.rows[top:end]), default=0)):
            is_named = column_name(table, index) in self._entries
            if table.sheet is not None or is_named or not self._count:
                headers += [""] * (index + 1 - len(headers))
        columns = columns_of(table, headers, self._entries, self._fields, self._words)
        shared = {} if self._entry.lookup else mapping.constants
        blocks = dict.fromkeys(column.entry.block for column in columns if column.entry.block)
        return Section(
            table=table,
            body=[],
            top=top,
            columns=columns,
            width=len(columns),
            words=self._words,
            header_rows=self._count,
            is_lookup=bool(self._entry.lookup),
            constants=self._read(shared | (self._entry.constants or {})),
            blocks={name: self._read(mapping.blocks.get(name, {})) for name in blocks if name},
            of_headings=self._outside.heading_names,
        ).under(columns)

    def _read(self, constants: Constants) -> Values:
        values: Values = {}
        for name, stated in constants.items():
            known = self._fields[name]
            value = known.read(scalar_text(stated), None, lambda: ".", self._words)
            if value is not None:
                values[known.fills] = value
        return values

    def _with_units(self, cells: list[Cell], columns: list[Column]) -> list[Column] | None:
        """The columns with the units of a row that holds nothing else; None for any other row."""
        changed = {}
        for index, cell in enumerate(cells):
            if cell == "" or cell == "-":
                continue
            known = columns[index].field if index < len(columns) else None
            if known is None or not known.is_numeric or not isinstance(cell, str):
                return None
            unit = self._words.find(cell, known.is_brief)
            if not known.takes(unit):
                return None
            changed[index] = replace(columns[index], unit=unit)
        return [changed.get(column.index, column) for column in columns] if changed else None

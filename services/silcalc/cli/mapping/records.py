"""The command `map` on a file of records."""

import click
import msgspec
from msgspec.structs import replace

from silcalc.calc.errors import RefusalError
from silcalc.calc.working import Working
from silcalc.cli.mapping import prompts
from silcalc.cli.mapping.overview import shown, taken_for
from silcalc.cli.mapping.prompts import FILTER, say, yes_or_no
from silcalc.cli.mapping.questions import ask_which_rows_count
from silcalc.formats.json.reading import is_json
from silcalc.formats.records.assemble.file import lacking_in
from silcalc.formats.records.draft.guess import are_records
from silcalc.formats.records.fields.dates import OrderError, moment_in
from silcalc.formats.records.fields.table_fields import CHOICES, choice_in, fields_of
from silcalc.formats.records.output.text import account_line
from silcalc.formats.records.reading import RecordsFile, open_records, read_files, sheets_of
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.headers import all_columns
from silcalc.formats.tables.layout import apply_mapping
from silcalc.formats.tables.mapping import (
    IGNORE,
    NOTE,
    MappedColumn,
    MappedSheet,
    column_entry,
    scalar_text,
)
from silcalc.formats.tables.mapping_checks import read_mapping
from silcalc.formats.tables.mapping_text import mapping_json
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.patterns import any_of, literal
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell, text_of
from silcalc.formats.tables.unread import unread_sheets
from silcalc.formats.text.columns import aligned, fault_text

_MOST_VALUES = 30
_DROP = "drop"


def holds_records(body: bytes, start: bytes | None, encoding: str | None) -> bool:
    """Whether a file is one of records, and no register."""
    if is_json(body):
        return False
    mapping = read_mapping(start)
    entries = (entry for columns in all_columns(mapping) for entry in columns.values())
    if any(column_entry(entry).field == "at" for entry in entries):
        return True
    try:
        return are_records(sheets_of(RecordsFile(body, encoding=encoding), mapping, Working()))
    except RefusalError:
        return False


class RecordsSitting:
    """A mapping of records while a user works on it. An answer changes an entry in place."""

    def __init__(self, body: bytes, start: bytes | None, encoding: str | None) -> None:
        self._body, self.mapping = body, read_mapping(start)
        self.mapping.encoding = encoding or self.mapping.encoding
        self._draft_again()

    def overview(self) -> str:
        """Each column, with some of its values and what it is taken for."""
        rows: list[tuple[str, ...]] = [("", "column", "header", "some values", "read as")]
        lines = []
        for number, (section, column) in enumerate(self._columns(), 1):
            place = section.cell_name(section.top + 1, column.index)
            rows.append(
                (f"{number}.", place, column.key, shown(section, column), taken_for(column))
            )
        for section in self._layout.sections:
            sheet = f"{section.table.sheet}: " if section.table.sheet else ""
            lines += [
                f"{sheet}{name} is {value} in every row with no value of its own"
                for name, value in section.constants.items()
            ]
        return "\n".join(["A file of records", *aligned(rows), *dict.fromkeys(lines)])

    def still_open(self) -> list[str]:
        """What a user who edits the draft has to decide."""
        lines = []
        for section, column in self._columns():
            if column.role == "unread":
                lines.append(
                    f'Open: the column {column.key!r}. Give it a "field", "keep" and "drop", or '
                    '"ignore".'
                )
            elif unknown := _unknown_words(section, column):
                listed = ", ".join(map(repr, unknown[:5]))
                lines.append(f'Open: {listed} under {column.key!r}. Give "values" or "drop".')
        for section in self._layout.sections:
            lines += [f'Open: no column has the field "{name}".' for name in lacking_in(section)]
        for sheet in self._layout.unmapped:
            lines.append(f'Open: the sheet {sheet.head.sheet!r}. Give it "ignore", or {{}}.')
        if self._needs_an_order():
            lines.append('Open: the order of the dates. Give "date_order": dmy, mdy or ymd.')
        lines += [
            f'Open: {text} Check it, and delete it under "open".' for text in self.mapping.open
        ]
        return list(dict.fromkeys(lines))

    def ask(self) -> bool:
        """Ask about all that is open. Says whether the file can then be read."""
        self._ask_about_sheets()
        asked = [pair for pair in self._columns() if pair[1].role == "unread"]
        while True:
            for section, column in asked:
                self._ask_about_a_column(section, column)
            self._apply()
            self._ask_about_values()
            say(f"\n{self.overview()}")
            pairs = self._columns()
            question = "\nCheck each line. Give the number of one to change, or 0 if all are right"
            if not (number := click.prompt(question, type=click.IntRange(0, len(pairs)))):
                break
            asked = [pairs[number - 1]]
        self._ask_for_what_lacks()
        for text in list(self.mapping.open):
            say(f"\n{text}")
            if yes_or_no("  Have you checked this, and is it read correctly?"):
                self.mapping.open.remove(text)
        return self._try()

    def text(self, is_complete: bool) -> str:
        """The mapping as its file has it."""
        mapping = read_mapping(msgspec.json.encode(replace(self.mapping, complete=is_complete)))
        if is_complete:
            mapping.settled = [entry for entry in mapping.settled if ":" in entry]
        for columns in all_columns(mapping):
            for key, entry in columns.items():
                if (name := column_entry(entry).field) and entry == MappedColumn(name):
                    columns[key] = name
        return mapping_json(mapping)

    def _draft_again(self) -> None:
        opened = open_records(RecordsFile(self._body, mapping=self.text(False)), Working())
        self._sheets, self.mapping = opened.sheets, opened.draft.mapping
        for columns in all_columns(self.mapping):
            columns.update({key: column_entry(entry) for key, entry in columns.items()})
        self._apply()

    def _apply(self) -> None:
        self._layout = apply_mapping(self._sheets, self.mapping, fields_of(self.mapping.date_order))

    def _columns(self) -> list[tuple[Section, Column]]:
        """Each column that has an entry, once for each entry."""
        entries = {id(entry) for own in all_columns(self.mapping) for entry in own.values()}
        pairs = (
            (section, column) for section in self._layout.sections for column in section.columns
        )
        return list({id(p[1].entry): p for p in pairs if id(p[1].entry) in entries}.values())

    def _ask_about_sheets(self) -> None:
        parts = unread_sheets(self._layout.unmapped)
        for part in parts:
            say("\n  ".join([f"\nThe sheet {part.name!r} is not read. It starts:", *part.samples]))
            has_records = yes_or_no("  Does it hold tests, bypasses, failures or demands?")
            self.mapping.sheets[literal(part.name)] = MappedSheet() if has_records else IGNORE
        if parts:
            self._draft_again()

    def _ask_about_a_column(self, section: Section, column: Column) -> None:
        entry = column.entry
        say(f"\n{column.header!r} in {column.place}: {shown(section, column)}")
        name = prompts.one_of("  What is it?", [*fields_of(None), FILTER, NOTE, IGNORE])
        for key in MappedColumn.__struct_fields__:
            setattr(entry, key, None)
        if name == FILTER:
            ask_which_rows_count(section, column)
            return
        for other in section.columns:
            if other.entry.field == name and name not in (NOTE, IGNORE):
                say(f"  {other.key!r} was {name}, and is now a note.")
                other.entry.field, other.entry.values, other.entry.unit = NOTE, None, None
                other.entry.pattern = other.entry.split = None
        entry.field = name
        if name == "duration_h":
            entry.unit = prompts.unit_name(fields_of(None)[name])

    def _ask_about_values(self) -> None:
        for section, column in self._columns():
            entry = column.entry
            for text in _unknown_words(section, column)[:_MOST_VALUES]:
                question = f"What does {text!r} under {column.key!r} stand for?"
                meant = prompts.one_of(question, [*CHOICES[str(entry.field)], _DROP])
                if meant == _DROP:
                    entry.drop = [*(entry.drop or ()), literal(text)]
                else:
                    entry.values = (entry.values or {}) | {literal(text): meant}
        self._apply()

    def _ask_for_what_lacks(self) -> None:
        for section in self._layout.sections:
            name = literal(section.table.sheet) if section.table.sheet else "*"
            entry = self.mapping.sheets.get(name)
            if "kind" in lacking_in(section) and isinstance(entry, MappedSheet):
                question = f"\nNo column gives the kind. What is every row of {name!r}?"
                kind = prompts.one_of(question.replace(" of '*'", ""), CHOICES["kind"])
                entry.constants = (entry.constants or {}) | {"kind": kind}
        if self._needs_an_order():
            order = prompts.one_of("\nIn which order are the dates?", ["dmy", "mdy", "ymd"])
            self.mapping = replace(self.mapping, date_order=order)
        self._apply()

    def _needs_an_order(self) -> bool:
        dated = (pair for pair in self._columns() if pair[1].entry.field in ("at", "until"))
        cells = (cell for section, column in dated for cell in section.texts(column.index))
        return self.mapping.date_order is None and any(map(_is_ambiguous, cells))

    def _try(self) -> bool:
        try:
            found = read_files([RecordsFile(self._body, mapping=self.text(True))], Working())
        except RefusalError as error:
            say("\nThe file cannot be read with this mapping yet.")
            say("\n".join(f"  {fault_text(fault)}" for fault in error.faults))
            return False
        say(f"\nWith this mapping: {account_line(found.files[0].account)}")
        messages = dict.fromkeys(record.doubt.message for record in found.records if record.doubt)
        for message in list(messages)[:_MOST_VALUES]:
            say(f"Doubt: {message}")
        return True


def _unknown_words(section: Section, column: Column) -> list[str]:
    entry = column.entry
    if entry.field not in CHOICES or entry.pattern:
        return []
    known = any_of(["-", *(entry.values or ()), *map(scalar_text, entry.drop or ())])
    texts = map(text_of, section.texts(column.index))
    return [text for text in texts if not (text in known or choice_in(text, CHOICES[entry.field]))]


def _is_ambiguous(cell: Cell) -> bool:
    try:
        moment_in(cell)
    except CellError as error:
        return isinstance(error, OrderError)
    return False

"""A mapping while a user works on it."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.json.reading import is_json
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.register.reading import ReadOptions, open_register
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.headers import all_columns
from silcalc.formats.tables.layout import apply_mapping
from silcalc.formats.tables.mapping import MappedColumn, TableMapping, column_entry
from silcalc.formats.tables.mapping_checks import read_mapping
from silcalc.formats.tables.mapping_text import mapping_json
from silcalc.formats.tables.sections import Section


class Sitting:
    """An answer changes the entry of a column in place. `apply` then shows what that does."""

    def __init__(self, body: bytes, start: bytes | None, encoding: str | None) -> None:
        if is_json(body):
            raise InvalidInputError("", "The file is JSON, which needs no mapping.")
        self.body, self.start = body, read_mapping(start)
        self.mapping = replace(self.start, encoding=encoding or self.start.encoding)
        self.draft_again()

    def draft_again(self) -> None:
        """Let the draft fill in what the mapping still leaves out."""
        options = ReadOptions(mapping=msgspec.json.encode(replace(self.mapping, complete=False)))
        self.opened = open_register(self.body, options, Working())
        self.mapping = self.opened.draft.mapping
        for columns in all_columns(self.mapping):
            columns.update({key: column_entry(entry) for key, entry in columns.items()})
        self.apply()

    def apply(self) -> None:
        """Read the file by the mapping as it stands."""
        self.layout = apply_mapping(self.opened.sheets, self.mapping, FIELDS)

    def columns(self) -> Iterator[tuple[Section, Column]]:
        """Each column that has an entry, once for each entry."""
        seen: set[int] = set()
        entries = {id(entry) for columns in all_columns(self.mapping) for entry in columns.values()}
        for section in self.layout.sections:
            for column in section.columns:
                if id(column.entry) in entries and id(column.entry) not in seen:
                    seen.add(id(column.entry))
                    yield section, column

    def text(self, is_complete: bool) -> str:
        """The mapping as its file has it."""
        mapping: TableMapping = read_mapping(msgspec.json.encode(self.mapping))
        mapping.complete = is_complete
        if is_complete:
            mapping.settled = [entry for entry in mapping.settled if ":" in entry]
        for columns in all_columns(mapping):
            for key, entry in columns.items():
                if (
                    isinstance(entry, MappedColumn)
                    and entry.field
                    and entry == MappedColumn(entry.field)
                ):
                    columns[key] = entry.field
        return mapping_json(mapping)

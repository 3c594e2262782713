"""What the cells of a column stand for, written as its entry in a mapping."""

from contextlib import suppress

from msgspec.structs import replace

from silcalc.formats.records.draft import words
from silcalc.formats.records.draft.headers import kind_of_sheet
from silcalc.formats.records.draft.words import plain
from silcalc.formats.records.fields.table_fields import CHOICES, OPEN, OUTCOMES, choice_in
from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.spelling import read_in_words
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.mapping import MappedColumn, ValueTable, scalar_text
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.patterns import any_of, literal
from silcalc.formats.tables.sections import Section

_WITH_WORDS = (*CHOICES, "at", "until", "channel", "duration_h")
_LONGEST_WORD = 60
_SWITCHED = {"on": "bypass_on", "off": "bypass_off"}


def entry_for(section: Section, column: Column, name: str) -> MappedColumn:
    """The entry that reads a column as this field. What the user has stated in it stays."""
    entry = replace(column.entry, field=name)
    if name not in _WITH_WORDS or entry.pattern:
        return entry
    if name == "duration_h" and not (entry.unit or entry.unit_column):
        units = [unit.name for unit in parse_header(column.header).units]
        entry.unit = next(iter(units), "h" if plain(column.header) == "hours" else None)
    of_sheet = kind_of_sheet(section.table.sheet)
    values: ValueTable = dict(entry.values or {})
    stated = any_of([*values, *map(scalar_text, entry.drop or ())])
    for text in section.texts(column.index):
        if not isinstance(text, str) or text == "-" or len(text) > _LONGEST_WORD:
            continue
        if name in ("at", "until") and text[0].isdigit():
            continue
        meant = None if text in stated else _meant(text, name, of_sheet)
        if meant is not None and meant != choice_in(text, (*CHOICES.get(name, ()), OPEN)):
            values[literal(text)] = meant
    entry.values = values or None
    return entry


def _meant(text: str, name: str, of_sheet: str | None) -> str | None:
    key = plain(text)
    if name == "kind":
        return _kind(key, of_sheet)
    if name in OUTCOMES:
        return words.RESULTS.get(key)
    if text in ("–", "—") or text in words.NOTHING:
        return ""
    if name == "failure_class":
        return words.CLASSES.get(key)
    if name == "until" and words.RESULTS.get(key) == OPEN:
        return OPEN
    if name == "channel" and text in words.ALL_CHANNELS:
        return ""
    if name == "duration_h" and any(map(str.isalpha, text)):
        with suppress(CellError):
            return f"{read_in_words(text, SPECS['mttr_h'], None, lambda: None)} h"
    return None


def _kind(key: str, of_sheet: str | None) -> str | None:
    """On a sheet of bypasses or partial tests, a type such as Test says no more than why."""
    kind = words.KINDS.get(key)
    if of_sheet == "bypass":
        return kind if kind in _SWITCHED.values() else _SWITCHED.get(key, "bypass")
    return of_sheet if (of_sheet, kind) == ("partial_test", "proof_test") else kind

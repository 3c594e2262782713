"""Asks what the draft could not tell of a file's sheets, columns and values."""

from collections import Counter

import click

from silcalc.cli.mapping import prompts
from silcalc.cli.mapping.overview import overview, shown
from silcalc.cli.mapping.prompts import FILTER, say, yes_or_no
from silcalc.cli.mapping.sitting import Sitting
from silcalc.formats.register.fields.cells import has_own_unit
from silcalc.formats.register.fields.columns import RATES, REQUIRED, SPECS
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.mapping import (
    IGNORE,
    MappedColumn,
    MappedSheet,
    MappedTable,
    MappingError,
)
from silcalc.formats.tables.numbers import AmbiguousError
from silcalc.formats.tables.patterns import literal
from silcalc.formats.tables.rows import read_rows
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Unreadable, text_count, text_of
from silcalc.formats.tables.units import known_units
from silcalc.formats.tables.unread import unread_sheets

_MOST_VALUES = 20


def ask_about_the_file(sitting: Sitting) -> None:
    """Ask until the user has nothing more to change."""
    if _ask_about_the_header(sitting) | _ask_about_sheets(sitting):
        sitting.draft_again()
        click.echo(overview(sitting))
    unknown = [pair for pair in sitting.columns() if sitting.opened.is_unknown(*pair)]
    if unknown:
        click.echo(f"\nColumns that are not known: {len(unknown)}. A column may be:")
        prompts.list_fields()
    while True:
        for section, column in unknown:
            _ask_about_a_column(section, column)
        _apply_with_blocks(sitting)
        if unknown:
            sitting.draft_again()
        has_changed = _ask_for_what_lacks(sitting) | _ask_about_values(sitting)
        if unknown or has_changed:
            click.echo(overview(sitting))
        pairs = list(sitting.columns())
        question = "\nCheck each line. Give the number of one to change, or 0 if all are right"
        number = click.prompt(question, type=click.IntRange(0, len(pairs)))
        if not number:
            return
        unknown = [pairs[number - 1]]


def _ask_about_the_header(sitting: Sitting) -> bool:
    """Where hardly a header is known, the draft may have taken the wrong row for it."""
    main = [section for section in sitting.layout.sections if not section.is_lookup]
    if len(main) != 1 or len(main[0].gives) > 2 or yes_or_no("\nAre those the table's headers?"):
        return False
    is_turned = yes_or_no("Do the headers run down a column?")
    question = f"In which {'column (1 for A)' if is_turned else 'row'} are they?"
    row = click.prompt(question, type=click.IntRange(1, 100))
    name = main[0].table.sheet
    sitting.mapping.columns = dict(sitting.start.columns)
    entry = MappedSheet(header_row=row, transposed=is_turned or None)
    sitting.mapping.sheets[literal(name) if name else "*"] = entry
    return True


def _ask_about_sheets(sitting: Sitting) -> bool:
    """Says whether any more are to be read."""
    mapping, is_more = sitting.mapping, False
    for sheet in sitting.opened.sheets:
        name = literal(sheet.head.sheet or "")
        is_unread = name in mapping.sheets and not isinstance(mapping.sheets[name], MappedSheet)
        parts = unread_sheets([sheet]) if is_unread else []
        if not parts or sitting.start.sheets.get(name):
            continue
        say(f"\nThe sheet {parts[0].name!r} is not read. It starts:")
        say("\n".join(f"  {text}" for text in parts[0].samples))
        say(
            "It may be irrelevant (ignore), have more rows of functions (functions), or give "
            "values by name (lookup)."
        )
        use = prompts.one_of("  What is it?", [IGNORE, "functions", "lookup"])
        if use == IGNORE:
            mapping.sheets[name] = IGNORE
        else:
            counts = [text_count(cells) for cells in sheet.head.rows] or [0]
            row = counts.index(max(counts)) + 1
            mapping.sheets[name], is_more = (
                MappedSheet(header_row=row, lookup=use == "lookup"),
                True,
            )
    return is_more


def _ask_about_a_column(section: Section, column: Column) -> None:
    entry = column.entry
    for name in MappedColumn.__struct_fields__:
        if name != "block":
            setattr(entry, name, None)
    sheet = f" of {section.table.sheet!r}" if section.among_sheets else ""
    say(f"\n{column.header!r} in {column.place}{sheet}: {shown(section, column)}")
    name, cells = prompts.field_name(), section.texts(column.index)
    if name == FILTER:
        ask_which_rows_count(section, column)
        return
    entry.field = name
    if name in FIELDS and known_units(FIELDS[name].kind) and not all(map(has_own_unit, cells)):
        entry.unit = prompts.unit_name(FIELDS[name])


def ask_which_rows_count(section: Section, column: Column) -> None:
    """Make a column a filter."""
    entry = column.entry
    texts = list(dict.fromkeys(map(text_of, section.cells(column.index))))[:_MOST_VALUES]
    counts = {text: yes_or_no(f"  Do the rows with {text!r} count?") for text in texts}
    entry.keep = [literal(text) for text in texts if counts[text]]
    entry.drop = [literal(text) for text in texts if not counts[text]] or None


def _apply_with_blocks(sitting: Sitting) -> None:
    """Two columns for one field are a slip, or a row that holds several groups."""
    sections = {id(section.columns): section for section in sitting.layout.sections}
    for section in sections.values():
        while twice := _taken_twice(section):
            say(
                f"\n{' and '.join(repr(column.key) for column in twice)} "
                f"are all {twice[0].entry.field}."
            )
            if _is_of_a_group(twice[0]) and yes_or_no(
                "Does a row hold several groups, side by side?"
            ):
                _ask_for_blocks(section, sitting)
            else:
                for column in twice:
                    _ask_about_a_column(section, column)
    try:
        sitting.apply()
    except MappingError:
        # The column that gave another its unit is now something else.
        for _, column in sitting.columns():
            column.entry.unit_column = None
        sitting.apply()


def _taken_twice(section: Section) -> list[Column]:
    read = [column for column in section.columns if column.entry.field in FIELDS]
    keys = [(column.entry.block, FIELDS[str(column.entry.field)].fills) for column in read]
    twice = next((key for key, count in Counter(keys).items() if count > 1), None)
    return [column for column, key in zip(read, keys, strict=True) if key == twice]


def _is_of_a_group(column: Column) -> bool:
    spec = SPECS.get(FIELDS[str(column.entry.field)].fills)
    return spec is None or spec.level != "function"


def _ask_for_blocks(section: Section, sitting: Sitting) -> None:
    say(
        "Name the group that each column is about. Answer 'all' for a column that applies to the "
        "whole row."
    )
    blocks = sitting.mapping.blocks
    for column in section.columns:
        if column.entry.field in FIELDS and _is_of_a_group(column):
            name = prompts.answer(f"  {column.key!r}")
            column.entry.block = None if name.lower() == "all" else name
            if column.entry.block and name not in blocks:
                subsystem = prompts.value_of(f"  What is {name}?", FIELDS["subsystem"])
                blocks[name] = {"subsystem": subsystem} if subsystem else {}
    named = {column.entry.block for _, column in sitting.columns()}
    sitting.mapping.blocks = {name: block for name, block in blocks.items() if name in named}


def _ask_for_what_lacks(sitting: Sitting) -> bool:
    """A field that every register needs, and that no column gives, may be the same in all rows."""
    sections, has_changed = sitting.layout.sections, False
    elsewhere = {name for section in sections if section.is_lookup for name in section.gives} - {
        "subsystem"
    }
    for section in {
        section.table.sheet: section for section in sections if not section.is_lookup
    }.values():
        has = section.gives | elsewhere
        for name in (name for name in REQUIRED if name not in has and name not in RATES):
            sheet = section.table.sheet
            say(f"\nNo column{f' of {sheet!r}' if sheet else ''} gives {name}.")
            if value := prompts.value_of("  If all rows have the same, what is it?", FIELDS[name]):
                entry = _sheet_entry(sitting, sheet)
                entry.constants, has_changed = (entry.constants or {}) | {name: value}, True
    sitting.apply()
    return has_changed


def _sheet_entry(sitting: Sitting, sheet: str | None) -> MappedTable:
    sheets, name = sitting.mapping.sheets, literal(sheet) if sheet else "*"
    entry = sheets.get(name) or sheets.setdefault("*", MappedSheet())
    assert isinstance(entry, MappedSheet)
    return entry


def _ask_about_values(sitting: Sitting) -> bool:
    """Ask what each text stands for that its column cannot read."""
    has_changed, asked = False, Counter[int]()
    known: set[tuple[int, str]] = set()
    for row in (row for section in sitting.layout.sections for row in read_rows(section)):
        if any(finding.kind == "dropped" for finding in row.findings):
            continue
        for finding in row.findings:
            column, text = finding.column, text_of(finding.cell)
            is_a_word = finding.kind == "fault" and not isinstance(finding.cell, Unreadable)
            key = (id(column.entry), text)
            if not (is_a_word and finding.is_in_row and column.field) or key in known:
                continue
            known.add(key)
            asked[key[0]] += 1
            if asked[key[0]] > _MOST_VALUES:
                continue
            say(f"\nCell {finding.where} under {column.key!r} {prompts.reason(finding.error)}")
            has_changed = True
            if (
                isinstance(finding.error, AmbiguousError)
                and not column.unit
                and known_units(column.field.kind)
            ):
                column.entry.unit = prompts.unit_name(column.field)
                asked[key[0]] = _MOST_VALUES
            else:
                value = prompts.value_of("  What does it stand for?", column.field, column.unit)
                column.entry.values = (column.entry.values or {}) | {literal(text): value}
    sitting.apply()
    return has_changed

"""Tries a mapping as complete, and asks about the doubts that are left."""

import re
from collections import defaultdict

from msgspec.structs import replace

from silcalc.calc.doubts import Doubt
from silcalc.calc.errors import InvalidInputError
from silcalc.cli.mapping import prompts
from silcalc.cli.mapping.prompts import say, yes_or_no
from silcalc.cli.mapping.sitting import Sitting
from silcalc.formats.register.assemble.functions import EVERY_FUNCTION
from silcalc.formats.register.output.result import RegisterResult
from silcalc.formats.register.output.text import counts_text
from silcalc.formats.register.read import read_register
from silcalc.formats.register.verify import verify_file
from silcalc.formats.tables.columns import Column
from silcalc.formats.tables.mapping import TableMapping
from silcalc.formats.tables.mapping_checks import read_mapping
from silcalc.formats.tables.mapping_text import mapping_json
from silcalc.formats.tables.patterns import literal
from silcalc.formats.text.columns import fault_text

_MOST_QUESTIONS = 30
_MOST_FAULTS = 10
_ADVICE = re.compile(r",? or (accept this )?with the mapping .*", re.DOTALL)
_SEPARATOR = re.compile(r"[,;&+/\n]")


def ask_about_doubts(sitting: Sitting) -> bool:
    """Says whether the file can be read by the mapping at all."""
    mapping = sitting.mapping
    for text in list(mapping.open):
        say(f"\n{text}")
        if yes_or_no("  Is it correct to continue without it?"):
            mapping.open.remove(text)
    asked: set[str] = set()
    try:
        result = _verified(sitting)
        while _ask_about_layout(sitting, result, asked):
            result = _verified(sitting)
        if _ask_to_settle(sitting, result):
            result = _verified(sitting)
    except InvalidInputError as error:
        say("\nThe file cannot be read with this mapping yet.")
        say("\n".join(f"  {fault_text(fault)}" for fault in error.faults))
        return False
    faults = [(item.name, f) for item in result.items if item.problem for f in item.problem.errors]
    for name, fault in faults[:_MOST_FAULTS]:
        say(f"Refused: {name}: {fault_text(fault)}")
    say(f"\nWith this mapping: {counts_text(result.summary)}")
    return True


def _verified(sitting: Sitting) -> RegisterResult:
    sitting.apply()
    return verify_file(sitting.body, mapping=sitting.text(is_complete=True)).result


def _ask_about_layout(sitting: Sitting, result: RegisterResult, asked: set[str]) -> bool:
    """Ask the first question that settles a whole kind of doubt. Says whether there was one."""
    named = {column.field.fills: column for _, column in sitting.columns() if column.field}
    for item in result.items:
        doubts = {doubt.code: doubt for doubt in item.doubts or ()}
        warnings = (
            {warning.code: warning for warning in item.result.warnings} if item.result else {}
        )
        is_new = item.name and f"sif:{item.name}" not in asked and len(asked) < _MOST_QUESTIONS
        if "subsystem_missing" in doubts and "sif" in named and is_new and len(result.items) > 1:
            asked.add(f"sif:{item.name}")
            _ask_whose_rows(named["sif"], str(item.name))
            return True
        if "channels_by_tags" in warnings and "rows_are" not in asked:
            asked.add("rows_are")
            say(f"\n{warnings['channels_by_tags'].message}")
            say("  Your answer also applies to rows that are added later.")
            if yes_or_no("  Does every redundant group in the file have a row for each channel?"):
                sitting.mapping.constants["rows_are"] = "channels"
            return True
        listed = doubts.get("quantity_unclear")
        if listed and "tag" in named and "split" not in asked:
            asked.add("split")
            _ask_to_split(sitting, named["tag"], listed)
            return True
    return False


def _ask_whose_rows(column: Column, name: str) -> None:
    say(f"\nThe rows of {name!r} are not a complete function.")
    separator = _SEPARATOR.search(name)
    if separator and yes_or_no(f"  Is that a list of functions, separated by {separator[0]!r}?"):
        column.entry.split = separator[0]
    elif yes_or_no("  Do they belong to every function?"):
        column.entry.values = (column.entry.values or {}) | {literal(name): EVERY_FUNCTION}


def _ask_to_split(sitting: Sitting, column: Column, doubt: Doubt) -> None:
    cells = (
        c
        for s, candidate in sitting.columns()
        if candidate is column
        for c in s.texts(candidate.index)
    )
    found = (re.search(r"[,;&+\n]", cell) for cell in cells if isinstance(cell, str))
    if separator := next(filter(None, found), None):
        say(f"\n{_ADVICE.sub('.', doubt.message)}")
        if yes_or_no(f"  Does {column.key!r} list each device, separated by {separator[0]!r}?"):
            column.entry.split = separator[0]


def _ask_to_settle(sitting: Sitting, result: RegisterResult) -> bool:
    """Asks about the doubts that keep a function unsure, or are settled with no checksum.

    Says whether the mapping has changed.
    """
    unsure = (item for item in result.items if item.verdict == "unsure")
    doubts = {doubt.id: doubt for item in unsure for doubt in item.doubts or () if ":" in doubt.id}
    open_ones = {text[:100] for text in sitting.mapping.open}
    mapping, has_changed = sitting.mapping, False
    raised = _raised(sitting) if doubts or mapping.settled else {}
    for key in mapping.settled:
        if key not in mapping.checksums and key in raised and raised[key][0].checksum:
            doubts[key] = raised[key][0]
    for doubt in list(doubts.values())[:_MOST_QUESTIONS]:
        if doubt.id.partition(":")[2] in open_ones:
            continue
        say(f"\n{_ADVICE.sub('.', doubt.message)}")
        if doubt.code == "unit_missing":
            for _, column in sitting.columns():
                if column.key == doubt.header and column.field:
                    column.entry.unit, has_changed = prompts.unit_name(column.field), True
        elif yes_or_no("  Have you checked this, and is it read correctly?"):
            has_changed = True
            _settle(mapping, doubt, raised.get(doubt.id, []))
        elif doubt.id in mapping.settled and doubt.id not in mapping.checksums:
            has_changed = True
            mapping.settled.remove(doubt.id)
    return has_changed


def _raised(sitting: Sitting) -> dict[str, list[Doubt]]:
    """Each doubt in each function that has it, as if none were settled."""
    mapping = replace(read_mapping(sitting.text(is_complete=True)), settled=[], checksums={})
    raised = defaultdict(list)
    for item in read_register(sitting.body, mapping=mapping_json(mapping)).items:
        for doubt in item.doubts:
            raised[doubt.id].append(doubt)
    return raised


def _settle(mapping: TableMapping, doubt: Doubt, in_each_function: list[Doubt]) -> None:
    if doubt.id not in mapping.settled:
        mapping.settled.append(doubt.id)
    mapping.checksums.pop(doubt.id, None)
    if checksums := {found.checksum for found in in_each_function if found.checksum}:
        mapping.checksums[doubt.id] = sorted(checksums)

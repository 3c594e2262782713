"""Single questions. None has a default, so that no guess is confirmed by the Enter key."""

from collections.abc import Sequence

import click

from silcalc.calc.errors import suggest
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.register.fields.table_fields import FIELDS
from silcalc.formats.tables.fields import Field
from silcalc.formats.tables.numbers import CellError
from silcalc.formats.tables.units import OWN_NAMES, Unit, known_units
from silcalc.formats.text.columns import aligned, printable

_USUAL = {
    "sif": "the function's name",
    "target_sil": "the SIL that it must reach",
    "target_rrf": "the risk reduction that it must reach",
    "subsystem": "sensor, logic solver or final element",
    "group": "the name of a voted group",
    "tag": "a device's tag",
    "architecture": "the voting, such as 1oo2",
    "type": "A or B",
    "lambda_du": "dangerous undetected failure rate",
    "lambda_dd": "dangerous detected failure rate",
    "lambda_su": "safe undetected failure rate",
    "lambda_sd": "safe detected failure rate",
    "beta": "common-cause factor",
    "proof_test_interval_h": "proof-test interval, in any unit",
    "proof_test_coverage": "the share of DU failures that the test finds",
    "mission_time_h": "time to overhaul or replacement",
    "mttr_h": "mean time to restoration",
    "partial_test_interval_h": "partial-test interval",
    "partial_test_coverage": "the share of DU failures that a partial test finds",
    "partial_test_credited": "yes or no: whether it is done",
    "systematic_capability": "a device's SIL capability",
    "stated_pfd_avg": "your own result for the function",
}
FILTER = "filter"
_OTHERS = {
    "note": "not used in the calculation; keep its text with the results",
    "ignore": "not used in the calculation; leave it out",
    FILTER: "says which rows count, as a status does",
}


def say(text: str) -> None:
    """Print a line that may hold the file's text."""
    click.echo("\n".join(map(printable, text.split("\n"))))


def answer(question: str) -> str:
    """Any text that is not empty."""
    return str(click.prompt(printable(question))).strip()


def yes_or_no(question: str) -> bool:
    """Yes or no."""
    return click.confirm(printable(question), default=None)


def one_of(question: str, choices: Sequence[str]) -> str:
    """One of these words."""
    return str(click.prompt(printable(question), type=click.Choice(choices, case_sensitive=False)))


def list_fields() -> None:
    """Print the usual answers to what a column is."""
    answers = enumerate((_USUAL | _OTHERS).items(), 1)
    click.echo("\n".join(aligned([(f"{n}.", name, about) for n, (name, about) in answers])))


def field_name() -> str:
    """A field, `note`, `ignore` or `filter`; by its name, or by its number in the list."""
    names = [*_USUAL, *_OTHERS]
    while True:
        text = answer("  What is it? (a name or a number; ? lists all)").lower()
        if text.isdecimal() and len(text) < 3 and 0 < int(text) <= len(names):
            click.echo(f"  {names[int(text) - 1]}")
            return names[int(text) - 1]
        if text in FIELDS or text in _OTHERS:
            return text
        if text == "?":
            list_fields()
            click.echo(f"Also: {', '.join(name for name in FIELDS if name not in _USUAL)}")
        else:
            say(f"  No field is {text!r}.{suggest(text, [*FIELDS, *_OTHERS])}")


def unit_name(field: Field) -> str:
    """One of a field's units."""
    units = known_units(field.kind) + (", min, s" if field.is_brief else "")
    while True:
        unit = OWN_NAMES.find(answer(f"  In which unit are its numbers? ({units})"), field.is_brief)
        if unit and field.takes(unit):
            return unit.name
        click.echo("  That is not one of its units.")


def reason(error: Exception | None) -> str:
    """Why a cell cannot be read, with the subsystems in the words that the question offers."""
    return str(error).replace("logic_solvers, final_elements", "logic solvers, final elements")


def value_of(question: str, field: Field, unit: Unit | None = None) -> str:
    """A text that a field can read. A dash stands for an empty cell."""
    spec = SPECS.get(field.fills)
    if spec and spec.choices:
        hint = ", ".join(choice.replace("_", " ") for choice in spec.choices)
    else:
        hints = {"flag": "yes, no", "hours": "such as 4 years", "sil": "0 to 4"}
        hint = "such as 1oo2" if field.name == "architecture" else hints.get(field.kind, "a value")
    while True:
        text = answer(f"{question} ({hint}; - for none)")
        try:
            return "" if field.read(text, unit, lambda: ".", OWN_NAMES) is None else text
        except CellError as error:
            say(f"  It {reason(error).rstrip('.')}.")

"""The command `library`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from silcalc.cli.common import NEW, wrong_input

if TYPE_CHECKING:
    from silcalc.formats.vdma.library import LibraryEntry

_MOST_LISTED = 50


@click.command()
@click.argument("file", type=click.File("rb"))
@click.argument("words", nargs=-1)
@click.option("--entry", "number", type=click.IntRange(1), help="Print the entry with this number.")
@click.option("--sil", is_flag=True, help="Give a subsystem for IEC 62061, not for ISO 13849-1.")
@click.option(
    "--add-to", type=NEW,
    help="Add the subsystem to the machine function in this JSON file, which may be new.",
)  # fmt: skip
def library(
    file: BinaryIO, words: tuple[str, ...], number: int | None, sil: bool, add_to: Path | None
) -> None:
    """Search a maker's library (VDMA 66413), and print an entry ready to use.

    It lists the use cases that have all the WORDS. Where there is one, or with --entry, it prints
    that one as JSON. Exits with 2 when nothing is found or the input is wrong.
    """
    from silcalc.calc.errors import InvalidInputError
    from silcalc.formats.text.columns import printable
    from silcalc.formats.vdma.library import read_library

    with wrong_input():
        result = read_library(file.read(), search=" ".join(words))
        entries = [entry for entry in result.entries if number in (None, entry.number)]
        if not entries:
            raise InvalidInputError(
                "", f"None of the library's {result.total:,} use cases matches."
            )
        if len(entries) > 1:
            click.echo(_listing(entries))
            if add_to:
                raise InvalidInputError("", "Several use cases match. Choose one with --entry.")
            return
        (entry,) = entries
        values = _values(entry, sil)
        if add_to:
            _add(add_to, entry, values, sil)
            click.echo(printable(f"Added {entry.name} ({entry.use}) to {add_to}."))
            return
    click.echo(json.dumps(values, indent=2))
    if entry.component:
        click.echo(
            "This is a component. Add its dc. If it has a B10d, add its number of operations too.",
            err=True,
        )


def _listing(entries: "list[LibraryEntry]") -> str:
    from silcalc.formats.text.columns import aligned, printable
    from silcalc.formats.vdma.summary import values_in_words

    rows = [
        (str(entry.number), entry.part_number, entry.name, values_in_words(entry), entry.use)
        for entry in entries[:_MOST_LISTED]
    ]
    lines = aligned([("entry", "part", "name", "values", "use"), *rows])
    lines.append(f"{len(rows)} of {len(entries):,} are listed. Add words, or choose with --entry.")
    return "\n".join(map(printable, lines))


def _values(entry: "LibraryEntry", sil: bool) -> dict[str, Any]:
    from msgspec import to_builtins

    from silcalc.calc.errors import InvalidInputError

    part = entry.component or (entry.sil_subsystem if sil else entry.subsystem)
    if not part:
        other = "no SIL with a PFHd. Leave out --sil" if sil else "no PL. Give --sil"
        reason = entry.problem or f"Its maker states {other}."
        raise InvalidInputError("", f"Entry {entry.number}: {reason}")
    return {field: value for field, value in to_builtins(part).items() if value is not None}


def _add(file: Path, entry: "LibraryEntry", subsystem: dict[str, Any], sil: bool) -> None:
    from silcalc.calc.errors import InvalidInputError
    from silcalc.calc.machinery.performance_level import PerformanceLevelRequest
    from silcalc.calc.machinery.sil import MachinerySilRequest
    from silcalc.formats.json.reading import parse
    from silcalc.formats.json.schema import convert

    if entry.component:
        raise InvalidInputError(
            "", "The entry is a component. Print it, and put it into a channel of your own."
        )
    function = parse(file.read_bytes()) if file.exists() else {}
    if not isinstance(function, dict) or not isinstance(function.get("subsystems", []), list):
        raise InvalidInputError("", f"{file} is not one machine function.")
    function["subsystems"] = [*function.get("subsystems", []), subsystem]
    try:
        convert(function, MachinerySilRequest if sil else PerformanceLevelRequest)
    except InvalidInputError as error:
        standard = "IEC 62061, as --sil asks" if sil else "ISO 13849-1; for IEC 62061 give --sil"
        detail = f"{file} is not one machine function by {standard}. {error}"
        raise InvalidInputError("", detail) from None
    file.write_text(json.dumps(function, indent=2, ensure_ascii=False) + "\n", "utf-8")

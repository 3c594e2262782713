"""The command `convert`."""

import sys
from pathlib import Path

import click
from msgspec.structs import replace

from silcalc.calc.doubts import CONFIRMED, GUESSED
from silcalc.calc.errors import InvalidInputError
from silcalc.cli.common import (
    EXISTING,
    NEW,
    WRONG_INPUT,
    to_json,
    with_reading_options,
    wrong_input,
)


@click.command()
@click.argument("file", type=EXISTING)
@click.argument("output", type=NEW)
@click.option("--force", is_flag=True, help="Replace OUTPUT if it exists.")
@with_reading_options
def convert(
    file: Path,
    output: Path,
    force: bool,
    sheet: str | None,
    mapping: Path | None,
    encoding: str | None,
    strict: bool,
) -> None:
    """Write a register as a .json project, or a project as an .xlsx register.

    Exits with 0 when all is converted, whatever the verdicts. Exits with 2 when the input is
    wrong, or a function could not be read; the project is then still written, with that function
    marked.
    """
    from silcalc.formats.json.reading import is_json

    if output.exists():
        if any(output.samefile(given) for given in (file, mapping) if given):
            raise click.UsageError(f"OUTPUT would overwrite the input: {output}")
        if not force:
            raise click.UsageError(f"{output} already exists. Give --force to replace it.")
    with wrong_input():
        body = file.read_bytes()
        kind, ending = ("project", ".xlsx") if is_json(body) else ("register", ".json")
        if output.suffix.lower() != ending:
            raise click.UsageError(f"FILE is a {kind}, so OUTPUT must end in {ending}: {output}")
        if kind == "register":
            _write_project(body, file, output, sheet, mapping, encoding, strict)
        elif sheet or mapping or encoding:
            raise click.UsageError("--sheet, --mapping and --encoding are only for a register.")
        else:
            _write_register(body, output, strict)


def _write_register(body: bytes, output: Path, strict: bool) -> None:
    from silcalc.formats.project.reading import read_project_or_function
    from silcalc.formats.project.to_register import project_as_register

    project = read_project_or_function(body)
    if strict and project.source and project.source.reading not in (None, CONFIRMED):
        detail = (
            "The project's reading is not confirmed, and its workbook would count as confirmed."
        )
        raise InvalidInputError("/source/reading", detail)
    output.write_bytes(project_as_register(project))
    click.echo(f"Wrote {output}. Functions: {len(project.sifs):,}.")


def _write_project(
    body: bytes,
    file: Path,
    output: Path,
    sheet: str | None,
    mapping: Path | None,
    encoding: str | None,
    strict: bool,
) -> None:
    from silcalc.formats.register.output.text import guessed_line
    from silcalc.formats.register.read import read_register
    from silcalc.formats.text.columns import fault_text

    stated = mapping.read_bytes() if mapping else None
    reading = read_register(body, sheet=sheet, mapping=stated, encoding=encoding, strict=strict)
    unread = [(item.name, item.problem) for item in reading.items if item.problem]
    project = reading.project
    if not (project and project.source):
        raise InvalidInputError.of(unread[0][1].errors)
    source = replace(project.source, file=click.format_filename(file.name))
    output.write_bytes(to_json(replace(project, source=source)))

    for warning in reading.warnings:
        if warning.code != "functions_refused":
            click.echo(f"Warning: {warning.message}", err=True)
    for function, problem in unread:
        for fault in problem.errors:
            click.echo(f"Error: {function or 'No name'}: {fault_text(fault)}", err=True)
    if reading.reading == GUESSED:
        click.echo(guessed_line(click.format_filename(file)))
    doubted = sum(bool(sif.doubts) for sif in project.sifs) - len(unread)
    click.echo(
        f"Wrote {output}. Functions: {len(project.sifs):,}. With open doubts: {doubted:,}. "
        f"Not read: {len(unread):,}."
    )
    if unread:
        sys.exit(WRONG_INPUT)

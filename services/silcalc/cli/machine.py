"""The command `machine`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, Unpack

import click

from silcalc.cli.common import (
    EXISTING,
    MISSED,
    NEW,
    exit_by,
    has_a_title_block,
    to_json,
    writing,
    wrong_input,
)
from silcalc.formats.options import TitleOptions

if TYPE_CHECKING:
    from silcalc.formats.report.title import TitleBlock


@click.command()
@click.argument("file", type=EXISTING)
@click.option(
    "-o", "--output", "outputs", type=NEW, multiple=True,
    help="Also write the results to this .html or .json file. May be repeated.",
)  # fmt: skip
@click.option("--explain", is_flag=True, help="Add the working to JSON and reports.")
@click.option(
    "--in-service", help="The date on which the parts entered service, such as 2026-03-04."
)
@has_a_title_block
def machine(
    file: Path,
    outputs: tuple[Path, ...],
    explain: bool,
    in_service: str | None,
    **title: Unpack[TitleOptions],
) -> None:
    """Rate a machine's safety functions: a project, or one request of either machinery route.

    Exits with 0 when no target is missed, 1 when one is, and 2 when the input is wrong.
    """
    from silcalc.formats.json.reading import parse
    from silcalc.formats.machine.page import machine_page
    from silcalc.formats.machine.rating import Machine, machine_request, rated
    from silcalc.formats.machine.text import machine_text
    from silcalc.formats.project.reading import is_a_project
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(title)
    with wrong_input():
        data = parse(block.read(file))
    if is_a_project(data):
        _rate_project(data, file, outputs, explain, in_service, block)
    done: Machine
    writers = {".html": lambda: machine_page(done, block), ".json": lambda: to_json(done.result)}
    with writing(outputs, writers, file):
        done = rated(machine_request(data), explain, in_service)
    click.echo(machine_text(done))
    sys.exit(MISSED if done.verdict == "missed" else 0)


def _rate_project(
    data: Any,
    file: Path,
    outputs: tuple[Path, ...],
    explain: bool,
    in_service: str | None,
    block: "TitleBlock",
) -> NoReturn:
    from silcalc.formats.project.machine import machinery_text, verified_machinery
    from silcalc.formats.project.page import project_page
    from silcalc.formats.project.reading import project_in
    from silcalc.formats.register.verify import Verified

    verified: Verified
    writers = {
        ".html": lambda: project_page(verified, block, in_service=in_service),
        ".json": lambda: to_json(verified.result),
    }
    with writing(outputs, writers, file):
        verified = verified_machinery(project_in(data), explain)
        text = machinery_text(verified, in_service)
    click.echo(text)
    exit_by(verified.result.summary)

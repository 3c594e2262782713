"""The command `machine`."""

import sys
from pathlib import Path
from typing import Any

import click

from silcalc.cli.common import EXISTING, MISSED, NEW, has_a_title_block, to_json, writing


@click.command()
@click.argument("file", type=EXISTING)
@click.option(
    "-o", "--output", "outputs", type=NEW, multiple=True,
    help="Also write the results to this .html or .json file. May be repeated.",
)  # fmt: skip
@click.option("--explain", is_flag=True, help="Add the working to JSON and reports.")
@click.option("--in-service", help="The day from which its parts wear, such as 2026-03-04.")
@has_a_title_block
def machine(
    file: Path, outputs: tuple[Path, ...], explain: bool, in_service: str | None, **title: Any
) -> None:
    """Rate a machine's safety function, from the JSON of performance-level or machinery-sil.

    Exits with 0 when no target is missed, 1 when it is, and 2 when the input is wrong.
    """
    from silcalc.formats.machine import Machine, machine_page, machine_text, rated, read_machine
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(title)
    done: Machine
    writers = {".html": lambda: machine_page(done, block), ".json": lambda: to_json(done.result)}
    with writing(outputs, writers, file):
        done = rated(read_machine(block.read(file)), explain, in_service)
    click.echo(machine_text(done))
    sys.exit(MISSED if done.verdict == "missed" else 0)

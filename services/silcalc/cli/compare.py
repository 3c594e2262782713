"""The command `compare`."""

from pathlib import Path
from typing import Unpack

import click

from silcalc.cli.common import (
    EXISTING,
    RegisterFlags,
    exit_by,
    has_a_title_block,
    read_register,
    say_how_it_was_read,
    takes_a_register,
    to_json,
    writing,
)
from silcalc.cli.progress import progress


@click.command()
@click.argument("before", type=EXISTING)
@click.argument("after", type=EXISTING)
@takes_a_register(".html or .json")
@has_a_title_block
def compare(
    before: Path,
    after: Path,
    outputs: tuple[Path, ...],
    explain: bool,
    **options: Unpack[RegisterFlags],
) -> None:
    """Show what a proposed change does to each function, with no server.

    Each file is a project, a batch or a register. Exits as `verify` does for AFTER.
    """
    from silcalc.calc.errors import Fault, RefusalError
    from silcalc.formats.project.compare import CompareResult, compared
    from silcalc.formats.project.page import comparison_page
    from silcalc.formats.project.text import comparison_text
    from silcalc.formats.register.verify import Verified
    from silcalc.formats.report.title import TitleBlock
    from silcalc.formats.text.columns import fault_text

    block = TitleBlock.taken_from(options)

    def read(file: Path, role: str) -> Verified:
        try:
            return read_register(file, options, explain=explain, block=block, role=role)
        except RefusalError as error:
            named = [Fault("", f"{file}: {fault_text(fault)}") for fault in error.faults]
            raise type(error).of(named) from None

    old: Verified
    new: Verified
    result: CompareResult
    writers = {
        ".html": lambda: comparison_page(old, new, block, progress("Drawn")),
        ".json": lambda: to_json(result),
    }
    with writing(outputs, writers, before, after, options["mapping"]):
        old, new = read(before, "As it is"), read(after, "Proposed")
        result = compared(old, new)
    say_how_it_was_read(old, before)
    say_how_it_was_read(new, after)
    click.echo(comparison_text(result))
    exit_by(result.after)

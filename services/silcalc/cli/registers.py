"""The commands `verify` and `template`."""

from pathlib import Path
from typing import Unpack

import click

from silcalc.cli.common import (
    EXISTING,
    NEW,
    RegisterFlags,
    exit_by,
    has_a_title_block,
    read_register,
    takes_a_register,
    to_json,
    writing,
    wrong_input,
)
from silcalc.cli.progress import progress
from silcalc.runtime import collector_paused


@click.command()
@click.argument("file", type=EXISTING)
@takes_a_register(".html, .xlsx, .csv or .json")
@has_a_title_block
def verify(
    file: Path, outputs: tuple[Path, ...], explain: bool, **options: Unpack[RegisterFlags]
) -> None:
    """Verify a register, or a JSON function, batch or project, with no server.

    Exits with 0 when no target is missed, 1 when one is, and 2 when any input is wrong or any
    function is unsure.
    """
    from silcalc.formats.project.verify import machinery_of
    from silcalc.formats.register.output.export import results_csv, results_xlsx
    from silcalc.formats.register.output.text import results_text
    from silcalc.formats.register.verify import Verified
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(options)
    verified: Verified

    def page() -> bytes:
        from silcalc.formats.project.page import project_page  # With it come Jinja2 and scipy.

        return project_page(verified, block, progress("Drawn"))

    writers = {
        ".html": page,
        ".xlsx": lambda: results_xlsx(verified.result, machinery_of(verified.result)),
        ".csv": lambda: results_csv(verified.result, machinery_of(verified.result)),
        ".json": lambda: to_json(verified.result),
    }
    with collector_paused(), writing(outputs, writers, file, options["mapping"]):
        verified = read_register(file, options, explain=explain, block=block)
    click.echo(
        results_text(verified.result, machinery_of(verified.result), click.format_filename(file))
    )
    exit_by(verified.result.summary)


@click.command()
@click.argument("file", type=NEW, required=False)
@click.option("-o", "--output", type=NEW, help="The same as FILE.")
def template(file: Path | None, output: Path | None) -> None:
    """Write a starter register to a new .csv or .xlsx FILE, or as CSV to standard output."""
    from silcalc.formats.register.output.starter import STARTER_CSV, starter_xlsx

    if file and output:
        raise click.UsageError("Give FILE or --output, not both.")
    if (file := file or output) is None:
        click.echo(STARTER_CSV, nl=False)
        return
    if file.suffix.lower() not in (".csv", ".xlsx"):
        raise click.UsageError(f"FILE must end in .csv or .xlsx: {file}")
    with wrong_input(), file.open("xb") as new:
        new.write(starter_xlsx() if file.suffix.lower() == ".xlsx" else STARTER_CSV.encode())
    click.echo(f"Wrote {file}. Replace its example rows, then run: silcalc verify {file}")

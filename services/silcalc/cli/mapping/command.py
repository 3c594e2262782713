"""The command `map`."""

import shlex
import sys
from pathlib import Path

import click

from silcalc.cli.common import ENCODING, EXISTING, NEW, check_output, wrong_input


@click.command("map")
@click.argument("file", type=EXISTING)
@click.option(
    "-o", "--output", type=NEW, help="The .json file to write. Default: FILE's name.mapping.json."
)
@click.option("--mapping", type=EXISTING, help="A mapping to start from, such as last year's.")
@ENCODING
@click.option(
    "--ask/--no-ask", default=None, help="Whether to ask questions. Default: on a terminal."
)
@click.option(
    "--records/--register", "is_records", default=None,
    help="What FILE holds. Default: detected from its columns.",
)  # fmt: skip
@click.option("--force", is_flag=True, help="Replace the output if it exists.")
def map_register(
    file: Path,
    output: Path | None,
    mapping: Path | None,
    encoding: str | None,
    ask: bool | None,
    is_records: bool | None,
    force: bool,
) -> None:
    """Show how each column of a register or of records is read, and write that as a mapping.

    On a terminal it asks about each open point, and then whether you confirm the mapping. Otherwise
    it writes a draft for you to check. Keep the mapping beside the file, and give it to the other
    commands as --mapping or --records-mapping.
    """
    from silcalc.cli.mapping.doubts import ask_about_doubts
    from silcalc.cli.mapping.overview import overview, still_open
    from silcalc.cli.mapping.prompts import say
    from silcalc.cli.mapping.questions import ask_about_the_file
    from silcalc.cli.mapping.records import RecordsSitting, holds_records
    from silcalc.cli.mapping.sitting import Sitting

    output = output or mapping or file.with_name(f"{file.stem}.mapping.json")
    check_output(output, [".json"], [file])
    ask = sys.stdin.isatty() if ask is None else ask
    is_its_start = ask and mapping is not None and output.exists() and output.samefile(mapping)
    if output.exists() and not (force or is_its_start):
        advice = "Give --force to replace it"
        if ask:
            advice += f", or --mapping {shlex.quote(str(output))} to continue from it"
        raise click.UsageError(f"{output} already exists. {advice}.")
    with wrong_input():
        body, start = file.read_bytes(), mapping.read_bytes() if mapping else None
        if is_records is None:
            is_records = holds_records(body, start, encoding)
        sitting: Sitting | RecordsSitting
        if is_records:
            sitting = RecordsSitting(body, start, encoding)
            say(sitting.overview())
            is_readable = ask and sitting.ask()
            open_lines = sitting.still_open()
        else:
            sitting = Sitting(body, start, encoding)
            click.echo(overview(sitting))
            if ask:
                ask_about_the_file(sitting)
            is_readable = ask and ask_about_doubts(sitting)
            open_lines = still_open(sitting)
        is_confirmed = is_readable and click.confirm(
            "\nDo you confirm that this is how the file is to be read?", default=None
        )
        output.write_text(sitting.text(is_confirmed), "utf-8")

    names = [shlex.quote(click.format_filename(path)) for path in (file, output)]
    if is_confirmed:
        click.echo(f"Wrote {names[1]}, confirmed. Now run:")
    else:
        say("\n".join(["", *open_lines]))
        click.echo(f'Wrote {names[1]}, a draft. Check it, set "complete" to true, and run:')
    if is_records:
        click.echo(f"  silcalc review REGISTER {names[0]} --records-mapping {names[1]} --strict")
    else:
        click.echo(f"  silcalc verify {names[0]} --mapping {names[1]} --strict")

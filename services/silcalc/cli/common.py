"""What the commands share."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click
import msgspec
from msgspec import UNSET

from silcalc.calc.errors import RefusalError
from silcalc.cli.progress import elapsed_time_shown, progress, say_doing
from silcalc.formats.options import TitleOptions

if TYPE_CHECKING:
    from silcalc.calc.project.items import Summary
    from silcalc.formats.register.verify import Verified
    from silcalc.formats.report.title import TitleBlock

T = TypeVar("T")
Command = TypeVar("Command", bound=Callable[..., Any])
MISSED, WRONG_INPUT, NEEDS_ATTENTION = 1, 2, 3
OUR_FAULT = 70
"""sysexits.h's code for an internal error."""
INTERRUPTED = 130
"""What a shell gives for Ctrl-C."""
EXISTING = click.Path(exists=True, dir_okay=False, path_type=Path)
NEW = click.Path(dir_okay=False, path_type=Path)
ENCODING = click.option(
    "--encoding",
    help="A CSV file's encoding, such as cp1252 or gbk, if it is not detected correctly.",
)


class RegisterFlags(TitleOptions):
    """What `with_reading_options` and `has_a_title_block` give a command."""

    sheet: str | None
    mapping: Path | None
    encoding: str | None
    strict: bool


def takes_a_register(endings: str) -> Callable[[Command], Command]:
    """The options of every command that reads a register and writes files with these endings."""
    options = [
        click.option(
            "-o", "--output", "outputs", type=NEW, multiple=True,
            help=f"Also write the results to this {endings} file. May be repeated.",
        ),
        click.option("--explain", is_flag=True, help="Add the working to JSON and reports."),
        with_reading_options,
    ]  # fmt: skip
    return partial(_with_options, options)


def with_reading_options(command: Command) -> Command:
    """The options that say how a register is read."""
    options = [
        click.option("--sheet", help="The one sheet to take functions from. Default: all."),
        click.option(
            "--mapping", type=EXISTING,
            help="A JSON file that says how the register is read. silcalc map writes one.",
        ),
        ENCODING,
        click.option(
            "--strict", is_flag=True,
            help="Report no function as met unless the reading of each file is confirmed.",
        ),
    ]  # fmt: skip
    return _with_options(options, command)


def has_a_title_block(command: Command) -> Command:
    """The options of a report."""
    options = [
        click.option("--title", help="The report's title."),
        click.option("--document", help="Its document number."),
        click.option("--revision", help="Its revision."),
        click.option("--prepared-by", help="Who prepared it."),
        click.option("--date", help="Its date. Default: none."),
        click.option("--scope", help="What it covers, and what it does not."),
        click.option(
            "--revisions", multiple=True,
            help='A line of its history, as in "A, 2026-03-01, First issue". May be repeated.',
        ),
        click.option("--lang", type=click.Choice(["en", "ko"]), default="en", help="Its language."),
    ]  # fmt: skip
    return _with_options(options, command)


def _with_options(options: Sequence[Callable[[Command], Command]], command: Command) -> Command:
    for option in reversed(options):
        command = option(command)
    return command


def read_register(
    file: Path,
    flags: RegisterFlags,
    explain: bool = False,
    block: "TitleBlock | None" = None,
    role: str = "Input",
) -> "Verified":
    """A register, or a JSON function, batch or project, verified. `block` will name the files."""
    from silcalc.formats.project.any_file import verify_any
    from silcalc.formats.report.title import TitleBlock

    block = block or TitleBlock()
    body = block.read(file, role)
    verified = verify_any(
        body,
        explain=explain,
        track=progress("Verified"),
        sheet=flags["sheet"] or UNSET,
        encoding=flags["encoding"] or UNSET,
        mapping=block.read(flags["mapping"], "Mapping") if flags["mapping"] else UNSET,
        strict=flags["strict"],
    )
    block.note_reading(verified.result.reading or None, verified.result.unread or [])
    return verified


def say_how_it_was_read(verified: "Verified", file: Path) -> None:
    """Say so if the reading is guessed, with the way to confirm it."""
    from silcalc.formats.register.output.text import reading_lines

    for line in reading_lines(verified.result, click.format_filename(file)):
        click.echo(line)


def exit_by(counts: "Summary") -> NoReturn:
    """End with the exit code of the worst verdict."""
    if counts.refused or counts.unsure:
        sys.exit(WRONG_INPUT)
    sys.exit(MISSED if counts.missed else 0)


@contextmanager
def writing(
    outputs: Sequence[Path], writers: Mapping[str, Callable[[], bytes]], *inputs: Path | None
) -> Iterator[None]:
    """Check the outputs, let the work be done, and write each by the writer for its ending."""
    for output in outputs:
        check_output(output, list(writers), [file for file in inputs if file])
    with wrong_input():
        yield
        for output in outputs:
            say_doing("Writing the results")
            output.write_bytes(writers[output.suffix.lower()]())


def check_output(output: Path, endings: list[str], inputs: Sequence[Path]) -> None:
    """Refuse an output of a kind that cannot be written, or that is one of the inputs."""
    if output.suffix.lower() not in endings:
        raise click.UsageError(f"--output must end in {', '.join(endings)}: {output}")
    if output.exists() and any(map(output.samefile, inputs)):
        raise click.UsageError(f"--output would overwrite the input: {output}")


@contextmanager
def wrong_input() -> Iterator[None]:
    """Turn a refusal or a file's fault into its message and exit code."""
    from silcalc.formats.text.columns import fault_text

    try:
        with elapsed_time_shown():
            yield
    except RefusalError as error:
        click.echo("\n".join(f"Error: {fault_text(fault)}" for fault in error.faults), err=True)
        sys.exit(WRONG_INPUT)
    except OSError as error:
        click.echo(f"Error: {error.filename}: {error.strerror}.", err=True)
        sys.exit(WRONG_INPUT)


def to_json(result: msgspec.Struct) -> bytes:
    """A result, indented."""
    return msgspec.json.format(msgspec.json.encode(result)) + b"\n"

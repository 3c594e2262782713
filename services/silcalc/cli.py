"""The command `silcalc`. Each command imports what it needs itself, so that all start quickly."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TypeVar

import click
import msgspec

from silcalc import __version__
from silcalc.calc.errors import RefusalError
from silcalc.runtime import HEAVY_ENVIRONMENT, collector_paused

T = TypeVar("T")
MISSED, WRONG_INPUT = 1, 2
PROGRESS_S = 1.0
_EXISTING = click.Path(exists=True, dir_okay=False, path_type=Path)
_NEW = click.Path(dir_okay=False, path_type=Path)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(__version__, prog_name="silcalc")
def main() -> None:
    """Functional-safety calculations that show their working."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A console may lack a name's letters.


@main.command()
@click.option("--host", default="127.0.0.1", help="Address to listen on.")
@click.option("--port", default=8000, type=click.IntRange(1, 65535), help="Port to listen on.")
def serve(host: str, port: int) -> None:
    """Run the REST service."""
    from silcalc.api import server
    from silcalc.api.settings import SettingsError

    try:
        server.serve(host, port)
    except SettingsError as error:
        raise click.UsageError(str(error)) from None


@main.command()
@click.argument("file", type=_EXISTING)
@click.option(
    "-o", "--output", "outputs", type=_NEW, multiple=True,
    help="Also write the results to this .html, .xlsx, .csv or .json file. May be repeated.",
)  # fmt: skip
@click.option("--explain", is_flag=True, help="Put the working into the JSON output.")
@click.option("--sheet", help="The one sheet to take functions from. Default: all that hold any.")
@click.option(
    "--mapping", type=_EXISTING, help="A JSON file that places headers or settles doubts."
)
@click.option(
    "--encoding",
    type=click.Choice(["utf-8", "utf-16", "cp949", "cp1252"]),
    help="A CSV file's encoding, where it is not told rightly.",
)
def verify(
    file: Path,
    outputs: tuple[Path, ...],
    explain: bool,
    mapping: Path | None,
    **options: str | None,
) -> None:
    """Verify a register, or a JSON function or batch, with no server.

    Exits with 0 when no target is missed, 1 when one is, and 2 when any input is wrong or any
    function is unsure.
    """
    from silcalc.formats.register.any_file import verify_any
    from silcalc.formats.register.export import results_csv, results_xlsx
    from silcalc.formats.register.text import results_text
    from silcalc.formats.report.page import register_page

    writers: dict[str, Callable[[], bytes]] = {
        ".html": lambda: register_page(verified, _progress("Drawn")),
        ".xlsx": lambda: results_xlsx(verified.result),
        ".csv": lambda: results_csv(verified.result),
        ".json": lambda: _json(verified.result),
    }
    for output in outputs:
        _check_output(output, list(writers), [file, mapping] if mapping else [file])
    explain = explain or any(output.suffix.lower() == ".html" for output in outputs)
    with _wrong_input():
        verified = verify_any(
            file.read_bytes(),
            explain=explain,
            track=_progress("Verified"),
            mapping=mapping and mapping.read_bytes(),
            **options,
        )
        for output in outputs:
            output.write_bytes(writers[output.suffix.lower()]())
    click.echo(results_text(verified.result))
    counts = verified.result.summary
    sys.exit(WRONG_INPUT if counts.refused or counts.unsure else MISSED if counts.missed else 0)


@main.command()
@click.argument("files", type=_EXISTING, nargs=-1, required=True, metavar="FILE...")
@click.option("--top", help="The top gate, where the model has several.")
@click.option("--mission-time-h", "--mission-time", type=float, help="The mission time in hours.")
@click.option("--max-cut-sets", type=int, help="How many cut sets to list: 10, or 100 in JSON.")
@click.option("--no-average", is_flag=True, help="Leave out the average over the mission.")
@click.option("--no-cut-sets", is_flag=True, help="Leave out the minimal cut sets.")
@click.option("--no-importance", is_flag=True, help="Leave out the importance measures.")
@click.option(
    "--max-nodes", type=click.IntRange(1000, 2**31), envvar="SILCALC_MAX_NODES",
    help="The cap on a decision diagram's nodes, if not the service's default.",
)  # fmt: skip
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option("-o", "--output", type=_NEW, help="Also write the whole result to this .json file.")
@click.option("--explain", is_flag=True, help="Put the working into the JSON.")
def fault_tree(
    files: tuple[Path, ...],
    max_nodes: int | None,
    as_json: bool,
    output: Path | None,
    explain: bool,
    **given: object,
) -> None:
    """Solve a fault tree or block diagram in JSON or Open-PSA, with no server.

    Several files are one model. Exits with 2 when the input is wrong or past a limit.
    """
    os.environ.update(HEAVY_ENVIRONMENT)  # Before numpy loads.
    from silcalc.calc.trees.build import MAX_NODES
    from silcalc.formats.trees.files import solve_files
    from silcalc.formats.trees.text import tree_text

    if output:
        _check_output(output, [".json"], files)
    elif explain and not as_json:
        raise click.UsageError("--explain needs --json or --output.")
    parts = ("average", "cut_sets", "importance")
    options: dict[str, object] = {f"include_{p}": False for p in parts if given.pop(f"no_{p}")}
    options |= {name: value for name, value in given.items() if value is not None}
    with _wrong_input(), collector_paused():
        bodies = {str(file): file.read_bytes() for file in files}
        result = solve_files(bodies, options, explain, max_nodes or MAX_NODES)
        if output:
            output.write_bytes(_json(result))
    if result.cut_sets and not as_json and "max_cut_sets" not in options:
        del result.cut_sets[10:]
    click.echo(_json(result) if as_json else f"{tree_text(result)}\n", nl=False)


@main.command()
@click.argument("file", type=_NEW, required=False)
@click.option("-o", "--output", type=_NEW, help="The same as FILE.")
def template(file: Path | None, output: Path | None) -> None:
    """Write a starter register to a new .csv or .xlsx FILE, or as CSV to standard output."""
    from silcalc.formats.register.starter import STARTER_CSV, starter_xlsx

    if file and output:
        raise click.UsageError("Give FILE or --output, not both.")
    if (file := file or output) is None:
        click.echo(STARTER_CSV, nl=False)
        return
    if file.suffix.lower() not in (".csv", ".xlsx"):
        raise click.UsageError(f"FILE must end in .csv or .xlsx: {file}")
    with _wrong_input(), file.open("xb") as new:
        new.write(starter_xlsx() if file.suffix.lower() == ".xlsx" else STARTER_CSV.encode())
    click.echo(f"Wrote {file}. Replace its example rows, then run: silcalc verify {file}")


@main.command()
@click.option("--url", help="Test the service at this address, not the installed engine.")
@click.option("--api-key", envvar="SILCALC_CLIENT_KEY", show_envvar=True, help="Its API key.")
def selftest(url: str | None, api_key: str | None) -> None:
    """Hold the engine against figures printed in its sources, and some derived from them.

    Exits with 0 when every figure passes, 1 when one fails, and 2 when there is no service to test.
    """
    from silcalc.selftest import run

    tested = nullcontext(run.installed_engine) if url is None else run.engine_at(url, api_key)
    try:
        with tested as engine:
            outcomes = run.run_cases(engine)
    except run.NoEngineError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(WRONG_INPUT)
    click.echo(run.outcomes_text(outcomes))
    sys.exit(0 if all(outcome.passed for outcome in outcomes) else MISSED)


def _check_output(output: Path, endings: list[str], inputs: Sequence[Path]) -> None:
    if output.suffix.lower() not in endings:
        raise click.UsageError(f"--output must end in {', '.join(endings)}: {output}")
    if output.exists() and any(map(output.samefile, inputs)):
        raise click.UsageError(f"--output would overwrite the input: {output}")


@contextmanager
def _wrong_input() -> Iterator[None]:
    """Turn a refusal or a file's fault into its message and exit code."""
    from silcalc.formats.text.columns import fault_text

    try:
        yield
    except RefusalError as error:
        click.echo("\n".join(f"Error: {fault_text(fault)}" for fault in error.faults), err=True)
        sys.exit(WRONG_INPUT)
    except OSError as error:
        click.echo(f"Error: {error.filename}: {error.strerror}.", err=True)
        sys.exit(WRONG_INPUT)


def _progress(done: str) -> Callable[[Sequence[T]], Iterator[T]]:
    """Say on standard error how far a run is, once a second."""

    def track(functions: Sequence[T]) -> Iterator[T]:
        due = time.monotonic() + PROGRESS_S
        for count, function in enumerate(functions):
            if time.monotonic() >= due:
                click.echo(f"{done} {count:,} of {len(functions):,} functions", err=True)
                due = time.monotonic() + PROGRESS_S
            yield function

    return track


def _json(result: msgspec.Struct) -> bytes:
    return msgspec.json.format(msgspec.json.encode(result)) + b"\n"

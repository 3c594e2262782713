"""The commands `review`, `plan` and `advise`."""

import sys
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, Unpack

import click

from silcalc.calc.doubts import GUESSED
from silcalc.cli.common import (
    EXISTING,
    MISSED,
    NEEDS_ATTENTION,
    NEW,
    WRONG_INPUT,
    RegisterFlags,
    check_output,
    has_a_title_block,
    read_register,
    say_how_it_was_read,
    takes_a_register,
    to_json,
    writing,
)
from silcalc.cli.progress import progress
from silcalc.runtime import collector_paused

if TYPE_CHECKING:
    from silcalc.calc.working import Working
    from silcalc.formats.plant.tables import Tables
    from silcalc.formats.records.fields.dates import Order
    from silcalc.formats.records.reading import RecordsOfFiles
    from silcalc.formats.report.title import TitleBlock

_ENDINGS = ".html, .xlsx or .json"
_USUAL_INTERVALS = "3 months, 6 months, 1 year, 2 years, 3 years, 4 years, 5 years"
_date_order = click.option(
    "--date-order", type=click.Choice(["dmy", "mdy", "ymd"]),
    help="How to read 03/04/2026, if no other date in the file shows the order.",
)  # fmt: skip
_records_mapping = click.option(
    "--records-mapping", "records_mappings", type=EXISTING, multiple=True,
    help="A JSON file that says how the records are read; silcalc map writes one. Give one for "
    "all the files, or one for each in their order.",
)  # fmt: skip
_time_zone = click.option(
    "--time-zone", help="The zone of times with no offset, such as Asia/Seoul. Default: UTC."
)


@click.command()
@click.argument("register", type=EXISTING)
@click.argument("records", type=EXISTING, nargs=-1, required=True)
@click.option("--since", help="The start of the time reviewed. Default: a year before its end.")
@click.option("--as-of", help="Its end. Default: now.")
@_records_mapping
@_date_order
@_time_zone
@click.option(
    "--fail-on-findings", is_flag=True,
    help="Exit with 3, and not 0, if there is a finding or anything else needs attention.",
)  # fmt: skip
@takes_a_register(_ENDINGS)
@has_a_title_block
@collector_paused()
def review(
    register: Path,
    records: tuple[Path, ...],
    records_mappings: tuple[Path, ...],
    since: str | None,
    as_of: str | None,
    date_order: "Order | None",
    time_zone: str | None,
    fail_on_findings: bool,
    outputs: tuple[Path, ...],
    explain: bool,
    **options: Unpack[RegisterFlags],
) -> None:
    """Review a register's functions against their records of tests, bypasses and failures.

    RECORDS may be several files, such as a list of work orders and a journal of bypasses.

    Exits with 0 when no target is missed, 1 when one is, and 2 when any input is wrong or any
    function is unsure. With --fail-on-findings, 3 says that the plant needs attention.
    """
    from silcalc.calc.working import Working
    from silcalc.formats.plant.from_files import Reviewed, review_files
    from silcalc.formats.plant.page import review_page
    from silcalc.formats.plant.tables import review_tables, tables_xlsx
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(options)
    end = _moment(as_of, "--as-of", date_order) or _now()
    start = _moment(since, "--since", date_order) or _a_year_before(end)
    done: Reviewed
    tables: Tables
    writers = {
        ".html": lambda: review_page(done.request, done.result, block, progress("Drawn")),
        ".xlsx": lambda: tables_xlsx(tables),
        ".json": lambda: to_json(done.result),
    }
    with writing(outputs, writers, register, *records, *records_mappings, options["mapping"]):
        verified, work = (
            read_register(register, options, block=block, role="Functions"),
            Working(),
        )
        say_how_it_was_read(verified, register)
        read = _read_records(records, records_mappings, date_order, block, work, options)
        times = {"since": start, "as_of": end} | ({"time_zone": time_zone} if time_zone else {})
        done = review_files(
            verified, read, times, work, explain=explain, track=progress("Reviewed")
        )
        summary = done.result.summary
        assert summary
        # With no --as-of, a later record is in the future: its date or the time zone is wrong.
        if not as_of and any(w.code == "record_after_as_of" for w in done.result.warnings):
            summary.needs_attention = True
        tables = review_tables(done.result, start, end)
    otherwise = NEEDS_ATTENTION if fail_on_findings and summary.needs_attention else 0
    _finish(tables, bool(summary.refused or summary.unsure), ("Groups",), otherwise)


@click.command()
@click.argument("register", type=EXISTING)
@click.option(
    "--intervals", "--intervals-h", multiple=True, default=[_USUAL_INTERVALS],
    help="The intervals to choose from, with commas between. A bare number is in hours.",
)  # fmt: skip
@click.option(
    "--margin",
    type=float,
    default=1.0,
    help="Each PFDavg or PFH, multiplied by this factor, must meet its target.",
)
@click.option(
    "--groups", type=EXISTING,
    help='A JSON list of costs and intervals, as in [{"name": "XV-1", "cost": 5}].',
)  # fmt: skip
@click.option(
    "--records", type=EXISTING, multiple=True,
    help="Records as for review, to give each group its due date. May be repeated.",
)  # fmt: skip
@click.option("--as-of", help="The date up to which the records count. Default: now.")
@_records_mapping
@_date_order
@_time_zone
@click.option("--project", type=NEW, help="Write the planned functions to this .json project.")
@takes_a_register(_ENDINGS)
@has_a_title_block
def plan(
    register: Path,
    intervals: tuple[str, ...],
    margin: float,
    groups: Path | None,
    records: tuple[Path, ...],
    records_mappings: tuple[Path, ...],
    as_of: str | None,
    date_order: "Order | None",
    time_zone: str | None,
    project: Path | None,
    outputs: tuple[Path, ...],
    explain: bool,
    **options: Unpack[RegisterFlags],
) -> None:
    """Find the cheapest proof-test intervals that meet every target of a register.

    Exits with 0 when the plan meets every target, 1 when none can, and 2 when any input is wrong
    or doubtful.
    """
    from silcalc.calc.working import Working
    from silcalc.formats.json.reading import parse
    from silcalc.formats.plant.from_files import plan_file
    from silcalc.formats.plant.tables import plan_tables
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(options)
    hours = [_hours(one) for listed in intervals for one in listed.split(",")]
    files = (register, groups, *records, *records_mappings, options["mapping"])
    inputs = [file for file in files if file]
    if records_mappings and not records:
        raise click.UsageError("--records-mapping needs --records.")
    if project:
        check_output(project, [".json"], inputs)
        if project.resolve() in (output.resolve() for output in outputs):
            raise click.UsageError(f"--project and --output name the same file: {project}")
    with writing(outputs, _writers(lambda: tables, lambda: result, block), *inputs):
        terms = {
            "intervals_h": hours,
            "margin": margin,
            "groups": groups and parse(block.read(groups, "Costs and intervals")),
            "as_of": _moment(as_of, "--as-of", date_order) or (_now() if records else None),
            "time_zone": time_zone,
        }
        verified, work, read = read_register(register, options, block=block), Working(), None
        say_how_it_was_read(verified, register)
        if records:
            read = _read_records(records, records_mappings, date_order, block, work, options)
        track = progress("Worked out", "groups")
        result = plan_file(verified, terms, read, work, explain=explain, track=track)
        tables = plan_tables(result)
        if project and result.project:
            project.write_bytes(to_json(result.project))
    is_unsure = any(function.verdict == "unsure" for function in result.functions)
    is_unread = any(warning.code == "record_not_read" for warning in result.warnings)
    _finish(tables, is_unsure or is_unread)


@click.command()
@click.argument("register", type=EXISTING)
@takes_a_register(_ENDINGS)
@has_a_title_block
def advise(
    register: Path, outputs: tuple[Path, ...], explain: bool, **options: Unpack[RegisterFlags]
) -> None:
    """For each function of a register that misses its target, find changes that would meet it.

    Exits with 0 when no target is missed, 1 when one is, even if advice is found, and 2 when any
    input is wrong or any function is unsure. Machine functions are left out.
    """
    from silcalc.formats.plant.from_files import advise_file
    from silcalc.formats.plant.tables import advice_tables
    from silcalc.formats.report.title import TitleBlock

    block = TitleBlock.taken_from(options)
    with writing(
        outputs, _writers(lambda: tables, lambda: result, block), register, options["mapping"]
    ):
        verified = read_register(register, options, block=block)
        say_how_it_was_read(verified, register)
        result = advise_file(verified, explain, progress("Advised on"))
        tables = advice_tables(result, verified.result.summary.unsure)
    _finish(tables, bool(verified.result.summary.unsure))


def _read_records(
    paths: tuple[Path, ...],
    mappings: tuple[Path, ...],
    order: "Order | None",
    block: "TitleBlock",
    work: "Working",
    options: RegisterFlags,
) -> "RecordsOfFiles":
    """Read the files of records, and say how they were read."""
    from silcalc.formats.json.reading import is_json
    from silcalc.formats.records.output.text import reading_lines
    from silcalc.formats.records.reading import RecordsFile, read_files
    from silcalc.formats.text.columns import printable

    files = [
        RecordsFile(block.read(path, "Records"), click.format_filename(path), date_order=order)
        for path in paths
    ]
    tables = [file for file in files if not is_json(file.body)]
    if mappings and (not tables or len(mappings) not in (1, len(tables))):
        raise click.UsageError(
            "Give --records-mapping once for all the files of records, or once for each in their "
            "order. A JSON file takes none."
        )
    stated = [block.read(mapping, "Mapping") for mapping in mappings]
    for place, file in enumerate(tables):
        file.encoding = options["encoding"]
        file.mapping = stated[place % len(stated)] if stated else None
    found = read_files(files, work, strict=options["strict"])
    for read in found.files:
        is_guessed = read.reading == GUESSED
        block.note_reading(read.reading, read.opened.unread if read.opened and is_guessed else [])
        for line in reading_lines(read.account, read.reading, read.file.name):
            click.echo(printable(line))
    return found


def _writers(
    tables: Callable[[], "Tables"], result: Callable[[], Any], block: "TitleBlock"
) -> dict[str, Callable[[], bytes]]:
    from silcalc.formats.plant.page import tables_page
    from silcalc.formats.plant.tables import tables_xlsx

    return {
        ".html": lambda: tables_page(tables(), block),
        ".xlsx": lambda: tables_xlsx(tables()),
        ".json": lambda: to_json(result()),
    }


def _finish(
    tables: "Tables", doubtful: bool, left_out: tuple[str, ...] = (), otherwise: int = 0
) -> NoReturn:
    from silcalc.formats.plant.tables import tables_text

    click.echo(tables_text(tables, left_out))
    if doubtful or tables.verdict == "refused":
        sys.exit(WRONG_INPUT)
    sys.exit(MISSED if tables.verdict == "missed" else otherwise)


def _now() -> str:
    return f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"


def _moment(text: str | None, option: str, order: "Order | None") -> str | None:
    from silcalc.formats.records.fields.dates import moment_in
    from silcalc.formats.tables.numbers import CellError

    try:
        return text and moment_in(text, order)
    except CellError as error:
        raise click.UsageError(f"{option} {error} Write it as 2026-04-03.") from None


def _a_year_before(moment: str) -> str:
    day = datetime.fromisoformat(moment[:10])
    return f"{(day - timedelta(days=365) if day.year > 1 else day).date()}{moment[10:]}"


def _hours(text: str) -> float:
    from silcalc.formats.register.draft.spelling import read_in_words
    from silcalc.formats.register.fields.columns import SPECS
    from silcalc.formats.tables.numbers import CellError

    try:
        return float(
            read_in_words(text.strip(), SPECS["proof_test_interval_h"], None, lambda: ".") or 0
        )
    except CellError as error:
        reason = str(error).partition(" State the unit")[0]
        raise click.UsageError(f"--intervals {reason} Write it as 6 months, 2y or 8760.") from None

"""A register's results in each form that can be asked for."""

from collections.abc import Sequence
from typing import Unpack, cast

from msgspec.structs import replace

from silcalc.calc.errors import LimitError
from silcalc.calc.project.functions import MAX_EXPLAINED, Track
from silcalc.formats.options import ReadingOptions, TitleOptions
from silcalc.formats.register.output.export import results_csv, results_xlsx
from silcalc.formats.register.verify import RegisterResult, Verified, verify_file
from silcalc.formats.report.machine import MachineSection
from silcalc.formats.report.page import Listing, listing_page
from silcalc.formats.report.title import TitleBlock


class RegisterOptions(TitleOptions, ReadingOptions, total=False):
    """How a register is read, verified and reported on."""

    explain: bool
    track: Track


def as_result(body: bytes, **options: Unpack[RegisterOptions]) -> RegisterResult:
    """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

    The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to read
    it. If a row cannot be read, its whole function is refused. If another reading of a row could
    give a worse verdict, the function is `unsure`. The results come as JSON, CSV, XLSX or an HTML
    report.
    """
    return _verified(body, options)[0].result


def as_csv(body: bytes, **options: Unpack[RegisterOptions]) -> bytes:
    """The results as CSV."""
    return results_csv(as_result(body, **options))


def as_xlsx(body: bytes, **options: Unpack[RegisterOptions]) -> bytes:
    """The results as a workbook."""
    return results_xlsx(as_result(body, **options))


def as_html(body: bytes, **options: Unpack[RegisterOptions]) -> bytes:
    """The results as a report."""
    verified, block = _verified(body, options)
    check_report_size(len(verified.sifs))
    return register_page(verified, block)


def _verified(body: bytes, options: RegisterOptions) -> tuple[Verified, TitleBlock]:
    block, explain = TitleBlock.taken_from(options), options.pop("explain", False)
    track = options.pop("track", iter)
    return verify_file(body, explain=explain, track=track, **cast(ReadingOptions, options)), block


def check_report_size(count: int) -> None:
    """Refuse a report of more functions than a request has time for."""
    if count > MAX_EXPLAINED:
        raise LimitError(
            "", f"There are {count:,} functions; a report can have at most {MAX_EXPLAINED:,}."
        )


def register_page(
    verified: Verified,
    block: TitleBlock,
    track: Track = iter,
    machines: Sequence[MachineSection] = (),
) -> bytes:
    """The report of functions that are verified."""
    result = verified.result
    listing = Listing(
        items=result.items,
        sifs=verified.sifs,
        summary=result.summary,
        warnings=result.warnings,
        mapping=result.mapping,
        notes=result.notes,
        machines=machines,
        rows_dropped=result.rows_dropped or 0,
    )
    block = replace(block)
    block.note_reading(result.reading or None, result.unread or [])
    return listing_page(listing, block, track)

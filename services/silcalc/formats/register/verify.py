"""From a register's bytes to an outcome for each function."""

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.errors import InvalidInputError, LimitError, RefusalError
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import verify_sif
from silcalc.calc.units import Count, Name
from silcalc.calc.working import Result, Working
from silcalc.formats.batch import Item, Track, check_count, refusal_warnings
from silcalc.formats.problems import problem_of
from silcalc.formats.register.assemble import Function, gather
from silcalc.formats.register.csv_file import Encoding, read_csv
from silcalc.formats.register.rows import read_rows
from silcalc.formats.register.table import MAX_FILE_BYTES, Table
from silcalc.formats.register.xlsx_file import read_xlsx

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Summary(Struct):
    """How the functions stand."""

    met: Count
    """Those that meet their target."""
    missed: Count
    """Those that miss it."""
    no_target: Count
    """Those verified with no target."""
    refused: Count
    """Those with a problem and no result."""


class RegisterResult(Result):
    """An outcome for each function of a register."""

    summary: Summary
    """The counts."""
    items: list[Item]
    """The outcomes, in the order of the functions' first rows."""


class Verified(Struct):
    """A result with the requests behind it, which a report shows."""

    result: RegisterResult
    sifs: list[Sif | None]


def verdict_of(item: Item) -> str:
    """`met`, `missed`, `no_target` or `refused`."""
    if item.result is None:
        return "refused"
    return {True: "met", False: "missed", None: "no_target"}[item.result.meets_target]


def summarise(items: list[Item], work: Working) -> RegisterResult:
    """The items with their counts, and the warnings about their file."""
    verdicts = list(map(verdict_of, items))
    summary = Summary(*map(verdicts.count, Summary.__struct_fields__))
    return RegisterResult(summary, items, warnings=work.warnings + refusal_warnings(items))


def verify_file(
    body: bytes,
    *,
    explain: bool = False,
    sheet: Name | UnsetType = UNSET,
    encoding: Encoding | UnsetType = UNSET,
    track: Track = iter,
) -> Verified:
    """Read a register and verify its functions."""
    work = Working()
    functions = gather(*read_rows(_table(body, sheet or None, encoding or None, work), work), work)
    check_count(len(functions), explain, "")
    outcomes = [_verify(function, explain) for function in track(functions)]
    return Verified(summarise([item for item, _ in outcomes], work), [sif for _, sif in outcomes])


def _table(body: bytes, sheet: str | None, encoding: Encoding | None, work: Working) -> Table:
    if len(body) > MAX_FILE_BYTES:
        raise LimitError("", f"The file is larger than {MAX_FILE_BYTES >> 20} MiB.")
    if body.startswith(_OLD_OFFICE):
        raise InvalidInputError("", "The workbook is XLS or has a password. Save it as plain XLSX.")
    if body.startswith(b"--") and b"form-data" in body[:300]:
        raise InvalidInputError("", "Send the file itself as the body, not a form that holds it.")
    if body.startswith(b"PK\x03\x04"):
        if encoding:
            work.unused("encoding", "the file is a workbook")
        return read_xlsx(body, sheet, work)
    if sheet:
        work.unused("sheet", "the file is not a workbook")
    return read_csv(body, encoding, work)


def _verify(function: Function, explain: bool) -> tuple[Item, Sif | None]:
    try:
        sif = function.request()
    except RefusalError as error:
        return Item(function.name, problem=problem_of(error)), None
    try:
        result = verify_sif(sif, explain=explain)
    except RefusalError as error:
        return Item(function.name, problem=problem_of(function.traced(error))), None
    result.warnings[:0] = function.work.warnings
    return Item(function.name, result), sif

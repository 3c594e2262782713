"""From a file's bytes to its sheets, whatever its kind.

A figure can hang on what python-calamine does not tell: it gives an error as an empty cell and
10% as 0.1, knows no strike-through, and lays a whole sheet out in memory for one stray cell. So
the XML formats are walked here, XLS is read by xlrd, and calamine gives the values of XLSB.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from msgspec.structs import replace

from silcalc.calc.errors import InvalidInputError, LimitError, RefusalError, suggest
from silcalc.calc.working import Working
from silcalc.formats.tables.files.archive import Archive
from silcalc.formats.tables.files.csv_file import read_csv
from silcalc.formats.tables.files.ods import ods_sheets
from silcalc.formats.tables.files.xlsx import xlsx_sheets
from silcalc.formats.tables.table import USUAL_LIMITS, Cell, Sheet, SheetLimits, loaded

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def open_sheets(
    body: bytes,
    score: Callable[[Sequence[Cell]], int],
    work: Working,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    charset: str | None = None,
    limits: SheetLimits = USUAL_LIMITS,
) -> list[Sheet]:
    """A file's sheets. `score` rates a row as a header, which tells a text file's separator.

    `encoding` is the user's word on a text file, and `charset` that of the program that sent it.
    """
    if len(body) > limits.file_bytes:
        raise LimitError("", f"The file is larger than {limits.file_bytes >> 20} MiB.")
    if body.startswith(b"--") and b"form-data" in body[:300]:
        raise InvalidInputError("", "Send the file itself as the body, not a form that holds it.")
    if not body.startswith((_OLD_OFFICE, b"PK\x03\x04")):
        if sheet:
            work.unused("sheet", "the file is not a workbook")
        return [loaded(read_csv(body, encoding, charset, score, work, limits))]
    if encoding:
        work.unused("encoding", "the file is a workbook")
    with _as_refusal():
        sheets = [_limited(sheet, limits) for sheet in _workbook(body, limits)]
    names = [sheet.head.sheet or "" for sheet in sheets]
    if sheet is not None and sheet not in names:
        raise InvalidInputError("", f"There is no sheet {sheet!r}.{suggest(sheet, names)}")
    return sheets


def _limited(sheet: Sheet, limits: SheetLimits) -> Sheet:
    whole = partial(sheet.within, limits) if sheet.within else sheet.whole
    return replace(sheet, whole=_as_refusal()(whole))


def _workbook(body: bytes, limits: SheetLimits) -> Iterator[Sheet]:
    """A workbook's sheets. xlrd and calamine are imported only for a file that needs them."""
    if body.startswith(_OLD_OFFICE):
        from silcalc.formats.tables.files.xls import xls_sheets

        return xls_sheets(body)
    archive = Archive(body, limits.unpacked_bytes)
    if "content.xml" in archive:
        return ods_sheets(archive)
    if "xl/workbook.bin" in archive:
        from silcalc.formats.tables.files.xlsb import xlsb_sheets

        return xlsb_sheets(archive, body)
    return xlsx_sheets(archive)


@contextmanager
def _as_refusal() -> Iterator[None]:
    """Whatever a damaged workbook makes a library raise, a panic of Rust's among it."""
    try:
        yield
    except (RefusalError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        raise InvalidInputError(
            "",
            f"The workbook cannot be read ({str(error)[:200] or type(error).__name__}). If it has "
            "a password, remove it; or else save it again as XLSX or CSV.",
        ) from None

"""A sheet as rows of cells, whichever kind of file it came from."""

from msgspec import Struct, field

from silcalc.calc.errors import LimitError

MAX_FILE_BYTES = 32 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ROWS = 100_000
MAX_COLUMNS = 256


class Percent(Struct, frozen=True):
    """A spreadsheet's number that is shown as a percentage: 0.1 where the user sees 10%."""

    value: float


class Unreadable(Struct, frozen=True):
    """A spreadsheet's cell that holds no usable value, and must not pass for an empty one."""

    what: str


Cell = str | float | Percent | Unreadable
"""An empty cell is the empty string."""


class Table(Struct):
    """Rows from the top of the sheet, so that row n is `rows[n − 1]`."""

    rows: list[list[Cell]]
    carried: set[tuple[int, int]] = field(default_factory=set)
    """Row and column indexes of the cells that repeat a merged cell above them."""


def check_extent(rows: int, columns: int) -> None:
    """Refuse a sheet that is too large."""
    if rows > MAX_ROWS:
        raise LimitError("", f"The register has more than {MAX_ROWS:,} rows.")
    if columns > MAX_COLUMNS:
        raise LimitError("", f"The register has more than {MAX_COLUMNS} columns.")


def column_letter(index: int) -> str:
    """A column's name in a spreadsheet.

    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    high, low = divmod(index, 26)
    return (column_letter(high - 1) if high else "") + chr(ord("A") + low)

"""A sheet as rows of cells, whichever kind of file it came from."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from itertools import islice

from msgspec import Struct, field

from silcalc.calc.errors import LimitError

MAX_FILE_BYTES = 32 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ROWS = 100_000
MAX_COLUMNS = 256
MAX_CELLS = 10_000_000
MAX_COMMENTS = 1_000_000
HEAD_ROWS = 105
"""How many of a sheet's filled rows are looked at, to tell what it holds."""
HEAD_DEPTH = 1000
"""How far down they are looked for."""


class SheetLimits(Struct, frozen=True):
    """How large one kind of file may be."""

    noun: str = "register"
    rows: int = MAX_ROWS
    cells: int = MAX_CELLS
    file_bytes: int = MAX_FILE_BYTES
    unpacked_bytes: int = MAX_UNPACKED_BYTES


USUAL_LIMITS = SheetLimits()


class Shown(Struct, frozen=True):
    """A spreadsheet's number as its format shows it: 10 and `%`, or 730 and `days`."""

    value: float
    unit: str


class Unreadable(Struct, frozen=True):
    """A spreadsheet's cell that holds no usable value, and must not pass for an empty one."""

    what: str


ERROR = Unreadable("an error value such as #N/A or #REF!")
NEVER_CALCULATED = Unreadable("a formula that was never calculated")

Cell = str | float | Shown | datetime | Unreadable
"""An empty cell is the empty string."""
Position = tuple[int, int]
"""Row and column, from 0."""


class PlacedCell(Struct, gc=False):
    """One cell as a workbook stores it."""

    row: int
    column: int
    cell: Cell
    struck: bool = False
    stale: bool = False
    """Whether it is a formula whose stored value may be a stand-in."""


class Merge(Struct):
    """A merged range, ends included."""

    top: int
    left: int
    bottom: int
    right: int


class Comment(Struct, gc=False):
    """A comment or note on a cell, or one reply in its thread."""

    row: int
    column: int
    text: str


class Table(Struct):
    """Rows from the top of the sheet, so that row n is `rows[n − 1]`. They may end early."""

    rows: list[list[Cell]]
    sheet: str | None = None
    """Its name; None for a text file."""
    carried: set[Position] = field(default_factory=set)
    """The cells that repeat a merged cell above them."""
    spanned: dict[Position, int] = field(default_factory=dict)
    """The empty cells under a merged cell to their left, each with that cell's column."""
    struck: set[Position] = field(default_factory=set)
    stale: set[Position] = field(default_factory=set)
    lists: set[str] = field(default_factory=set)
    """The sheets that feed its drop-down lists."""
    comments: dict[Position, str] = field(default_factory=dict)
    """The text of each cell's comment, also on an empty cell. A sheet's `head` has none."""
    hidden: bool = False
    """Whether the workbook hides the sheet."""


class Sheet(Struct):
    """A sheet of which only the top has been read."""

    head: Table
    whole: Callable[[], Table]
    unseen: bool = False
    """Whether even its top could not be read, for its size."""
    within: Callable[[SheetLimits], Table] | None = None
    """Reads all of a workbook's sheet, under other limits than the usual ones."""


def loaded(table: Table) -> Sheet:
    """A table that is all in hand, as a sheet."""
    return Sheet(head=table, whole=lambda: table)


def sheet_of(
    name: str,
    parts: Callable[[], Iterable[PlacedCell | Merge]],
    comments: Callable[[], Iterable[Comment]],
    hidden: bool,
) -> Sheet:
    """A workbook's sheet, from what gives its cells row by row, and what gives its comments."""

    def whole(limits: SheetLimits = USUAL_LIMITS) -> Table:
        table = Table([], name, comments=_by_position(comments(), limits), hidden=hidden)
        return _filled(table, parts(), limits)

    top, unseen = _top(parts())
    head = _filled(Table([], name, hidden=hidden), top, USUAL_LIMITS)
    return Sheet(head=head, whole=whole, unseen=unseen, within=whole)


def _top(parts: Iterable[PlacedCell | Merge]) -> tuple[list[PlacedCell | Merge], bool]:
    """The parts of a sheet's first filled rows, and whether some of these lie out of reach."""
    top: list[PlacedCell | Merge] = []
    rows: set[int] = set()
    beyond = 0
    for part in islice(parts, MAX_CELLS):
        if isinstance(part, Merge):
            top.append(part)
        elif part.row not in rows and len(rows) == HEAD_ROWS:
            break
        elif part.row >= HEAD_DEPTH or part.column >= MAX_COLUMNS:
            beyond += 1
            if beyond > 1 and part.row >= HEAD_DEPTH:
                break
        else:
            rows.add(part.row)
            top.append(part)
    return top, beyond > (1 if rows else 0)  # One stray cell is no table, and no labelled value.


def _by_position(comments: Iterable[Comment], limits: SheetLimits) -> dict[Position, str]:
    """Each cell's comments, one to a line. Past the limits there is no cell that is read."""
    threads: dict[Position, list[str]] = {}
    for count, comment in enumerate(comments):
        if count >= MAX_COMMENTS:
            raise LimitError("", f"A sheet has more than {MAX_COMMENTS:,} comments.")
        if comment.row < limits.rows and comment.column < MAX_COLUMNS and comment.text:
            threads.setdefault((comment.row, comment.column), []).append(comment.text)
    return {position: "\n".join(texts) for position, texts in threads.items()}


def _filled(table: Table, parts: Iterable[PlacedCell | Merge], limits: SheetLimits) -> Table:
    merges = []
    known: dict[Cell, Cell] = {}  # A table repeats its cells, and each is then held once.
    rows = table.rows
    for count, part in enumerate(parts):
        if isinstance(part, Merge):
            merges.append(part)
            continue
        row, column = part.row, part.column
        if row >= limits.rows or column >= MAX_COLUMNS or count >= limits.cells:
            check_extent(row + 1, column + 1, limits)
            raise LimitError("", f"The {limits.noun} has more than {limits.cells:,} cells.")
        if row >= len(rows):
            rows += [[] for _ in range(row + 1 - len(rows))]
        _put(rows[row], column, known.setdefault(part.cell, part.cell))
        if part.struck:
            table.struck.add((row, column))
        if part.stale:
            table.stale.add((row, column))
    for merge in merges:
        _merge(table, merge)
    return table


def _put(cells: list[Cell], column: int, cell: Cell) -> None:
    if column < len(cells):
        cells[column] = cell
    else:
        cells += [""] * (column - len(cells))
        cells.append(cell)


def _merge(table: Table, merge: Merge) -> None:
    rows, origin = table.rows, (merge.top, merge.left)
    if merge.top >= len(rows) or (cell := cell_at(rows[merge.top], merge.left)) == "":
        return
    for column in range(merge.left + 1, min(merge.right + 1, MAX_COLUMNS)):
        table.spanned[merge.top, column] = merge.left
    for row in range(merge.top + 1, min(merge.bottom + 1, len(rows))):
        _put(rows[row], merge.left, cell)
        table.carried.add((row, merge.left))
        for marked in (table.struck, table.stale):
            if origin in marked:
                marked.add((row, merge.left))
        if origin in table.comments:
            table.comments.setdefault((row, merge.left), table.comments[origin])


def cell_at(cells: list[Cell], column: int) -> Cell:
    """A row's cell, which is empty past its end."""
    return cells[column] if column < len(cells) else ""


def text_of(cell: Cell) -> str:
    """A cell as its reader sees it.

    >>> text_of(730.0), text_of(Shown(10, "%")), text_of(datetime(2026, 3, 4))
    ('730', '10 %', '2026-03-04')
    """
    if isinstance(cell, str):
        return cell
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(cell, Shown):
        return f"{cell.value:.15g} {cell.unit}"
    return cell.what if isinstance(cell, Unreadable) else f"{cell:.15g}"


def text_count(cells: Sequence[Cell]) -> int:
    """How many cells hold a text that starts with no digit, as a header does."""
    return sum(isinstance(cell, str) and cell != "" and not cell[0].isdigit() for cell in cells)


def check_extent(rows: int, columns: int, limits: SheetLimits = USUAL_LIMITS) -> None:
    """Refuse a sheet that is too large."""
    if rows > limits.rows:
        raise LimitError("", f"The {limits.noun} has more than {limits.rows:,} rows.")
    if columns > MAX_COLUMNS:
        raise LimitError("", f"The {limits.noun} has more than {MAX_COLUMNS} columns.")


def column_letter(index: int) -> str:
    """A column's name in a spreadsheet.

    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    high, low = divmod(index, 26)
    return (column_letter(high - 1) if high else "") + chr(ord("A") + low)

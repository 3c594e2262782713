"""Reads delimited text, in the encodings and with the separators that spreadsheets save."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.tables.files.text_encoding import NAME_IT, decode
from silcalc.formats.tables.table import (
    HEAD_ROWS,
    Cell,
    SheetLimits,
    Table,
    check_extent,
    text_count,
)

HeaderScore = Callable[[Sequence[Cell]], int]


def read_csv(
    body: bytes,
    encoding: str | None,
    charset: str | None,
    score: HeaderScore,
    work: Working,
    limits: SheetLimits,
) -> Table:
    """The file's rows, split by the separator under which its header makes most sense."""
    text, doubtful_page = decode(body, encoding, charset, work)
    text = text.removeprefix("\ufeff").rstrip("\x1a")
    start = text[:200_000]
    separator = max(",;\t|", key=lambda candidate: _best_header(start, candidate, score))
    if not _best_header(start, separator, score):
        separator = max(",;\t|", key=lambda candidate: _best_header(start, candidate, text_count))
    if doubtful_page and not _best_header(start, separator, score):
        raise InvalidInputError(
            "", f"No header is found, and the text does not look like {doubtful_page}. {NAME_IT}"
        )
    if doubtful_page:
        work.warn(
            "encoding_guessed",
            f"Read as {doubtful_page}. If names look wrong, state the encoding, such as GBK, "
            "Shift-JIS, Big5 or CP1251.",
        )
    rows: list[list[Cell]] = []
    stripped = cache(str.strip)  # A table repeats its cells, and each is then held once.
    try:
        for row in islice(_reader(text, separator), limits.rows + 1):
            rows.append(list(map(stripped, row)))
    except csv.Error as error:
        raise InvalidInputError(
            f"/rows/{len(rows) + 1}", f"Row {len(rows) + 1} cannot be read as CSV: {error}."
        ) from None
    check_extent(len(rows), max(map(len, rows), default=0), limits)
    if '"' in text:
        _check_quotes(rows, separator, _has_stray_quotes(text, separator))
    return Table(rows)


def _reader(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _best_header(text: str, separator: str, score: HeaderScore) -> int:
    best = 0
    with suppress(csv.Error):
        for row in islice(_reader(text, separator), HEAD_ROWS):
            best = max(best, score(row))
    return best


def _has_stray_quotes(text: str, separator: str) -> bool:
    try:
        for _ in _reader(text, separator, strict=True):
            pass
    except csv.Error:
        return True
    return False


def _check_quotes(rows: list[list[Cell]], separator: str, has_stray_quotes: bool) -> None:
    """A stray quotation mark makes one cell of the rows after it, which would then be lost."""
    width = max(map(len, rows))
    separators_in_a_row = max(4, width // 2)
    if has_stray_quotes:  # In a narrow table, a remark's line would otherwise look like a row.
        separators_in_a_row = max(1, min(separators_in_a_row, width - 2))
    for number, row in enumerate(rows, 1):
        for cell in row:
            if isinstance(cell, str) and ("\n" in cell or "\r" in cell):
                lines = cell.splitlines()[1:]
                if any(line.count(separator) >= separators_in_a_row for line in lines):
                    raise InvalidInputError(
                        f"/rows/{number}",
                        f"A quotation mark in row {number} is not closed, so the rows after it "
                        "cannot be read.",
                    )

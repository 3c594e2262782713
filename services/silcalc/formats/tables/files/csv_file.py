"""Reads delimited text, in the encodings and with the separators that spreadsheets save."""

import csv
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.tables.files.csv_quotes import check_quotes, read_lines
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
        for row in islice(read_lines(text, separator), limits.rows + 1):
            rows.append(list(map(stripped, row)))
    except csv.Error as error:
        raise InvalidInputError(
            f"/rows/{len(rows) + 1}", f"Row {len(rows) + 1} cannot be read as CSV: {error}."
        ) from None
    check_extent(len(rows), max(map(len, rows), default=0), limits)
    if '"' in text:
        check_quotes(text, separator, rows)
    return Table(rows)


def _best_header(text: str, separator: str, score: HeaderScore) -> int:
    best = 0
    with suppress(csv.Error):
        for row in islice(read_lines(text, separator), HEAD_ROWS):
            best = max(best, score(row))
    return best

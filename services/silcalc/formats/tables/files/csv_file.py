"""Reads delimited text, in the encodings and with the separators that spreadsheets save."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Literal

from silcalc.calc.errors import InvalidInputError
from silcalc.calc.working import Working
from silcalc.formats.tables.table import HEAD_ROWS, MAX_ROWS, Cell, Table, check_extent

Encoding = Literal["utf-8", "utf-16", "cp949", "cp1252"]
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)
_CHARSETS = re.compile(r"utf-(8|16|32)|cp\d|iso8859|euc|shift_jis|gb|big5|koi8|mac|ascii|johab")
_WIDER = {"euc_kr": "cp949", "iso8859-1": "cp1252"}
"""What Windows writes under these names."""
Score = Callable[[Sequence[Cell]], int]


def read_csv(
    body: bytes, encoding: str | None, charset: str | None, score: Score, work: Working
) -> Table:
    """The file's rows, split by the separator under which its header makes most sense."""
    text = _decode(body, encoding, charset, work).removeprefix("\ufeff").rstrip("\x1a")
    start = text[:200_000]
    separator = max(",;\t|", key=lambda candidate: _best_header(start, candidate, score))
    rows: list[list[Cell]] = []
    try:
        for row in islice(_reader(text, separator), MAX_ROWS + 1):
            rows.append(list(map(str.strip, row)))
    except csv.Error as error:
        raise InvalidInputError(
            f"/rows/{len(rows) + 1}", f"Row {len(rows) + 1} cannot be read as CSV: {error}."
        ) from None
    check_extent(len(rows), max(map(len, rows), default=0))
    if '"' in text:
        _check_quotes(rows, separator)
    return Table(rows)


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _best_header(text: str, separator: str, score: Score) -> int:
    best = 0
    with suppress(csv.Error):
        for row in islice(_reader(text, separator), HEAD_ROWS):
            best = max(best, score(row))
    return best


def _check_quotes(rows: list[list[Cell]], separator: str) -> None:
    """A stray quotation mark makes one cell of the rows after it, which would then be lost."""
    width = max(map(len, rows))
    for number, row in enumerate(rows, 1):
        for cell in row:
            if isinstance(cell, str) and ("\n" in cell or "\r" in cell):
                lines = cell.splitlines()[1:]
                if any(line.count(separator) >= max(4, width // 2) for line in lines):
                    raise InvalidInputError(
                        f"/rows/{number}",
                        f"A quotation mark in row {number} is not closed, and swallows the rows "
                        "after it.",
                    )


def _decode(body: bytes, stated: str | None, charset: str | None, work: Working) -> str:
    encoding = stated or next((name for marks, name in _MARKS if body.startswith(marks)), None)
    if encoding is None and charset and (text := _by_charset(body, charset, work)) is not None:
        return text
    if encoding is None and b"\0" in body[:200]:
        little_endian = body[1:200:2].count(0) >= body[:200:2].count(0)
        encoding = "utf-16-le" if little_endian else "utf-16-be"
    if encoding is not None:
        if (text := _attempt(body, encoding)) is None:
            raise InvalidInputError("", f"The file is not valid {encoding} text, nor a workbook.")
        return text
    if (text := _attempt(body, "utf-8")) is not None:
        return text

    # Neither code page marks itself. Western text that happens to be valid CP949 comes out as
    # Chinese characters and rare syllables; Korean text as the common ones of KS X 1001.
    korean, western = _attempt(body, "cp949"), _attempt(body, "cp1252")
    if korean is not None and western is not None:
        foreign = [character for character in korean if not character.isascii()]
        common = sum(0xA1 <= (b := c.encode("cp949"))[0] <= 0xC8 and b[1] >= 0xA1 for c in foreign)
        if common * 2 <= len(foreign):
            return western
        if common < 2:
            work.warn("encoding_guessed", "Read as CP949. If names look wrong, state the encoding.")
    if (text := korean or western) is None:
        raise InvalidInputError(
            "", "The file is no workbook, nor text in UTF-8, UTF-16, CP949 or Windows-1252."
        )
    return text


def _by_charset(body: bytes, charset: str, work: Working) -> str | None:
    """The text, unless the bytes belie the charset: some programs send one whatever the file."""
    try:
        name = codecs.lookup({"windows-949": "cp949"}.get(charset.lower(), charset)).name
    except (LookupError, ValueError):
        name = ""
    if not _CHARSETS.match(name):
        raise InvalidInputError("", f"The content type's charset {charset[:40]!r} is not known.")
    if name in ("utf-16", "utf-32") or b"\0" in body[:200]:
        return _attempt(body, name) if name.endswith(("-le", "-be")) else None
    text, as_utf8 = _attempt(body, _WIDER.get(name, name)), _attempt(body, "utf-8")
    if text is None or (as_utf8 is not None and as_utf8 != text):
        work.unused(f"charset={name}", "the file is not in that encoding")
        return None
    return text


def _attempt(body: bytes, encoding: str) -> str | None:
    try:
        return body.decode(encoding)
    except UnicodeError:
        return None

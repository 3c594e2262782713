"""Numbers as people write them. What could mean two things is refused."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from silcalc.formats.tables.table import Cell

Mark = Callable[[], str | None]
"""Gives the file's decimal mark, which only a cell such as 8.760 needs."""

PLAIN_NUMBER = re.compile(r"0?\.\d+|\d+(\.(\d\d?|\d{4,}))?|\d+(\.\d+)?[eE][-+]?\d\d?", re.ASCII)
"""One that is the same under any decimal mark."""
NUMBER = re.compile(r"([-+]?[\d.,]*\d[.,]?)(?:(?:e|[x×*·]10\^?)([-+]?\d{1,3}))?(.*)", re.ASCII)
"""The digits, the exponent and the rest of a text that is `compact`."""
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_SPACED = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))")


class CellError(ValueError):
    """A cell cannot be read; the text completes the sentence "The cell …"."""


class AmbiguousError(CellError):
    """A cell fits its field, but in more than one way."""


class ChoiceError(CellError):
    """A cell holds none of its field's choices."""


def compact(text: str) -> str:
    """A text without case, and with no spaces but those between two numbers."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("–", "-")
    return re.sub(r"(?<![\d.,]) +| +(?![\d.,])", "", _SPACED.sub("", text.lstrip("'")))


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that a file's numbers agree on, judged by those that leave no doubt."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and (number := NUMBER.fullmatch(compact(cell))):
            digits = number[1]
            if number[2] or not _GROUPED.fullmatch(digits):
                marks.update(mark for mark in ".," if mark in digits)
    return marks.pop() if len(marks) == 1 else None


def with_point(digits: str, exponent: bool, text: str, kind: str, mark: Mark) -> str:
    """The digits with no grouping, and a point for their decimal mark."""
    grouped = None if exponent else _GROUPED.fullmatch(digits)
    if grouped and _EITHER_WAY.fullmatch(digits):
        if kind == "fraction":
            grouped = None
        elif mark() is None or (mark() == grouped[1] and kind in ("hours", "number")):
            whole, small = digits.replace(grouped[1], ""), float(digits.replace(",", "."))
            raise AmbiguousError(
                f"holds {text!r}, which may mean {whole} or {small:g}. Write it with no thousands "
                "separator, or with more decimals."
            )
        elif mark() == grouped[1]:
            grouped = None
    if grouped:
        digits = digits.replace(grouped[1], "")
    digits = digits.replace(",", ".")
    if digits.count(".") > 1:
        raise CellError(f"holds {text!r}, which is not a number.")
    return digits

"""Reads one cell as people write it. What could mean two things is refused."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from silcalc.formats.register.columns import PERCENT, UNITS, Column, Scale, plain, unit_word
from silcalc.formats.register.table import Cell, Percent, Unreadable

Value = str | float | bool | None
"""None for an empty cell."""

VOTING = re.compile(r"([1-8])(?:[o0]{2}|outof|of)([1-8])(d?)")
NUMERIC = ("rate", "hours", "fraction", "number")
_NUMBER = re.compile(r"([-+]?[\d.,]*\d[.,]?)(?:(?:e|[x×*·]10\^?)([-+]?\d{1,3}))?(.*)", re.ASCII)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_SPACED = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))")
_NOT_APPLICABLE = {"-", "–", "—", "n/a", "na"}
_DITTO = {'"', "〃", "”", "''", "ditto"}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(
    ("false", "no", "n", "0"), False
)
_SYNONYMS = {"logic": "logic_solvers", "final": "final_elements", "fe": "final_elements"}
_LEAST_PERCENT = {
    "beta": 0.5, "beta_d": 0.5,
    "proof_test_coverage": 1.001, "partial_test_coverage": 1.001, "sff": 1.001, "k": 1.001,
}  # fmt: skip
"""Below these, a bare number in a (%) column is more likely a fraction."""
_LEAST_BARE_HOURS = 168
"""Below this, an interval or mission with no unit may be in days, months or years."""


class CellError(ValueError):
    """A cell cannot be read; the text completes the sentence "The cell …"."""


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that a file's numbers agree on, judged by those that leave no doubt."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and (number := _NUMBER.fullmatch(_compact(cell))):
            digits = number[1]
            if number[2] or not _GROUPED.fullmatch(digits):
                marks.update(mark for mark in ".," if mark in digits)
    return marks.pop() if len(marks) == 1 else None


def read_cell(cell: Cell, column: Column, mark: str | None) -> Value:
    """The cell's value in the contract's units and spelling."""
    spec = column.spec
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    text = _text(cell)
    if not text or (text.casefold() in _DITTO and spec.level in ("function", "place", "group")):
        return None
    if spec.kind == "text" and spec.name != "architecture":
        return text
    if text.casefold() in _NOT_APPLICABLE:
        return None
    if spec.kind in NUMERIC:
        return _quantity(cell, text, column, mark)
    word = plain(text)
    if spec.name == "architecture":
        if voting := VOTING.fullmatch(word):
            return f"{voting[1]}oo{voting[2]}{voting[3].upper()}"
        raise CellError(f"holds {text!r}; expected a voting such as 1oo2, 2oo3 or 1oo2D.")
    if spec.kind == "sil":
        if level := re.fullmatch(r"(?:(?:sil|sc)[\s_-]*)?([0-4])(?:[.,]0+)?", _compact(text)):
            return int(level[1])
        raise CellError(f"holds {text!r}; expected one SIL from 0 to 4.")
    choices: dict[str, Value] = dict(_FLAGS)
    if spec.kind == "choice":
        choices = {plain(choice).removesuffix("s"): choice for choice in spec.choices}
        choices |= {short: full for short, full in _SYNONYMS.items() if full in spec.choices}
        word = re.sub(r"^(type|route)|(demand|mode|demandmode|s)$", "", word)
    if word not in choices:
        raise CellError(f"holds {text!r}; expected one of {', '.join(spec.choices or _FLAGS)}.")
    return choices[word]


def _text(cell: str | float | Percent) -> str:
    if isinstance(cell, str):
        return unicodedata.normalize("NFC", " ".join(cell.replace("\u200b", "").split()))
    return f"{cell.value * 100:.15g}%" if isinstance(cell, Percent) else f"{cell:.15g}"


def _compact(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("–", "-")
    return re.sub(r"(?<![\d.,]) +| +(?![\d.,])", "", _SPACED.sub("", text.lstrip("'")))


def _quantity(cell: Cell, text: str, column: Column, mark: str | None) -> float:
    spec, units = column.spec, UNITS.get(column.spec.kind, {})
    parts = _NUMBER.fullmatch(_compact(text)) if len(text) < 80 else None
    own: Scale | None = units.get(unit_word(parts[3])) if parts else None
    if parts is None or (parts[3] and own is None):
        raise CellError(f"holds {text!r}, which is not one number in a known unit.")
    digits = parts[1]
    if isinstance(cell, str):
        digits = _with_point(digits, parts[2] is not None, text, column, mark)
    number = Decimal(f"{digits}e{parts[2] or 0}")

    if own is None and column.unit == PERCENT and 0 < number < _LEAST_PERCENT.get(spec.name, 0):
        raise CellError(
            f"holds {text} under (%), which may mean {text} % or {number * 100:.4g} %. Write it "
            "with a % sign."
        )
    unit = own or column.unit
    if unit is None:
        long_time = spec.kind == "hours" and spec.name not in ("mttr_h", "mrt_h")
        if long_time and 0 < number < _LEAST_BARE_HOURS:
            raise CellError(
                f"holds {text}, which may be hours, months or years. State the unit in the cell "
                "or the header, as in (months)."
            )
        return float(number)
    return float(number * unit[0] / unit[1])


def _with_point(digits: str, exponent: bool, text: str, column: Column, mark: str | None) -> str:
    """The digits with no grouping, and a point for their decimal mark."""
    grouped = None if exponent else _GROUPED.fullmatch(digits)
    if grouped and _EITHER_WAY.fullmatch(digits):
        if column.spec.kind == "fraction":
            grouped = None
        elif mark is None or (mark == grouped[1] and column.spec.kind == "hours"):
            whole, small = digits.replace(grouped[1], ""), float(digits.replace(",", "."))
            raise CellError(
                f"holds {text!r}, which may mean {whole} or {small:g}. Write it with no thousands "
                "separator, or with more decimals."
            )
        elif mark == grouped[1]:
            grouped = None
    if grouped:
        digits = digits.replace(grouped[1], "")
    digits = digits.replace(",", ".")
    if digits.count(".") > 1:
        raise CellError(f"holds {text!r}, which is not a number.")
    return digits

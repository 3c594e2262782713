"""Reads one cell as people write it. What could mean two things is refused."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from math import isfinite

from silcalc.formats.register.fields.columns import NUMERIC, Spec
from silcalc.formats.tables.table import Cell, Shown, Unreadable, text_of
from silcalc.formats.tables.units import PERCENT, Unit, brief_unit_of, unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, folded, meanings, plain

Value = str | float | bool | None
"""None for an empty cell."""
Mark = Callable[[], str | None]
"""Gives the file's decimal mark, which only a cell such as 8.760 needs."""

_VOTING = re.compile(r"([1-9]\d??)(?:[o0]{2}|outof|of|v|von|aus|sur|parmi)([1-9]\d?)(d?)")
_PLAIN_NUMBER = re.compile(r"0?\.\d+|\d+(\.(\d\d?|\d{4,}))?|\d+(\.\d+)?[eE][-+]?\d\d?", re.ASCII)
_NUMBER = re.compile(r"([-+]?[\d.,]*\d[.,]?)(?:(?:e|[x×*·]10\^?)([-+]?\d{1,3}))?(.*)", re.ASCII)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_SPACED = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))")
_FOOTNOTE = re.compile(r"\s*[*†‡]+$|(?<![⁻⁺⁰¹²³⁴-⁹])(?<![x×*·]10)(?<![x×*·] 10)[¹²³⁴-⁹]\)?$")
_EVERY = re.compile(rf"^({'|'.join(map(folded, WORDS['every'].spelt))})\s+")
_SIL = re.compile(r"(?:(?:sil|sc)[\s_-]*)?([0-4])(?:[.,]0+)?(?:e\+?0+)?")
_DATE = re.compile(r"\d{1,4}([-./])\s?\d{1,2}\1\s?\d{1,4}\.?|(19|20)\d\d[-./]\d\d")
_NOT_APPLICABLE = {"-", "–", "—", "n/a", "na", "n.a."}
_DITTO = {'"', "〃", "”", "''", "ditto"}
_VALUES, _PERIODS = meanings("values"), meanings("periods")
_PIECES = re.compile(rf"^[x×]\s?|\s?({'|'.join(WORDS['pieces'].spelt).lower()})\.?$")
_AT_LEAST = {"sff", "proof_test_coverage", "partial_test_coverage"}
"""For these a lower bound, such as >90%, errs on the safe side."""
_LEAST_PERCENT = dict.fromkeys(("beta", "beta_d"), 0.5) | dict.fromkeys(
    ("proof_test_coverage", "partial_test_coverage", "sff", "k", "dc", "dangerous_fraction"), 1.001
)
"""Below these, a bare number in a (%) column is more likely a fraction."""
_LEAST_BARE_HOURS = dict.fromkeys(
    ("proof_test_interval_h", "element_proof_test_interval_h", "partial_test_interval_h"), 168
) | {"diagnostic_interval_h": 168, "mission_time_h": 168, "mttf_h": 5000, "mttfd_h": 5000}
"""Below these, a time with no unit is unlikely to be in hours."""
_A_SECOND_H = 1 / 3600
"""What continuous diagnostics are read as."""


class CellError(ValueError):
    """A cell cannot be read; the text completes the sentence "The cell …"."""


class NoUnitError(CellError):
    """A cell cannot be read for want of a unit."""


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that a file's numbers agree on, judged by those that leave no doubt."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and (number := _NUMBER.fullmatch(_compact(cell))):
            digits = number[1]
            if number[2] or not _GROUPED.fullmatch(digits):
                marks.update(mark for mark in ".," if mark in digits)
    return marks.pop() if len(marks) == 1 else None


@lru_cache(maxsize=4096)
def voting_in(cell: Cell) -> str | None:
    """The architecture that a cell names, if any.

    >>> voting_in("2 out of 3"), voting_in(1002.0), voting_in("1v2"), voting_in("15oo16")
    ('2oo3', '1oo2', '1oo2', '15oo16')
    """
    found = _VOTING.fullmatch(re.sub(r"[\W_]", "", folded(text_of(cell)[:20])))
    return f"{found[1]}oo{found[2]}{found[3].upper()}" if found else None


def flag_in(cell: Cell) -> bool | None:
    """Whether a cell says yes or no, if it says either."""
    return {"true": True, "false": False}.get(_VALUES.get(plain(text_of(cell)), ""))


def has_own_unit(cell: Cell) -> bool:
    """Whether a cell is more than a number."""
    return isinstance(cell, Shown) or bool(re.search(r"(?![eE][-+\d])[^\W\d]", text_of(cell)))


def looks_like_a_figure(cell: Cell) -> bool:
    """Whether a cell could be a rate, a time, a share, a count, a SIL or a voting.

    >>> [looks_like_a_figure(c) for c in ("3", "5 Jahre", "SIL 2", "12 barg", "04.03.2026", "XV-1")]
    [True, True, True, False, False, False]
    """
    if isinstance(cell, datetime) or len(text := text_of(cell)) > 40 or _DATE.fullmatch(text):
        return False
    if isinstance(cell, Unreadable) or plain(text) in _PERIODS or voting_in(cell):
        return True
    compact = _EVERY.sub("", folded(text)).lstrip("<>≤≥=~x× ")
    number = _NUMBER.fullmatch(_compact(compact))
    if number and (number[3] in ("", "x", "×") or unit_of(number[3].lstrip("-"))):
        return True
    return bool(re.fullmatch(r"(sil|sc|rrf|pfd)\W*\d.*", compact))


def read_cell(cell: Cell, spec: Spec, unit: Unit | None, mark: Mark) -> Value:
    """The cell's value in the contract's units and spelling. `unit` is its column's."""
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    if (
        spec.kind in NUMERIC
        and isinstance(cell, str)
        and len(cell) < 80
        and _PLAIN_NUMBER.fullmatch(cell)
    ):
        if unit is None and spec.name not in _LEAST_BARE_HOURS:
            return float(cell)
        return _converted(Decimal(cell), None, cell, spec, unit)
    if spec.kind in NUMERIC and isinstance(cell, float):
        return _converted(Decimal(f"{cell:.15g}"), None, f"{cell:.15g}", spec, unit)
    text = unicodedata.normalize("NFC", " ".join(text_of(cell).replace("\u200b", "").split()))
    if not text or (text.casefold() in _DITTO and spec.level in ("function", "place", "group")):
        return None
    if isinstance(cell, datetime) and spec.level != "note":
        raise CellError(f"holds a date or time ({text}).")
    if spec.field == "name":
        return text
    if text.casefold() in _NOT_APPLICABLE:
        return None
    if spec.kind in NUMERIC:
        return _quantity(cell, text, spec, unit, mark)
    if spec.name == "architecture":
        if voting := voting_in(cell):
            return voting
        raise CellError(f"holds {text!r}; expected a voting such as 1oo2, 2oo3 or 1oo2D.")
    if spec.kind == "sil":
        if level := _SIL.fullmatch(
            _compact(f"{cell.value:g}" if isinstance(cell, Shown) else text)
        ):
            return int(level[1])
        raise CellError(f"holds {text!r}; expected one SIL from 0 to 4.")
    if spec.kind == "flag":
        if (flag := flag_in(cell)) is None:
            raise CellError(f"holds {text!r}; expected one of yes, no, true, false.")
        return flag
    return _choice(text, spec) if spec.kind == "choice" else text


def _choice(text: str, spec: Spec) -> str:
    own = {plain(choice).removesuffix("s"): choice for choice in spec.choices}
    whole = plain(text)
    for word in (whole, re.sub(r"^(type|route)|(demand|mode|demandmode|s)$", "", whole)):
        if (found := own.get(word) or _VALUES.get(word)) in spec.choices:
            return str(found)
    raise CellError(f"holds {text!r}; expected one of {', '.join(spec.choices)}.")


def _compact(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("–", "-")
    return re.sub(r"(?<![\d.,]) +| +(?![\d.,])", "", _SPACED.sub("", text.lstrip("'")))


def _quantity(cell: Cell, text: str, spec: Spec, unit: Unit | None, mark: Mark) -> float:
    if spec.kind == "hours" and plain(text) in _PERIODS:
        return float(_PERIODS[plain(text)])
    if spec.name == "diagnostic_interval_h" and text in WORDS["continuous"]:
        return _A_SECOND_H
    bare = _EVERY.sub("", _FOOTNOTE.sub("", text).casefold())
    if spec.level == "function":
        bare = bare.lstrip("<>≤≥= ")
    elif spec.name in _AT_LEAST:
        bare = bare.lstrip(">≥= ")
    elif spec.name == "quantity":
        bare = _PIECES.sub("", bare)
    parts = _NUMBER.fullmatch(_compact(bare)) if len(text) < 80 else None
    own = unit_of(parts[3]) if parts and parts[3] else None
    if parts and parts[3] and spec.is_brief:
        own = own or brief_unit_of(parts[3])
    if parts is None or (parts[3] and (own is None or own.kind != spec.kind)):
        raise CellError(f"holds {text!r}, which is not one number in a known unit.")
    if isinstance(cell, Shown) and own and unit and spec.kind != "fraction" and own.differs(unit):
        raise CellError(f"is shown as {text!r}, but its column is in {unit.name}.")
    digits = parts[1]
    if isinstance(cell, str):
        digits = _with_point(digits, parts[2] is not None, text, spec, mark)
    return _converted(Decimal(f"{digits}e{parts[2] or 0}"), own, text, spec, unit)


def _converted(
    number: Decimal, own: Unit | None, text: str, spec: Spec, unit: Unit | None
) -> float:
    if own is None and unit is PERCENT and 0 < number < _LEAST_PERCENT.get(spec.name, 0):
        raise CellError(
            f"holds {text} under (%), which may mean {text} % or {number * 100:.4g} %. Write it "
            "with a % sign."
        )
    unit = own or unit
    if unit is None and 0 < number < _LEAST_BARE_HOURS.get(spec.name, 0):
        raise NoUnitError(
            f"holds {text}, which may be hours, days, months or years. State the unit in the cell "
            "or the header, as in (months)"
        )
    value = unit.convert(number) if unit else float(number)
    if not isfinite(value):
        raise CellError(f"holds {text[:40]}, which is too large.")
    return value


def _with_point(digits: str, exponent: bool, text: str, spec: Spec, mark: Mark) -> str:
    """The digits with no grouping, and a point for their decimal mark."""
    grouped = None if exponent else _GROUPED.fullmatch(digits)
    if grouped and _EITHER_WAY.fullmatch(digits):
        if spec.kind == "fraction":
            grouped = None
        elif mark() is None or (mark() == grouped[1] and spec.kind in ("hours", "number")):
            whole, small = digits.replace(grouped[1], ""), float(digits.replace(",", "."))
            raise CellError(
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

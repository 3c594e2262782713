"""Reads one cell in silcalc's own notation. What could mean two things is refused.

Any other word for a value or a unit is for a mapping to explain.
"""

import re
import unicodedata
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from math import isfinite

from silcalc.formats.register.fields.columns import NUMERIC, Spec
from silcalc.formats.tables.fields import CellValue
from silcalc.formats.tables.numbers import (
    NUMBER,
    PLAIN_NUMBER,
    AmbiguousError,
    CellError,
    ChoiceError,
    Mark,
    compact,
    with_point,
)
from silcalc.formats.tables.table import Cell, Shown, Unreadable, text_of
from silcalc.formats.tables.units import OWN_NAMES, PERCENT, Unit, UnitWords

FOOTNOTE = re.compile(r"\s*[*†‡]+$|(?<![⁻⁺⁰¹²³⁴-⁹])(?<![x×*·]10)(?<![x×*·] 10)[¹²³⁴-⁹]\)?$")
_VOTING = re.compile(r"([1-9]\d??)(?:[o0]{2}|outof)([1-9]\d?)(d?)")
_SIL = re.compile(r"(?:(?:sil|sc)[\s_-]*)?([0-4])(?:[.,]0+)?(?:e\+?0+)?")
_NOT_APPLICABLE = {"-", "–", "—", "n/a", "na", "n.a."}
_DITTO = {'"', "〃", "”", "''"}
_FLAGS = dict.fromkeys(("yes", "true", "y", "1"), True) | dict.fromkeys(
    ("no", "false", "n", "0"), False
)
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


class NoUnitError(AmbiguousError):
    """A cell cannot be read for want of a unit."""


def letters_of(text: str) -> str:
    """A text without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=4096)
def voting_in(cell: Cell) -> str | None:
    """The architecture that a cell names, if any.

    >>> voting_in("2 out of 3"), voting_in(1002.0), voting_in("15oo16")
    ('2oo3', '1oo2', '15oo16')
    """
    found = _VOTING.fullmatch(letters_of(text_of(cell)[:20]))
    return f"{found[1]}oo{found[2]}{found[3].upper()}" if found else None


def flag_in(cell: Cell) -> bool | None:
    """Whether a cell says yes or no, if it says either."""
    return _FLAGS.get(letters_of(text_of(cell)[:20]))


def has_own_unit(cell: Cell) -> bool:
    """Whether a cell is more than a number."""
    return isinstance(cell, Shown) or bool(re.search(r"(?![eE][-+\d])[^\W\d]", text_of(cell)))


def read_cell(
    cell: Cell, spec: Spec, unit: Unit | None, mark: Mark, words: UnitWords = OWN_NAMES
) -> CellValue:
    """The cell's value in the contract's units and spelling. `unit` is its column's."""
    if isinstance(cell, Unreadable):
        raise CellError(f"holds {cell.what}.")
    if (
        spec.kind in NUMERIC
        and isinstance(cell, str)
        and len(cell) < 80
        and PLAIN_NUMBER.fullmatch(cell)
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
        return _quantity(cell, text, spec, unit, mark, words)
    if spec.name == "architecture":
        if voting := voting_in(cell):
            return voting
        raise CellError(f"holds {text!r}; expected a voting such as 1oo2, 2oo3 or 1oo2D.")
    if spec.kind == "sil":
        if level := _SIL.fullmatch(compact(f"{cell.value:g}" if isinstance(cell, Shown) else text)):
            return int(level[1])
        raise CellError(f"holds {text!r}; expected one SIL from 0 to 4.")
    if spec.kind == "flag":
        if (flag := flag_in(cell)) is None:
            raise ChoiceError(f"holds {text!r}; expected one of yes, no, true, false.")
        return flag
    return _choice(text, spec) if spec.kind == "choice" else text


def _choice(text: str, spec: Spec) -> str:
    by_letters = {letters_of(choice).removesuffix("s"): choice for choice in spec.choices}
    for word in choice_keys(letters_of(text)):
        if word in by_letters:
            return by_letters[word]
    raise ChoiceError(f"holds {text!r}; expected one of {', '.join(spec.choices)}.")


def choice_keys(letters: str) -> tuple[str, str]:
    """A choice as it is written, and less its field's name or a plural's ending."""
    return letters, re.sub(r"^(type|route)|(demand|mode|demandmode|s)$", "", letters)


def _quantity(
    cell: Cell, text: str, spec: Spec, unit: Unit | None, mark: Mark, words: UnitWords
) -> float:
    bare = FOOTNOTE.sub("", text).casefold()
    if spec.level == "function":
        bare = bare.lstrip("<>≤≥= ")
    elif spec.name in _AT_LEAST:
        bare = bare.lstrip(">≥= ")
    parts = NUMBER.fullmatch(compact(bare)) if len(text) < 80 else None
    written_unit = words.find(parts[3], spec.is_brief) if parts and parts[3] else None
    if parts is None or (parts[3] and (written_unit is None or written_unit.kind != spec.kind)):
        raise CellError(f"holds {text!r}, which is not one number in a known unit.")
    if (
        isinstance(cell, Shown)
        and written_unit
        and unit
        and spec.kind != "fraction"
        and written_unit.differs(unit)
    ):
        raise AmbiguousError(f"is shown as {text!r}, but its column is in {unit.name}.")
    digits = parts[1]
    if isinstance(cell, str):
        digits = with_point(digits, parts[2] is not None, text, spec.kind, mark)
    return _converted(Decimal(f"{digits}e{parts[2] or 0}"), written_unit, text, spec, unit)


def _converted(
    number: Decimal, written_unit: Unit | None, text: str, spec: Spec, unit: Unit | None
) -> float:
    if written_unit is None and unit is PERCENT and 0 < number < _LEAST_PERCENT.get(spec.name, 0):
        raise AmbiguousError(
            f"holds {text} under (%), which may mean {text} % or {number * 100:.4g} %. Write it "
            "with a % sign."
        )
    unit = written_unit or unit
    if unit is None and 0 < number < _LEAST_BARE_HOURS.get(spec.name, 0):
        raise NoUnitError(
            f"holds {text}, which may be hours, days, months or years. State the unit in the cell "
            "or the header"
        )
    value = unit.convert(number) if unit else float(number)
    if not isfinite(value):
        raise CellError(f"holds {text[:40]}, which is too large.")
    return value

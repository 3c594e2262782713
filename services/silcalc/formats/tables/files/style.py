"""What the style of an Excel cell says about its value."""

import re
from datetime import datetime, timedelta

from msgspec import Struct

from silcalc.formats.tables.table import Cell, Shown, Unreadable

_BUILT_IN = (
    dict.fromkeys((9, 10), "0%")
    | dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)), "yyyy")
    | {46: "[h]"}
)
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([^\x00-\x7f])')


class Style(Struct, frozen=True):
    """How a number is shown."""

    unit: str = ""
    scale: float = 1.0
    """What the stored number is multiplied by, to be shown in `unit`."""
    is_date: bool = False
    struck: bool = False

    def show(self, number: float, from_1904: bool = False) -> Cell:
        """The cell that holds this stored number."""
        if self.is_date:
            start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
            try:
                return start + timedelta(seconds=round(number * 86_400))
            except (OverflowError, ValueError):
                return Unreadable(f"{number:g} in the format of a date")
        return Shown(float(f"{number * self.scale:.15g}"), self.unit) if self.unit else number


def style_of(number: int, formats: dict[int, str], struck: bool) -> Style:
    """The style with the number format of this id, which is among `formats` or built in.

    >>> style_of(164, {164: '0" days"'}, False).show(730.0), style_of(9, {}, False).show(0.1)
    (Shown(value=730.0, unit='days'), Shown(value=10.0, unit='%'))
    """
    code = formats.get(number) or _BUILT_IN.get(number, "")
    if "[h" in code.lower():
        return Style(unit="h", scale=24, struck=struck)
    code = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', code[:300])[0]
    bare = _LITERAL.sub("", code).lower().replace("general", "").replace("standard", "")
    if "%" in bare:
        return Style(unit="%", scale=100, struck=struck)
    words = "".join("".join(parts) for parts in _LITERAL.findall(code)).strip(" ()-")
    # Letters beside digits are a unit typed without quotes, as in `0 days`; else they are a date.
    if re.search(r"[0#]", bare) and ":" not in bare:
        words += "".join(re.findall(r"(?!e[-+])[a-z/]", bare))
    elif re.search(r"[dmyhs]", bare):
        return Style(is_date=True, struck=struck)
    return Style(unit=words.strip("/") and words, struck=struck)

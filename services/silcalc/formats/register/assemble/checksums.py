"""The checksum of the cells that a doubt is about, so that settling it does not outlast them."""

import hashlib
from collections.abc import Iterable

from silcalc.calc.doubts import Doubt
from silcalc.formats.register.assemble.functions import Function
from silcalc.formats.tables.sections import Section
from silcalc.formats.tables.table import Cell, text_of

_DIGITS = 10


def checksum_of(doubt: Doubt, sections: list[Section], function: Function) -> str | None:
    """That of the function's rows, and of the row that the doubt's id names.

    None where the id names a header or a text.
    """
    place = doubt.id.partition(":")[2]
    rows = [row.cells for row in function.rows]
    if place in (function.name, f"{function.sheet}!{function.name}"):
        return _checksum(rows)
    for section in sections:
        if number := section.number_of(place):
            return _checksum([section.table.rows[number - 1], *rows])
    return None


def _checksum(rows: Iterable[list[Cell]]) -> str:
    """Saved mappings hold these, so the method must never change."""
    lines = ("\t".join(map(text_of, cells)).rstrip("\t") for cells in rows)
    text = "\n".join(lines).encode(errors="replace")
    return hashlib.sha256(text).hexdigest()[:_DIGITS]

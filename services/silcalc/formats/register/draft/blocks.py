"""A row that holds a whole function, with its subsystems side by side."""

import re

from msgspec import Struct

from silcalc.formats.register.draft.header_names import parse_header
from silcalc.formats.register.draft.spelling import subsystem_in
from silcalc.formats.register.fields.columns import RATES, SPECS

_GAP = re.compile(r"[\s_:/-]+")


class ColumnBlock(Struct):
    """A header that starts with its subsystem."""

    name: str
    subsystem: str
    header: str
    rest: list[str]
    """Its texts without the subsystem."""
    field: str


def blocks_in(headers: list[list[str]]) -> dict[int, ColumnBlock]:
    """The columns of blocks, by their places. A header is its texts, from the top.

    It takes two subsystems, each with a rate, and no column of subsystems.

    >>> found = blocks_in([["SIF"], ["Sensor λDU"], ["Final element", "λDU"]])
    >>> [(index, block.name) for index, block in found.items()]
    [(1, 'Sensor'), (2, 'Final element')]
    """
    found = {index: block for index, texts in enumerate(headers) if (block := _block(texts))}
    with_rates = {block.subsystem for block in found.values() if block.field in RATES}
    if len(with_rates) < 2:
        return {}
    meanings = (parse_header(text).meaning for texts in headers for text in texts[-1:])
    if any(meaning and meaning.names == ("subsystem",) for meaning in meanings):
        return {}
    return found


def _block(texts: list[str]) -> ColumnBlock | None:
    if not texts:
        return None
    first = texts[0][:200]
    ways = [(first, texts[1:])]
    ways += [(first[: g.start()], [first[g.end() :], *texts[1:]]) for g in _GAP.finditer(first)][
        2::-1
    ]
    for name, rest in ways:
        meaning = parse_header(rest[0]).meaning if rest and len(name) > 1 else None
        if meaning is None or meaning.how == "perhaps":
            continue
        if SPECS[meaning.names[0]].level != "function" and (subsystem := subsystem_in(name)):
            return ColumnBlock(name, subsystem, " ".join(texts), rest, meaning.names[0])
    return None

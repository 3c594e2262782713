"""Values as people write them, and the same in silcalc's own notation."""

import re
from datetime import datetime
from functools import lru_cache

from silcalc.formats.register.draft.unit_words import AnyUnitWords, unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, folded, meanings, plain
from silcalc.formats.register.fields import cells
from silcalc.formats.register.fields.columns import NUMERIC, SPECS, Spec
from silcalc.formats.tables.fields import CellValue
from silcalc.formats.tables.numbers import NUMBER, CellError, Mark, compact
from silcalc.formats.tables.patterns import tidy
from silcalc.formats.tables.table import Cell, Unreadable, text_of
from silcalc.formats.tables.units import Unit

_VALUES, _PERIODS = meanings("values"), meanings("periods")
_OUT_OF = "|".join(WORDS["out_of"].spelt)
_VOTING = re.compile(rf"([1-9]\d??)(?:{_OUT_OF})([1-9]\d?)(d?)")
_EVERY = re.compile(rf"^({'|'.join(map(folded, WORDS['every'].spelt))})\s+")
_PIECES = re.compile(rf"^[x×]\s?|\s?({'|'.join(WORDS['pieces'].spelt).lower()})\.?$")
_DATE = re.compile(r"\d{1,4}([-./])\s?\d{1,2}\1\s?\d{1,4}\.?|(19|20)\d\d[-./]\d\d")


@lru_cache(maxsize=4096)
def voting_in(cell: Cell) -> str | None:
    """The architecture that a cell names, if any.

    >>> voting_in("2 von 3"), voting_in("1v2"), voting_in(1002.0)
    ('2oo3', '1oo2', '1oo2')
    """
    found = _VOTING.fullmatch(re.sub(r"[\W_]", "", folded(text_of(cell)[:20])))
    return f"{found[1]}oo{found[2]}{found[3].upper()}" if found else cells.voting_in(cell)


def flag_in(cell: Cell) -> bool | None:
    """Whether a cell says yes or no, if it says either."""
    return {"true": True, "false": False}.get(_VALUES.get(plain(text_of(cell)), ""))


def subsystem_in(text: str) -> str | None:
    """The subsystem that a text names, as a mapping spells it."""
    try:
        value = read_in_words(text, SPECS["subsystem"], None, lambda: None)
    except CellError:
        return None
    return str(value).replace("_", " ").removesuffix("s") if value else None


def looks_like_a_figure(cell: Cell) -> bool:
    """Whether a cell could be a rate, a time, a share, a count, a SIL or a voting.

    >>> [looks_like_a_figure(c) for c in ("3", "5 Jahre", "SIL 2", "12 barg", "04.03.2026", "XV-1")]
    [True, True, True, False, False, False]
    """
    if isinstance(cell, datetime) or len(text := text_of(cell)) > 40 or _DATE.fullmatch(text):
        return False
    if isinstance(cell, Unreadable) or plain(text) in _PERIODS or voting_in(cell):
        return True
    bare = _EVERY.sub("", folded(text)).lstrip("<>≤≥=~x× ")
    number = NUMBER.fullmatch(compact(bare))
    if number and (number[3] in ("", "x", "×") or unit_of(number[3].lstrip("-"))):
        return True
    return bool(re.fullmatch(r"(sil|sc|rrf|pfd)\W*\d.*", bare))


def respelt(cell: Cell, spec: Spec) -> str | None:
    """What a cell says, in silcalc's notation; None where no word list has more to say of it.

    >>> respelt("every 3 Jahre", SPECS["mission_time_h"]), respelt("Aktorik", SPECS["subsystem"])
    ('3 jahre', 'final element')
    """
    if isinstance(cell, Unreadable | datetime):
        return None
    text = tidy(text_of(cell).replace("\u200b", ""))
    if spec.level in ("function", "place", "group") and text in WORDS["ditto"]:
        return ""
    if spec.kind in NUMERIC:
        return _quantity(text, spec)
    if spec.name == "architecture":
        return voting_in(cell)
    if spec.kind == "flag" or spec.name == "shared":
        flag = flag_in(cell)
        return None if flag is None or flag == cells.flag_in(cell) else "yes" if flag else "no"
    if spec.name in ("channel", "parent_channel"):
        return "all" if text in WORDS["all"] and text.casefold() != "all" else None
    for word in cells.choice_keys(plain(text)):
        if _VALUES.get(word) in spec.choices:
            choice = _VALUES[word]
            return (
                choice.replace("_", " ").removesuffix("s") if spec.name == "subsystem" else choice
            )
    return None


def _quantity(text: str, spec: Spec) -> str | None:
    if spec.kind == "hours" and plain(text) in _PERIODS:
        return f"{_PERIODS[plain(text)]} h"
    if spec.name == "diagnostic_interval_h" and text in WORDS["continuous"]:
        return "1 s"
    if spec.name == "demands_per_year" and text in WORDS["low_demand"]:
        return ""
    whole = cells.FOOTNOTE.sub("", text).casefold()
    bare = _EVERY.sub("", whole)
    if spec.name == "quantity":
        bare = _PIECES.sub("", bare)
    return bare if bare and bare != whole else None


def read_in_words(cell: Cell, spec: Spec, unit: Unit | None, mark: Mark) -> CellValue:
    """A cell's value, by silcalc's notation or else by the word lists."""
    words = AnyUnitWords({})
    try:
        return cells.read_cell(cell, spec, unit, mark, words)
    except CellError:
        if (text := respelt(cell, spec)) is None:
            raise
    return cells.read_cell(text, spec, unit, mark, words)

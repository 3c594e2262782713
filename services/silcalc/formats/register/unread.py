"""Whether a column, a row or a sheet that is not read could bear on a figure or a target."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from silcalc.formats.register.cells import (
    CellError,
    flag_in,
    has_own_unit,
    looks_like_a_figure,
    read_cell,
    voting_in,
)
from silcalc.formats.register.columns import SPECS, parse_header
from silcalc.formats.register.table import Cell, Table, cell_at, column_letter, text_of
from silcalc.formats.register.units import UNITS, unit_of
from silcalc.formats.register.vocabulary import WORDS, folded, meanings, plain, tokens

_MEASURES = {"sil", "pfd", "pfdavg", "pfh", "rrf"}
_MARKED = re.compile(r"[*†※#]|\(?\d\)|\[\d\]|[¹²³]")
_IN_A_SENTENCE = re.compile(r"(?<![\w.-])\d+(?:[.,]\d+)?(e-\d+)?\s?(%|[^\W\d]+)?")
_TARGET = re.compile(r"\b(rrf|pfd|pfh)\w*\W{1,4}(?:of\s)?\d|\b\d\d?oo\d")
_LEGEND = re.compile(r"\b(fit|\doo\d)\s?(=|means|is\b)|=\s?\d*\s?fit\b")
_PERIODS = meanings("periods")


@lru_cache(maxsize=4096)
def is_note_header(text: str) -> bool:
    """Whether a header says that its column is a note, whatever its cells look like.

    >>> [is_note_header(text) for text in ("Last test date", "Achieved SIL", "Maker's MTBF")]
    [True, True, False]
    """
    if WORDS["count"].any_in(text):
        return False
    if WORDS["outcome"].any_in(text) and not _MEASURES.isdisjoint(tokens(text)):
        return True
    if text.strip() == "#" or WORDS["label"].any_in(text):
        return True
    return WORDS["note"].any_in(text) and not names_a_figure(text)


@lru_cache(maxsize=4096)
def names_a_figure(text: str) -> bool:
    """Whether a header has a word for a rate, a time, a share, a count or a target."""
    return WORDS["figure"].any_in(text) or WORDS["count"].any_in(text)


@lru_cache(maxsize=4096)
def could_matter(cell: Cell, header: str) -> bool:
    """Whether a cell of an unread column could bear on the figure."""
    if looks_like_a_figure(cell):
        return True
    text = text_of(cell)
    if len(text) > 2 and unit_of(text):
        return True
    return names_a_figure(header) and (flag_in(cell) is True or states_a_figure(text))


def states_a_figure(sentence: str) -> bool:
    """Whether a sentence gives a rate, a time, a share, a voting or a target other than a SIL.

    >>> [states_a_figure(s) for s in ("Valves are tested every 5 years", "Note 1: see sheet 2")]
    [True, False]
    """
    text = folded(sentence[:2000])
    if _LEGEND.search(text):
        return False
    dateless = re.sub(r"\d{4}\s?년(\s?\d+\s?월)?(\s?\d+\s?일)?", "", text)
    for exponent, word in _IN_A_SENTENCE.findall(dateless):
        if exponent or (
            word not in ("", "a", "d") and (unit_of(word) or unit_of(word[:-2] or "?"))
        ):
            return True
    words = [word for word in tokens(text) if word != "sil"]
    how_often = any(word in _PERIODS for word in words) and names_a_figure(" ".join(words))
    return how_often or bool(_TARGET.search(text))


def sil_stated_in(sentence: str) -> int | None:
    """The SIL that a sentence names, where it names one alone."""
    levels = set(re.findall(r"\bsil\W{0,3}([1-4])\b", folded(sentence[:2000])))
    return int(levels.pop()) if len(levels) == 1 else None


def is_total(label: str, names: Sequence[object]) -> bool:
    """Whether a row's first text calls it a total, perhaps of something with one of these names.

    >>> is_total("Total SIF-1:", ["SIF-1"]), is_total("Total pressure", ["SIF-1"])
    (True, False)
    """
    words = tokens(label)
    rest = "".join(word for word in words if word not in WORDS["total"])
    if label not in WORDS["total"] and not any(word in WORDS["total"] for word in words):
        return False
    subject = parse_header(rest).meaning or rest.removesuffix("s") in _SUBJECTS
    return label in WORDS["total"] or bool(subject) or rest in {plain(str(n)) for n in names}


_SUBJECTS = {plain(one).removesuffix("s") for one in SPECS["subsystem"].choices} | set(
    meanings("values")
)


def is_remark(text: str) -> bool:
    """Whether a text starts as a footnote or a sign-off does."""
    first = next(iter(tokens(text)), "").rstrip("0123456789")
    return bool(_MARKED.match(text)) or first in WORDS["remark"]


def labelled_figure(table: Table, rows: Sequence[int], labels_in: Sequence[int] = ()) -> str | None:
    """The first figure in these rows that a label beside or above it names, in words."""
    wanted = set(rows)
    for row in labels_in or rows:
        for index, label in enumerate(cells := table.rows[row]):
            if not _is_label(label):
                continue
            beside = next((cell for cell in cells[index + 1 : index + 4] if cell != ""), "")
            under = cell_at(table.rows[row + 1], index) if row + 1 in wanted else ""
            for value in (beside, under):
                if value != "" and _is_figure_of(str(label), value):
                    return f"{label!r} in {column_letter(index)}{row + 1}, with {text_of(value)}"
    return None


def fit_of(name: str, cells: Sequence[Cell]) -> int:
    """How many of these cells could be values of one of our columns."""
    spec, count = SPECS[name], 0
    unit = next((unit for unit in UNITS.values() if unit.kind == spec.kind), None)
    for cell in cells:
        with suppress(CellError):
            count += read_cell(cell, spec, unit, lambda: ".") is not None
    return count


def _is_label(cell: Cell) -> bool:
    if not isinstance(cell, str) or not 0 < len(cell) <= 60 or is_note_header(cell):
        return False
    header = parse_header(cell)
    if header.meaning:
        return SPECS[header.meaning.names[0]].is_figure or "architecture" in header.meaning.names
    # A title such as "SIL verification" has one of the words, and is no label.
    others = " ".join(word for word in tokens(cell) if word != "sil")
    return bool(header.units) or names_a_figure(others)


def _is_figure_of(label: str, value: Cell) -> bool:
    if not looks_like_a_figure(value):
        return False
    is_a_year = not has_own_unit(value) and re.fullmatch(r"20[0-4]\d", text_of(value))
    return bool(voting_in(value) or parse_header(label).meaning or not is_a_year)

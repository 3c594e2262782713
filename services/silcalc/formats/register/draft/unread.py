"""Whether a column, a row or a sheet that is not read could bear on a figure or a target."""

import re
from collections.abc import Sequence
from functools import lru_cache

from silcalc.formats.register.draft.header_names import BRACKETS, parse_header
from silcalc.formats.register.draft.sentences import states_a_figure, target_stated_in
from silcalc.formats.register.draft.spelling import flag_in, looks_like_a_figure, voting_in
from silcalc.formats.register.draft.unit_words import unit_of
from silcalc.formats.register.draft.vocabulary import (
    WORDS,
    lists_that_make,
    meanings,
    plain,
    tokens,
)
from silcalc.formats.register.fields.cells import has_own_unit
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.tables.table import Cell, Table, cell_at, column_letter, text_of

_MEASURES = {"sil", "pfd", "pfdavg", "pfh", "rrf"}
_IN_SECONDS = re.compile(r"[(\[](m?s|secs?|seconds|초)[)\]]")
_DEMANDS = re.compile(r"^demand (rate|frequency)\b.*(/|per )\s?y", re.IGNORECASE)
_NOTES = ("label", "source", "note", "harmless")
_LONGEST_TIME_H = 876_000
_MARKED = re.compile(r"[*†※#]|\(?\d\)|\[\d\]|[¹²³]")


@lru_cache(maxsize=4096)
def is_note_header(text: str) -> bool:
    """Whether the whole of a header is known, and says that its column is a note.

    >>> [is_note_header(text) for text in ("Last test date", "Achieved SIL", "RRF by LOPA")]
    [True, True, False]
    """
    name = BRACKETS.sub(" ", text)
    if WORDS["count"].any_in(text) or any(map(names_a_figure, _asides_in(text))):
        return False
    if text.strip() == "#" or name in WORDS["harmless"] or _IN_SECONDS.search(text):
        return True
    words = tokens(text)
    if WORDS["outcome"].any_in(text) and not _MEASURES.isdisjoint(words):
        rest = " ".join(word for word in words if word not in _MEASURES)
        is_known = lists_that_make(rest, ("outcome", "filler", "total", "about"))
        return bool(is_known) and not WORDS["target"].any_in(text)
    ways = lists_that_make(name, (*_NOTES, "subject", "about"))
    if any(unit.kind != "fraction" and unit.name != "h" for unit in parse_header(text).units[:1]):
        is_a_year = plain(text).endswith(("year", "jahr", "anne", "년")) and name == text
        ways = [way for way in ways if is_a_year or way & {"label", "harmless"}]
    return any(
        way & {"label", "source"} or (way.intersection(_NOTES) and "subject" not in way)
        for way in ways
    )


def _asides_in(text: str) -> list[str]:
    """What a header has in brackets beside its units."""
    return [part for part in BRACKETS.findall(text) if not unit_of(part)]


@lru_cache(maxsize=4096)
def names_a_figure(text: str) -> bool:
    """Whether a header has a word for a rate, a time, a share, a count or a target."""
    return WORDS["figure"].any_in(text) or WORDS["count"].any_in(text)


@lru_cache(maxsize=4096)
def could_matter(cell: Cell, header: str) -> bool:
    """Whether a cell of an unread column could bear on the figure."""
    text = text_of(cell)
    if _DEMANDS.search(header) and re.fullmatch(r"0?[.,]\d+|1", text):
        return False  # Low demand, as is assumed.
    if looks_like_a_figure(cell):
        return names_a_figure(header) or bool(parse_header(header).units) or not _is_a_label(text)
    if len(text) > 2 and unit_of(text):
        return True
    if not names_a_figure(header):
        return False
    if flag_in(cell):
        return not lists_that_make(BRACKETS.sub(" ", header), (*_NOTES, "about", "yes_or_no"))
    return states_a_figure(text)


def _is_a_label(text: str) -> bool:
    """Whether a number is a year or an identifier, and too uneven for a time or a target."""
    if not re.fullmatch(r"19[7-9]\d|20[0-4]\d|[1-9]\d{4,19}", text):
        return False
    number = int(text)
    return number > _LONGEST_TIME_H or all(number % step for step in (100, 168, 365, 720))


def is_total(label: str, names: Sequence[object]) -> bool:
    """Whether a row's first text calls it a total, perhaps of something with one of these names.

    >>> is_total("Total SIF-1:", ["SIF-1"]), is_total("Total pressure", ["SIF-1"])
    (True, False)
    """
    words = tokens(label)
    if plain(label) in _MEASURES - {"sil"}:
        return True
    rest = "".join(word for word in words if word not in WORDS["total"])
    if label not in WORDS["total"] and not any(word in WORDS["total"] for word in words):
        return False
    subject = parse_header(rest).meaning or rest.removesuffix("s") in _SUBJECTS
    return label in WORDS["total"] or bool(subject) or rest in {plain(str(n)) for n in names}


_SUBJECTS = {plain(choice).removesuffix("s") for choice in SPECS["subsystem"].choices} | set(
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


def unlabelled_figure(table: Table) -> str | None:
    """The first target in a sentence, or row like a device's, in words."""
    for number, cells in enumerate(table.rows, 1):
        for text in (cell for cell in cells if isinstance(cell, str) and target_stated_in(cell)):
            return repr(text[:200])
        if any(map(voting_in, cells)) and sum(map(looks_like_a_figure, cells)) > 4:
            return f"a voting with values in row {number}"
    return None


def _is_label(cell: Cell) -> bool:
    if not isinstance(cell, str) or not 0 < len(cell) <= 60 or is_note_header(cell):
        return False
    header = parse_header(cell)
    if header.meaning:
        return SPECS[header.meaning.names[0]].is_figure or "architecture" in header.meaning.names
    # A title such as "SIL verification" has one of the words, and is no label.
    others = " ".join(word for word in tokens(cell) if word != "sil")
    if others.endswith(("sif", "sifs", "functions")):
        return False
    return bool(header.units) or names_a_figure(others)


def _is_figure_of(label: str, value: Cell) -> bool:
    if not looks_like_a_figure(value):
        return False
    is_a_year = not has_own_unit(value) and re.fullmatch(r"20[0-4]\d", text_of(value))
    return bool(voting_in(value) or parse_header(label).meaning or not is_a_year)

"""What a title, a footnote or a name says that could bear on a figure or a target."""

import re
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from silcalc.formats.register.draft.unit_words import unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, folded, meanings, tokens
from silcalc.formats.tables.units import Unit

_NUMBER = re.compile(r"(?<![\w.-])(\d+(?:[.,]\d+)?)(e-\d+)?\s?(%|[^\W\d]+(?![\w]))?")
_MEASURE = re.compile(
    r"\b(rrf|frr|pfd|pfh)\w*\W{1,4}(?:[^\W\d]+\W{1,3}){0,3}(\d[\d.,]*(?:e-?\d+)?)"
)
_VOTING_OR_SCALE = re.compile(r"\b\d\d?oo\d|(^|[\s(])[x×]\s?10(00|\^)")
_LEGEND = re.compile(r"\b(fit|\doo\d)\s?(=|means|is\b)|=\s?\d*\s?fit\b")
_BEFORE_A_UNIT = "|".join(["in", "en", *map(folded, WORDS["unit"].spelt)])
_UNIT = re.compile(rf"(?:\b(?:{_BEFORE_A_UNIT})\b\W+|\()(?=([^\W\d]+)\b)")
_PIECES = "|".join(map(folded, WORDS["pieces"].spelt))
_COUNT = re.compile(rf"(?:^|[\s(])(?:[x×]\s?(\d\d?)|(\d\d?)\s?(?:{_PIECES}))(?:$|[\s).])")
_LETTERS = re.compile(r"\d-?a((?:/[b-h])+)$")
_LONGEST_INTERVAL_H = 876_000
_PERIODS = meanings("periods")


def states_a_figure(sentence: str) -> bool:
    """Whether a sentence gives a rate, a time, a share, a voting or a target other than a SIL.

    >>> [states_a_figure(s) for s in ("Valves are tested every 5 years", "Note 1: see sheet 2")]
    [True, False]
    """
    text = folded(sentence[:2000])
    if _LEGEND.search(text):
        return False
    words = [word for word in tokens(text) if word != "sil"]
    names_one = WORDS["figure"].any_in(" ".join(words))
    dateless = re.sub(r"\d{4}\s?년(\s?\d+\s?월)?(\s?\d+\s?일)?|(?<=\d[년월일주])에", " ", text)
    for digits, exponent, word in _NUMBER.findall(dateless):
        has_unit = word not in ("", "a", "d") and (unit_of(word) or unit_of(word[:-2] or "?"))
        if exponent or has_unit or (names_one and digits[:2] in ("0.", "0,")):
            return True
    spelt = re.findall(r"[^\W\d]+", text)
    for number, word in pairwise(spelt):
        if number in WORDS["number"] and len(word) > 2 and unit_of(word):
            return True
    how_often = names_one and any(word in _PERIODS for word in words)
    return how_often or bool(_MEASURE.search(text) or _VOTING_OR_SCALE.search(text))


@lru_cache(maxsize=4096)
def target_stated_in(sentence: str) -> tuple[str, float] | None:
    """The column and the value of an RRF, PFD or PFH that a sentence asks for.

    >>> target_stated_in("Required RRF is 400"), target_stated_in("Achieved RRF 400")
    (('target_rrf', 400.0), None)
    """
    found = _MEASURE.search(folded(sentence[:2000]))
    if found is None or not WORDS["target"].any_in(sentence[:2000]):
        return None
    is_rrf = found[1] in ("rrf", "frr")
    digits = re.sub(r"[.,](?=\d{3}\b)", "", found[2]) if is_rrf else found[2]
    try:
        value = float(digits.rstrip(".,").replace(",", "."))
    except ValueError:
        return None
    possible = 1 <= value < 1e9 if is_rrf else 0 < value < 1
    return ("target_rrf" if is_rrf else f"target_{found[1]}", value) if possible else None


def interval_stated_in(sentence: str) -> float | None:
    """The longest time, in hours, of a sentence that speaks of tests.

    >>> interval_stated_in("tested only every 2 years"), interval_stated_in("2 years old")
    (17520.0, None)
    """
    times = [
        unit.convert(Decimal(digits.replace(",", ".")))
        for digits, _, word in _NUMBER.findall(folded(sentence[:2000]))
        if word not in ("", "a", "d") and (unit := unit_of(word)) and unit.kind == "hours"
    ]
    times = [hours for hours in times if 0 < hours <= _LONGEST_INTERVAL_H]
    return max(times) if times and WORDS["tested"].any_in(sentence[:2000]) else None


def sil_stated_in(sentence: str) -> int | None:
    """The SIL that a sentence names, where it names one alone."""
    levels = set(re.findall(r"\bsil\W{0,3}([1-4])\b", folded(sentence[:2000])))
    return int(levels.pop()) if len(levels) == 1 else None


def units_stated_in(sentence: str) -> list[Unit]:
    """The units that a sentence says its figures are in.

    >>> [unit.name for unit in units_stated_in("Unit 200 (intervals in years, rates in FIT)")]
    ['years', 'FIT']
    """
    words = _UNIT.findall(folded(sentence[:2000]))
    found = (unit_of(word) for word in words if len(word) > 2 or not word.isascii())
    return [unit for unit in found if unit and unit.kind != "fraction"]


def count_stated_in(name: str) -> int | None:
    """How many devices a name stands for, where it says.

    >>> [count_stated_in(name) for name in ("Valve x3", "Valves (3 off)", "XV-4A/B", "XV-3")]
    [3, 3, 2, None]
    """
    text = name[:200].lower()
    if found := _COUNT.search(text):
        return int(found[1] or found[2]) or None
    return len(found[1]) // 2 + 1 if "/" in text and (found := _LETTERS.search(text)) else None

"""Units as people write them, in any language that has a word list."""

import re
from functools import lru_cache

from silcalc.formats.register.draft.vocabulary import WORDS, folded, listed
from silcalc.formats.tables.units import (
    ALL_UNITS,
    UNITS,
    Unit,
    UnitWords,
    rate_notation,
    rate_unit,
)


def _word(text: str) -> str:
    return re.sub(
        r"^(in|en)\s|^(unit|einheit|단위)\s?:|[\s_^.()\[\]]", "", folded(text).strip(" ([")[:60]
    )


_BY_WORD = {_word(word): UNITS[name] for name, words in listed("units").items() for word in words}
_BY_WORD |= {_word(name): unit for name, unit in UNITS.items()}
_BRIEF_BY_WORD = {
    _word(word): ALL_UNITS[name] for name, words in listed("brief_units").items() for word in words
}
_RATE = rate_notation("|".join(["/", *map(_word, WORDS["per"].spelt)]))


@lru_cache(maxsize=4096)
def unit_of(text: str) -> Unit | None:
    """The unit that a text names, if it names nothing else.

    >>> [unit_of(text).name for text in ("Monate", "pro Jahr", "x 10^-6/h")]
    ['months', 'per year', '1e-6 per h']
    """
    word = _word(text)
    if word in _BY_WORD or not (rate := _RATE.fullmatch(word)):
        return _BY_WORD.get(word)
    return rate_unit(rate, _BY_WORD.get)


def brief_unit_of(text: str) -> Unit | None:
    """Minutes or less."""
    return _BRIEF_BY_WORD.get(_word(text))


class AnyUnitWords(UnitWords):
    """Finds a unit in the word lists too, and notes each word that a mapping must then state."""

    def __init__(self, stated: dict[str, str]) -> None:
        super().__init__(stated)
        self.needed: dict[str, str] = {}

    def find(self, text: str, may_be_brief: bool = False) -> Unit | None:
        if unit := super().find(text, may_be_brief):
            return unit
        unit = unit_of(text) or (brief_unit_of(text) if may_be_brief else None)
        if unit:
            self.needed[text] = unit.name
        return unit

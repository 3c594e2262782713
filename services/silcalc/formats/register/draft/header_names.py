"""Which of our columns a header names, and in which unit."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from silcalc.calc.errors import no_safer_than
from silcalc.formats.register.draft.unit_words import unit_of
from silcalc.formats.register.draft.vocabulary import WORDS, listed, plain, tokens
from silcalc.formats.register.fields.columns import SPECS
from silcalc.formats.tables.units import PERCENT, Unit

LATER_COLUMNS = frozenset(
    {"element_test_duration_h", "diagnostic_interval_h", "voting_table", "safe_failures_found_by"}
    | {"partial_test_credited", "stated_pfd_avg", "default_target_sil", "rows_are"}
)
"""Those that release 1.0.0 did not read. A register that was saved for it may have such a header
over anything, so a header or a cell that does not fit is left unread, and refuses nothing."""


class Meaning(Struct, frozen=True):
    """The columns that a word may name."""

    names: tuple[str, ...]
    how: Literal["own", "known", "loose", "perhaps"]
    """Our own name for it, another, or a word from that table of the vocabulary."""
    rank: int
    """Of two headers for one column, the lower is read."""


def _key(text: str) -> str:
    return plain(text).replace("pfdavg", "pfd").replace("pfhd", "pfh")


def _meanings() -> dict[str, Meaning]:
    found = {_key(name.removesuffix("_h")): Meaning((name,), "own", 0) for name in SPECS}
    found |= {_key(name.removesuffix("_h")): Meaning((name,), "known", 0) for name in LATER_COLUMNS}
    for name, words in listed("columns").items():
        for rank, word in enumerate(words, 1):
            found.setdefault(_key(word), Meaning((SPECS[name].name,), "known", rank))
    for word, names in listed("loose").items():
        found.setdefault(_key(word), Meaning(tuple(names), "loose", 1000))
    for word, names in listed("perhaps").items():
        found.setdefault(_key(word), Meaning(tuple(names), "perhaps", 2000))
    return found


_MEANINGS = _meanings()
BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")


class Header(Struct, frozen=True):
    """A header's text, taken apart."""

    name: str
    meaning: Meaning | None
    units: tuple[Unit, ...]
    """Those that it states, the last first."""
    odd: tuple[str, ...]
    """What else stands in brackets."""


@lru_cache(maxsize=4096)
def parse_header(text: str) -> Header:
    """A header's name, what that means, and its units.

    >>> header = parse_header("Prüfintervall / Test interval, in months")
    >>> header.meaning.names, header.units[0].name
    (('proof_test_interval_h',), 'months')
    """
    text = unicodedata.normalize("NFKC", re.sub(r"(?<![\d⁻])[¹²³⁴]+|[*†]+\s*$", "", text[:200]))
    inside = [
        part.strip()
        for bracketed in BRACKETS.findall(text)[::-1]
        for part in re.split(r"[,;]", bracketed)
    ]
    name = BRACKETS.sub(" ", text).strip()
    units = [unit for part in inside if (unit := unit_of(part))]
    others = [part for part in inside if part and not unit_of(part)]
    if name.endswith("%"):
        name, units = re.sub(r"(\b(in|en))?[ ,/]*%$", "", name), [*units, PERCENT]
    for _ in range(2):
        if _key(name) in _MEANINGS or not (split := _without_unit(name)):
            break
        name = split[0]
        units.append(split[1])
    meaning = _meaning_of(name)
    if (
        meaning is None
        and plain(name).endswith("h")
        and (meaning := _MEANINGS.get(_key(name)[:-1]))
    ):
        units += filter(None, [unit_of("h")])
    for part in list(others):
        # A bracket may complete the name, as in SIL (target), or say it again in other words.
        again, joined = _meaning_of(part), _MEANINGS.get(_key(name + part))
        says_it_again = again and meaning and again.names == meaning.names
        is_the_name = again and not meaning and again.rank < 1000
        if joined or says_it_again or is_the_name:
            meaning = joined or meaning or again
            others.remove(part)
    if meaning is None or meaning.how == "perhaps":
        meaning, others = (target, []) if (target := _as_target(text)) else (meaning, others)
    return Header(name=name, meaning=meaning, units=tuple(units), odd=tuple(others))


def _as_target(text: str) -> Meaning | None:
    """A measure with nothing but words for a target, in any order: `RRF (LOPA)`, `PFD budget`."""
    words = [word for word in map(_key, tokens(text)) if word not in WORDS["filler"]]
    words = [word for word in words if word not in WORDS["according"]]
    rest = [word for word in words if word not in WORDS["target"]]
    measures = [word for word in rest if word not in WORDS["outcome"]]
    if len(measures) != 1 or rest == words or (name := f"target_{measures[0]}") not in SPECS:
        return None
    return Meaning((name,), "known", 999) if rest == measures else Meaning((name,), "perhaps", 2000)


def _without_unit(name: str) -> tuple[str, Unit] | None:
    """The name less the longest unit that it ends with."""
    for gap in re.finditer(r"[\s_,:]+|(?=[%/])", name):
        before = re.sub(r"[\s_,]+(in|en)$", "", name[: gap.start()]).strip(" ,/")
        for after in (name[gap.end() :], name[gap.end() :].lstrip("/ ")):
            unit = unit_of(after) if before and after != "-" else None
            known = _meaning_of(before) if unit else None
            if unit and not (known and SPECS[known.names[0]].kind == "hours" != unit.kind):
                return before, unit
    return None


def _meaning_of(name: str) -> Meaning | None:
    """By the name itself; without its filler words; or as two names for the same column."""
    short = "".join(word for word in tokens(name) if word not in WORDS["filler"])
    for key in (_key(name), _key(short)):
        if key in _MEANINGS:
            return _MEANINGS[key]
        for cut in range(1, min(len(key), 60)):
            first, second = _MEANINGS.get(key[:cut]), _MEANINGS.get(key[cut:])
            if first and second and first.names == second.names:
                return Meaning(
                    first.names, "known" if first.rank < 1000 else first.how, first.rank + 1
                )
    return None


_SPELLINGS = {
    _key(spelling): name
    for name, spec in SPECS.items()
    if spec.level in ("function", "group", "device", "certified") and name != "shared"
    if name not in LATER_COLUMNS
    for spelling in (name, name.removesuffix("_h"))
} | {"subsystem": "subsystem", "testinterval": "proof_test_interval_h", "voting": "architecture"}


def misspelling_of(name: str, present: set[str]) -> str | None:
    """The column, not among those `present`, that a header is too near to be anything else."""
    key = _key(name)
    known = {k: v for k, v in _SPELLINGS.items() if v not in present and no_safer_than(key, v)}
    shuffled = [name for name in known if len(name) > 2 and sorted(name) == sorted(key)]
    near = shuffled or get_close_matches(key, known, n=1, cutoff=0.75 if len(key) == 4 else 0.85)
    return known[near[0]] if near else None

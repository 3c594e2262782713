"""Texts that match in any case and with any outer spaces, and in which `*` is any text.

As in a spreadsheet, `~*` is a star itself, and `~~` a tilde.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import Generic, TypeVar

T = TypeVar("T")
_TOKEN = re.compile(r"~[*~]|\*|[^*~]+|~")


def tidy(text: str) -> str:
    """A text with single spaces, and none at its ends."""
    words = " ".join(text.split())
    return words if words.isascii() else unicodedata.normalize("NFC", words)


def literal(text: str) -> str:
    """The pattern that matches this text alone.

    >>> literal("* see note")
    '~* see note'
    """
    return re.sub(r"\*|~(?=[*~])", r"~\g<0>", tidy(text))


def _lower(text: str) -> str:
    """Without case, and letter for letter, so that places in it are places in the text."""
    if text.isascii():
        return text.lower()
    return "".join(letter.lower()[0] for letter in text).replace("ς", "σ")


class Pattern:
    """One pattern. It is matched with no backtracking, so any text takes linear time."""

    def __init__(self, text: str) -> None:
        self.pieces = [""]
        """The fixed texts around its stars."""
        for token in _TOKEN.findall(_lower(tidy(text))):
            if token == "*":
                self.pieces.append("")
            else:
                self.pieces[-1] += token[1] if token in ("~*", "~~") else token

    @property
    def has_a_star(self) -> bool:
        return len(self.pieces) > 1

    def value_in(self, text: str) -> str | None:
        """What the first star stands for; None where the text does not match.

        >>> Pattern("1000-u1-*").value_in("1000-U1-XV-1"), Pattern("a*b").value_in("ba")
        ('XV-1', None)
        """
        text = tidy(text)
        span = self.span_in(_lower(text))
        return None if span is None else text[span[0] : span[1]].strip()

    def span_in(self, key: str) -> tuple[int, int] | None:
        """Where the first star stands in a text that is tidy and in lower case."""
        if not self.has_a_star:
            return (0, len(key)) if key == self.pieces[0] else None
        first, *middle, last = self.pieces
        place, end = len(first), len(key) - len(last)
        if place > end or not (key.startswith(first) and key.endswith(last)):
            return None
        starts = []
        for piece in middle:
            place = key.find(piece, place, end)
            if place < 0:
                return None
            starts.append(place)
            place += len(piece)
        return len(first), starts[0] if starts else end


class Patterns(Generic[T]):
    """Patterns in order, each with what it stands for."""

    def __init__(self, entries: Iterable[tuple[str, T]]) -> None:
        self._whole: dict[str, tuple[int, T]] = {}
        self._starred: list[tuple[int, Pattern, T]] = []
        for place, (text, meaning) in enumerate(entries):
            pattern = Pattern(text)
            if pattern.has_a_star:
                self._starred.append((place, pattern, meaning))
            else:
                self._whole.setdefault(pattern.pieces[0], (place, meaning))

    def __bool__(self) -> bool:
        return bool(self._whole or self._starred)

    def __contains__(self, text: str) -> bool:
        return self.first(text) is not None

    def named(self, text: str) -> T | None:
        """What a text stands for by a pattern with no star."""
        found = self._whole.get(_lower(tidy(text)))
        return found[1] if found else None

    def first(self, text: str) -> T | None:
        """What a text stands for by the first pattern that it matches."""
        key = _lower(tidy(text))
        whole = self._whole.get(key)
        for place, pattern, meaning in self._starred:
            if whole and whole[0] < place:
                break
            if pattern.span_in(key) is not None:
                return meaning
        return whole[1] if whole else None


def any_of(texts: Iterable[str]) -> Patterns[bool]:
    """Patterns that stand for nothing."""
    return Patterns((text, True) for text in texts)

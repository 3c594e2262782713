"""The words of `words/*.toml`, one file a language, and how text is matched against them."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib.resources import files
from itertools import accumulate
from typing import Any

_FILES = sorted(
    files(__package__).joinpath("words").iterdir(), key=lambda f: (f.name != "en.toml", f.name)
)
_LANGUAGES: list[dict[str, Any]] = [tomllib.loads(file.read_text("utf-8")) for file in _FILES]


def folded(text: str) -> str:
    """Text without case or accents, and with the usual Greek spelt out."""
    text = unicodedata.normalize("NFKD", text).casefold().replace("−", "-")
    text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", text))
    return text.replace("λ", "lambda").replace("β", "beta").replace("ß", "ss")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """The same without spaces or punctuation. An umlaut may be spelt with an e.

    >>> plain(" λ_DU "), plain("Final element"), plain("Prüftiefe") == plain("Prueftiefe")
    ('lambdadu', 'finalelement', True)
    """
    return re.sub(r"(?<=[aou])e", "", re.sub(r"[\W_]", "", folded(text)))


def tokens(text: str) -> list[str]:
    """A text's words, each plain."""
    return [plain(word) for word in re.findall(r"[^\W_]+", folded(text))]


def listed(table: str) -> dict[str, list[str]]:
    """One table of all the languages, English first."""
    merged: dict[str, list[str]] = defaultdict(list)
    for language in _LANGUAGES:
        for key, words in language.get(table, {}).items():
            merged[key] += words
    return merged


def meanings(table: str) -> dict[str, str]:
    """The same by each plain word."""
    return {plain(word): key for key, words in listed(table).items() for word in words}


class HeaderWords:
    """Words to look for in a header or a sentence."""

    def __init__(self, words: Iterable[str]) -> None:
        self.spelt = list(words)
        self._whole = set(map(plain, self.spelt))
        # German and Korean run words together; a short word would turn up inside any other.
        self._inside = [w for w in self._whole if len(w) > 6 or (len(w) > 1 and not w.isascii())]

    def __contains__(self, text: str) -> bool:
        return plain(text) in self._whole

    def any_in(self, text: str) -> bool:
        """Whether the text holds one of them."""
        words = tokens(text)
        phrases = ("".join(words[i : i + n]) for n in (1, 2, 3) for i in range(len(words)))
        key = plain(text)
        return not self._whole.isdisjoint(phrases) or any(word in key for word in self._inside)

    def ends_from(self, key: str, start: int, breaks: set[int]) -> Iterator[int]:
        """Where each of them ends that starts here in a plain text. `breaks` part its words."""
        for end in range(start + 1, min(len(key), start + 40) + 1):
            word = key[start:end]
            if word in self._whole and ({start, end} <= breaks or word in self._inside):
                yield end


def lists_that_make(text: str, names: Iterable[str]) -> list[frozenset[str]]:
    """Each set of these lists whose words make up the whole of a text.

    >>> lists_that_make("Drawing no.", ["label"]), lists_that_make("Drawing RRF", ["label"])
    ([frozenset({'label'})], [])
    """
    words = tokens(text[:200])
    key, breaks = "".join(words), {0, *accumulate(map(len, words))}
    reached: dict[int, set[frozenset[str]]] = defaultdict(set, {0: {frozenset()}})
    for start in range(len(key)):
        if reached[start]:
            for name in names:
                for end in WORDS[name].ends_from(key, start, breaks):
                    reached[end] |= {used | {name} for used in reached[start]}
    return list(reached[len(key)]) if key else []


WORDS = {name: HeaderWords(words) for name, words in listed("words").items()}

"""Finds the code and the parameters of a message, so that a report can word it anew.

A message reaches a report as English text, and often as nothing else: a project file keeps its
doubts so. The catalogue therefore works from the text, and the calculations need not know of it.
As in gettext, a message's code is its English template:

    ["A repair takes {hours:n} h, as mttr_h was not given."]
    en = "A repair takes {hours} h, as no MTTR was given."
    ko = "..."

`en` is left out where the template already suits a report. A parameter is one of these:

    {x}    names of parts; a part with no name is called by its place, in words
    {x:n}  a number
    {x:q}  the user's own text, which stays as it is
    {x:t}  a term: an entry of phrases.toml, a field, one of a field's choices, or an amount
    {x:l}  a list of phrases, with commas between
    {x:j}  JSON, such as a mapping

Only a parameter whose name starts with an underscore may be left out of a wording.
A message may be several entries in a row, each after subjects such as "XV-1: ".
"""

import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from importlib.resources import files

from msgspec import Struct

PARAMETER = re.compile(r"\{(\w+)(?::(\w))?\}")
SENTENCE_END = re.compile(r"(?<=[.?!]) ")
MESSAGE_FILES = ("functions", "plant", "machinery", "registers", "trees")
MOST_SENTENCES = 8
"""In one entry. Each full stop within a name counts as another."""
MOST_SUBJECTS = 6
_WORD = re.compile(r"[A-Za-z]+")
_PATTERNS = {"n": r"[-+]?(?:\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?%?|inf|nan)", "j": r"\{.*\}"}


class MessageEntry:
    """One template, with its wording in each language."""

    def __init__(self, code: str, wordings: dict[str, str]) -> None:
        self.code = code
        self.wordings = {"en": PARAMETER.sub(r"{\1}", code)} | wordings
        self.kinds: dict[str, str] = dict(PARAMETER.findall(code))
        """The kind of each parameter, by its name."""
        self.fixed: list[str] = PARAMETER.split(code)[::3]
        """The text before, between and after the parameters."""
        self.weight = sum(map(len, self.fixed))

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """A parameter ends where the next fixed text first stands, so matching takes one pass."""
        pattern = re.escape(self.fixed[0])
        for place, (name, kind) in enumerate(self.kinds.items(), 1):
            end = r"\Z" if place == len(self.kinds) else ""
            value = _PATTERNS.get(kind, ".+?")
            pattern += f"(?>(?P<{name}>{value}){re.escape(self.fixed[place])}{end})"
        return re.compile(pattern, re.DOTALL)


class Message(Struct):
    """A stretch of text, as the catalogue knows it."""

    text: str
    entry: MessageEntry | None = None
    """None where it is not known."""
    parameters: dict[str, str] = {}
    subjects: list[str] = []

    @property
    def weight(self) -> int:
        """How much of it the catalogue explains."""
        return self.entry.weight + len(self.subjects) if self.entry else 0


class MessageCatalogue:
    """The entries of some files."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.entries: list[MessageEntry] = []
        for name in names:
            table = tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text("utf-8"))
            self.entries += [MessageEntry(code, wordings) for code, wordings in table.items()]
        self._plain = {entry.code: entry for entry in self.entries if not entry.kinds}
        words = [_WORD.findall(" ".join(entry.fixed)) for entry in self.entries]
        counts = Counter(word for of_entry in words for word in of_entry)
        self._by_rarest_word: dict[str, list[MessageEntry]] = defaultdict(list)
        for entry, of_entry in zip(self.entries, words, strict=True):
            self._by_rarest_word[min(of_entry, key=counts.__getitem__)].append(entry)

    def find(self, text: str) -> Message:
        """The entry that the whole of a text is."""
        return _best_match(text, self._candidates(text))

    def parse(self, text: str) -> list[Message]:
        """A text as a row of messages. Of all ways to read it, the one that explains most."""
        if text in self._plain:
            return [Message(text, self._plain[text])]
        candidates, sentences = self._candidates(text), SENTENCE_END.split(text)
        if not candidates:
            return [Message(text)]
        # For each sentence: the weight of the best reading from there on, its first message, and
        # the sentence after that message.
        best = {len(sentences): (0, Message(""), 0)}
        for start in reversed(range(len(sentences))):
            best[start] = best[start + 1][0], Message(sentences[start]), start + 1
            for end in range(start + 1, min(start + MOST_SENTENCES, len(sentences)) + 1):
                # What follows the full stop of "No. 7 pump" is no sentence, but more of the name.
                goes_on = end > start + 1 and not sentences[end - 1][:1].isupper()
                for message in _readings(" ".join(sentences[start:end]), candidates):
                    weight = message.weight + best[end][0]
                    if weight > best[start][0] or (goes_on and weight == best[start][0]):
                        best[start] = weight, message, end
        messages, place = [], 0
        while place < len(sentences):
            _, message, place = best[place]
            messages.append(message)
        return messages

    def _candidates(self, text: str) -> list[MessageEntry]:
        words = sorted(self._by_rarest_word.keys() & _WORD.findall(text))
        entries = (entry for word in words for entry in self._by_rarest_word[word])
        return [entry for entry in entries if all(fixed in text for fixed in entry.fixed)]


def _readings(text: str, candidates: list[MessageEntry]) -> Iterator[Message]:
    """The text as an entry; and the same after each of its colons."""
    parts = text.split(": ", MOST_SUBJECTS)
    for count in range(len(parts)):
        message = _best_match(": ".join(parts[count:]), candidates)
        if message.entry:
            message.subjects = parts[:count]
            yield message


def _best_match(text: str, candidates: list[MessageEntry]) -> Message:
    best = Message(text)
    for entry in candidates:
        if entry.weight > best.weight and (found := entry.pattern.fullmatch(text)):
            best = Message(text, entry, found.groupdict())
    return best


@cache
def messages() -> MessageCatalogue:
    """Whole sentences."""
    return MessageCatalogue(MESSAGE_FILES)


@cache
def phrases() -> MessageCatalogue:
    """What may stand inside a message."""
    return MessageCatalogue(("phrases",))


@cache
def subjects() -> MessageCatalogue:
    """What may stand before a message's colon, other than a name."""
    return MessageCatalogue(("subjects",))

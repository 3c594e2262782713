"""Labels, names, values and messages in a report's language."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from silcalc.calc.common_cause.checklist import ITEMS
from silcalc.calc.doubts import HARMLESS
from silcalc.calc.errors import Fault
from silcalc.calc.project.labels import FIELDS, label_of
from silcalc.formats.report.wording import Language
from silcalc.formats.report.wording.catalogue import Message, messages, phrases, subjects
from silcalc.formats.report.wording.terms import CHOICES, FIELDS_OF_CHOICE, PLACES

_PLACE = re.compile(rf"(?<![A-Za-z_])({'|'.join(PLACES)})(?:\[(\d+)\]|/(\d+)\b)([./](?=[a-z]))?")
_NUMBERED = re.compile(r"(.*, )?(device|scenario) (\d+)")
_AMOUNT = re.compile(r"([-+]?\d[\d,.]*(?:e[-+]?\d+)?) (h|s|days|months?|years?|a year)")
_IDENTIFIER = re.compile(r"(?<![A-Za-z0-9_])(?:[a-z][a-z0-9]*(?:_[a-z0-9]+)+|beta)(?![A-Za-z0-9_])")
_JSON = re.compile(r'(?: such as)? \{".*?\}+(?=[.,]? |\.?$)')
_ROW_POINTER = re.compile(r"/rows/\S+: ")
_ROUTE = re.compile(r"/v1/([a-z/-]*[a-z])")
_DOUBT_ID = re.compile(r"'?([a-z]+(?:_[a-z]+)+):(.+?)'?")
_OUR_HEADERS = ("Warning on reading", HARMLESS)
_UNIT_ENDINGS = {"_h": "h", "_s": "s", "_years": "years", "_per_year": "a year"}


class Words:
    """What has no translation stays English. A user's own text stays as it is."""

    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.labels: dict[str, str] = {}
        if lang != "en":
            file = files(__package__).joinpath(f"labels.{lang}.toml")
            self.labels = tomllib.loads(file.read_text("utf-8"))

    def label(self, label: str, *values: object) -> str:
        """A label of the report's own, with `values` in place of its `{}`."""
        text = self.labels.get(label, label)
        return text.format(*values) if values else text

    def name(self, name: str | None) -> str:
        """A part's name. One that has none is called by its place.

        >>> words("en").name("XV-1.channels[0].groups[1]"), words("en").name("elements/0")
        ('XV-1.channel 1, inner group 2', 'device 1')
        """
        if not name:
            return ""
        if "[" in name or "/" in name:
            name = _PLACE.sub(self._place, name)
        if name[-1].isdecimal() and " " in name and (found := _NUMBERED.fullmatch(name)):
            return (found[1] or "") + self.label(f"{found[2]} {{}}", found[3])
        return name

    def place(self, name: str | None, field: str, number: int | None) -> str:
        """A part by its name; or else by the field that holds it, and its number there."""
        if name:
            return self.doubt(name) if field == "doubts" else name
        if number and field in PLACES:
            return self.label(PLACES[field], number)
        return f"{self.field(field)} {number or ''}".strip()

    def level(self, sil: int | None) -> str:
        """A SIL, which may be none or not stated."""
        if sil:
            return f"SIL {sil}"
        return self.label("not stated" if sil is None else "no SIL")

    def field(self, field: str) -> str:
        """What people call a field. An item of the β checklist is called by its question."""
        if field in ITEMS:
            return self.label(ITEMS[field].question)
        return self.label(label_of(field).label)

    def field_with(self, field: str, value: object) -> str:
        """The same, where the value tells: a machine's `architecture` is a letter, not a voting."""
        if field == "architecture" and value in ("A", "B", "C", "D"):
            return self.label("subsystem architecture")
        return self.field(field)

    def choice(self, choice: str) -> str:
        """What people call one of a field's choices."""
        return self.label(CHOICES.get(choice) or choice.replace("_", " "))

    def value(self, field: str, value: object) -> str:
        """A field's value, in the unit that people give it in."""
        if isinstance(value, dict):
            pairs = (
                f"{self.field_with(key, inner)} {self.value(key, inner)}"
                for key, inner in value.items()
            )
            return f"({'; '.join(pairs)})"
        if isinstance(value, list):
            return ", ".join(self.value(field, entry) for entry in value)
        if isinstance(value, str):
            if field == "message":
                return self.doubt(value)
            if field in ("id", "text"):
                return self.doubt_id(value) if field == "id" else self.note(value)
            return self.choice(value) if field in FIELDS_OF_CHOICE else value
        return self.amount(label_of(field).in_words(value))

    def amount(self, text: str) -> str:
        """A number with its unit, or yes or no."""
        if found := _AMOUNT.fullmatch(text):
            is_one = found[1] == "1" and found[2] in ("months", "years")
            return self.label(f"{{}} {found[2][:-1] if is_one else found[2]}", found[1])
        return self.label(text) if text in ("yes", "no") else text

    def quantity(self, name: str) -> str:
        """A name in the working, whose values are in the units of the request."""
        for ending, unit in _UNIT_ENDINGS.items():
            if (
                name.endswith(ending)
                and " " not in name
                and " in years" not in label_of(name).label
            ):
                field = name if name in FIELDS else name.removesuffix(ending)
                return f"{self.field(field)} ({self.label(unit)})"
        return self.field(name) if name in FIELDS or name in ITEMS else self.plain(name)

    def message(self, text: str) -> str:
        """A shortfall, a warning, an assumption, a finding or a doubt.

        >>> words("en").message("sensors[0]: beta is 0, which no real redundant channels achieve.")
        'sensor group 1: β is 0, which no real redundant channels achieve.'
        """
        return " ".join(map(self._worded, messages().parse(text)))

    def doubt(self, text: str) -> str:
        """One of ours starts with a message that we know. A user's own stays as it is."""
        parsed = messages().parse(text)
        return " ".join(map(self._worded, parsed)) if parsed[0].entry else text

    def note(self, text: str) -> str:
        """A user's own text, unless it is all ours, as a doubt is that has become a note."""
        parsed = messages().parse(text)
        if all(message.entry for message in parsed):
            return " ".join(map(self._worded, parsed))
        return text

    def note_of_file(self, text: str) -> str:
        """The same, where it may also be a line of a mapping or of a project's title sheet."""
        start, _, end = text.partition(": ")
        field = text.rpartition(": ")[2].partition(" in ")[0]
        if start == "Settled" or (end and (field == "ignored" or _IDENTIFIER.fullmatch(field))):
            return self.mapped(text)
        if end and _IDENTIFIER.fullmatch(start):
            return f"{self.field(start)}: {end}"
        return self.note(text)

    def header(self, header: str) -> str:
        """A note's header, which is the user's unless the note was a warning or a doubt."""
        if header in _OUR_HEADERS:
            return self.label(header)
        return self.field(header) if "_" in header and header in FIELDS else header

    def fault(self, fault: Fault) -> str:
        """Why a function is refused, and where. A fault in a register already names its row."""
        detail = self.message(fault.detail)
        if not fault.pointer or fault.pointer.startswith("/rows/"):
            return detail
        places, _, field = self.name(fault.pointer[1:]).rpartition(", ")
        where = ", ".join(filter(None, [places, *map(self.field, field.split("/"))]))
        return f"{self.plain(where)}: {detail}"

    def mapped(self, line: str) -> str:
        """A line of a register's mapping: what a header is, or which doubt is settled."""
        header, _, choice = line.rpartition(": ")
        if line.startswith("Settled: "):
            return self.label("Accepted as read: {}", self.doubt_id(line.removeprefix("Settled: ")))
        if line.endswith(("}", "]", '"')) and " = " in line:
            return line  # An entry that has no words is given as it is written.
        field, _, unit = choice.partition(" in ")
        return f"{header}: {self.field(field)}" + (f" ({self.label(unit)})" if unit else "")

    def doubt_id(self, text: str) -> str:
        """Such as `unit_missing:TI`, whose end is a header or a cell of the user's."""
        found = _DOUBT_ID.fullmatch(text)
        return f"{self.choice(found[1])}, {found[2]}" if found else text

    def term(self, text: str) -> str:
        """A word or a phrase within a message."""
        if text in FIELDS:
            return self.field(text)
        if text in CHOICES or text in self.labels:
            return self.choice(text)
        if (phrase := phrases().find(text)).entry:
            return self._worded(phrase)
        if _AMOUNT.fullmatch(text):
            return self.amount(text)
        if _DOUBT_ID.fullmatch(text):
            return self.doubt_id(text)
        if len(listed := text.split(" and ")) > 1 and all(item in CHOICES for item in listed):
            return ", ".join(map(self.choice, listed))
        return self.plain(text)

    def plain(self, text: str) -> str:
        """Text that the catalogue lacks, with its fields and routes in words.

        >>> words("en").plain("Give lambda_du for my_pump; see /v1/failure-rates.")
        'Give λDU for my_pump; see “failure rates”.'
        """
        text = _JSON.sub("", self.name(_ROW_POINTER.sub("", text)))
        text = _ROUTE.sub(lambda found: f"“{re.sub('[/-]', ' ', found[1])}”", text)
        return _IDENTIFIER.sub(self._identifier, text)

    def _identifier(self, found: re.Match[str]) -> str:
        if found[0] in FIELDS:
            return self.field(found[0])
        return self.choice(found[0]) if found[0] in CHOICES else found[0]

    def _place(self, found: re.Match[str]) -> str:
        place = self.label(PLACES[found[1]], int(found[2] or found[3]) + 1)
        return f"{place}, " if found[4] else place

    def _worded(self, message: Message) -> str:
        entry = message.entry
        if entry is None:
            return words("en").plain(message.text)  # An English sentence stays all English.
        parameters = dict(message.parameters)
        for name, kind in entry.kinds.items():
            if kind == "t":
                parameters[name] = self.term(parameters[name])
            elif kind == "l":
                items = map(phrases().find, parameters[name].split(", "))
                parameters[name] = ", ".join(self._worded(m) if m.entry else m.text for m in items)
            elif not kind:
                parameters[name] = self.name(parameters[name])
        wording = entry.wordings.get(self.lang, entry.wordings["en"])
        return ": ".join([*map(self.subject, message.subjects), wording.format_map(parameters)])

    def subject(self, text: str) -> str:
        """What a message is about: a name, or an entry of subjects.toml."""
        subject = subjects().find(text)
        return self._worded(subject) if subject.entry else self.name(text)


@cache
def words(lang: Language) -> Words:
    """The words of a language."""
    return Words(lang)

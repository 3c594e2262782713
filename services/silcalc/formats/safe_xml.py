"""XML from outside. No entity is expanded, nothing else is read, and its size is bounded."""

import json
import re
from typing import Protocol
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from silcalc.calc.errors import InvalidInputError, LimitError

MAX_DEPTH = 120
MAX_ELEMENTS = 1_000_000
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]{1,40})["']""")
_NO_ENTITIES = "Entities and external DTDs are not read. Remove the DOCTYPE."


class Builder(Protocol):
    """Takes a document's elements in order. Tags come without their namespace."""

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None: ...
    def data(self, text: str) -> None: ...
    def end(self) -> None: ...


class _Guard:
    """Takes expat's events directly. ElementTree's own handlers would double the time."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._parser = DefusedXMLParser(target=object())
        self._expat = expat = self._parser.parser
        expat.ordered_attributes = False
        expat.StartElementHandler, expat.EndElementHandler = self._start, self._end
        expat.CharacterDataHandler = builder.data
        expat.StartDoctypeDeclHandler = self._doctype
        self._depth = self._count = 0

    def read(self, text: str) -> None:
        try:
            self._parser.feed(text)
            self._parser.close()
        finally:
            del self._parser, self._expat  # Their cycle would keep the whole document in memory.

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._count += 1
        self._depth += 1
        if self._depth > MAX_DEPTH or self._count > MAX_ELEMENTS:
            detail = f"A file may have {MAX_ELEMENTS:,} elements, nested {MAX_DEPTH} deep."
            raise LimitError("", detail)
        stripped = {}
        for name, value in attributes.items():
            if "XMLSchema-instance" not in name:
                stripped["{" + name if "}" in name else name] = value.strip()
        self._builder.start(tag.rpartition("}")[2], stripped, self._expat.CurrentLineNumber)

    def _end(self, _: str) -> None:
        self._depth -= 1
        self._builder.end()

    def _doctype(self, _: str, system: str | None, public: str | None, inner: bool) -> None:
        # Under any DTD that it has not read, expat drops an unknown entity without a word.
        if system or public or inner:
            raise DefusedXmlException


def read_xml(body: bytes, builder: Builder, file: str = "") -> None:
    """Hand a document to a builder. `file` is the name that messages give."""
    where = f"{file}: " if file else ""
    encoding: str = json.detect_encoding(body)
    if encoding == "utf-8" and (declared := _DECLARED.match(body)):
        encoding = declared[1].decode()
    guard = _Guard(builder)
    try:
        # expat itself reads no multi-byte encoding such as EUC-KR.
        guard.read(body.decode(encoding).lstrip(" \t"))
    except DefusedXmlException:
        raise InvalidInputError("", where + _NO_ENTITIES) from None
    except (UnicodeError, LookupError):
        raise InvalidInputError(
            "", f"{where}The text is not {encoding}; save it as UTF-8."
        ) from None
    except ParseError as error:
        raise InvalidInputError("", f"{where}Broken XML: {error}.") from None

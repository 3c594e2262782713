"""XML as elements that know their line. No entity is expanded, and nothing outside is read."""

import json
import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from silcalc.calc.errors import InvalidInputError, LimitError, RefusalError
from silcalc.calc.trees.tree import Place

MAX_DEPTH = 120
MAX_ELEMENTS = 1_000_000
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]{1,40})["']""")
_NO_ENTITIES = "Entities and outside DTDs are not read. Take the DOCTYPE out."


@dataclass(slots=True, eq=False)
class Node:
    """An element. Its `label` and `attributes` children, which only describe, are set apart."""

    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    children: list["Node"] = field(default_factory=list)
    label: str = ""
    text: str = ""

    @property
    def place(self) -> Place:
        return Place(line=f"{self.file}, line {self.line}" if self.file else f"line {self.line}")

    def refuse(self, detail: str) -> RefusalError:
        """A refusal that names this element's line."""
        return self.place.refuse(detail)

    def unsupported(self) -> RefusalError:
        """The refusal for an element that silcalc cannot honour here."""
        return self.refuse(f"<{self.tag}> is not supported here, and could change the answer.")

    def get(self, *names: str, optional: str = "") -> list[str]:
        """These attributes. Any that is neither named nor `optional` is refused."""
        for name in self.attributes:
            if name not in names and name not in optional.split():
                raise self.refuse(f"The attribute {name!r} of <{self.tag}> is not supported.")
        for name in names:
            if not self.attributes.get(name, "").strip():
                raise self.refuse(f"<{self.tag}> needs the attribute {name!r}.")
        return [self.attributes[name].strip() for name in names]

    def holding(self, *counts: int) -> list["Node"]:
        """The children, of which there must be one of these numbers."""
        if len(self.children) not in counts:
            name = f" {self.attributes['name']!r}" if "name" in self.attributes else ""
            wanted = " or ".join(map(str, counts))
            raise self.refuse(
                f"<{self.tag}>{name} is read with {wanted} element(s) in it, "
                f"but has {len(self.children)}."
            )
        return self.children


class _Builder:
    """The parser's target."""

    def __init__(self, file: str) -> None:
        self.parser = DefusedXMLParser(target=self)
        self.parser.parser.StartDoctypeDeclHandler = self._doctype
        self.open = [Node("", {}, file, 0)]
        self._count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._count += 1
        if len(self.open) > MAX_DEPTH or self._count > MAX_ELEMENTS:
            detail = f"A file may have {MAX_ELEMENTS:,} elements, nested {MAX_DEPTH} deep."
            raise LimitError("", detail)
        own = {
            name: value.strip()
            for name, value in attributes.items()
            if "XMLSchema-instance" not in name
        }
        line = self.parser.parser.CurrentLineNumber
        self.open.append(Node(tag.rpartition("}")[2], own, self.open[0].file, line))

    def data(self, text: str) -> None:
        if self.open[-1].text or not text.isspace():
            self.open[-1].text += text[: max(2000 - len(self.open[-1].text), 0)]

    def end(self, _: str) -> None:
        node, parent = self.open.pop(), self.open[-1]
        if node.tag in ("label", "attributes"):
            if stray := [one for one in node.children if one.tag != "attribute" or one.children]:
                raise stray[0].unsupported()
            parent.label = parent.label or " ".join(node.text.split())
        elif node.text:
            raise node.refuse(f"<{node.tag}> holds the stray text {node.text.strip()[:40]!r}.")
        else:
            parent.children.append(node)

    def close(self) -> None:
        """The parser calls this at the end."""

    def _doctype(self, _: str, system: str | None, public: str | None, inner: bool) -> None:
        # Under any DTD that it has not read, expat drops an unknown entity without a word.
        if system or public or inner:
            raise DefusedXmlException


def read_document(body: bytes, file: str = "") -> Node:
    """The `opsa-mef` element. `file` is the name that messages give."""
    where = f"{file}: " if file else ""
    encoding: str = json.detect_encoding(body)
    if encoding == "utf-8" and (declared := _DECLARED.match(body)):
        encoding = declared[1].decode()
    builder = _Builder(file)
    try:
        # expat itself reads no multi-byte encoding such as EUC-KR.
        text = body.decode(encoding).lstrip(" \t")
        builder.parser.feed(text)
        builder.parser.close()
    except DefusedXmlException:
        raise InvalidInputError("", where + _NO_ENTITIES) from None
    except (UnicodeError, LookupError):
        raise InvalidInputError(
            "", f"{where}The text is not {encoding}; save it as UTF-8."
        ) from None
    except ParseError as error:
        raise InvalidInputError("", f"{where}Broken XML: {error}.") from None
    roots = builder.open[0].children
    if [root.tag for root in roots] != ["opsa-mef"]:
        raise InvalidInputError("", f"{where}An Open-PSA file's outer element is <opsa-mef>.")
    return roots[0]

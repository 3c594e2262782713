"""An Open-PSA file as elements that know their line."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from silcalc.calc.errors import InvalidInputError, RefusalError
from silcalc.calc.trees.model.tree import Place
from silcalc.formats.safe_xml import read_xml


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
        values = []
        for name in names:
            if not (value := self.attributes.get(name)):
                raise self.refuse(f"<{self.tag}> needs the attribute {name!r}.")
            values.append(value)
        return values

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

    def descendants(self) -> Iterator["Node"]:
        """This element and all that are in it."""
        yield self
        for child in self.children:
            yield from child.descendants()

    def says_the_same_as(self, other: "Node") -> bool:
        """Whether two elements are equal, but for their labels and the spelling of numbers."""
        return [part._meaning() for part in self.descendants()] == [
            part._meaning() for part in other.descendants()
        ]

    def _meaning(self) -> object:
        if self.tag in ("float", "int"):
            with suppress(KeyError, ValueError):
                return float(self.attributes["value"])
        return self.tag, self.attributes, len(self.children)


class _Builder:
    def __init__(self, file: str) -> None:
        self.open = [Node("", {}, file, 0)]

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.open.append(Node(tag, attributes, self.open[0].file, line))

    def data(self, text: str) -> None:
        if self.open[-1].text or not text.isspace():
            self.open[-1].text += text[: max(2000 - len(self.open[-1].text), 0)]

    def end(self) -> None:
        node, parent = self.open.pop(), self.open[-1]
        if node.tag in ("label", "attributes"):
            if stray := [
                element
                for element in node.children
                if element.tag != "attribute" or element.children
            ]:
                raise stray[0].unsupported()
            parent.label = parent.label or " ".join(node.text.split())
        elif node.text:
            raise node.refuse(f"<{node.tag}> holds the stray text {node.text.strip()[:40]!r}.")
        else:
            parent.children.append(node)


def read_document(body: bytes, file: str = "") -> Node:
    """The outer element. `file` is the name that messages give."""
    where = f"{file}: " if file else ""
    builder = _Builder(file)
    read_xml(body, builder, file)
    roots = builder.open[0].children
    if [root.tag for root in roots] not in (["opsa-mef"], ["open-psa"]):
        raise InvalidInputError("", f"{where}An Open-PSA file's outer element is <opsa-mef>.")
    return roots[0]

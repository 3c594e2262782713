"""What a model's files define, and how their names are found."""

from collections.abc import Iterable
from dataclasses import dataclass

from silcalc.calc.errors import RefusalError, suggest
from silcalc.formats.open_psa.document import Node

_LEAVES = {
    "define-gate": "gate",
    "define-basic-event": "basic-event",
    "define-house-event": "house-event",
    "define-parameter": "parameter",
    **{
        f"define-{kind}": kind
        for kind in (
            "CCF-group", "event-tree", "initiating-event", "rule", "substitution", "consequence",
            "consequence-group",
        )
    },
}  # fmt: skip
_OPTIONAL = {
    "parameter": "unit", "CCF-group": "model", "initiating-event": "event-tree",
    "substitution": "type",
}  # fmt: skip
_ONLY_BY_NAME = ("define-extern-library", "define-extern-function")
"""These can change nothing unless an expression names them, which is then refused."""
EVENTS = ("gate", "basic-event", "house-event")
REFERENCES = ("event", *EVENTS)


@dataclass(eq=False)
class Definition:
    """A gate, event, parameter or group."""

    kind: str
    name: str
    """Its name in the model: for a private one, the path through its fault tree and components."""
    scope: str
    node: Node


class Definitions:
    """All the definitions of a model, in the order of its files."""

    def __init__(self, documents: Iterable[Node]) -> None:
        self.all: list[Definition] = []
        self._public: dict[tuple[str, str], Definition] = {}
        self._paths: dict[tuple[str, str], Definition] = {}
        self._repeated: list[tuple[Definition, Definition]] = []
        for document in documents:
            document.get(optional="name")
            self._collect(document, "", private=False)
        for definition in self.all:
            if (
                self._public.get((_space(definition.kind), definition.name), definition)
                is not definition
            ):
                definition.name += " (private)"
        for first, again in self._repeated:
            self._check_references(first, again)

    def of_kind(self, kind: str) -> list[Definition]:
        """All of one kind."""
        return [definition for definition in self.all if definition.kind == kind]

    def find(self, use: Node, scope: str) -> Definition:
        """What a reference such as `<gate name=…>` means."""
        name = use.attributes.get("name")
        # Nearly all of a large model's references are as plain as this.
        if scope and name and len(use.attributes) == 1 and not use.children:
            found = self._paths.get(("event", f"{scope}.{name}")) or self._public.get(
                ("event", name)
            )
            if found and found.kind == use.tag:
                return found
        (name,) = use.get("name", optional="unit" if use.tag == "parameter" else "type")
        use.holding(0)
        return self.named(use.attributes.get("type", use.tag), name, scope, use)

    def candidates(self, kind: str, name: str, scope: str) -> list[Definition]:
        """The one rule of scope: its container's own, else a public one, else by its full path."""
        space, path = _space(kind), f"{scope}.{name}".lstrip(".")
        found = (
            self._paths.get((space, path)),
            self._public.get((space, name)),
            self._paths.get((space, name)),
        )
        return [definition for definition in found if definition]

    def named(self, kind: str, name: str, scope: str, use: Node) -> Definition:
        """The first of those that is of the kind asked for."""
        found = self.candidates(kind, name, scope)
        for definition in found:
            if kind in ("event", definition.kind):
                return definition
        if found:
            raise use.refuse(f"{name!r} is used as a {kind}, but defined as a {found[0].kind}.")
        hint = suggest(
            name,
            (definition.name for definition in self.all if _space(definition.kind) == _space(kind)),
        )
        raise use.refuse(f"The {kind} {name!r} is not defined.{hint}")

    def _collect(self, container: Node, scope: str, private: bool) -> None:
        for node in container.children:
            if node.tag == "model-data":
                node.get()
                self._collect(node, scope, private)
            elif node.tag in ("define-fault-tree", "define-component"):
                (name,) = node.get("name", optional="role")
                self._collect(node, f"{scope}.{name}".lstrip("."), _is_private(node, private))
            elif kind := _LEAVES.get(node.tag):
                optional = f"role {_OPTIONAL.get(kind, '')}"
                if kind == "substitution":
                    node.attributes.setdefault("name", f"at {node.place.line}")
                hidden = _is_private(node, private)
                self._add(kind, node.get("name", optional=optional)[0], scope, hidden, node)
                # A group is also the definition of its members.
                lists = (part for part in node.children if part.tag == "members")
                for member in (element for part in lists for element in part.children):
                    if kind != "CCF-group" or member.tag != "basic-event":
                        raise member.unsupported()
                    self._add("basic-event", member.get("name")[0], scope, hidden, member)
            elif node.tag not in _ONLY_BY_NAME:
                raise node.unsupported()

    def _add(self, kind: str, name: str, scope: str, private: bool, node: Node) -> None:
        path, space = f"{scope}.{name}".lstrip("."), _space(kind)
        new = Definition(kind, path if private else name, scope, node)
        first = self._paths.setdefault((space, path), new)
        if first is new and not private:
            first = self._public.setdefault((space, name), new)
        if first is new:
            self.all.append(new)
        elif first.node.file != node.file and first.node.says_the_same_as(node):
            self._paths[space, path] = first
            self._repeated.append((first, new))
        else:
            raise _defined_twice(first, new)

    def _check_references(self, first: Definition, again: Definition) -> None:
        """The same words can mean other things in another fault tree."""
        if first.scope == again.scope:
            return
        for use in again.node.descendants():
            if use.tag in ("parameter", *REFERENCES):
                kind = "parameter" if use.tag == "parameter" else "gate"
                name = use.attributes.get("name", "")
                here, there = (
                    self.candidates(kind, name, definition.scope) for definition in (first, again)
                )
                if here[:1] != there[:1]:
                    raise _defined_twice(first, again)


def _defined_twice(first: Definition, again: Definition) -> RefusalError:
    detail = f"The name {again.name!r} is defined twice; first at {first.node.place.line}."
    if first.node.file != again.node.file:
        detail += " Files may share a definition only if it is identical."
    return again.node.refuse(detail)


def _space(kind: str) -> str:
    if kind in EVENTS:
        return "event"
    return "consequence" if kind == "consequence-group" else kind


def _is_private(node: Node, inherited: bool) -> bool:
    role = node.attributes.get("role")
    if role not in (None, "public", "private"):
        raise node.refuse(f"A role is public or private, not {role!r}.")
    return inherited if role is None else role == "private"

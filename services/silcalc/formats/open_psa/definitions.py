"""What a model's files define, and how their names are found."""

from collections.abc import Iterable
from dataclasses import dataclass

from silcalc.calc.errors import suggest
from silcalc.formats.open_psa.document import Node

_LEAVES = {
    "define-gate": "gate",
    "define-basic-event": "basic-event",
    "define-house-event": "house-event",
    "define-parameter": "parameter",
    "define-CCF-group": "CCF-group",
}
EVENTS = ("gate", "basic-event", "house-event")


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
        for document in documents:
            document.get(optional="name")
            self._collect(document, "", private=False)

    def find(self, use: Node, scope: str) -> Definition:
        """What a reference such as `<gate name=…>` means: its container's own, or a public one."""
        (name,) = use.get("name", optional="unit" if use.tag == "parameter" else "type")
        use.holding(0)
        kind = use.attributes.get("type", use.tag)
        space = _space(kind)
        found = (
            self._paths.get((space, f"{scope}.{name}"))
            or self._public.get((space, name))
            or self._paths.get((space, name))
        )
        if found is None:
            hint = suggest(name, (one.name for one in self.all if _space(one.kind) == space))
            raise use.refuse(f"The {kind} {name!r} is not defined.{hint}")
        if kind not in ("event", found.kind):
            raise use.refuse(f"{name!r} is used as a {kind}, but defined as a {found.kind}.")
        return found

    def _collect(self, container: Node, scope: str, private: bool) -> None:
        for node in container.children:
            if node.tag == "model-data":
                node.get()
                self._collect(node, scope, private)
            elif node.tag in ("define-fault-tree", "define-component"):
                (name,) = node.get("name", optional="role")
                self._collect(node, f"{scope}.{name}".lstrip("."), _is_private(node, private))
            elif kind := _LEAVES.get(node.tag):
                optional = {"parameter": "role unit", "CCF-group": "role model"}.get(kind, "role")
                hidden = _is_private(node, private)
                self._add(kind, node.get("name", optional=optional)[0], scope, hidden, node)
                # A group is also the definition of its members.
                lists = (part for part in node.children if part.tag == "members")
                for member in (one for part in lists for one in part.children):
                    if kind != "CCF-group" or member.tag != "basic-event":
                        raise member.unsupported()
                    self._add("basic-event", member.get("name")[0], scope, hidden, member)
            else:
                raise node.unsupported()

    def _add(self, kind: str, name: str, scope: str, private: bool, node: Node) -> None:
        path, space = f"{scope}.{name}".lstrip("."), _space(kind)
        new = Definition(kind, path if private else name, scope, node)
        first = self._paths.setdefault((space, path), new)
        if first is new and not private:
            first = self._public.setdefault((space, name), new)
        if first is not new:
            raise node.refuse(
                f"The name {name!r} is defined twice; first at {first.node.place.line}."
            )
        self.all.append(new)


def _space(kind: str) -> str:
    return "event" if kind in EVENTS else kind


def _is_private(node: Node, inherited: bool) -> bool:
    role = node.attributes.get("role")
    if role not in (None, "public", "private"):
        raise node.refuse(f"A role is public or private, not {role!r}.")
    return inherited if role is None else role == "private"

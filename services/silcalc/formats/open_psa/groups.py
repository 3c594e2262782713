"""A common-cause group's definition, taken apart."""

from typing import NamedTuple

from silcalc.calc.trees.model.groups import GroupModel
from silcalc.formats.open_psa.document import Node

_MODELS: dict[str, GroupModel] = {
    "beta-factor": "beta", "MGL": "mgl", "alpha-factor": "alpha", "phi-factor": "phi",
}  # fmt: skip


class GroupParts(NamedTuple):
    """Its parts, which may stand in any order."""

    model: GroupModel
    members: list[Node]
    distribution: Node
    factors: list[Node]
    """Their expressions, by level."""


def parts_of(group: Node, name: str) -> GroupParts:
    """The parts of the group of this name."""
    if (model := _MODELS.get(stated := group.attributes.get("model", ""))) is None:
        raise group.refuse(
            f"The group {name!r} has the model {stated!r}, not one of {', '.join(_MODELS)}."
        )
    parts = {part.tag.removesuffix("s"): part for part in group.holding(3)}
    if parts.keys() != {"member", "distribution", "factor"}:
        raise group.refuse(f"The group {name!r} needs <members>, <distribution> and <factors>.")
    for part in parts.values():
        part.get(optional="level" if part.tag == "factor" else "")
    members, factors = parts["member"].children, parts["factor"]
    first = {"beta": len(members), "mgl": 2}.get(model, 1)
    by_level, level = {}, first - 1
    for factor in (given := factors.children if factors.tag == "factors" else [factors]):
        if factor.tag != "factor":
            raise factor.unsupported()
        factor.get(optional="level")
        text = factor.attributes.get("level", str(level + 1))
        level = int(text) if text.isascii() and text.isdecimal() and len(text) < 9 else -1
        by_level[level] = factor.holding(1)[0]
    if len(members) < 2 or sorted(by_level) != list(range(first, first + len(given))):
        raise group.refuse(
            f"The group {name!r} needs two members or more, and each factor's level in "
            f"turn from {first}."
        )
    return GroupParts(
        model, members, parts["distribution"], [by_level[k] for k in sorted(by_level)]
    )

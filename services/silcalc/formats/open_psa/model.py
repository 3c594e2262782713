"""From a model's definitions to a tree. What could change the answer is honoured or refused."""

from dataclasses import replace
from typing import get_args

import numpy as np

from silcalc.calc.quadrature import Array
from silcalc.calc.trees.chance import Chance, Curve
from silcalc.calc.trees.tree import GateType, Logic, Tree, house
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import EVENTS, Definition, Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.expressions import Expressions, truth

_PLAIN: dict[str, GateType] = {name: name for name in get_args(GateType)}
_NEGATION_OF: dict[str, GateType] = {"nand": "and", "nor": "or", "iff": "xor"}
_DERIVED = (*_NEGATION_OF, "imply", "cardinality")


class ModelReader:
    """Builds `tree`, which is then still to be checked."""

    def __init__(self, definitions: Definitions, mission: float, work: Working) -> None:
        self.tree = tree = Tree()
        self._definitions = definitions
        self._expressions = Expressions(definitions, mission)
        for one in definitions.all:
            node = one.node
            if node.label and one.kind == "basic-event":
                tree.labels[one.name] = node.label
            if node.tag == "define-gate":
                tree.define(one.name, self._logic(node.holding(1)[0], one.scope), node.place)
            elif node.tag == "define-basic-event":
                if not node.children:
                    raise node.refuse(f"The basic event {one.name!r} has no probability.")
                tree.define(one.name, self._probability(node, one), node.place)
            elif node.tag == "define-house-event":
                tree.define(one.name, house(_state(one, work)), node.place)
            elif node.tag == "define-CCF-group":
                self._add_group(one)
        if found := self._expressions.distributions:
            work.warn(
                "distribution_at_mean",
                f"{len(found):,} distribution(s) count at their mean; the first is the "
                f"<{found[0].tag}> at {found[0].place.line}. Where like parts share one, the mean "
                "of the top can be higher than this figure.",
            )

    def _probability(self, holder: Node, owner: Definition) -> Chance:
        value = self._expressions.value(holder.holding(1)[0], owner.scope)
        if not isinstance(value, Curve) and not 0 <= value <= 1:
            raise holder.refuse(
                f"The probability of {owner.name!r} is {value:g}; it must lie from 0 to 1."
            )
        return value

    def _logic(self, node: Node, scope: str) -> Logic:
        tag = node.tag
        if tag in ("event", *EVENTS):
            return Logic("or", [self._input(node, scope)])
        if tag == "constant":
            return house(truth(node))
        if tag not in (*_PLAIN, *_DERIVED):
            raise node.unsupported()
        if not node.children:
            raise node.refuse(f"<{tag}> has no inputs.")
        inputs = [self._input(child, scope) for child in node.children]
        bounds = node.get(*{"atleast": ["min"], "cardinality": ["min", "max"]}.get(tag, []))
        if not all(text.isascii() and text.isdecimal() and len(text) < 9 for text in bounds):
            raise node.refuse(f"<{tag}> takes whole numbers; got {', '.join(bounds)[:40]}.")
        if tag in _DERIVED:
            return self._derived(node, inputs, *map(int, bounds))
        return Logic(_PLAIN[tag], inputs, *map(int, bounds))

    def _derived(self, node: Node, inputs: list[str], least: int = 0, most: int = 0) -> Logic:
        """A connective in terms of the engine's own."""

        def made(logic: Logic) -> str:
            return self.tree.make(logic, node.place)

        if node.tag in ("imply", "iff"):
            node.holding(2)
        if node.tag == "imply":
            return Logic("or", [made(Logic("not", inputs[:1])), inputs[1]])
        if node.tag != "cardinality":
            return Logic("not", [made(Logic(_NEGATION_OF[node.tag], inputs))])
        if least > most:
            raise node.refuse(f"<cardinality> has min {least} above max {most}.")
        sides = [made(Logic("atleast", inputs, least))] if least else []
        if most < len(inputs):
            sides.append(made(Logic("not", [made(Logic("atleast", inputs, most + 1))])))
        return Logic("and", sides)

    def _input(self, node: Node, scope: str) -> str:
        if node.tag in ("event", *EVENTS):
            return self._definitions.find(node, scope).name
        return self.tree.make(self._logic(node, scope), node.place)

    def _add_group(self, group: Definition) -> None:
        node = group.node
        if (model := node.attributes.get("model")) != "beta-factor":
            raise node.refuse(
                f"The group {group.name!r} has the model {model!r}; only beta-factor is supported."
            )
        members, distribution, factor = node.holding(3)
        if factor.tag == "factors":
            (factor,) = factor.holding(1)
        for part, tag in ((members, "members"), (distribution, "distribution"), (factor, "factor")):
            if part.tag != tag:
                raise part.refuse(f"Expected <{tag}>; got <{part.tag}>.")
            part.get(optional="level" if part is factor else "")
        names = [self._definitions.find(one, group.scope).name for one in members.children]
        if len(names) < 2 or factor.attributes.get("level", str(len(names))) != str(len(names)):
            raise node.refuse(
                f"The group {group.name!r} needs two members or more, and its factor's level is "
                "their number."
            )
        beta = self._expressions.constant(factor.holding(1)[0], group.scope)
        if not 0 <= beta <= 1:
            raise factor.refuse(f"The β of {group.name!r} is {beta:g}; it must lie from 0 to 1.")
        whole = self._probability(distribution, group)
        for name, member in zip(names, members.children, strict=True):
            self.tree.define(name, whole, member.place)
        own = dict.fromkeys(names, _share(whole, 1 - beta))
        self.tree.split(own, _share(whole, beta), group.name, node.place)


def _share(whole: Chance, share: float) -> Chance:
    """Open-PSA splits the probability, not the rate."""
    if not isinstance(whole, Curve):
        return share * whole

    def at(times: Array) -> Array:
        q = whole.at(times)
        return np.where(q <= 1, share * q, q)  # An impossible whole must still be refused.

    return replace(whole, at=at, formula=f"{share:g} of {whole.formula}")


def _state(event: Definition, work: Working) -> bool:
    for constant in event.node.holding(0, 1):
        if constant.tag != "constant":
            raise constant.unsupported()
        return truth(constant)
    work.warn("house_event_unset", f"{event.name!r} has no value, and counts as false.")
    return False

"""From a model's definitions to a tree. What could change the answer is honoured or refused."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, get_args

import numpy as np

from silcalc.calc.errors import RefusalError
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.delete_terms import Term
from silcalc.calc.trees.model.groups import check_factors, shares, subsets, warn_of_no_total_failure
from silcalc.calc.trees.model.probability import Curve, EventProbability
from silcalc.calc.trees.model.tree import CycleError, GateType, Logic, Tree, bottom_up, house
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import EVENTS, REFERENCES, Definition, Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.expressions import Expressions, truth
from silcalc.formats.open_psa.groups import parts_of
from silcalc.formats.open_psa.sampling import Sampler

_PLAIN: dict[str, GateType] = {name: name for name in get_args(GateType)}
_NEGATION_OF: dict[str, GateType] = {"nand": "and", "nor": "or", "iff": "xor"}
_FOR_RANKING = 1e-3
"""Stands for a probability that is not given, so that the smallest cut sets come first."""
_DERIVED = (*_NEGATION_OF, "imply", "cardinality")


class ModelReader:
    """Builds `tree`. What cannot be read is refused by `use`, and only if it is used."""

    def __init__(
        self, definitions: Definitions, mission: float, work: Working, gates_on_demand: bool = False
    ) -> None:
        """`gates_on_demand` reads a gate when it is first used. Many of a real model never are."""
        self._waiting: dict[str, Definition] = {}
        self.tree = tree = Tree()
        self.expressions = Expressions(definitions, mission)
        self.draws: dict[str, Callable[[Sampler], Any]] = {}
        """How each event's probability is sampled."""
        self.has_numbers = True
        self._definitions, self._work = definitions, work
        self._unread: dict[str, RefusalError] = {}
        self._no_number: dict[str, Node] = {}
        self._groups: list[tuple[str, list[str], dict[int, float]]] = []
        for definition in definitions.all:
            if definition.node.label and definition.kind in EVENTS:
                tree.labels[definition.name] = definition.node.label
            if gates_on_demand and definition.kind == "gate":
                self._waiting[definition.name] = definition
            else:
                self._read(definition)
        tree.never_read = self._waiting.keys()

    def use(self, tops: Sequence[str], needs_numbers: bool = True) -> set[str]:
        """All that these tops reach, of which all must have been read."""
        for name in (reached := self.below(tops)):
            if name in self._unread:
                raise self._unread[name]
        if lacking := [name for name in reached if name in self._no_number]:
            if needs_numbers or len(lacking) < sum(name in self.tree.events for name in reached):
                node = self._no_number[lacking[0]]
                raise node.refuse(f"The basic event {lacking[0]!r} has no probability.")
            self.has_numbers = False
        return set(reached)

    def terms(self, reached: set[str]) -> list[Term]:
        """The delete terms that bear on what is reached. Other such substitutions are refused."""
        terms = []
        for substitution in self._definitions.of_kind("substitution"):
            named = sorted(self.names_in(substitution))
            if not reached.isdisjoint(self.below(named)):
                terms.append(Term(substitution.name, self._term(substitution)))
        return terms

    def names_in(self, holder: Definition) -> set[str]:
        """The gates and events that a definition may refer to, whether or not it can be read."""
        names = set[str]()
        for node in holder.node.descendants():
            if node.tag in REFERENCES:
                with suppress(RefusalError):
                    names.add(self._definitions.find(node, holder.scope).name)
        return names

    def below(self, tops: Sequence[str]) -> list[str]:
        """All that these tops reach. A cycle is refused."""
        try:
            return bottom_up(tops, self._inputs_of)
        except CycleError:
            while self._waiting:
                self._read(self._waiting.popitem()[1])
            self.tree.check(tops, self._work)  # It names the cycle.
            raise

    def _inputs_of(self, name: str) -> Sequence[str]:
        if gate := self._waiting.pop(name, None):
            self._read(gate)
        return self.tree.inputs_of(name)

    def _read(self, definition: Definition) -> None:
        definitions, tree = self._definitions, self.tree
        try:
            self._define(definition)
        except RefusalError as error:
            lists = (part for part in definition.node.children if part.tag == "members")
            members = (
                definitions.find(m, definition.scope).name for part in lists for m in part.children
            )
            for name in members if definition.kind == "CCF-group" else [definition.name]:
                self._unread[name] = error
                if name not in tree.places:
                    tree.define(name, house(False), definition.node.place)

    def _term(self, substitution: Definition) -> str:
        node = substitution.node
        parts = {part.tag: part.children for part in node.children}
        targets = [
            (element.tag, element.attributes.get("value")) for element in parts.pop("target", ())
        ]
        if (
            targets != [("constant", "false")]
            or list(parts) != ["hypothesis"]
            or len(node.children) > 2
        ):
            raise node.refuse("Of <define-substitution>, only a delete term is supported.")
        hypothesis = next(part for part in node.children if part.tag == "hypothesis")
        term = self.input(hypothesis.holding(1)[0], substitution.scope)
        self.use([term], needs_numbers=self.has_numbers)
        return term

    def _define(self, definition: Definition) -> None:
        node, tree = definition.node, self.tree
        if node.tag == "define-gate":
            tree.define(
                definition.name, self._logic(node.holding(1)[0], definition.scope), node.place
            )
        elif node.tag == "define-basic-event" and not node.children:
            self._no_number[definition.name] = node
            tree.define(definition.name, _FOR_RANKING, node.place)
        elif node.tag == "define-basic-event":
            tree.define(definition.name, self._probability(node, definition), node.place)
            self.draws[definition.name] = lambda sampler: sampler.value(
                node.children[0], definition.scope
            )
        elif node.tag == "define-house-event":
            tree.define(definition.name, house(_state(definition, self._work)), node.place)
        elif node.tag == "define-CCF-group":
            self._add_group(definition)

    def warn(self, reached: set[str]) -> None:
        """Warn of how the model was read."""
        for name, members, by_size in self._groups:
            if not reached.isdisjoint(members):
                warn_of_no_total_failure(name, len(members), by_size, self._work)
        if found := self.expressions.distributions:
            self._work.warn(
                "distribution_at_mean",
                f"{len(found):,} distribution(s) count at their mean; the first is the "
                f"<{found[0].tag}> at {found[0].place.line}. Where identical parts share one, the "
                "mean of the top event can be higher than this result.",
            )
        for node, ours, other in self.expressions.histograms[:10]:
            self._work.warn(
                "histogram_reading",
                f"The bins of the <histogram> at {node.place.line} are read as weights, as SCRAM "
                f"does, for a mean of {ours:.6g}. The format has them as values, for {other:.6g}.",
            )

    def _probability(self, holder: Node, owner: Definition) -> EventProbability:
        value = self.expressions.value(holder.holding(1)[0], owner.scope)
        if not isinstance(value, Curve) and not 0 <= value <= 1:
            raise holder.refuse(
                f"The probability of {owner.name!r} is {value:g}; it must lie from 0 to 1."
            )
        return value

    def _logic(self, node: Node, scope: str) -> Logic:
        tag = node.tag
        if tag in ("and", "or") and node.children and not node.attributes:
            return Logic(_PLAIN[tag], [self.input(child, scope) for child in node.children])
        if tag in REFERENCES:
            return Logic("or", [self.input(node, scope)])
        if tag == "constant":
            return house(truth(node))
        if tag not in (*_PLAIN, *_DERIVED):
            raise node.unsupported()
        if not node.children:
            raise node.refuse(f"<{tag}> has no inputs.")
        inputs = [self.input(child, scope) for child in node.children]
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

    def input(self, node: Node, scope: str) -> str:
        """The gate or event that stands for a formula."""
        if node.tag in REFERENCES:
            return self._definitions.find(node, scope).name
        return self.tree.make(self._logic(node, scope), node.place)

    def _add_group(self, group: Definition) -> None:
        node, scope = group.node, group.scope
        model, members, distribution, factors = parts_of(node, group.name)
        names = [self._definitions.find(member, scope).name for member in members]
        numbers = [self.expressions.constant(factor, scope) for factor in factors]
        if model == "beta" and not 0 <= numbers[0] <= 1:
            raise factors[0].refuse(
                f"The β of {group.name!r} is {numbers[0]:g}; it must lie from 0 to 1."
            )
        check_factors(model, len(names), numbers, node.place)
        whole, by_size = self._probability(distribution, group), shares(model, len(names), numbers)
        for name, member in zip(names, members, strict=True):
            self.tree.define(name, whole, member.place)
        self._groups.append((group.name, names, by_size))
        causes = {
            subset: _share(whole, by_size[len(subset)]) for subset in subsets(names, list(by_size))
        }

        def draw(size: int, sampler: Sampler) -> Any:
            drawn = [np.clip(sampler.value(factor, scope), 0, 1) for factor in factors]
            return shares(model, len(names), drawn)[size] * sampler.value(
                distribution.children[0], scope
            )

        for subset, key in self.tree.split(causes, group.name, node.place).items():
            self.draws[key] = partial(draw, len(subset))


def _share(whole: EventProbability, share: float) -> EventProbability:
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

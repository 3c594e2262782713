"""Delete terms: combinations of events that cannot occur.

P(top and not the term) would be wrong. It takes the term's probability out of the model, and so
halves a top whose duty states exclude each other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from silcalc.calc.errors import NodeCapError
from silcalc.calc.trees.bdd.build import TRIAL_NODES, binary_diagram
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.minimal import cut_set_diagram
from silcalc.calc.trees.model.constants import folded
from silcalc.calc.trees.model.exclusive import can_exclude, make_exclusive
from silcalc.calc.trees.model.tree import Logic, LogicType, Place, Tree, bottom_up, listed, signs
from silcalc.calc.working import Working

MAX_COMBINATIONS = 5000
"""Of one term. "At most one of 100 events" has 4,950."""
Combination = frozenset[str]


class Term(NamedTuple):
    """A delete term."""

    name: str
    gate: str
    """What cannot occur."""


class DeleteTerms:
    """The terms as they bear on some formulas, which `applied` then rewrites."""

    def __init__(
        self,
        tree: Tree,
        terms: Sequence[Term],
        formulas: Sequence[str],
        mission: float,
        work: Working,
    ) -> None:
        self._tree, self._work = tree, work
        self.is_exact = True
        self._replacements: dict[str, str] = {}
        self._removed: list[Combination] = []
        self._rewritten: dict[tuple[str, ...], str] = {}
        self._terms_of: dict[Combination, list[str]] = defaultdict(list)
        self.allowed: tuple[str, ...] = ()
        """The gate that no term occurs, if any bears on the formulas. Cut sets must satisfy it."""
        if not terms:
            return
        reached = self._events_of(formulas)
        for term in terms:
            for combination in self._combinations(term, reached):
                self._terms_of[combination].append(term.name)
        forbidden = []
        for linked in _linked(list(self._terms_of)):
            events = sorted(frozenset[str]().union(*linked), key=reached.__getitem__)
            tree.varying.update(events)
            is_every_pair = {len(combination) for combination in linked} == {2} and len(
                linked
            ) == comb(len(events), 2)
            if is_every_pair and can_exclude([tree.events[key] for key in events], mission):
                self._replacements |= make_exclusive(tree, events, mission)
                forbidden.append(self._made("atleast", events, 2))
            else:
                self._removed += linked
                forbidden += [self._made("and", sorted(combination)) for combination in linked]
        if forbidden:
            self.allowed = (self._made("not", [self._made("or", forbidden)]),)

    def applied(self, formulas: Sequence[str]) -> tuple[str, ...]:
        """Formulas whose conjunction is that of these, under the terms."""
        if self._removed:
            formulas = self._with_cut_sets_removed(formulas)
        return tuple(self._tree.replaced(formula, self._replacements) for formula in formulas)

    def _events_of(self, formulas: Sequence[str]) -> dict[str, int]:
        """The events that house events do not switch off, each with its place."""
        gates = folded(self._tree.gates, formulas, {})
        names = bottom_up(formulas, lambda name: gates[name].inputs if name in gates else ())
        return {name: place for place, name in enumerate(names) if name not in gates}

    def _combinations(self, term: Term, reached: dict[str, int]) -> list[Combination]:
        """The term's own minimal cut sets, of those events that the formulas hold."""
        tree, gate = self._tree, term.gate
        in_the_term = set(bottom_up([gate], tree.inputs_of))
        gates = folded(tree.gates, [gate], {})
        if in_the_term.isdisjoint(reached):
            return []
        if signs(gates, gate).negated:
            return self._left_out([term.name], "it has a negation")
        if any(
            len(in_the_term.intersection(members)) > 1 for members in tree.common_causes.values()
        ):
            return self._left_out([term.name], "it would delete a common-cause failure")
        absent = {
            name: False for name in in_the_term if name in tree.events and name not in reached
        }
        try:
            binary = binary_diagram(folded(tree.gates, [gate], absent), [gate], TRIAL_NODES)
            diagram = cut_set_diagram(binary, TRIAL_NODES)
        except NodeCapError:
            diagram = None
        sets = diagram and CutSets(diagram, gate, np.full(len(diagram.events), 0.5))
        if not diagram or not sets or sets.count() > MAX_COMBINATIONS:
            return self._left_out([term.name], "it has too many combinations")
        found = [
            frozenset(diagram.events[place] for place in places)
            for places, _ in sets.likeliest(MAX_COMBINATIONS)
        ]
        if frozenset() in found:
            return self._left_out([term.name], "it always holds")
        return found

    def _with_cut_sets_removed(self, formulas: Sequence[str]) -> list[str]:
        """A combination may span several failures, so those are taken together."""
        failures, others = [], []
        for formula in formulas:
            plain, negated = signs(folded(self._tree.gates, [formula], {}), formula)
            if not negated:
                failures.append(formula)
            elif not plain:
                others.append(self._success(formula))
            else:
                others.append(formula)
                if touching := [
                    combination for combination in self._removed if combination & (plain | negated)
                ]:
                    self._left_out(self._names(touching), "a tree with a negation has no cut sets")
        if (key := tuple(failures)) not in self._rewritten:
            self._rewritten[key] = self._without_terms(self._tree.all_of(failures))
        return [self._rewritten[key], *others]

    def _success(self, formula: str) -> str:
        if (formula,) not in self._rewritten:
            failure = self._without_terms(self._made("not", [formula]))
            self._rewritten[formula,] = self._made("not", [failure])
        return self._rewritten[formula,]

    def _without_terms(self, gate: str) -> str:
        reached = self._events_of([gate]).keys()
        removed = [combination for combination in self._removed if combination <= reached]
        for combination in removed:
            gate = self._made("without", [gate, *sorted(combination)])
        if removed and self.is_exact:
            self.is_exact = False
            self._warn_once(
                "delete_term_not_exact",
                f"The delete terms {listed(self._names(self._removed))} only remove cut sets, so "
                "the probability is not exact and can be too low. rare_event is an upper bound.",
            )
        return gate

    def _names(self, removed: Sequence[Combination]) -> list[str]:
        return list(
            dict.fromkeys(name for combination in removed for name in self._terms_of[combination])
        )

    def _made(self, kind: LogicType, inputs: Sequence[str], k: int = 0) -> str:
        return self._tree.make(Logic(kind, inputs, k), Place())

    def _left_out(self, names: Sequence[str], reason: str) -> list[Combination]:
        for name in names:
            self._warn_once(
                "delete_term_left_out", f"The delete term {name!r} is left out: {reason}."
            )
        return []

    def _warn_once(self, code: str, message: str) -> None:
        if all(warning.message != message for warning in self._work.warnings):
            self._work.warn(code, message)


def _linked(terms: Sequence[Combination]) -> Iterator[list[Combination]]:
    """The minimal ones, in groups that share no event with one another."""
    given = set(terms)
    holding: dict[str, list[Combination]] = defaultdict(list)
    for combination in terms:
        smaller = (part for size in (1, 2) for part in combinations(combination, size))
        if not any(len(part) < len(combination) and frozenset(part) in given for part in smaller):
            for event in sorted(combination):
                holding[event].append(combination)
    while holding:
        pending, group = [next(iter(holding))], dict[Combination, None]()
        while pending:
            for combination in holding.pop(pending.pop(), ()):
                group[combination] = None
                pending += sorted(combination)
        yield list(group)

"""The probabilities of paths and of their starts, all from one diagram."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from silcalc.calc.event_trees.model import EventModel, EventPath, unproven_forks
from silcalc.calc.trees.delete_terms import DeleteTerms, Term
from silcalc.calc.trees.solution import Solution
from silcalc.calc.working import Working


class Probability(NamedTuple):
    """At the mission's end, and its mean. They are equal where nothing depends on time."""

    at_end: float
    average: float


class Quantified:
    """With `every_branch`, the probability up to each fork is solved too, for a drawing."""

    def __init__(
        self, model: EventModel, max_nodes: int, work: Working, every_branch: bool
    ) -> None:
        self._tree = tree = model.tree
        formulas: dict[tuple[str, tuple[Term, ...]], dict[str, None]] = defaultdict(dict)
        for path in model.paths:
            formulas[path.initiating_event, path.terms] |= dict.fromkeys(path.formulas)
        used = [name for of_paths in formulas.values() for name in of_paths]
        used += [term.gate for _, terms in formulas for term in terms]
        tree.check([*used, *model.also_used], work)
        self._terms = {
            (event, terms): DeleteTerms(tree, terms, list(of_paths), model.mission, work)
            for (event, terms), of_paths in formulas.items()
        }
        self._tops: dict[tuple[object, ...], str] = {}
        for path in model.paths:
            for start in _starts(path, every_branch):
                self.top_of(path, start)
        partial = {
            path.initiating_event
            for path in model.paths
            if any(branch.is_alone for branch in path.branches)
        }
        self.forks = unproven_forks(
            model.tree, [p for p in model.paths if p.initiating_event in partial]
        )
        """Those to check one by one, in trees that leave paths out and so have no known sum."""
        for place, paths in self.forks:
            for path, branches in product(paths, (place, place + 1)):
                self.top_of(path, path.up_to(branches)[0])
        tops = list(dict.fromkeys(self._tops.values()))
        self.solution = Solution(tree, tops, model.mission, max_nodes, work, successes=True)
        at_end = self.solution.at_end()
        averages = self.solution.average() if self.solution.curves else at_end
        self._values = dict(zip(tops, map(Probability, at_end, averages), strict=True))

    @property
    def is_exact(self) -> bool:
        """Whether no delete term has only removed cut sets."""
        return all(terms.is_exact for terms in self._terms.values())

    def top_of(self, path: EventPath, formulas: tuple[str, ...]) -> str:
        """The gate that these formulas of a path all hold, under its delete terms."""
        if (key := (path.initiating_event, path.terms, formulas)) not in self._tops:
            terms = self._terms[path.initiating_event, path.terms]
            self._tops[key] = self._tree.all_of(terms.applied(formulas))
        return self._tops[key]

    def cut_top_of(self, path: EventPath) -> str:
        """The gate whose minimal solutions are the path's cut sets."""
        allowed = self._terms[path.initiating_event, path.terms].allowed
        return self._tree.all_of((*path.formulas, *allowed))

    def of_cause(self, path: EventPath) -> Probability:
        """That of the gate which is the initiating event; 1 where it is no gate."""
        return self._values[self.top_of(path, path.cause)] if path.cause else Probability(1, 1)

    def frequency(self, path: EventPath) -> float | None:
        """The initiating event's."""
        return None if path.frequency is None else path.frequency * max(self.of_cause(path))

    def up_to(self, path: EventPath, branches: int) -> Probability:
        """That of a path's first branches, given the initiating event."""
        formulas, factor = path.up_to(branches)
        joint, cause = self._values[self.top_of(path, formulas)], self.of_cause(path)
        return Probability(
            *(factor * p / given if given else 0.0 for p, given in zip(joint, cause, strict=True))
        )

    def whole(self, path: EventPath) -> Probability:
        """That of a whole path, given the initiating event."""
        return self.up_to(path, len(path.branches))


def _starts(path: EventPath, every_branch: bool) -> Iterator[tuple[str, ...]]:
    yield path.formulas
    yield path.cause
    for branches in range(len(path.branches) if every_branch else 1):
        yield path.up_to(branches)[0]

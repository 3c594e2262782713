"""The cut sets of sequences, and the importance of events to end states."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import isfinite

from silcalc.calc.event_trees.model import EventModel, EventPath, SequenceKey
from silcalc.calc.event_trees.quantified import Quantified
from silcalc.calc.event_trees.results import SequenceResult
from silcalc.calc.trees.bdd.minimal import minimal_solutions
from silcalc.calc.trees.importance import Importance, importances
from silcalc.calc.trees.model.constants import folded
from silcalc.calc.trees.model.tree import Logic, Place
from silcalc.calc.trees.ranking import listed_cut_sets, warn_of_folding, with_probabilities
from silcalc.calc.trees.solution import SOURCE
from silcalc.calc.working import Working


class Contributors:
    """All at the mission time, and with the events of probability 0 or 1 folded away."""

    def __init__(
        self,
        model: EventModel,
        paths: Mapping[SequenceKey, Sequence[EventPath]],
        solved: Quantified,
        max_nodes: int,
        work: Working,
    ) -> None:
        self._tree, self._paths, self._solved, self._work = model.tree, paths, solved, work
        self._factors = {key: self._tops_of(event_paths) for key, event_paths in paths.items()}
        tops = [top for factors in self._factors.values() for top in factors]
        solution = solved.solution
        if solution.constants:
            warn_of_folding(model.tree, solution.constants, work)
        gates = folded(model.tree.gates, tops, solution.constants)
        sets = minimal_solutions(gates, tops, max_nodes)
        self._cut_sets = with_probabilities(sets, tops[0], solution, max_nodes, work)

    def add_cut_sets(self, sequence: SequenceResult, most: int) -> None:
        """Fill in a sequence's cut sets."""
        if not self._cut_sets:
            return
        factors = self._factors[sequence.initiating_event, sequence.name]
        parts = [(self._cut_sets.of(top), factor) for top, factor in factors.items() if factor]
        if not sequence.judged:
            parts = []  # An event of a delete term is not folded away, even at 0 or 1.
        sequence.cut_set_count = sum(cut_sets.count() for cut_sets, _ in parts)
        sequence.cut_sets = listed_cut_sets(self._tree, parts, most)
        total = sum((factor * cut_sets.rare_event for cut_sets, factor in parts), 0.0)
        sequence.rare_event = total if isfinite(total) else None
        rule = "Σp over the cut sets of its failures that fail no function that works"
        inputs = {"cut sets": f"{sequence.cut_set_count:,}"}
        work = self._work.about(f"{sequence.initiating_event}, {sequence.name}")
        work.step("rare_event", rule, SOURCE, inputs, sequence.rare_event)

    def importance(self, sequences: Sequence[SequenceKey], by_frequency: bool) -> list[Importance]:
        """The events that bear on the sum of these sequences."""
        solved = self._solved
        tops: dict[str, float] = defaultdict(float)
        cut_tops: dict[str, float] = {}
        for key in sequences:
            paths = self._paths[key]
            scale = (solved.frequency(paths[0]) or 0.0) if by_frequency else 1.0
            for path in paths:
                tops[solved.top_of(path, path.formulas)] += scale * self._factor(path)
            cut_tops |= {top: scale * factor for top, factor in self._factors[key].items()}
        share_of = self._cut_sets.fussell_vesely(cut_tops) if self._cut_sets else lambda _: None
        solution = solved.solution
        found = importances(self._tree, solution.diagram, tops, solution.probabilities, share_of)
        return [row for row in found if row.birnbaum]

    def _factor(self, path: EventPath) -> float:
        """What turns the probability of its formulas into one given the initiating event."""
        cause = self._solved.of_cause(path).at_end
        return path.factor / cause if cause else 0.0

    def _tops_of(self, paths: Sequence[EventPath]) -> dict[str, float]:
        """One gate for a sequence's paths, and one more for each path that has plain numbers."""
        groups = [[path] for path in paths if path.factor != 1]
        if plain := [path for path in paths if path.factor == 1]:
            groups.append(plain)
        tops = {}
        for group in groups:
            any_path = Logic("or", list(dict.fromkeys(map(self._solved.cut_top_of, group))))
            tops[self._tree.make(any_path, Place())] = self._factor(group[0])
        return tops

"""The paths through event trees, however they were given, and their sequences' figures."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec import Struct

from silcalc.calc.trees.model.tree import Logic, Place, Tree
from silcalc.calc.trees.solution import SOURCE, Solution
from silcalc.calc.units import Hours, PerYear, Ratio
from silcalc.calc.working import Result, Working

MAX_PATHS = 5000


class Path(Struct):
    """One way from an initiating event to a sequence."""

    initiating_event: str
    frequency: float | None
    sequence: str
    end_state: str
    branches: tuple[tuple[str, str], ...]
    """Each function that it passes, with its state."""
    formulas: tuple[str, ...]
    """The gates and events that all hold on it."""
    factor: float = 1.0
    probability: float = 0.0


class SequenceResult(Struct):
    """One outcome of one initiating event."""

    initiating_event: str
    """The initiating event's name."""
    name: str
    """The sequence's name."""
    probability: Ratio
    """Given the initiating event, at the mission time: the sum over its paths, each exact."""
    frequency_per_year: PerYear | None
    """The event's frequency times `probability`, or times `average_probability` where that is
    higher; null where the model gives no frequency."""
    end_state: str
    """What it ends in."""
    average_probability: Ratio | None
    """Its mean over the mission; null where no event depends on time."""


class EndState(Struct):
    """What several sequences end in."""

    name: str
    """Its name."""
    probability: Ratio | None
    """The sum over its sequences; null where there are several initiating events."""
    frequency_per_year: PerYear | None
    """The same of their frequencies; null where one has none."""


class EventTreeResult(Result):
    """The sequences of each initiating event."""

    sequences: list[SequenceResult]
    """The sequences, in the order of their first paths."""
    end_states: list[EndState]
    """The end states, in the same order."""
    mission_time_h: Hours | None
    """The mission time; null where no event depends on time."""


class Solved(Struct):
    """A result with its paths, which a drawing shows."""

    result: EventTreeResult
    paths: Sequence[Path]


def solve_paths(
    tree: Tree, paths: Sequence[Path], mission: float, max_nodes: int, work: Working
) -> Solved:
    """Solve all paths on one diagram. The result is still to be closed."""
    conjunctions: dict[tuple[str, ...], str] = {(): tree.make(Logic("and", ()), Place())}
    for formulas in (path.formulas[:n] for path in paths for n in range(1, len(path.formulas) + 1)):
        if formulas not in conjunctions:
            both = conjunctions[formulas[:-1]], formulas[-1]
            conjunctions[formulas] = tree.make(Logic("and", both), Place())
    tops = list(dict.fromkeys(conjunctions[path.formulas] for path in paths))
    tree.check(tops, work)
    solution = Solution(tree, tops, mission, max_nodes, work, successes=True)
    at_end = dict(zip(tops, solution.at_end(), strict=True))
    means = dict(zip(tops, solution.average(), strict=True)) if solution.curves else None
    if any(len(curve.dates) for curve in solution.curves):
        work.warn(
            "end_is_not_average",
            "The model has tested parts, so a probability at the mission's end may be far below "
            "its average_probability.",
        )
    alike: dict[tuple[str, str], list[Path]] = defaultdict(list)
    for path in paths:
        path.probability = path.factor * at_end[conjunctions[path.formulas]]
        alike[path.initiating_event, path.sequence].append(path)
    sequences = []
    for (event, name), own in alike.items():
        terms = {f"path {n}": path.probability for n, path in enumerate(own, 1)}
        rule = "the sum of each path's exact P(all its formulas), times its plain numbers"
        p = work.about(f"{event}, {name}").step(
            "probability", rule, SOURCE, terms, sum(terms.values())
        )
        mean = (
            None if means is None else sum(o.factor * means[conjunctions[o.formulas]] for o in own)
        )
        frequency = None if own[0].frequency is None else own[0].frequency * max(p, mean or 0.0)
        sequences.append(SequenceResult(event, name, p, frequency, own[0].end_state, mean))
    timed = mission if solution.curves else None
    return Solved(EventTreeResult(sequences, _end_states(sequences), timed), paths)


def _end_states(sequences: list[SequenceResult]) -> list[EndState]:
    alike, one_event = defaultdict(list), len({one.initiating_event for one in sequences}) == 1
    for one in sequences:
        alike[one.end_state].append(one)
    found = []
    for name, own in alike.items():
        known = [one.frequency_per_year for one in own if one.frequency_per_year is not None]
        probability = sum(one.probability for one in own) if one_event else None
        found.append(EndState(name, probability, sum(known) if len(known) == len(own) else None))
    return found

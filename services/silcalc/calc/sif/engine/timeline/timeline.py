"""A group followed through time: its PFD(t), its frequency of failure, and their means."""

from collections.abc import Callable, Iterator
from math import ceil, frexp, prod

import numpy as np

from silcalc.calc.errors import LimitError
from silcalc.calc.modes import INSTANT_H, NumberOrArray
from silcalc.calc.quadrature import (
    EXACT_ORDER,
    Array,
    Index,
    Times,
    gauss_rule,
    moments,
    panel_marks,
    stretches_between,
)
from silcalc.calc.sif.engine.timeline.block import ModeBlock, View
from silcalc.calc.sif.engine.timeline.calendar import Calendar
from silcalc.calc.sif.engine.timeline.nodes import Event, Leg, VoteNode, blocks_of
from silcalc.calc.sif.engine.timeline.state_probabilities import (
    DEAD,
    OK,
    Ballot,
    StateProbabilities,
    Tally,
    joined,
)
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import DemandMode

SOURCE = "silcalc's time-dependent model (docs/time-dependent.md)"
MAX_WORK = 10**10
"""Operations on one value, of which a core does very roughly a billion a second."""
_CALL = 1500
"""What a numpy call costs before it touches a value, in the same unit."""
_MOST_NODES = 2**14

Pair = tuple[NumberOrArray, NumberOrArray]
"""The independent and the common-cause part."""
_INTACT: StateProbabilities[int] = {(OK, OK, False): 1.0}


class Timeline:
    """One group on one calendar."""

    block_kind = ModeBlock

    def __init__(self, vote: Vote, calendar: Calendar) -> None:
        self.calendar = calendar
        self.root, shared = blocks_of(vote, calendar)
        self.degree = _degree(vote)
        ages, self._age_weights = None, np.ones(1)
        if calendar.mission:
            # All channels are of one age, so the mean must be taken after the vote.
            count = min(self.degree // 2 + 2 + int(calendar.mission * _never_found(vote) * 4), 32)
            points, self._age_weights = gauss_rule(count)
            ages = calendar.mission * points[:, None, None, None]
        self.shared = {key: self.block_kind(modes, calendar, ages) for key, modes in shared.items()}
        self.blocks: dict[int, ModeBlock] = {}
        """By the identity of a leg, or of the node whose common cause it is."""
        for node in nodes_of(self.root):
            if node.common:
                self.blocks[id(node)] = self.block_kind(node.common, calendar, ages)
            for leg in node.legs:
                self.blocks[id(leg)] = self.block_kind(
                    leg.modes, calendar, ages, calendar.bypasses.get(leg.path)
                )
        self.edges = calendar.edges()
        repairs = {time for nested in vote.nested() for time in (nested.mrt, nested.mttr)}
        self.repair_times = [time for time in repairs if time >= INSTANT_H]
        self.failure_rate = pace_of(vote)
        self.conditions = prod(
            3 if any(mode.kind == "detected" for mode in block.modes) else 2
            for block in self.shared.values()
        )
        """How many states the shared devices have together."""

    def pfd(self, times: Times) -> Pair:
        """The chance that the group cannot act."""
        return self._parts(times, "states", lambda _, after: after != OK)

    def pfd_at(self, times: Array, within: Array, rows: int = 1) -> Array:
        """The whole PFD at each of these times; `within` says which side of a date is meant.

        Where the tree's numbers have several `rows`, their values follow one another.
        """
        pfd = np.empty((rows, len(times)))
        for start in range(0, len(times), _MOST_NODES):
            some = slice(start, start + _MOST_NODES)
            values = sum(self.pfd(moments(times[some], within[some])))
            is_constant = np.size(values) == 1  # As for a group with no dangerous failures.
            pfd[:, some] = values if is_constant else np.reshape(values, (-1, len(times[some])))
        return np.minimum(pfd.ravel(), 1.0)

    def pfh(self, times: Times, view: View = "failures") -> Pair:
        """The rate at which it fails dangerously; or the chance that a test makes it."""
        return self._parts(times, view, lambda before, after: before == OK and after == DEAD)

    def mean(
        self, mode: DemandMode, order: int = EXACT_ORDER, most_nodes: int = _MOST_NODES
    ) -> Pair:
        """The PFDavg or the PFH, with a row for each row of the tree's numbers."""
        stretches = list(self._stretches(order, most_nodes))
        self.check_work(
            mode, sum(len(stretch.later) * len(stretch.starts) for stretch in stretches)
        )
        independent: NumberOrArray = 0.0
        common: NumberOrArray = 0.0
        for times in stretches:
            parts = self.pfd(times) if mode == "low" else self.pfh(times)
            independent, common = (
                independent + _summed(parts[0], times),
                common + _summed(parts[1], times),
            )
        blocks = [*self.blocks.values(), *self.shared.values()]
        errors = [error.dates for block in blocks for error in block.errors]
        if errors and mode == "high":
            dates = np.unique(np.concatenate(errors))
            for start in range(0, len(dates), most_nodes):
                tests = moments(*[dates[start : start + most_nodes]] * 2)
                parts = self.pfh(tests, "tests")
                independent = independent + _summed(parts[0], tests) / self.calendar.horizon
                common = common + _summed(parts[1], tests) / self.calendar.horizon
        return independent, common

    def node_count(self, order: int) -> int:
        """At how many times a mean evaluates the group."""
        return sum(
            len(stretch.later) * len(stretch.starts)
            for stretch in self._stretches(order, _MOST_NODES)
        )

    def cost(self, mode: DemandMode) -> int:
        """About how many operations it takes to evaluate the group at one time."""
        per_run = sum(
            4 * node.vote.n * (node.vote.defeating + 1) + 20 * (len(node.legs) + 1)
            for node in nodes_of(self.root)
        )
        runs = self.conditions * (1 if mode == "low" else 6 + len(self.shared))
        return per_run * runs * len(self._age_weights)

    def work(self, mode: DemandMode, nodes: int) -> int:
        """The same at so many times."""
        return self.cost(mode) * (nodes + _CALL)

    def check_work(self, mode: DemandMode, nodes: int) -> None:
        """Refuse to evaluate the group at so many times that it would take long."""
        if self.work(mode, nodes) > MAX_WORK:
            raise LimitError(
                "",
                "The group is too large to calculate: it has too many channels, shared devices "
                f"and test dates ({len(self.edges) - 1:,}) together. Shorten the mission, or "
                "stagger fewer tests.",
            )

    def _stretches(
        self, order: int, most_nodes: int, left_out: Index | None = None
    ) -> Iterator[Times]:
        longest = float(np.diff(self.edges).max())
        marks = panel_marks(longest, self.failure_rate, self.repair_times, self.degree, order)
        # The figure grows as t^degree, and a Gauss rule is exact up to twice its order.
        more = ceil(max(min(self.degree, 128) - order * 2 // 3, 0) / 2)
        return stretches_between(self.edges, marks, order + more, most_nodes, left_out)

    def _parts(self, times: Times, view: View, wanted: Callable[[int, int], bool]) -> Pair:
        """The weight of the `wanted` changes; where they have an axis of ages, its mean."""
        independent, common = (
            np.tensordot(self._age_weights, part, 1) if np.ndim(part) == 4 else part
            for part in self._at_each_age(times, view, wanted)
        )
        return independent, common

    def _at_each_age(self, times: Times, view: View, wanted: Callable[[int, int], bool]) -> Pair:
        """The sum over the states of the shared devices."""
        state_probabilities = {
            place: block.state_probabilities(times, view) for place, block in self.blocks.items()
        }
        if not self.shared:
            return _Condition(state_probabilities, {}).parts(self.root, wanted)
        together: StateProbabilities[tuple[int, ...]] = {((), (), False): 1.0}
        for block in self.shared.values():
            together = joined(
                together,
                block.state_probabilities(times, view),
                lambda so_far, state: (*so_far, state),
            )
        unchanging = {
            place: _unchanging(of_block) for place, of_block in state_probabilities.items()
        }
        independent: NumberOrArray = 0.0
        common: NumberOrArray = 0.0
        for (before, after, sudden), weight in together.items():
            changes = dict(zip(self.shared, zip(before, after, strict=True), strict=True))
            parts = _Condition(unchanging if sudden else state_probabilities, changes).parts(
                self.root, wanted
            )
            independent, common = independent + weight * parts[0], common + weight * parts[1]
        return independent, common


class _Condition:
    """The tree with each shared device held to one state, or to one change of state."""

    def __init__(
        self,
        state_probabilities: dict[int, StateProbabilities[int]],
        shared: dict[Event, tuple[int, int]],
    ) -> None:
        self._state_probabilities, self._shared = state_probabilities, shared

    def parts(self, root: VoteNode, wanted: Callable[[int, int], bool]) -> Pair:
        ballot, tally = self._counted(root)
        common = dict(self._state_probabilities.get(id(root), _INTACT))
        intact = {(OK, OK, False): common.pop((OK, OK, False))}
        independent, by_common = (
            joined(tally, part, ballot.state, wanted) for part in (intact, common)
        )
        return sum(independent.values()), sum(by_common.values())

    def _counted(self, node: VoteNode) -> tuple[Ballot, StateProbabilities[Tally]]:
        ballot = Ballot(node.vote.action, node.vote.defeating)
        return ballot, ballot.tally([self._of_leg(leg) for leg in node.legs], node.vote.copies)

    def _of_leg(self, leg: Leg) -> StateProbabilities[int]:
        state_probabilities = self._state_probabilities[id(leg)]
        for key in leg.shared:
            state_probabilities = joined(
                state_probabilities, {(*self._shared[key], False): 1.0}, max
            )
        for node in leg.nodes:
            ballot, tally = self._counted(node)
            common = self._state_probabilities.get(id(node), _INTACT)
            if node.shared_cause:
                common = joined(common, {(*self._shared[node.shared_cause], False): 1.0}, max)
            state_probabilities = joined(
                state_probabilities, joined(tally, common, ballot.state), max
            )
        return state_probabilities


def nodes_of(node: VoteNode) -> Iterator[VoteNode]:
    """A node and all those inside it."""
    yield node
    for leg in node.legs:
        for inner in leg.nodes:
            yield from nodes_of(inner)


def pace_of(vote: Vote) -> float:
    """A bound on the sum of all its failure rates, which sets the width of the panels.

    It is coarse on purpose: groups of one pace are integrated at the same times, so a figure is
    the same to the last digit whichever other groups it is evaluated with.
    """
    total = _total_rate(vote)
    highest = total if isinstance(total, float) else float(np.max(total))
    longest = max([device.interval for device in vote.all_devices()])
    return max(2.0 ** frexp(highest + 1e-300)[1], 4 / longest)


def _total_rate(vote: Vote) -> NumberOrArray:
    total: NumberOrArray = 0.0
    for branch in vote.branches:
        total = total + branch.rates.du + branch.rates.dd + sum(map(_total_rate, branch.votes))
    return vote.copies * total


def _never_found(vote: Vote) -> float:
    """The rate of what no test finds, summed over the devices of one channel."""
    return float(np.max(sum(device.du * (1 - device.coverage) for device in vote.all_devices())))


def _degree(vote: Vote) -> int:
    """A bound on the size of its largest minimal cut set."""
    return vote.defeating * max(map(_degree, vote.inner), default=1)


def _unchanging(state_probabilities: StateProbabilities[int]) -> StateProbabilities[int]:
    return {key: weight for key, weight in state_probabilities.items() if not key[2]}


def _summed(values: NumberOrArray, times: Times) -> NumberOrArray:
    """The weighted sum over a table of times, for each row of the tree's numbers."""
    weighted = values * np.broadcast_to(times.weights, (len(times.later), len(times.starts)))
    total: Array = weighted.reshape(*weighted.shape[:-2], -1).sum(axis=-1)
    return total

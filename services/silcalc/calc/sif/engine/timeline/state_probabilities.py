"""How the states of independent parts make the state of a channel or a vote.

A part's state probabilities give a weight to each change of state, from `before` to `after`. Where
nothing changes, the two are the same and the weight is a probability; that is all that a PFD needs.
For a PFH some changes are `sudden`: their weight is a rate, and no two happen at once.

Only sums and products of positive terms are taken, so small probabilities keep their accuracy.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import TypeVar

from msgspec import Struct

from silcalc.calc.modes import NumberOrArray
from silcalc.calc.sif.engine.tree import Action

OK, OUT, DEAD = 0, 1, 2
"""Working; failed, by detected failures alone; holding a hidden failure, or bypassed."""

A = TypeVar("A", bound=Hashable)
B = TypeVar("B", bound=Hashable)
C = TypeVar("C", bound=Hashable)
StateProbabilities = dict[tuple[A, A, bool], NumberOrArray]
"""By the state before, the state after, and whether the change is sudden."""
Tally = tuple[int, bool]
"""How many channels count against a vote, and one more fact about them that its rule needs."""


def joined(
    first: StateProbabilities[A],
    second: StateProbabilities[B],
    join: Callable[[A, B], C],
    wanted: Callable[[C, C], bool] | None = None,
) -> StateProbabilities[C]:
    """The probabilities of `join` of two independent parts; only the `wanted` changes, where given.

    >>> part = {(OK, OK, False): 0.75, (DEAD, DEAD, False): 0.25}
    >>> joined(part, part, max)[DEAD, DEAD, False]
    0.4375
    """
    state_probabilities: StateProbabilities[C] = {}
    for (a_before, a_after, a_sudden), a in first.items():
        for (b_before, b_after, b_sudden), b in second.items():
            before, after = join(a_before, b_before), join(a_after, b_after)
            sudden = a_sudden or b_sudden
            if (a_sudden and b_sudden) or (sudden and before == after):
                continue
            if wanted is None or wanted(before, after):
                key = before, after, sudden
                state_probabilities[key] = (
                    state_probabilities[key] + a * b if key in state_probabilities else a * b
                )
    return state_probabilities


def mapped(
    state_probabilities: StateProbabilities[A], change: Callable[[A], B]
) -> StateProbabilities[B]:
    """The probabilities of a function of the state."""
    result: StateProbabilities[B] = {}
    for (before, after, sudden), weight in state_probabilities.items():
        key = change(before), change(after), sudden
        if not (sudden and key[0] == key[1]):
            result[key] = result[key] + weight if key in result else weight
    return result


class Rule(Struct, frozen=True):
    """When a vote fails, for one way of dealing with detected failures."""

    marks: Mapping[int, Tally]
    """What a channel in each state adds to the tally."""
    state: Callable[[int, bool, int], int]
    """The vote's state, from its tally and the number of channels that defeat it."""
    words: str


RULES: dict[Action, Rule] = {
    "repair": Rule(
        marks={OK: (0, False), OUT: (1, False), DEAD: (1, False)},
        state=lambda down, _, defeating: DEAD if down >= defeating else OK,
        words="acts while ok ≥ M",
    ),
    "trip": Rule(
        marks={OK: (0, False), OUT: (0, False), DEAD: (1, False)},
        state=lambda dead, _, defeating: DEAD if dead >= defeating else OK,
        words="acts while ok + out ≥ M",
    ),
    "degrade": Rule(
        marks={OK: (0, True), OUT: (0, False), DEAD: (1, False)},
        state=lambda dead, any_ok, defeating: DEAD if dead >= (defeating if any_ok else 1) else OK,
        words="acts while ok ≥ max(M − out, 1), or out = N",
    ),
    "safe_state": Rule(
        marks={OK: (0, False), OUT: (1, False), DEAD: (1, True)},
        state=lambda down, hidden, defeating: OK if down < defeating else DEAD if hidden else OUT,
        words="acts while ok ≥ M; a failed state with no undetected failure counts as safe",
    ),
}


class Ballot:
    """A vote being counted. Its common cause counts as enough channels to defeat it."""

    def __init__(self, action: Action, defeating: int) -> None:
        self._rule, self._defeating = RULES[action], defeating

    def tally(
        self, channels: list[StateProbabilities[int]], copies: int
    ) -> StateProbabilities[Tally]:
        """The probabilities of each tally, with so many copies of each channel."""
        tally, *others = [
            mapped(state_probabilities, self._rule.marks.__getitem__)
            for state_probabilities in channels
        ] * copies
        for marks in others:
            tally = joined(tally, marks, self._add)
        return tally

    def state(self, tally: Tally, common: int) -> int:
        """The state of the vote in series with its common cause."""
        if common != OK:
            tally = self._add(tally, (self._defeating, self._rule.marks[common][1]))
        return self._rule.state(*tally, self._defeating)

    def _add(self, first: Tally, second: Tally) -> Tally:
        return min(first[0] + second[0], self._defeating), first[1] or second[1]

"""What the solution of event trees gives."""

from msgspec import Struct

from silcalc.calc.trees.importance import Importance
from silcalc.calc.trees.ranking import CutSet
from silcalc.calc.units import Count, Hours, PerYear, Ratio
from silcalc.calc.working import Result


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
    cut_set_count: Count | None = None
    """With `include_cut_sets`: the number of minimal cut sets of its failures, less those that
    would also fail a function that works."""
    cut_sets: list[CutSet] | None = None
    """The most likely of them, in order. Each probability includes the path's constant factors."""
    rare_event: Ratio | None = None
    """Σp over all of them. It is an upper bound on `probability`."""

    @property
    def judged(self) -> float:
        """The probability that the frequency uses."""
        return max(self.probability, self.average_probability or 0.0)


class EndState(Struct):
    """What several sequences end in."""

    name: str
    """Its name."""
    probability: Ratio | None
    """The sum over its sequences; null where there are several initiating events."""
    frequency_per_year: PerYear | None
    """The sum of their frequencies; null where one has none."""
    average_probability: Ratio | None = None
    """The sum of their `average_probability`; also null where no event depends on time."""
    importance: list[Importance] | None = None
    """With `include_cut_sets`: the events that affect its frequency at the mission time, the most
    critical first. With no frequency it is of `probability`, and null if that is null too."""
    is_group: bool = False
    """Whether its sequences also count in other end states, as in an Open-PSA consequence group.
    Leave such rows out of a total."""


class EventTreeResult(Result):
    """The sequences of each initiating event."""

    sequences: list[SequenceResult]
    """The sequences, in the order of their first paths."""
    end_states: list[EndState]
    """The end states, in the same order, and then any groups of them."""
    mission_time_h: Hours | None
    """The mission time; null where no event depends on time."""

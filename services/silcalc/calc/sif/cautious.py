"""Calculates again with the cautious alternative to each default; warns if the verdict changes.

All the alternatives are applied together, since two can miss where each alone passes. Only the
groups that they change are calculated again, and none where a bound shows the margin to be enough.
"""

from collections.abc import Collection, Iterable, Sequence
from math import inf

from msgspec import Struct

from silcalc.calc.bands import rounded, sil_of_pfd, sil_of_pfh
from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.engine.assumptions import DEFAULTS, SAFE_FAILURES_FOUND, Default
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.methods.base import Solved
from silcalc.calc.sif.engine.target import Target, band_limit
from silcalc.calc.sif.group import GroupResult, Prepared, assess_group, solve_together
from silcalc.calc.sif.model import DemandMode, Group
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import ResultWarning

LEAST_CONTRIBUTION = 0.01
"""An alternative that changes no verdict alone is named if it has this share of the increase."""
NOT_CALCULATED = "The cautious alternative could not be calculated."
_ROUNDING = 1e-9


class Outcome(Struct, gc=False):
    """What a verdict rests on."""

    total: float
    """The PFDavg, not capped, or the PFH."""
    highest_sil: int
    """What architecture and systematic capability allow."""
    spurious_trips_per_year: float


class Criteria(Struct, gc=False):
    """What an outcome is judged by."""

    mode: DemandMode
    target: Target | None = None
    max_spurious_trips_per_year: float | None = None
    probability_alone: bool = False

    def sil(self, outcome: Outcome) -> int:
        total = outcome.total
        band = sil_of_pfd(total) if self.mode == "low" else sil_of_pfh(total)
        return band if self.probability_alone else min(band, outcome.highest_sil)

    def misses_target(self, outcome: Outcome) -> bool:
        target = self.target
        if target is None:
            return False
        return outcome.highest_sil < target.sil or bool(target.shortfalls(outcome.total))

    def trips_too_often(self, outcome: Outcome) -> bool:
        limit = self.max_spurious_trips_per_year
        return limit is not None and rounded(outcome.spurious_trips_per_year) > limit

    def loss(self, before: Outcome, after: Outcome) -> str | None:
        """In words, what the verdict loses from one outcome to the other."""
        if self.trips_too_often(after) and not self.trips_too_often(before):
            return "which exceeds the limit on spurious trips"
        if self.misses_target(after) and not self.misses_target(before):
            return "which misses the target"
        return "which is a lower SIL" if self.sil(after) < self.sil(before) else None


def could_decide(
    groups: Sequence[Prepared], results: Sequence[GroupResult], sil: int, criteria: Criteria
) -> bool:
    """Whether the alternatives could lower this SIL or lose the target, as far as bounds tell."""
    total = increase = 0.0
    for result in results:
        total += pfd_or_pfh(result)
    for group, result in zip(groups, results, strict=False):
        for default, alternatives in group.defaults.items():
            if default is SAFE_FAILURES_FOUND and criteria.max_spurious_trips_per_year is not None:
                return True
            for alternative in alternatives:
                if alternative.growth == inf or alternative.highest_sil < sil:
                    return True
        if group.defaults:
            increase += _at_most(group, pfd_or_pfh(result)) - pfd_or_pfh(result)
    ceiling = band_limit(sil, criteria.mode)
    if criteria.target and total <= criteria.target.limit * (1 + _ROUNDING):
        ceiling = min(ceiling, criteria.target.limit)
    return increase > 0 and total + increase >= ceiling * (1 - _ROUNDING)


def _at_most(group: Prepared, value: float) -> float:
    """A bound on a group's result with its alternatives, in whichever order they are applied."""
    growth = 1.0
    for alternatives in group.defaults.values():
        for alternative in alternatives:
            value, growth = value + alternative.added, growth * alternative.growth
    return value * growth


class Comparison:
    """One function, or one group, with its defaults beside their alternatives."""

    def __init__(
        self,
        groups: Sequence[Prepared],
        results: Sequence[GroupResult],
        criteria: Criteria,
        warnings: list[ResultWarning],
    ) -> None:
        """`results` are those of `groups` and then of any certified parts."""
        self._groups, self._results, self._criteria = groups, results, criteria
        self._warnings = warnings
        taken = {default for group in groups for default in group.defaults}
        if criteria.max_spurious_trips_per_year is None:
            taken.discard(SAFE_FAILURES_FOUND)
        self.defaults = [default for default in DEFAULTS if default in taken]
        self._prepared: dict[tuple[int, tuple[Default, ...]], Prepared] = {}
        self._assessed: dict[int, GroupResult] = {}

    def growth(self) -> float:
        """How many times higher the alternatives can make the result, whatever the test dates."""
        growth = 1.0
        for group in self._groups:
            for alternatives in group.defaults.values():
                for alternative in alternatives:
                    growth *= inf if alternative.added else alternative.growth
        return growth

    def cautious_groups(self) -> list[Prepared]:
        """The groups that the alternatives change, to be solved with those of other functions."""
        try:
            changed = [self._changed(place, self.defaults) for place in range(len(self._groups))]
        except RefusalError:
            return []
        return [group for group in changed if group]

    def warn(self, solved: Solved) -> None:
        """Warn of each default that contributes to a change of the verdict."""
        before = outcome_of(self._results)
        try:
            after = self._outcome_with(self.defaults, solved)
            if loss := self._criteria.loss(before, after):
                self.warn_of(self._contributors(before, after), self._in_words(after, loss))
        except RefusalError:
            self.warn_of(self.defaults, NOT_CALCULATED)

    def warn_of(self, defaults: Collection[Default], consequence: str) -> None:
        """Warn of these defaults, with what their alternatives give."""
        for default in defaults:
            names = [group.vote.name for group in self._groups if default in group.defaults]
            subject = ", ".join(dict.fromkeys(filter(None, names)))
            message = f"{default.warning} {consequence}"
            self._warnings.append(
                ResultWarning(default.code, f"{subject}: {message}" if subject else message)
            )

    def _contributors(self, before: Outcome, after: Outcome) -> list[Default]:
        if len(self.defaults) == 1:
            return self.defaults
        least = (after.total - before.total) * LEAST_CONTRIBUTION
        without_trips = Outcome(after.total, after.highest_sil, before.spurious_trips_per_year)
        sil_at_stake = self._criteria.loss(before, without_trips) is not None
        trips_at_stake = self._criteria.trips_too_often(after)
        found = []
        for default in self.defaults:
            alone = self._outcome_with([default], {})
            adds_to_total = alone.total - before.total > max(least, 0.0)
            adds_trips = alone.spurious_trips_per_year > before.spurious_trips_per_year
            if (
                self._criteria.loss(before, alone)
                or (sil_at_stake and adds_to_total)
                or (trips_at_stake and adds_trips)
            ):
                found.append(default)
        return found or self.defaults

    def _in_words(self, after: Outcome, loss: str) -> str:
        criteria = self._criteria
        measure, value = "PFH", after.total
        if criteria.mode == "low":
            measure, value = "PFDavg", min(after.total, 1.0)
        result = f"a {measure} of {value:.3g} and SIL {criteria.sil(after)}"
        if criteria.trips_too_often(after):
            result += f", with {after.spurious_trips_per_year:.3g} spurious trips a year"
        if len(self.defaults) > 1:
            return f"All the cautious alternatives together give {result}, {loss}."
        return f"The cautious alternative gives {result}, {loss}."

    def _outcome_with(self, defaults: Collection[Default], solved: Solved) -> Outcome:
        results = list(self._results)
        for place in range(len(self._groups)):
            if group := self._changed(place, defaults):
                if id(group) not in self._assessed:
                    self._assessed[id(group)] = assess_group(
                        group.vote, group.method, group.subsystem, solved, group.work
                    )[0]
                results[place] = _worse_of(results[place], self._assessed[id(group)])
        return outcome_of(results)

    def _changed(self, place: int, defaults: Collection[Default]) -> Prepared | None:
        """The group with the alternatives to these defaults; None if it takes none of them."""
        group = self._groups[place]
        taken = tuple(default for default in group.defaults if default in defaults)
        if taken and (place, taken) not in self._prepared:
            self._prepared[place, taken] = group.changed_to(with_alternatives(group, taken))
        return self._prepared.get((place, taken))


def warn_of_defaults(comparisons: Iterable[Comparison | None]) -> None:
    """Give each its warnings. Groups of one shape are evaluated together."""
    needed = [comparison for comparison in comparisons if comparison]
    solved = solve_together(
        group for comparison in needed for group in comparison.cautious_groups()
    )
    for comparison in needed:
        comparison.warn(solved)


def with_alternatives(group: Prepared, defaults: Collection[Default] = DEFAULTS) -> Group:
    """A group's request, with the cautious alternative to each of these defaults."""
    values = {
        alternative.pointer: alternative.value
        for default in defaults
        for alternative in group.defaults.get(default, ())
    }
    return with_values(group.vote.stated, values)


def _worse_of(stated: GroupResult, cautious: GroupResult) -> GroupResult:
    """An alternative earns no credit, as it might with a PFH that falls while a group is failed."""
    if pfd_or_pfh(cautious) < pfd_or_pfh(stated):
        cautious.pfd_avg, cautious.pfh = stated.pfd_avg, stated.pfh
    return cautious


def outcome_of(results: Sequence[GroupResult]) -> Outcome:
    """That of these groups in series."""
    total, highest, spurious_trips = 0.0, 4, 0.0
    for result in results:
        total += pfd_or_pfh(result)
        spurious_trips += result.spurious_trip_rate
        if result.sil_architecture < highest:
            highest = result.sil_architecture
        if result.sil_systematic is not None and result.sil_systematic < highest:
            highest = result.sil_systematic
    return Outcome(total, highest, spurious_trips * HOURS_PER_YEAR)

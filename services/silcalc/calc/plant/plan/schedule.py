"""A plant's targets as the limits of a linear programme, and the check of its answer."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from silcalc.calc.bands import rounded
from silcalc.calc.plant.plan.candidates import is_blocked
from silcalc.calc.plant.plan.equipment import Equipment
from silcalc.calc.plant.plan.milp import Choice, Coefficients, cheapest
from silcalc.calc.project.functions import Designed, designed, in_lots
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.added_tests import charged
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.retiming import retimed
from silcalc.calc.units import HOURS_PER_YEAR

_TIGHTER = 1e-5
"""More than the solver's own tolerance."""
IntervalsByFunction = dict[int, dict[str, float]]
"""By a function's place, the new interval at each pointer."""


def shortfalls(design: Designed, margin: float) -> list[str]:
    """How a function misses, with the margin."""
    target = design.verification.target
    if target is None or is_blocked(design):
        return design.result.shortfalls
    return target.shortfalls(design.figure * margin) + design.verification.unmet_requirements


def verified_with(
    designs: dict[int, Designed], intervals: IntervalsByFunction
) -> dict[int, Designed]:
    """Each function with its new intervals."""
    sifs = [
        charged(design.verification, retimed(design.verification.sif, intervals[place]))[0]
        for place, design in designs.items()
    ]
    verified = {}
    outcomes = (design for lot in in_lots(sifs) for design in designed(lot))
    for place, outcome in zip(designs, outcomes, strict=True):
        assert isinstance(outcome, Designed)  # Each group has been calculated at its interval.
        verified[place] = outcome
    return verified


class Scheduler:
    """Chooses one interval for each piece of equipment."""

    def __init__(
        self, designs: dict[int, Designed], equipment: Sequence[Equipment], margin: float
    ) -> None:
        self._designs, self._equipment, self._margin = designs, equipment, margin
        self._costs = [
            sum(cost for cost, _ in unit.tests()) * HOURS_PER_YEAR / np.array(unit.intervals)
            for unit in equipment
        ]
        self._safest = [
            int(np.sum([use.figures for use in unit.uses], axis=0).argmin()) for unit in equipment
        ]
        self._present = [max(bisect_right(unit.intervals, unit.was) - 1, 0) for unit in equipment]
        """The longest option that is no longer than the present interval."""
        self._figures: dict[int, Coefficients] = defaultdict(dict)
        """By function and item, the PFDavg or PFH at each option."""
        self._spurious_trips: dict[int, Coefficients] = defaultdict(dict)
        for item, unit in enumerate(equipment):
            for use in unit.uses:
                row, spurious_trips = (
                    self._figures[use.function],
                    self._spurious_trips[use.function],
                )
                row[item] = row.get(item, 0.0) + use.figures
                if len(use.spurious_trips):
                    spurious_trips[item] = spurious_trips.get(item, 0.0) + use.spurious_trips
        self.blocked = {place for place, design in designs.items() if is_blocked(design)}
        """The functions that miss more than their probability, whatever the plan."""
        self._trip_limits: dict[int, Coefficients] = {}
        for place in designs:
            if place not in self.blocked and (limit := self._row_of_trips(place)) is not None:
                if self._reach_trips(limit):
                    self._trip_limits[place] = limit
                else:
                    self.blocked.add(place)

    def idle(self) -> list[Equipment]:
        """The equipment whose interval can help no function to its target."""
        deciding = {
            place
            for place, design in self._designs.items()
            if design.verification.target and place not in self.blocked
        }
        return [
            equipment
            for equipment in self._equipment
            if not equipment.is_kept and deciding.isdisjoint(use.function for use in equipment.uses)
        ]

    def solve(self, seconds: float) -> tuple[Choice, dict[int, Designed]]:
        """The choice, and each function verified under it."""
        rows, is_forced = self._rows(), False
        for attempt in range(4):
            every = [row for of_function in rows.values() for row in of_function]
            starts = [self._safest, self._present]
            choice = cheapest(self._costs, every, starts, seconds / 2**attempt / 2)
            self._spare_free_tests(choice.options, every)
            verified = verified_with(self._designs, self.intervals(choice.options))
            missed = [
                place
                for place in rows.keys() - self.blocked
                if shortfalls(verified[place], self._margin)
            ]
            if not missed:
                break
            for place in missed:  # The solver's tolerance let it a hair past its limit.
                rows[place] = [_scaled(row, 1 - _TIGHTER) for row in rows[place]]
                if attempt:
                    is_forced |= self._hold(place)
                    del rows[place]
        choice.is_optimal = choice.is_optimal and not is_forced
        return choice, verified

    def intervals(self, options: list[int]) -> IntervalsByFunction:
        """What a choice changes in each function."""
        intervals: IntervalsByFunction = defaultdict(dict)
        for equipment, option in zip(self._equipment, options, strict=True):
            for use in () if equipment.is_kept else equipment.uses:
                for at in use.moved:
                    intervals[use.function][use.group.at + at] = equipment.intervals[option]
        return intervals

    def _spare_free_tests(self, options: list[int], rows: list[Coefficients]) -> None:
        """Any interval is cheapest for a test that costs nothing. Take the nearest to its own."""
        free = [item for item, costs in enumerate(self._costs) if not costs.any()]
        holders: dict[int, list[Coefficients]] = {item: [] for item in free}
        for row in rows:
            for item in row.keys() & holders.keys():
                holders[item].append(row)
        for item in free:
            fits = np.ones(len(self._costs[item]), bool)
            for row in holders[item]:
                added = row[item] - row[item][options[item]]
                fits &= (added <= 0) | (_load(row, options) + added <= 1)
            distance = np.abs(np.arange(len(fits)) - self._present[item])
            options[item] = int(np.where(fits, distance, np.inf).argmin())

    def _rows(self) -> dict[int, list[Coefficients]]:
        """Each function's limits. One that no plan saves has none, and may hold its groups."""
        rows = {}
        for place, design in self._designs.items():
            trip_limits = [self._trip_limits[place]] if place in self._trip_limits else []
            target = design.verification.target
            if place in self.blocked:
                trip_limits += self._rows_of_blocked(place)
            elif not self._is_met_at_safest(place):
                self._hold(place)
                continue
            elif target and self._figures[place] and target.limit < np.inf:
                trip_limits.append(_scaled(self._figures[place], self._room(place)))
            if trip_limits:
                rows[place] = trip_limits
        return rows

    def _certified(self, place: int) -> float:
        design = self._designs[place]
        parts = design.result.groups[len(design.verification.groups) :]
        return sum(pfd_or_pfh(part) for part in parts)

    def _room(self, place: int) -> float:
        """How much of its target a function has for its groups."""
        target = self._designs[place].verification.target
        assert target
        may_be_reached = not target.shortfalls(target.limit)
        limit = target.limit * (1 + (1e-13 if may_be_reached else -1e-11))
        return limit / self._margin - self._certified(place)

    def _is_met_at_safest(self, place: int) -> bool:
        target = self._designs[place].verification.target
        lowest = self._certified(place) + _load(self._figures[place], self._safest)
        return not (target and target.shortfalls(lowest * self._margin))

    def _row_of_trips(self, place: int) -> Coefficients | None:
        """None where no choice passes the function's limit on spurious trips."""
        design, row = self._designs[place], self._spurious_trips[place]
        requirements = design.verification.sif.requirements
        if not requirements or requirements.max_spurious_trips_per_year is None:
            return None
        limit = requirements.max_spurious_trips_per_year / HOURS_PER_YEAR
        parts = design.result.groups[len(design.verification.groups) :]
        certified = sum(part.spurious_trip_rate for part in parts)
        if rounded(certified + sum(rates.max() for rates in row.values())) <= rounded(limit):
            return None
        return _scaled(row, limit * (1 + 1e-13) - certified)

    def _reach_trips(self, row: Coefficients) -> bool:
        """Make `_safest` keep a limit on spurious trips, if it can without the loss of a target.

        Where a test needs a bypass, the interval with the lowest PFDavg is not the shortest.
        """
        before = list(self._safest) if _load(row, self._safest) > 1 else self._safest
        for item, loads in row.items():
            functions = {use.function for use in self._equipment[item].uses}
            while _load(row, self._safest) > 1 and loads[self._safest[item]] > loads[0]:
                met = [place for place in functions if self._is_met_at_safest(place)]
                self._safest[item] -= 1
                if not all(map(self._is_met_at_safest, met)):
                    self._safest[item] += 1
                    break
        if row and _load(row, self._safest) <= 1:
            return True
        self._safest = before
        return False

    def _rows_of_blocked(self, place: int) -> list[Coefficients]:
        """It asks for no shorter interval. But longer ones must not cost it its probability too."""
        target = self._designs[place].verification.target
        if not target or target.limit == np.inf:
            return []
        row = {
            item: np.maximum(figures, figures[self._present[item]])
            for item, figures in self._figures[place].items()
        }
        room = max(self._room(place), _load(row, self._safest) * (1 + 1e-9))
        return [_scaled(row, room)] if row else []

    def _hold(self, place: int) -> bool:
        """Leave a function's groups no option but the safest. Says whether any had more."""
        items = self._figures[place]
        had_more = any(np.isfinite(self._costs[item]).sum() > 1 for item in items)
        for item in items:
            self._costs[item] = _only(self._costs[item], self._safest[item])
        return had_more


def _only(costs: Array, option: int) -> Array:
    """The costs of an item that must take this option."""
    return np.where(np.arange(len(costs)) == option, costs, np.inf)


def _scaled(row: Coefficients, limit: float) -> Coefficients:
    return {item: loads / max(limit, 1e-300) for item, loads in row.items()}


def _load(row: Coefficients, options: list[int]) -> float:
    return float(sum(loads[options[item]] for item, loads in row.items()))

"""PFD(t) of many functions, to draw.

A sketch has the points of /v1/sif/curve, without its mean and its exact times in each band. Groups
of one shape are evaluated together, since setting a model up costs more than its values do.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

import numpy as np
from msgspec import Struct

from silcalc.calc.bands import PFD_EDGES
from silcalc.calc.errors import ImpossibleInputError, LimitError
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.quadrature import Array
from silcalc.calc.sif import curve
from silcalc.calc.sif.engine.columns import shape_of, stacked
from silcalc.calc.sif.engine.methods import TIME_DEPENDENT
from silcalc.calc.sif.engine.timeline.calendar import planned
from silcalc.calc.sif.engine.timeline.timeline import Timeline
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.working import ResultWarning, Working

POINTS = 60
MOST_WAITING = 1000
"""So many functions wait to be evaluated together, unless their curves have `MOST_VALUES`."""
MOST_VALUES = 2**21
_AT_ONCE = 2**14
"""Values of one evaluation."""


class Sketch(Struct):
    """One function's PFD(t)."""

    horizon: float
    times: Array
    groups: Array
    """A row for each group and certified part."""

    @property
    def pfd(self) -> Array:
        """The sum over the groups, at most 1."""
        whole: Array = np.minimum(self.groups.sum(axis=0), 1.0)
        return whole

    def time_in_band(self) -> list[float]:
        """The share of SIL 0 to 4, with the curve taken as straight between its points."""
        pfd = self.pfd
        low, high = np.minimum(pfd[:-1], pfd[1:]), np.maximum(pfd[:-1], pfd[1:])
        below = (np.array(PFD_EDGES)[:, None] - low) / np.maximum(high - low, 1e-300)
        steps = (self.times[1:] - self.times[:-1]) / self.horizon
        shares = [0.0, *(np.minimum(np.maximum(below, 0), 1) @ steps).tolist(), 1.0]
        return [round(shares[5 - sil] - shares[4 - sil], 9) for sil in range(5)]


class Sketched(Struct):
    """A function with its sketch. It has none at high demand, or past a limit."""

    verification: Verification
    sketch: Sketch | None
    warnings: list[ResultWarning]


class _Grid(Struct, eq=False):
    """The times of a sketch, as `sample_times` gives them."""

    times: Array
    within: Array


def sketched(
    functions: Iterable[tuple[Verification, SifResult]], horizon: float | None = None
) -> Iterator[Sketched]:
    """Each function's sketch, in order. The default horizon is that of /v1/sif/curve."""
    lot = _Lot(horizon)
    for verification, result in functions:
        lot.add(verification, result)
        if len(lot.waiting) >= MOST_WAITING or lot.values >= MOST_VALUES:
            yield from lot.evaluated()
            lot = _Lot(horizon)
    yield from lot.evaluated()


class _Lot:
    """Functions whose sketches have their times, and wait for their values."""

    def __init__(self, horizon: float | None) -> None:
        self._horizon = horizon
        self.waiting: list[Sketched] = []
        self.values = 0
        self._models: dict[Hashable, Timeline] = {}
        """By shape, the model of the first such group. It has the dates of them all."""
        self._dates: dict[Timeline, Hashable] = {}
        self._grids: dict[Hashable, _Grid] = {}
        self._alike: dict[tuple[Timeline, _Grid], list[tuple[Vote, Array]]] = defaultdict(list)
        """The groups, each with the row that its values go to."""

    def add(self, verification: Verification, result: SifResult) -> None:
        work, sketch = Working(), None
        if result.pfd_avg is not None:
            try:
                sketch = self._prepared(verification, result, work)
            except LimitError as error:
                work.warn("no_chart", f"PFD(t) is not drawn. {error.faults[0].detail}")
        elif self._horizon is not None:
            work.unused("horizon_h", "there is no PFD(t) at high demand")
        self.waiting.append(Sketched(verification, sketch, work.warnings))

    def evaluated(self) -> list[Sketched]:
        for (first, grid), groups in self._alike.items():
            count = max(_AT_ONCE // len(grid.times), 1)
            for start in range(0, len(groups), count):
                votes, rows = zip(*groups[start : start + count], strict=True)
                model = Timeline(stacked(votes) if len(votes) > 1 else votes[0], first.calendar)
                values = curve.pfd_of(model, grid.times, grid.within, len(votes))
                for row, own in zip(rows, values.reshape(len(votes), -1), strict=True):
                    row[:] = own
        return self.waiting

    def _prepared(self, verification: Verification, result: SifResult, work: Working) -> Sketch:
        models: list[Timeline | float] = [group.pfd_avg or 0.0 for group in result.groups]
        for place, group in enumerate(verification.groups):
            models[place] = self._model(group.vote) or models[place]
        timed = [model for model in models if isinstance(model, Timeline)]
        warn_of_short_time("horizon_h", self._horizon, work)
        horizon = self._horizon or curve.default_horizon(verification.sif, models)
        grid = self._grid(timed, horizon)
        curve.check_size(models, len(grid.times), len(grid.times))
        curve.warn_of_models(models, result, work)
        sketch = Sketch(horizon, grid.times, np.empty((len(models), len(grid.times))))
        for place, model in enumerate(models):
            if isinstance(model, Timeline):
                row = sketch.groups[place]
                self._alike[model, grid].append((verification.groups[place].vote, row))
            else:
                sketch.groups[place] = model
        self.values += sketch.groups.size
        return sketch

    def _model(self, vote: Vote) -> Timeline | None:
        """None for a group that has no time-dependent model."""
        try:
            TIME_DEPENDENT.check(vote, Working())
            if (shape := shape_of(vote)) not in self._models:
                self._models[shape] = model = Timeline(vote, planned(vote))
                self._dates[model] = model.edges.tobytes(), frozenset(model.repair_times)
        except ImpossibleInputError:
            return None
        return self._models[shape]

    def _grid(self, models: list[Timeline], horizon: float) -> _Grid:
        key = horizon, frozenset(self._dates[model] for model in models)
        if key not in self._grids:
            repairs = [time for model in models for time in model.repair_times]
            edges = curve.edges_of(models, horizon)
            self._grids[key] = _Grid(*curve.sample_times(edges, POINTS, repairs))
        return self._grids[key]

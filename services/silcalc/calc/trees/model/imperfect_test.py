"""A part whose test takes time, may break it, may miss a failure, and whose repair may fail."""

from typing import Any

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict

from silcalc.calc.quadrature import Array
from silcalc.calc.trees.model.probability import Curve, all_dates, dates_of_tests


class ImperfectTest(Struct):
    """The part is working, failed unseen, or in repair. One in repair skips the test."""

    rate: float
    rate_in_test: float
    repair_rate: float
    interval: float
    first: float
    breaks: float
    """The chance that the test's start breaks it."""
    length: float
    acts_in_test: float
    finds: float
    bad_repair: float

    def curve(self, end: float) -> Curve:
        """Its unavailability up to `end`."""
        starts = dates_of_tests(self.first, self.interval, end)
        edges, states = [0.0], [(1.0, 0.0, 0.0, 0.0)]
        for start in starts.tolist():
            working, repairing = self._untested(*states[-1][:2], start - edges[-1])
            tested, sound = 1 - repairing, working * (1 - self.breaks)
            states.append((0.0, repairing, sound, tested))
            working, repairing = self._untested(0.0, repairing, self.length)
            sound *= np.exp(-self.rate_in_test * self.length)
            states.append((working + sound, repairing + self.finds * (tested - sound), 0.0, 0.0))
            edges += start, start + self.length
        dates, table = np.array(edges), np.array(states)

        def at(times: Array) -> Array:
            last = np.maximum(dates.searchsorted(times) - 1, 0)
            since, (working, repairing, sound, _) = times - dates[last], table[last].T
            acting = self.acts_in_test * sound * np.exp(-self.rate_in_test * since)
            down: Array = 1 - self._untested(working, repairing, since)[0] - acting
            return down

        within = all_dates([dates[1:][dates[1:] < end]], end)
        fastest = max(self.rate, self.rate_in_test) + self.repair_rate
        formula = "1 − P(working, and able to act), followed from test to test"
        return Curve(at, fastest, formula, asdict(self), within, frozenset([self.interval]))

    def _untested(self, working: Any, repairing: Any, hours: Any) -> tuple[Any, Any]:
        """The chances of working and of being in repair, some hours on."""
        rate, repair = self.rate, self.repair_rate
        gap = np.maximum(abs(repair - rate) * hours, 1e-300)
        mended = repair * hours * np.exp(-min(rate, repair) * hours) * (-np.expm1(-gap) / gap)
        working = working * np.exp(-rate * hours) + repairing * (1 - self.bad_repair) * mended
        return working, repairing * np.exp(-repair * hours)

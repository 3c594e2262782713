"""The unavailability over time of one failure mode, with no first-order approximation.

A rate is a float, or a column of samples; the result then has a row for each.
"""

import numpy as np

from silcalc.calc.quadrature import Array, Index, Times

NumberOrArray = float | Array
INSTANT_H = 1e-9
"""A repair quicker than this is at once."""


def either(p: NumberOrArray, q: NumberOrArray) -> NumberOrArray:
    """The probability of one or both of two independent events, accurate where they are small.

    >>> either(1e-20, 1e-20)
    2e-20
    """
    return p + (1 - p) * q


def repaired(rate: NumberOrArray, mttr: float, times: Times | None) -> NumberOrArray:
    """A failure that shows at once: λ/(λ+μ) · (1 − e^−(λ+μ)t) with μ = 1/MTTR and t from new.

    With no times it is the steady state.

    >>> repaired(0.25, 4, None)
    0.5
    """
    if mttr < INSTANT_H:
        return 0.0
    steady = rate * mttr / (1 + rate * mttr)
    if times is None:
        return steady
    at_start, since = (-np.expm1(-(rate + 1 / mttr) * t) for t in (times.starts, times.later))
    return steady * at_start + steady * (1 - at_start) * since


class HiddenMode:
    """A failure that stays until a test finds it, and is then restored at the rate μ = 1/MRT.

    If the mode was down with probability r at its last test, then a time t later

        q(t) = 1 − e^−λt + r·(e^−μt − λ·(e^−λt − e^−μt)/(μ − λ))

    and r at the next test is q at that moment. It starts new, or with a `period` it is in the
    steady state that repeats with it.

    With `rows`, several devices follow one another in time: it says whose each test is, and `rate`
    has an entry for each. A device is as new at its first test.

    >>> mode = HiddenMode(1e-3, np.array([100.0]), 0.0, None)
    >>> times = np.array([99.0, 101.0])
    >>> mode.down(times, times).round(4).tolist()
    [0.0943, 0.001]
    """

    def __init__(
        self,
        rate: NumberOrArray,
        tests: Array,
        mrt: float,
        period: float | None,
        rows: Index | None = None,
    ) -> None:
        self._rate, self._mrt = rate, mrt
        self._dates = np.concatenate(([0.0 if period is None else tests[-1] - period], tests))
        self._rows = None if rows is None else np.concatenate(([-1], rows))
        self._found: Array | None = None
        if mrt >= INSTANT_H and len(tests):
            self._found = self._down_at_tests(period is not None)

    def down(self, times: Array, within: Array) -> Array:
        """q at `times`. `within` says which side of a test is meant: it is between the same two."""
        last = self._dates.searchsorted(within, "right") - 1
        since = np.maximum(times - self._dates[last], 0.0)
        rate = self._rate_after(last)
        fresh: Array = -np.expm1(-rate * since)
        if self._found is None:
            return fresh
        return fresh + self._found[..., last] * self._carried(rate, since)

    def across(self, times: Times) -> Array:
        """The same q for a table of times, from the mode's state at each start.

        It is then hidden with probability h and under repair with p, and a time t later

            q = h + (1 − h)·(1 − e^−λt) + p·(e^−μt − λ·(e^−λt − e^−μt)/(μ − λ))
        """
        last = self._dates.searchsorted(times.within, "right") - 1
        since = np.maximum(times.starts - self._dates[last], 0.0)
        rate = self._rate_after(last)
        hidden: Array = -np.expm1(-rate * since)
        fresh: Array = -np.expm1(-rate * times.later)
        if self._found is None:
            return hidden + (1 - hidden) * fresh
        found = self._found[..., last]
        hidden -= found * self._overlap(rate, since)
        repairing: Array = found * np.exp(-since / self._mrt)
        return hidden + (1 - hidden) * fresh + repairing * self._carried(rate, times.later)

    def _rate_after(self, dates: Index | slice) -> NumberOrArray:
        return self._rate if self._rows is None else np.ravel(self._rate)[self._rows[dates]]

    def _carried(self, rate: NumberOrArray, t: Array) -> Array:
        """What multiplies r."""
        carried: Array = np.exp(-t / self._mrt) - self._overlap(rate, t)
        return carried

    def _overlap(self, rate: NumberOrArray, t: Array) -> Array:
        """λ·(e^−λt − e^−μt)/(μ − λ), in a form that also holds where μ = λ."""
        repair = 1 / self._mrt
        gap = np.maximum(np.abs(repair - rate) * t, 1e-300)
        overlap: Array = rate * t * np.exp(-np.minimum(rate, repair) * t) * (-np.expm1(-gap) / gap)
        return overlap

    def _down_at_tests(self, periodic: bool) -> Array:
        # Each test gives r → offset + slope·r. These are composed by doubling, not one by one.
        gaps, rate = np.diff(self._dates), self._rate_after(slice(1, None))
        offset, slope = -np.expm1(-rate * gaps), self._carried(rate, gaps)
        if self._rows is not None:
            goes_on = np.diff(self._rows) == 0
            offset, slope = offset * goes_on, slope * goes_on
        reach = 1
        while reach < len(gaps):
            offset[..., reach:] += slope[..., reach:] * offset[..., :-reach]
            slope[..., reach:] *= slope[..., :-reach]
            reach *= 2
        first = offset[..., -1:] / (1 - slope[..., -1:]) if periodic else offset[..., :1] * 0
        return np.concatenate((first, offset + slope * first), axis=-1)

"""An event's probability: a constant, or a curve over the mission."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil

import numpy as np

from silcalc.calc.errors import LimitError
from silcalc.calc.modes import INSTANT_H, HiddenMode
from silcalc.calc.quadrature import MAX_TESTS, Array
from silcalc.calc.working import Value

_SAME_DATE = 1e-12
"""Dates closer than this share of the mission are one date."""


@dataclass(frozen=True, eq=False)
class Curve:
    """A probability that moves with time, and is smooth between its `dates`."""

    at: Callable[[Array], Array]
    """Its values at these times; at a test date, the value just before the test."""
    fastest_rate: float
    formula: str
    inputs: Mapping[str, Value]
    dates: Array = field(default_factory=lambda: np.empty(0))
    intervals: frozenset[float] = frozenset()
    """The test intervals that it rests on."""
    free_form: bool = False
    """Whether it is the user's own function of time, whose pace `fastest_rate` does not bound."""


EventProbability = float | Curve


def failing(rate: float, repair_rate: float = 0.0, initial: float = 0.0) -> Curve:
    """A part that is repaired as soon as it fails, or never.

        q(t) = γ·e^−(λ+μ)t + λ/(λ+μ)·(1 − e^−(λ+μ)t)

    >>> failing(1e-3).at(np.array([100.0])).round(5).tolist()
    [0.09516]
    """
    both = rate + repair_rate
    steady = rate / both if both else 0.0
    formula = "q(t) = γ·e^−(λ+μ)t + λ/(λ+μ)·(1 − e^−(λ+μ)t)"
    inputs = {"λ": rate, "μ": repair_rate, "γ": initial}
    if not (repair_rate or initial):
        formula, inputs = "q(t) = 1 − e^−λt", {"λ": rate}
    return Curve(
        lambda t: initial * np.exp(-both * t) - steady * np.expm1(-both * t), both, formula, inputs
    )


def ageing(scale: float, shape: float, start: float) -> Curve:
    """A part that is never repaired, with a Weibull life from `start` on.

    >>> ageing(100, 2, 50).at(np.array([40.0, 150.0])).round(4).tolist()
    [0.0, 0.6321]
    """
    return Curve(
        lambda t: 0.0 - np.expm1(-((np.maximum(t - start, 0) / scale) ** shape)),
        0.0,
        "q(t) = 1 − exp(−((t − t0)/α)^β)",
        {"α": scale, "β": shape, "t0": start},
        free_form=True,
    )


def tested(rate: float, interval: float, dates: Array, mttr: float) -> Curve:
    """A part whose failure stays hidden until the next of the test `dates`."""
    mode = HiddenMode(rate, dates, mttr, None)
    return Curve(
        lambda t: mode.down(t, np.nextafter(t, 0)),
        rate + (1 / mttr if mttr >= INSTANT_H else 0.0),
        "q(t) = 1 − e^−λt + r·(e^−μt − λ(e^−λt − e^−μt)/(μ − λ)), t since the last test, "
        "r = q at that test, μ = 1/MTTR",
        {
            "λ": rate,
            "interval": interval,
            "first test": min(dates.tolist(), default=None),
            "MTTR": mttr,
        },
        dates,
        frozenset([interval]),
    )


def dates_of_tests(first: float, interval: float, mission: float) -> Array:
    """The tests before the mission's end. One at the very end has not yet been made.

    >>> dates_of_tests(0, 100, 300).tolist()
    [0.0, 100.0, 200.0]
    """
    count = (mission * (1 - _SAME_DATE) - first) / interval
    _allow(count)
    return first + interval * np.arange(ceil(max(count, 0)), dtype=np.float64)


def all_dates(date_lists: Sequence[Array], mission: float) -> Array:
    """Every date of these, once and in order."""
    dates = np.sort(np.concatenate([np.empty(0), *date_lists]))
    dates = dates[np.diff(dates, prepend=-np.inf) > mission * _SAME_DATE]
    _allow(len(dates))
    return dates


def _allow(tests: float) -> None:
    if tests > MAX_TESTS:
        raise LimitError("", f"The mission has more than {MAX_TESTS:,} test dates. Shorten it.")

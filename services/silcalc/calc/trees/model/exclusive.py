"""Basic events of which at most one occurs, written with independent events.

The first member is its own stand-in. The second is "not the first, and a stand-in of
p2/(1 − p1)", and so on. Each member keeps its probability.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from silcalc.calc.quadrature import Array
from silcalc.calc.trees.model.probability import Curve, EventProbability, all_dates
from silcalc.calc.trees.model.tree import Exclusive, Logic, Tree

_ROUNDING = 1e-12
_FORMULA = "p/(1 − Σp of the events before it that it excludes)"


def chained(probabilities: Sequence[Any]) -> list[Any]:
    """The stand-ins' probabilities. Each member's may be a number or an array.

    >>> [float(p) for p in chained([0.5, 0.25, 0.25])]
    [0.5, 0.5, 1.0]
    """
    found, left = [], 1.0
    for p in probabilities:
        takes_the_rest = (p > 0) & (abs(p - left) < _ROUNDING)
        found.append(np.where(takes_the_rest, 1.0, p / np.maximum(left, 1e-100)))
        left = left - p
    return found


def can_exclude(probabilities: Sequence[EventProbability], mission: float) -> bool:
    """Whether these probabilities add up to no more than 1, all through the mission."""
    dates = all_dates(
        [probability.dates for probability in probabilities if isinstance(probability, Curve)],
        mission,
    )
    times = np.union1d(dates, np.linspace(0, mission, 200))
    with np.errstate(all="ignore"):
        return bool(
            np.all(sum(_at(probability, times) for probability in probabilities) <= 1 + _ROUNDING)
        )


def make_exclusive(tree: Tree, members: Sequence[str], mission: float) -> dict[str, str]:
    """For each member, the gate that takes its place."""
    probabilities = [tree.events[member] for member in members]
    stand_ins, replacements = [], {}
    none_so_far: list[str] = []
    for count, member in enumerate(members, 1):
        place = tree.places[member]
        stand_in = tree.make(_last_of(probabilities[:count], mission), place)
        tree.shown[stand_in] = tree.name_of(member)
        stand_ins.append(stand_in)
        replacements[member] = tree.make(Logic("and", [*none_so_far, stand_in]), place)
        not_this = tree.make(Logic("not", [stand_in]), place)
        none_so_far = [tree.make(Logic("and", [*none_so_far, not_this]), place)]
    tree.exclusive.append(Exclusive(members, stand_ins))
    tree.varying.update(stand_ins)
    return replacements


def _at(probability: EventProbability, times: Array) -> Array:
    return (
        probability.at(times)
        if isinstance(probability, Curve)
        else np.full(len(times), probability)
    )


def _last_at(probabilities: Sequence[EventProbability], times: Array) -> Array:
    return np.asarray(chained([_at(probability, times) for probability in probabilities])[-1])


def _last_of(probabilities: Sequence[EventProbability], mission: float) -> EventProbability:
    """The stand-in for the last of these members."""
    curves = [probability for probability in probabilities if isinstance(probability, Curve)]
    if not curves:
        return float(chained(probabilities)[-1])
    return Curve(
        partial(_last_at, probabilities),
        sum(curve.fastest_rate for curve in curves),
        _FORMULA,
        {},
        all_dates([curve.dates for curve in curves], mission),
        probabilities[-1].intervals if isinstance(probabilities[-1], Curve) else frozenset(),
        free_form=any(curve.free_form for curve in curves),
    )

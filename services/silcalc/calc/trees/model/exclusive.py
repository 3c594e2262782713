"""Basic events of which at most one occurs, written with independent events.

The first member is its own stand-in. The second is "not the first, and a stand-in of
p2/(1 − p1)", and so on. Each member keeps its probability.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from silcalc.calc.quadrature import Array
from silcalc.calc.trees.model.chance import Chance, Curve, all_dates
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


def can_exclude(chances: Sequence[Chance], mission: float) -> bool:
    """Whether these probabilities add up to no more than 1, all through the mission."""
    dates = all_dates([one.dates for one in chances if isinstance(one, Curve)], mission)
    times = np.union1d(dates, np.linspace(0, mission, 200))
    with np.errstate(all="ignore"):
        return bool(np.all(sum(_at(one, times) for one in chances) <= 1 + _ROUNDING))


def make_exclusive(tree: Tree, members: Sequence[str], mission: float) -> dict[str, str]:
    """For each member, the gate that takes its place."""
    chances = [tree.events[member] for member in members]
    stand_ins, replacements = [], {}
    none_so_far: list[str] = []
    for count, member in enumerate(members, 1):
        place = tree.places[member]
        stand_in = tree.make(_last_of(chances[:count], mission), place)
        tree.shown[stand_in] = tree.name_of(member)
        stand_ins.append(stand_in)
        replacements[member] = tree.make(Logic("and", [*none_so_far, stand_in]), place)
        not_this = tree.make(Logic("not", [stand_in]), place)
        none_so_far = [tree.make(Logic("and", [*none_so_far, not_this]), place)]
    tree.exclusive.append(Exclusive(members, stand_ins))
    tree.varying.update(stand_ins)
    return replacements


def _at(chance: Chance, times: Array) -> Array:
    return chance.at(times) if isinstance(chance, Curve) else np.full(len(times), chance)


def _last_at(chances: Sequence[Chance], times: Array) -> Array:
    return np.asarray(chained([_at(one, times) for one in chances])[-1])


def _last_of(chances: Sequence[Chance], mission: float) -> Chance:
    """The stand-in for the last of these members."""
    curves = [one for one in chances if isinstance(one, Curve)]
    if not curves:
        return float(chained(chances)[-1])
    return Curve(
        partial(_last_at, chances),
        sum(curve.fastest_rate for curve in curves),
        _FORMULA,
        {},
        all_dates([curve.dates for curve in curves], mission),
        chances[-1].intervals if isinstance(chances[-1], Curve) else frozenset(),
        free_form=any(curve.free_form for curve in curves),
    )

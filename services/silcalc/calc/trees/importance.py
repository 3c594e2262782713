"""How much each event matters to the top."""

from collections.abc import Callable, Mapping

import numpy as np
from msgspec import Struct

from silcalc.calc.bands import ratio
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.bdd.diagram import Diagram, weighted
from silcalc.calc.trees.model.exclusive import chained
from silcalc.calc.trees.model.tree import Tree
from silcalc.calc.units import Ratio, Share

FORMULAS = (
    "Birnbaum = P(top | e) − P(top | not e); criticality = Birnbaum · p/P(top); Fussell-Vesely = "
    "Σp of the cut sets with e / Σp of all; RAW = P(top | e)/P(top); RRW = P(top)/P(top | not e)"
)
_CANCELLED = 1e-4
"""A difference that is this much smaller than its terms has lost digits, and is worked out anew."""


class Importance(Struct):
    """One event's measures at the mission time. A ratio that is infinite or undefined is null."""

    event: str
    """The event's name."""
    label: str | None
    """Its description, where it has one."""
    probability: Share
    """Its own probability p."""
    birnbaum: Ratio
    """P(top | event) − P(top | no event). It is negative where the event protects."""
    criticality: Ratio | None
    """Birnbaum · p / P(top): the share of P(top) that is removed if the event cannot occur."""
    fussell_vesely: Share | None
    """The share of `rare_event` in the cut sets that hold the event; null without cut sets."""
    raw: Ratio | None
    """Risk achievement worth: P(top | event) / P(top)."""
    rrw: Ratio | None
    """Risk reduction worth: P(top) / P(top | no event)."""


def importances(
    tree: Tree,
    diagram: Diagram,
    tops: Mapping[str, float],
    probabilities: Mapping[str, float],
    fussell_vesely: Callable[[str], float | None],
) -> list[Importance]:
    """The measures of each event in `chances`, the most critical first.

    The whole is the sum of the `tops`, each times its weight. An event that the diagram lacks has
    no effect on it.
    """
    weights = diagram.weights_of(tops)
    p = np.array([probabilities[key] for key in diagram.events])
    values = diagram.values(p)
    whole, birnbaum = float(weighted(values, weights)), diagram.slopes(values, weights)
    given = np.stack((whole - p * birnbaum, whole + (1 - p) * birnbaum))
    states, events = np.nonzero(given < _CANCELLED * whole)
    for portion in diagram.portions(len(events)):
        state, event = states[portion], events[portion]
        cases = np.repeat(p[:, None], len(event), axis=1)
        cases[event, np.arange(len(event))] = state
        given[state, event] = weighted(diagram.values(cases), weights)
    effects = dict(zip(diagram.events, np.vstack((birnbaum, given)).T.tolist(), strict=True))
    for member in {member for group in tree.exclusive for member in group.members}:
        cases = _given_member(tree, diagram, probabilities, member)
        without, with_it = weighted(diagram.values(cases), weights).tolist()
        effects[member] = [with_it - without, without, with_it]
    stand_ins = {key for group in tree.exclusive for key in group.stand_ins}
    found = []
    for key, probability in probabilities.items():
        if key not in stand_ins:
            name = tree.name_of(key)
            slope, without, with_it = effects.get(key, (0.0, whole, whole))
            found.append(
                Importance(
                    name, tree.labels.get(name), probability, slope,
                    ratio(slope * probability, whole),
                    fussell_vesely(key), ratio(with_it, whole), ratio(whole, without),
                )
            )  # fmt: skip
    return sorted(
        found,
        key=lambda importance: (-float(f"{importance.criticality or 0:.9g}"), importance.event),
    )


def _given_member(
    tree: Tree, diagram: Diagram, probabilities: Mapping[str, float], member: str
) -> Array:
    """Each event's probability given that a member does not occur, and given that it does.

    The events that it excludes are likelier in the first case, and impossible in the second.
    """
    cases = {member: np.array([0.0, 1.0])}
    left = 1 - probabilities[member]
    for members, stand_ins in tree.exclusive:
        if member in members:
            given = [
                cases[key]
                if key == member
                else np.array([probabilities[key] / left if left else 0, 0])
                for key in members
            ]
            cases |= zip(stand_ins, chained(given), strict=True)
    rows = [cases.get(key, (probabilities[key], probabilities[key])) for key in diagram.events]
    return np.array(rows, np.float64).reshape(-1, 2).clip(0, 1)

"""How much each event matters to the top."""

import numpy as np
from msgspec import Struct

from silcalc.calc.bands import ratio
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.bdd.cut_sets import CutSets
from silcalc.calc.trees.bdd.diagram import Diagram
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
    """Birnbaum · p / P(top): the share of P(top) that goes if the event cannot occur."""
    fussell_vesely: Share | None
    """The share of `rare_event` in the cut sets that hold the event; null without cut sets."""
    raw: Ratio | None
    """Risk achievement worth: P(top | event) / P(top)."""
    rrw: Ratio | None
    """Risk reduction worth: P(top) / P(top | no event)."""


def importances(
    tree: Tree, diagram: Diagram, top: str, p: Array, cut_sets: CutSets | None
) -> list[Importance]:
    """Every event's measures, the most critical first."""
    root = diagram.roots[top]
    values = diagram.values(p)
    whole, birnbaum = float(values[root]), diagram.slopes(values, root)
    given = np.stack((whole - p * birnbaum, whole + (1 - p) * birnbaum))
    states, events = np.nonzero(given < _CANCELLED * whole)
    for portion in diagram.portions(len(events)):
        state, event = states[portion], events[portion]
        cases = np.repeat(p[:, None], len(event), axis=1)
        cases[event, np.arange(len(event))] = state
        given[state, event] = diagram.values(cases)[root]
    in_sets = cut_sets.shares() if cut_sets else p
    rows = zip(diagram.events, *np.vstack((p, birnbaum, in_sets, given)).tolist(), strict=True)
    found = []
    for key, own, slope, share, without, with_it in rows:
        name = tree.name_of(key)
        vesely = ratio(share, cut_sets.rare_event) if cut_sets else None
        found.append(
            Importance(
                name, tree.labels.get(name), own, slope, ratio(slope * own, whole),
                vesely and min(vesely, 1.0), ratio(with_it, whole), ratio(whole, without),
            )
        )  # fmt: skip
    return sorted(found, key=lambda one: (-float(f"{one.criticality or 0:.9g}"), one.event))

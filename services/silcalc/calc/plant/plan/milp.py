"""The cheapest choice of one option for each item, where sums of the options' loads are limited.

This is a mixed-integer linear programme (MILP). The items that only one row holds are first reduced
to the Pareto front of cost and PFDavg, which leaves `milp` little to branch on.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from silcalc.calc.quadrature import Array

_MOST_COMBINATIONS = 200
_TOLERANCE = 1e-6
"""By how much HiGHS lets a row pass its limit."""
_WIDEST_COSTS = 1e15
"""Beside a cost this many times higher, a cost is lost in rounding."""

Coefficients = dict[int, Array]
"""By item, the load of each of its options. A row's loads may add up to 1."""


class Choice(Struct):
    """What was chosen, and how good it is known to be."""

    options: list[int]
    shortfall: float = 0.0
    """By how much a cheaper choice may yet exist; 0 where none does."""
    is_optimal: bool = True


class _Bundle(Struct):
    """Items that are chosen together."""

    items: list[int]
    options: list[tuple[int, ...]]
    costs: Array


def cheapest(
    costs: Sequence[Array],
    rows: Sequence[Coefficients],
    starts: Sequence[list[int]],
    seconds: float,
) -> Choice:
    """The best choice that the time allows. The first of `starts` must keep every row.

    Where the solver does not finish, no start that keeps every row is cheaper than the answer.
    """
    choice = _by_solver(costs, rows, starts[0], seconds)
    if choice.is_optimal:
        return choice

    def cost_of(options: list[int]) -> float:
        return float(
            sum(by_option[option] for by_option, option in zip(costs, options, strict=True))
        )

    least = max(cost_of(choice.options) - choice.shortfall, sum(cost.min() for cost in costs))
    found = [_improved(costs, rows, options) for options in (choice.options, *starts)]
    best = min(filter(None, found), key=cost_of, default=choice.options)
    return Choice(best, max(cost_of(best) - float(least), 0.0), False)


def _improved(
    costs: Sequence[Array], rows: Sequence[Coefficients], start: list[int]
) -> list[int] | None:
    """Each item in turn takes its cheapest option that still fits. None if `start` does not fit."""
    options = list(start)
    totals = [sum(loads[options[item]] for item, loads in row.items()) for row in rows]
    if max(totals, default=0.0) > 1 + _TOLERANCE:
        return None
    holders: dict[int, list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        for item in row:
            holders[item].append(number)
    for item in sorted(range(len(costs)), key=lambda item: -costs[item][options[item]]):
        present, possible = options[item], costs[item].copy()
        added = {
            number: rows[number][item] - rows[number][item][present] for number in holders[item]
        }
        for number, more in added.items():
            possible[(more > 0) & (totals[number] + more > 1)] = np.inf
        options[item] = int(possible.argmin())
        if np.isinf(possible[options[item]]):
            return None
        for number, more in added.items():
            totals[number] += more[options[item]]
    return options


def _by_solver(
    costs: Sequence[Array], rows: Sequence[Coefficients], safe: list[int], seconds: float
) -> Choice:
    """`safe` stands wherever the solver finds nothing."""
    uses = Counter(item for row in rows for item in row)
    bundles = {
        item: _Bundle([item], [(option,) for option in range(len(by_option))], by_option.copy())
        for item, by_option in enumerate(costs)
        if uses[item] != 1
    }
    choice = Choice(list(safe))
    kept, following = [], []
    for row in rows:
        loads = {item: load for item, load in row.items() if uses[item] > 1}
        private = _combined([item for item in row if uses[item] == 1], row, costs)
        if len(private) == 1 and len(loads) <= 1:
            # Its own items simply follow the one that it shares: fold their cost into that.
            (bundle, bundle_costs), (item, load) = (
                private[0],
                next(iter(loads.items()), (None, np.zeros(1))),
            )
            best = np.searchsorted(-bundle_costs, load - 1)
            following.append((bundle, item, np.minimum(best, len(bundle_costs) - 1)))
            if item is not None:
                bundles[item].costs += np.append(bundle.costs, np.inf)[best]
            continue
        for bundle, bundle_costs in private:
            bundles[bundle.items[0]], loads[bundle.items[0]] = bundle, bundle_costs
        kept.append(loads)

    picked = _solved(bundles, kept, seconds, choice)
    chosen = [(bundles[key], option) for key, option in picked.items()]
    for bundle, item, best in following:
        chosen.append((bundle, best[0 if item is None else picked.get(item, safe[item])]))
    for bundle, option in chosen:
        for item, taken in zip(bundle.items, bundle.options[option], strict=True):
            choice.options[item] = taken
    return choice


def _combined(
    items: list[int], row: Coefficients, costs: Sequence[Array]
) -> list[tuple[_Bundle, Array]]:
    """Bundles of these items, each with the Pareto front of cost and load.

    The options run from the cheapest to the lightest, and come with their loads.
    """
    bundles = []
    bundle, loads = _Bundle([], [()], np.zeros(1)), np.zeros(1)
    for item in items:
        if len(loads) > _MOST_COMBINATIONS:
            bundles.append((bundle, loads))
            bundle, loads = _Bundle([], [()], np.zeros(1)), np.zeros(1)
        cost, load = (
            (a[:, None] + b).ravel() for a, b in ((bundle.costs, costs[item]), (loads, row[item]))
        )
        order = np.lexsort((load, cost))
        order = order[load[order] < np.append(np.inf, np.minimum.accumulate(load[order])[:-1])]
        count = len(costs[item])
        options = [(*bundle.options[i // count], i % count) for i in order.tolist()]
        bundle, loads = _Bundle([*bundle.items, item], options, cost[order]), load[order]
    return [*bundles, (bundle, loads)] if items or len(row) <= 1 else []


def _solved(
    bundles: dict[int, _Bundle], rows: list[Coefficients], seconds: float, choice: Choice
) -> dict[int, int]:
    """Each bundle's option, solving apart the parts that share none."""
    place = {key: index for index, key in enumerate(bundles)}
    links = np.array([(place[min(row)], place[key]) for row in rows for key in row], int).reshape(
        -1, 2
    )
    graph = coo_array((np.ones(len(links)), tuple(links.T)), shape=(len(place),) * 2)
    labels = connected_components(graph, directed=False)[1] if place else []
    parts: dict[int, list[Coefficients]] = {}
    for row in rows:
        parts.setdefault(labels[place[min(row)]], []).append(row)
    picked = {
        key: int(bundle.costs.argmin())
        for key, bundle in bundles.items()
        if labels[place[key]] not in parts
    }
    for by_option in parts.values():
        keys = list(dict.fromkeys(key for row in by_option for key in row))
        costs = {key: bundles[key].costs for key in keys}
        picked |= _by_milp(costs, by_option, seconds * len(by_option) / len(rows), choice)
    return picked


def _by_milp(
    costs: dict[int, Array], rows: list[Coefficients], seconds: float, choice: Choice
) -> dict[int, int]:
    """Each bundle's option, or none. `choice` is told where that may not be the cheapest."""
    costs = _extra_costs(costs, rows)
    sizes = list(map(len, costs.values()))
    starts = dict(zip(costs, np.cumsum([0, *sizes]).tolist(), strict=False))
    cost = np.concatenate(list(costs.values()))
    entries = [(n, starts[key], load) for n, row in enumerate(rows) for key, load in row.items()]
    entries += [
        (len(rows) + n, starts[key], np.ones(len(costs[key]))) for n, key in enumerate(costs)
    ]
    where = (
        np.concatenate([np.full(len(load), n) for n, _, load in entries]),
        np.concatenate([start + np.arange(len(load)) for _, start, load in entries]),
    )
    matrix = coo_array((np.minimum(np.concatenate([load for *_, load in entries]), 2.0), where))
    possible = np.isfinite(cost)
    # HiGHS ignores what falls below its tolerances, so the smallest cost must not be small.
    positive = cost[possible & (cost > 0)]
    scale = max(positive.min(), positive.max() / _WIDEST_COSTS) if len(positive) else 1.0
    solution = milp(
        np.where(possible, cost, 0.0) / scale,
        constraints=LinearConstraint(matrix, [0.0] * len(rows) + [1.0] * len(costs), 1.0),
        integrality=np.ones(len(cost)),
        bounds=Bounds(0, possible.astype(float)),
        options={"time_limit": max(seconds, 0.05), "mip_rel_gap": 0.0},
    )
    if solution.x is None:
        choice.is_optimal, choice.shortfall = False, np.inf
        return {}
    if solution.status != 0:
        choice.is_optimal = False
        choice.shortfall += float(solution.fun - max(solution.mip_dual_bound or 0.0, 0.0)) * scale
    return {
        key: int(solution.x[starts[key] :][: len(by_option)].argmax())
        for key, by_option in costs.items()
    }


def _extra_costs(costs: dict[int, Array], rows: list[Coefficients]) -> dict[int, Array]:
    """Each option's cost above its bundle's cheapest; infinite for one that fits in no choice.

    So a cost that no choice avoids, however high, does not hide the others.
    """
    possible = {key: by_option.copy() for key, by_option in costs.items()}
    for row in rows:
        lightest = sum(loads.min() for loads in row.values())
        for key, loads in row.items():
            possible[key][lightest - loads.min() + loads > 1 + _TOLERANCE] = np.inf
    return {
        key: by_option - by_option.min() if np.isfinite(by_option).any() else by_option
        for key, by_option in possible.items()
    }

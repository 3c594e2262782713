"""How the members of a common-cause group fail together, by each model."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb, prod
from typing import Any, Literal

from silcalc.calc.errors import LimitError
from silcalc.calc.trees.model.tree import Place
from silcalc.calc.working import Working

GroupModel = Literal["beta", "mgl", "alpha", "phi"]
MAX_MEMBERS = 10
"""Of a group in which every subset has an event; 10 members have 1,023."""


def check_factors(model: GroupModel, n: int, factors: Sequence[float], place: Place) -> None:
    """Refuse factors that describe no group of n members."""
    if model != "beta" and n > MAX_MEMBERS:
        detail = f"A group by the {model} model may have {MAX_MEMBERS} members; this has {n}."
        raise LimitError.of([place.fault(detail, "/members")])
    most = {"beta": 1, "mgl": n - 1}.get(model, n)
    if not 1 <= len(factors) <= most or not all(0 <= factor <= 1 for factor in factors):
        detail = f"The {model} model of {n} members takes 1 to {most} factors, each from 0 to 1."
        raise place.refuse(detail, "/factors")
    if model in ("alpha", "phi") and abs(sum(factors) - 1) > (0.05 if model == "alpha" else 1e-4):
        detail = f"The {model} factors add up to {sum(factors):g}, not to 1."
        raise place.refuse(detail, "/factors")


def shares(model: GroupModel, n: int, factors: Sequence[Any]) -> dict[int, Any]:
    """By k, the share of one member's failures that each subset of k members gets.

    A factor may be an array of samples. Those past the last one given are 0.

    >>> shares("mgl", 3, [0.5, 0.5])
    {1: 0.5, 2: 0.125, 3: 0.25}
    """
    if model == "beta":
        return {1: 1 - factors[0], n: factors[0]}
    if model == "mgl":
        rho = [*factors, 0.0]
        sizes = range(1, len(rho) + 1)
        return {k: prod(rho[: k - 1]) * (1 - rho[k - 1]) / comb(n - 1, k - 1) for k in sizes}
    if model == "phi":
        return dict(enumerate(factors, 1))
    whole = sum(k * alpha for k, alpha in enumerate(factors, 1))
    return {k: k * alpha / (comb(n - 1, k - 1) * whole) for k, alpha in enumerate(factors, 1)}


def warn_of_no_total_failure(
    name: str, n: int, by_size: Mapping[int, float], work: Working
) -> None:
    """Factors that stop early leave out the failure that redundancy cannot survive."""
    if not by_size.get(n):
        work.warn(
            "no_failure_of_all_members",
            f"No common cause fails all {n} members of {name!r}. Give its factors up to level "
            f"{n}, or the result can be very non-conservative.",
        )


def subsets(members: Sequence[str], sizes: Sequence[int]) -> list[tuple[str, ...]]:
    """Every subset of these sizes."""
    return [subset for size in sizes for subset in combinations(members, size)]

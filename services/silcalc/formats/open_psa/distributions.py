"""The means of Open-PSA's distributions; NaN where the numbers describe none."""

from collections.abc import Callable
from itertools import pairwise
from math import exp, nan

from silcalc.formats.open_psa.document import Node

MEANS: dict[str, dict[int, Callable[..., float]]] = {
    "uniform-deviate": {2: lambda low, high: (low + high) / 2 if low <= high else nan},
    "normal-deviate": {2: lambda mean, sigma: mean if sigma >= 0 else nan},
    "lognormal-deviate": {
        2: lambda mu, sigma: exp(mu + sigma**2 / 2) if sigma >= 0 else nan,
        3: lambda mean, factor, level: mean if mean > 0 and factor >= 1 and 0 < level < 1 else nan,
    },
    "gamma-deviate": {2: lambda shape, scale: shape * scale if min(shape, scale) > 0 else nan},
    "beta-deviate": {2: lambda a, b: a / (a + b) if min(a, b) > 0 else nan},
}
"""By the element's name and its number of arguments."""


def histogram_mean(node: Node, value: Callable[[Node], float]) -> float:
    """The bins' midpoints by their weights. A lower bound is followed by (upper bound, weight)s."""
    node.get()
    first, *bins = node.holding(max(len(node.children), 2))
    low, moment, total = value(first), 0.0, 0.0
    for element in bins:
        if element.tag != "bin":
            raise element.unsupported()
        high, weight = map(value, element.holding(2))
        if high < low or weight < 0:
            return nan
        low, moment, total = high, moment + weight * (low + high) / 2, total + weight
    return moment / total


def other_histogram_mean(node: Node, value: Callable[[Node], float]) -> float:
    """The format's own reading: each bin's second number is a value, weighed by the bin's width."""
    edges = [
        value(node.children[0]),
        *(value(element.children[0]) for element in node.children[1:]),
    ]
    values = [value(element.children[1]) for element in node.children[1:]]
    moment = sum(
        (high - low) * height for (low, high), height in zip(pairwise(edges), values, strict=True)
    )
    return moment / (edges[-1] - edges[0]) if edges[-1] > edges[0] else nan

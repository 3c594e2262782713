"""A decision diagram as arrays, evaluated a level at a time for many cases at once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from silcalc.calc.quadrature import Array

FALSE, TRUE, FIRST_EVENT = 0, 1, 2
_CELLS = 2**23
"""Values held at once: 64 MiB."""


class Level(NamedTuple):
    """The nodes that test one variable."""

    variable: int
    """Its place in the order of variables."""
    source: int
    """The node that holds the variable's value: an event, or a module's root."""
    nodes: slice


@dataclass(frozen=True)
class Diagram:
    """The nodes are false, true, each event, and then the levels from the bottom up.

    A node of a binary diagram is worth p·high + (1 − p)·low. A diagram of `sets` holds a family of
    sets instead, and its node is worth p·high + low: the sum over the sets of their products.
    """

    events: list[str]
    levels: list[Level]
    high: NDArray[np.intp]
    low: NDArray[np.intp]
    roots: dict[str, int]
    """The node of each top and each module."""
    sets: bool

    def values(self, weights: NDArray[Any]) -> NDArray[Any]:
        """Every node's worth. `weights` has a row for each event, and may have columns."""
        values = np.empty((len(self.high), *weights.shape[1:]), weights.dtype)
        values[FALSE], values[TRUE] = 0, 1
        values[FIRST_EVENT : FIRST_EVENT + len(weights)] = weights
        for _, source, nodes in self.levels:
            p, low = values[source], values.take(self.low[nodes], 0)
            high = p * values.take(self.high[nodes], 0)
            values[nodes] = high + (low if self.sets else (1 - p) * low)
        return values

    def weights_of(self, tops: Mapping[str, float]) -> dict[int, float]:
        """The same weights by node. Tops that are one function share a node."""
        weights: dict[int, float] = {}
        for top, weight in tops.items():
            weights[self.roots[top]] = weights.get(self.roots[top], 0.0) + weight
        return weights

    def slopes(self, values: Array, roots: Mapping[int, float]) -> Array:
        """The derivative of a weighted sum of nodes by each event, in one pass from the top."""
        slopes = np.zeros(len(values))
        slopes[list(roots)] = list(roots.values())
        for _, source, nodes in reversed(self.levels):
            p, slope, high, low = values[source], slopes[nodes], self.high[nodes], self.low[nodes]
            np.add.at(slopes, high, slope * p)
            np.add.at(slopes, low, slope if self.sets else slope * (1 - p))
            gain = values[high] if self.sets else values[high] - values[low]
            slopes[source] += (slope * gain).sum()
        return slopes[FIRST_EVENT : FIRST_EVENT + len(self.events)]

    def portions(self, cases: int) -> Iterator[slice]:
        """Runs of cases that are few enough to be the columns of one evaluation."""
        step = max(_CELLS // len(self.high), 1)
        return (slice(start, start + step) for start in range(0, cases, step))


def weighted(values: Array, roots: Mapping[int, float]) -> Any:
    """The sum of these nodes' values, each times its weight."""
    return sum(weight * values[node] for node, weight in roots.items())

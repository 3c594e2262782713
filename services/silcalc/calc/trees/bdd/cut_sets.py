"""Figures over all the minimal cut sets, taken from their diagram without listing them."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import cache
from heapq import heappop, heappush
from itertools import count, islice, takewhile
from math import ceil, expm1, log, log1p, prod

import numpy as np

from silcalc.calc.bands import ratio
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.bdd.diagram import FALSE, FIRST_EVENT, TRUE, Diagram, weighted

Chain = tuple[int, "Chain"] | None
_NEVER = -1e4
"""Stands for the logarithm of a probability of 0."""
_CERTAIN = 40
"""With a larger Σp, Π(1 − p) is below the precision of 1."""


class CutSets:
    """The minimal cut sets of one top, with their events at given probabilities."""

    def __init__(self, diagram: Diagram, top: str, probabilities: Array) -> None:
        self._diagram, self._root, self._p = diagram, diagram.roots[top], probabilities
        with np.errstate(over="ignore", invalid="ignore"):
            self._sums = diagram.values(probabilities)
        self._counts = cache(lambda: diagram.values(np.ones(len(probabilities), object)))
        self._source = np.zeros(len(diagram.high), np.intp)
        self._best = np.full(len(diagram.high), -np.inf)
        """For each node, the logarithm of its likeliest set's probability."""
        self._best[TRUE] = 0
        with np.errstate(divide="ignore"):
            self._best[FIRST_EVENT:][: len(probabilities)] = np.log(probabilities).clip(_NEVER)
        for _, source, nodes in diagram.levels:
            self._source[nodes] = source
            with_it = self._best[source] + self._best[diagram.high[nodes]]
            self._best[nodes] = np.maximum(with_it, self._best[diagram.low[nodes]])

    def of(self, top: str) -> "CutSets":
        """Those of another top of the same diagram."""
        other = copy(self)
        other._root = self._diagram.roots[top]
        return other

    @property
    def events(self) -> list[str]:
        """The events, by their places in `likeliest`."""
        return self._diagram.events

    @property
    def rare_event(self) -> float:
        """Σp, which may be past the range of a float."""
        return float(self._sums[self._root])

    def count(self) -> int:
        """How many there are, exactly."""
        return int(self._counts()[self._root])

    def likeliest(self, most: int) -> list[tuple[list[int], float]]:
        """The events of the likeliest sets, with each set's probability."""
        return list(islice(self._ranked(), most))

    def upper_bound(self) -> float:
        """1 − Π(1 − p), by ln Π(1 − p) = −Σₖ (Σ pᵏ)/k.

        The series is slow near p = 1, so the few sets above 1/2 are multiplied out instead.
        """
        if not self.rare_event < _CERTAIN:
            return 1.0
        large = [p for _, p in takewhile(lambda found: found[1] > 0.5, self._ranked())]
        if 1.0 in large:
            return 1.0
        largest = min(float(np.exp(self._best[self._root])), 0.5)
        powers = np.arange(1, ceil(log(1e-17) / log(max(largest, 1e-17))) + 1)
        total = sum(log1p(-p) for p in large)
        for portion in self._diagram.portions(len(powers)):
            k = powers[portion]
            sums = self._diagram.values(self._p[:, None] ** k)[self._root]
            total -= float(((sums - sum(p**k for p in large)) / k).sum())
        return 0.0 - expm1(total)

    def fussell_vesely(self, tops: Mapping[str, float]) -> Callable[[str], float | None]:
        """For an event, the share of the tops' weighted Σp in the sets that hold it."""
        roots = self._diagram.weights_of(tops)
        with np.errstate(over="ignore", invalid="ignore"):
            in_sets = self._p * self._diagram.slopes(self._sums, roots)
            whole = float(weighted(self._sums, roots))
        by_event = dict(zip(self.events, in_sets.tolist(), strict=True))

        def share_of(event: str) -> float | None:
            share = ratio(by_event.get(event, 0.0), whole)
            return share and min(share, 1.0)

        return share_of

    def _ranked(self) -> Iterator[tuple[list[int], float]]:
        """Follow the best path to a set, and keep each turn not taken for later."""
        high, low, best = self._diagram.high, self._diagram.low, self._best
        first_node, tie = FIRST_EVENT + len(self._p), count()
        turns: list[tuple[float, int, Chain, Chain]] = []
        if self._root != FALSE:
            turns.append((-best[self._root], next(tie), (self._root, None), None))
        while turns:
            cost, _, ahead, chosen = heappop(turns)
            while ahead:
                node, rest = ahead
                if node < first_node:
                    ahead, chosen = rest, chosen if node == TRUE else (node, chosen)
                    continue
                source = self._source[node]
                ahead, other = (source, (high[node], rest)), (low[node], rest)
                if low[node] != FALSE:
                    gain = best[source] + best[high[node]] - best[low[node]]
                    if gain < 0:
                        ahead, other = other, ahead
                    heappush(turns, (cost + abs(gain), next(tie), other, chosen))
            events = []
            while chosen:
                node, chosen = chosen
                events.append(int(node) - FIRST_EVENT)
            yield events, prod(sorted(self._p[events].tolist()), start=1.0)

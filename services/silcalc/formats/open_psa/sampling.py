"""Open-PSA's expressions at the mission's end, with each distribution drawn."""

from collections.abc import Callable
from functools import reduce
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.random import Generator

from silcalc.calc.errors import LimitError
from silcalc.calc.modes import HiddenMode
from silcalc.calc.trees.model.probability import Curve, dates_of_tests
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.expressions import FOLDS, FUNCTIONS, Expressions
from silcalc.formats.open_psa.models import MODELS, curve_of

_ONE_BY_ONE = 20_000
"""How many times a periodic test may be worked out for a single sample."""


def _lognormal(rng: Generator, size: int, first: Any, second: Any, level: Any = None) -> Any:
    if level is None:
        return rng.lognormal(first, second, size)
    sigma = np.log(second) / NormalDist().inv_cdf(float(np.mean(level)))
    return rng.lognormal(np.log(first) - sigma**2 / 2, abs(sigma), size)


_DRAWS: dict[str, Callable[..., Any]] = {
    "uniform-deviate": lambda rng, size, *given: rng.uniform(*given, size),
    "normal-deviate": lambda rng, size, *given: rng.normal(*given, size),
    "gamma-deviate": lambda rng, size, *given: rng.gamma(*given, size),
    "beta-deviate": lambda rng, size, *given: rng.beta(*given, size),
    "lognormal-deviate": _lognormal,
}


class Sampler:
    """One run of samples. An expression, and so a parameter, is drawn once in it."""

    def __init__(
        self,
        definitions: Definitions,
        means: Expressions,
        mission: float,
        rng: Generator,
        size: int,
    ) -> None:
        self._definitions, self._means, self._mission = definitions, means, mission
        self._rng, self._size, self._singly = rng, size, 0
        self._drawn: dict[int, Any] = {}

    def value(self, node: Node, scope: str) -> Any:
        """A number, or an array of samples. The expression has been checked at its mean."""
        if id(node) not in self._drawn:
            try:
                with np.errstate(all="ignore"):
                    self._drawn[id(node)] = value = self._work_out(node, scope)
            except ValueError:
                value = np.nan
            except RecursionError:
                raise node.refuse("Parameters are nested too deeply to be sampled.") from None
            if np.isnan(value).any():
                raise node.refuse(f"Some samples give this <{node.tag}> no value.")
        return self._drawn[id(node)]

    def _work_out(self, node: Node, scope: str) -> Any:
        tag, rng = node.tag, self._rng
        if tag == "parameter":
            parameter = self._definitions.find(node, scope)
            return self.value(parameter.node.children[0], parameter.scope)
        if not node.children:
            plain = self._means.value(node, scope)
            return self._mission if isinstance(plain, Curve) else plain
        if tag == "histogram":
            first, *bins = node.children
            highs, weights = np.array(
                [[self._means.constant(e, scope) for e in b.children] for b in bins]
            ).T
            edges = np.append(self._means.constant(first, scope), highs)
            chosen = rng.choice(len(bins), self._size, p=weights / weights.sum())
            return rng.uniform(edges[chosen], edges[chosen + 1])
        given = [self.value(child, scope) for child in node.children]
        if tag in _DRAWS:
            return _DRAWS[tag](rng, self._size, *given)
        if tag in MODELS:
            return self._model(node, *(np.maximum(argument, 0.0) for argument in given))
        return FUNCTIONS[tag](*given) if tag in FUNCTIONS else reduce(FOLDS[tag], given)

    def _model(self, node: Node, *given: Any) -> Any:
        first, *rest, time = given
        if node.tag == "exponential":
            return -np.expm1(-first * time)
        if node.tag == "GLM":
            both = np.maximum(rest[0] + rest[1], 1e-300)
            return first * np.exp(-both * time) - rest[0] / both * np.expm1(-both * time)
        if node.tag == "Weibull":
            return -np.expm1(-((np.maximum(time - rest[1], 0) / first) ** rest[0]))
        if len(given) <= 5 and np.ndim(first) and not any(map(np.ndim, (*rest, time))):
            *repair, interval, start = map(float, rest)
            dates, end = dates_of_tests(start, interval, float(time)), np.array([time])
            parts = np.array_split(first, min(len(first) * len(dates) // 2**21 + 1, len(first)))
            modes = (
                HiddenMode(p[:, None], dates, 1 / repair[0] if repair else 0, None) for p in parts
            )
            return np.concatenate([mode.down(end, np.nextafter(end, 0))[:, 0] for mode in modes])
        rows = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, given))).tolist()
        self._singly += len(rows)
        if self._singly > _ONE_BY_ONE:
            detail = f"Such periodic tests take {_ONE_BY_ONE:,} samples in all."
            raise LimitError.of([node.place.fault(detail)])
        return np.array(
            [curve_of(node, arguments, end).at(np.array([end]))[0] for *arguments, end in rows]
        )

"""Open-PSA's expressions, as constants or curves over the mission."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from typing import Any

import numpy as np

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.quadrature import Array
from silcalc.calc.trees.model.probability import Curve, EventProbability, all_dates
from silcalc.calc.trees.model.tree import CycleError, bottom_up
from silcalc.formats.open_psa.definitions import Definitions
from silcalc.formats.open_psa.distributions import MEANS, histogram_mean, other_histogram_mean
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.models import MODELS, curve_of

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_UNITS = ("bool", "int", "float", "hours", "hours-1", "demands")
FOLDS: dict[str, Any] = {
    "add": np.add, "sub": np.subtract, "mul": np.multiply, "div": np.divide,
    "min": np.minimum, "max": np.maximum,
}  # fmt: skip
FUNCTIONS: dict[str, Any] = {
    "neg": np.negative, "abs": np.abs, "exp": np.exp, "log": np.log, "log10": np.log10,
    "sqrt": np.sqrt, "pow": np.power,
}  # fmt: skip
_KINKED = ("min", "max", "abs")
"""Over time these would bend at dates that the average does not know."""
_DEEPEST = 100
_LARGEST = 1e100
"""Sums and products of numbers below this cannot overflow unseen."""
_TIME = Curve(lambda t: t, 0.0, "t", {}, free_form=True)


def truth(node: Node) -> bool:
    """The value of a `constant` or a `bool`."""
    node.holding(0)
    (value,) = node.get("value")
    if value not in ("true", "false", "1", "0"):
        raise node.refuse(f"<{node.tag}> is true or false, not {value!r}.")
    return value in ("true", "1")


class Expressions:
    """Evaluates the expressions of one model."""

    def __init__(self, definitions: Definitions, mission: float, also_unit: str = "") -> None:
        self._definitions, self._mission = definitions, mission
        self._units = (*_UNITS, also_unit) if also_unit else _UNITS
        self.distributions: list[Node] = []
        """Those that were counted at their mean."""
        self._depths: dict[Curve, int] = {}
        self._parameters: dict[str, EventProbability | ImpossibleInputError] = {}
        """One that cannot be read is refused only where it is used."""
        self.histograms: list[tuple[Node, float, float]] = []
        """Each with its mean as it is read, and as the format would have it."""
        parameters = {
            definition.name: definition
            for definition in definitions.all
            if definition.kind == "parameter"
        }
        try:
            order = bottom_up(
                parameters, lambda name: self._needs(parameters[name].node, parameters[name].scope)
            )
        except CycleError as cycle:
            path = " → ".join(map(repr, [*cycle.names, cycle.names[0]]))
            raise parameters[cycle.names[0]].node.refuse(f"These form a cycle: {path}.") from None
        for name in order:
            try:
                self._check_unit(node := parameters[name].node)
                self._parameters[name] = self.value(node.holding(1)[0], parameters[name].scope)
            except ImpossibleInputError as error:
                self._parameters[name] = error

    def value(self, node: Node, scope: str) -> EventProbability:
        """The expression's value."""
        tag = node.tag
        if tag in ("float", "int"):
            node.holding(0)
            (text,) = node.get("value")
            if not _NUMBER.fullmatch(text):
                raise node.refuse(f"{text[:40]!r} is not a number such as 0.001 or 1e-3.")
            return _checked(node, float(text))
        if tag == "bool":
            return float(truth(node))
        if tag == "parameter":
            self._check_unit(node)
            found = self._parameters[self._definitions.find(node, scope).name]
            if isinstance(found, ImpossibleInputError):
                raise found
            return found
        if tag in ("system-mission-time", "mission-time", "pi"):
            node.get(optional="unit")
            node.holding(0)
            self._check_unit(node)
            return math.pi if tag == "pi" else _TIME
        if tag == "histogram":
            self.distributions.append(node)
            number = cache(partial(self.constant, scope=scope))
            mean = _finite(node, lambda: histogram_mean(node, number))
            self.histograms.append((node, mean, other_histogram_mean(node, number)))
            return mean
        if not any(tag in known for known in (MEANS, MODELS, FOLDS, FUNCTIONS)):
            raise node.unsupported()
        node.get()
        if tag in MEANS:
            self.distributions.append(node)
            given = [self.constant(element, scope) for element in node.holding(*MEANS[tag])]
            return _finite(node, lambda: MEANS[tag][len(given)](*given))
        return self._model(node, scope) if tag in MODELS else self._arithmetic(node, scope)

    def constant(self, node: Node, scope: str) -> float:
        """The value of an expression that must not depend on time."""
        if isinstance(value := self.value(node, scope), Curve):
            raise node.refuse(f"This <{node.tag}> depends on time, which is not supported here.")
        return value

    def _check_unit(self, node: Node) -> None:
        """Converting could be wrong too, as a model may already do so in its own arithmetic."""
        if (unit := node.attributes.get("unit", "float")) not in self._units:
            raise node.refuse(
                f"The unit {unit!r} is not converted. Give hours, and rates per hour."
            )

    def _needs(self, node: Node, scope: str) -> Iterator[str]:
        for child in node.children:
            if child.tag == "parameter":
                found = self._definitions.candidates(
                    "parameter", child.attributes.get("name", ""), scope
                )
                yield from (definition.name for definition in found[:1])
            else:
                yield from self._needs(child, scope)

    def _arithmetic(self, node: Node, scope: str) -> EventProbability:
        if node.tag in FUNCTIONS:
            apply = FUNCTIONS[node.tag]
            node.holding(apply.nin)
        else:
            node.holding(len(node.children) or 2)

            def apply(*values: Any) -> Any:
                return reduce(FOLDS[node.tag], values)

        terms = [self.value(element, scope) for element in node.children]
        curves = [term for term in terms if isinstance(term, Curve)]
        if not curves:
            return _finite(node, lambda: apply(*terms))
        return self._derived(
            node, curves, lambda t: apply(*(x.at(t) if isinstance(x, Curve) else x for x in terms))
        )

    def _derived(self, node: Node, curves: list[Curve], at: Callable[[Array], Array]) -> Curve:
        depth = 1 + max(self._depths.get(curve, 0) for curve in curves)
        if node.tag in _KINKED or depth > _DEEPEST:
            raise node.refuse(
                f"This <{node.tag}> has a time-dependent argument, which is not supported."
            )
        found = Curve(
            _once(at),
            sum(curve.fastest_rate for curve in curves),
            f"the <{node.tag}> at {node.place.line}",
            {},
            all_dates([curve.dates for curve in curves], self._mission),
            frozenset().union(*(curve.intervals for curve in curves)),
            free_form=node.tag in FUNCTIONS or any(curve.free_form for curve in curves),
        )
        self._depths[found] = depth
        return found

    def _model(self, node: Node, scope: str) -> EventProbability:
        *parts, last = node.holding(*MODELS[node.tag])
        given = [self.constant(part, scope) for part in parts]
        time = self.value(last, scope)
        if isinstance(time, Curve) and time is not _TIME and node.tag == "periodic-test":
            raise last.refuse(f"The time of <{node.tag}> must be the mission time, or a constant.")
        end = self._mission if isinstance(time, Curve) else time
        curve = curve_of(node, given, end)
        if not isinstance(time, Curve):
            return _finite(node, lambda: curve.at(np.array([end]))[0])
        if time is _TIME:
            return curve
        return self._derived(
            node, [time], lambda t: curve.at(np.where((hours := time.at(t)) < 0, np.nan, hours))
        )


def _once(at: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """The same function, worked out once for each array, however many expressions share it."""
    last: list[Array] = []

    def remembering(times: Array) -> Array:
        if not last or last[0] is not times:
            last[:] = times, at(times)
        return last[1]

    return remembering


def _finite(node: Node, work_out: Callable[[], Any]) -> float:
    try:
        with np.errstate(all="ignore"):
            value = float(work_out())
    except ArithmeticError:
        value = math.nan
    return _checked(node, value)


def _checked(node: Node, value: float) -> float:
    if not abs(value) < _LARGEST:
        raise node.refuse(f"This <{node.tag}> has no value below {_LARGEST:g}; check its numbers.")
    return value

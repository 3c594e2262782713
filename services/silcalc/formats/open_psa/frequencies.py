"""How often an Open-PSA model's initiating events occur."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from msgspec.structs import replace

from silcalc.calc.event_trees.model import EventPath
from silcalc.calc.trees.model.probability import Curve, EventProbability
from silcalc.calc.units import HOURS_PER_YEAR
from silcalc.calc.working import Working
from silcalc.formats.open_psa.definitions import REFERENCES, Definition, Definitions
from silcalc.formats.open_psa.document import Node
from silcalc.formats.open_psa.expressions import Expressions
from silcalc.formats.open_psa.instructions import Way
from silcalc.formats.open_psa.model import ModelReader
from silcalc.formats.open_psa.models import MODELS

_HIGHEST = 1e30
LIKELY = 0.1
"""From here on, a probability in a year is over 5 % below the frequency."""


class Frequencies:
    """A frequency is per year, unless its parameter has the unit `hours-1`."""

    def __init__(
        self, definitions: Definitions, model: ModelReader, mission: float, work: Working
    ) -> None:
        self._definitions, self._model = definitions, model
        self._mission, self._work = mission, work
        self.used: list[str] = []
        """The basic events that gave a frequency."""
        self.is_timed = False
        """Whether any frequency depends on the mission time."""

    @cached_property
    def _expressions(self) -> Expressions:
        return Expressions(self._definitions, self._mission, also_unit="years-1")

    def start_of(self, event: Definition) -> Way:
        """The start of every path from this initiating event."""
        start = EventPath(event.name, None, "", "", (), ())
        if not event.node.holding(0, 1):
            return Way(start, {})
        (given,), work = event.node.children, self._work.about(event.name)
        if given.tag == "frequency":
            given.get()
            (given,) = given.holding(1)
        if given.tag not in REFERENCES:
            return Way(replace(start, frequency=self._per_year(given, event.scope, work)), {})
        cause = self._definitions.find(given, event.scope)
        if cause.kind == "house-event":
            raise given.refuse(f"The house event {cause.name!r} cannot be a frequency.")
        if cause.node.tag == "define-basic-event":
            self.used.append(cause.name)
            frequency = self._per_year(cause.node.holding(1)[0], cause.scope, work)
            # Wherever the fault trees hold this event too, it has occurred.
            return Way(replace(start, frequency=frequency), {cause.name: True})
        events = self._model.tree.events
        reached = self._model.use([cause.name])
        is_timed = any(isinstance(events.get(key), Curve) for key in reached)
        causes = [
            definition
            for definition in self._definitions.of_kind("basic-event")
            if definition.name in reached
        ]
        if not is_timed and any(
            self._has_an_hourly_rate(cause.node, cause.scope) for cause in causes
        ):
            work.warn(
                "frequency_taken_per_year",
                "Its gate's probability is taken per year, although it is worked out from a rate "
                "per hour. Check that the model converts it.",
            )
        scale = self._to_a_year(work) if is_timed else 1.0
        return Way(replace(start, frequency=scale, formulas=(cause.name,), cause=(cause.name,)), {})

    def _per_year(self, node: Node, scope: str, work: Working) -> float:
        value: EventProbability = self._expressions.value(node, scope)
        self._model.expressions.distributions += [
            found
            for found in self._expressions.distributions
            if found not in self._model.expressions.distributions
        ]
        if isinstance(value, Curve):
            value = float(value.at(np.array([self._mission]))[0]) * self._to_a_year(work)
        elif (unit := self._unit_of(node, scope)) == "hours-1":
            value *= HOURS_PER_YEAR
        elif unit == "hours":
            raise node.refuse("A frequency cannot have the unit 'hours'.")
        elif value > LIKELY and any(part.tag in MODELS for part in self._parts(node, scope, set())):
            warn_of_saturation(value, work)
        elif self._has_an_hourly_rate(node, scope):
            work.warn(
                "frequency_taken_per_year",
                f"Its frequency, {value:.3g}, is taken per year, although it is worked out from a "
                "rate per hour. Check that the model converts it.",
            )
        if not 0 <= value < _HIGHEST:
            raise node.refuse(f"The frequency is {value:g}.")
        if not value:
            work.warn("cannot_fail", "Its frequency is 0, so none of its sequences can occur.")
        return value

    def _to_a_year(self, work: Working) -> float:
        """A probability over a short mission would understate the frequency."""
        self.is_timed, scale = True, max(HOURS_PER_YEAR / self._mission, 1.0)
        work.warn(
            "frequency_from_probability",
            f"Its frequency is taken as {scale:g} times its value at {self._mission:g} h. That is "
            "too low if the value is near 1, or if the part is repaired or tested. Give the "
            "frequency per year.",
        )
        return scale

    def _unit_of(self, node: Node, scope: str) -> str:
        """That of a parameter, or of the one for which it is only another name."""
        while node.tag == "parameter":
            parameter = self._definitions.find(node, scope)
            if unit := node.attributes.get("unit") or parameter.node.attributes.get("unit"):
                return unit
            node, scope = parameter.node.children[0], parameter.scope
        return ""

    def _has_an_hourly_rate(self, node: Node, scope: str) -> bool:
        parts = self._parts(node, scope, set())
        return any(part.attributes.get("unit") == "hours-1" or part.tag in MODELS for part in parts)

    def _parts(self, node: Node, scope: str, seen: set[Definition]) -> Iterator[Node]:
        """The elements of an expression, and of the parameters that it uses."""
        for part in node.descendants():
            yield part
            if part.tag == "parameter":
                parameter = self._definitions.find(part, scope)
                if parameter not in seen:
                    seen.add(parameter)
                    yield from self._parts(parameter.node, parameter.scope, seen)


def warn_of_saturation(probability: float, work: Working) -> None:
    """A probability never passes 1, however often its causes occur."""
    work.warn(
        "frequency_from_probability",
        f"Its frequency comes from a probability, {probability:.3g}. That is lower than the "
        "frequency of its causes.",
    )

"""What every request and result shares, and the record of a calculation's working."""

from collections.abc import Mapping
from typing import NoReturn, TypeVar

from msgspec import UNSET, Struct, UnsetType, ValidationError, field
from msgspec.structs import replace

from silcalc import __version__

Value = float | str | bool | None


class Input(Struct, forbid_unknown_fields=True, omit_defaults=True, gc=False):
    """Base of all inputs.

    A field with a default value is typed `| UnsetType`, not `| None`. That tells a default taken
    from a value given, and it refuses null, which is what many JSON writers make of NaN.
    """


def required() -> NoReturn:
    """As a default factory, keeps a field required although it follows an optional one.

    msgspec wants the required fields first, but the released order of fields cannot change.
    """
    raise ValidationError("A required field is missing")


class ResultWarning(Struct, gc=False):
    """Something to know before relying on a result."""

    code: str
    """Stable identifier of the kind of warning. New codes may be added."""
    message: str
    """The warning in words."""


class Step(Struct):
    """One line of the working."""

    kind: str
    """`default` for a default taken, `formula` for an equation or a table look-up."""
    subject: str | None
    """The part of the request that the step belongs to; null for the whole."""
    name: str
    """The quantity that the step gives."""
    formula: str
    """The equation or rule."""
    clause: str
    """Where the equation or rule comes from."""
    inputs: dict[str, Value]
    """The values put in: rates per hour and times in hours, unless the name says otherwise."""
    value: Value
    """The outcome, in the units of the inputs."""

    def __post_init__(self) -> None:
        self.inputs = {name: _with_point(value) for name, value in self.inputs.items()}
        self.value = _with_point(self.value)


def _with_point(value: Value) -> Value:
    """A generated Java client would read a number with no point as `true`."""
    return float(value) if type(value) is int and abs(value) <= 2**53 else value


class Result(Struct, kw_only=True, gc=False):
    """Base of all results."""

    warnings: list[ResultWarning] = field(default_factory=list)
    """What to know before relying on the result."""
    engine_version: str = __version__
    """Version of the engine that gave the result."""
    steps: list[Step] | UnsetType = UNSET
    """Each default taken and each formula used. Present only with `explain=true`."""


R = TypeVar("R", bound=Result)
V = TypeVar("V", bound=Value)


class Working:
    """Collects a calculation's warnings and, where asked for, its steps."""

    __slots__ = ("explain", "steps", "subject", "warnings")

    def __init__(self, explain: bool = False, subject: str | None = None) -> None:
        self.explain = explain
        self.subject = subject
        self.steps: list[Step] = []
        self.warnings: list[ResultWarning] = []

    def warn(self, code: str, message: str) -> None:
        """Warn about the current subject."""
        if self.subject:
            message = f"{self.subject}: {message}"
        self.warnings.append(ResultWarning(code, message))

    def unused(self, name: str, reason: str) -> None:
        """Warn that an input had no effect."""
        self.warn("input_not_used", f"{name} is not used: {reason}.")

    def take(self, given: V | UnsetType, default: V, name: str, rule: str = "not given") -> V:
        """The value given, or else the default, which is then recorded."""
        if given is not UNSET:
            return given
        if self.explain:
            self.steps.append(Step("default", self.subject, name, rule, "default", {}, default))
        return default

    def step(
        self, name: str, formula: str, clause: str, inputs: Mapping[str, Value], value: V
    ) -> V:
        """Record a formula, and hand back its value."""
        if self.explain:
            self.steps.append(
                Step("formula", self.subject, name, formula, clause, dict(inputs), value)
            )
        return value

    def about(self, subject: str | None) -> "Working":
        """The same record, for writing about another subject."""
        other = Working(self.explain, subject)
        other.steps, other.warnings = self.steps, self.warnings
        return other

    def adopt(self, part: "Result | Working") -> None:
        """Take over the warnings and steps of what this calculation builds on."""
        self.warnings += part.warnings
        self.steps += part.steps or ()

    def include(self, part: "Result") -> None:
        """Take over another route's warnings and steps, as being about the current subject."""
        for warning in part.warnings:
            self.warn(warning.code, warning.message)
        for step in part.steps or ():
            subject = ": ".join(filter(None, (self.subject, step.subject)))
            self.steps.append(replace(step, subject=subject or None))

    def close(self, result: R) -> R:
        """Attach the warnings and steps to the result."""
        result.warnings = self.warnings
        if self.explain:
            result.steps = self.steps
        return result

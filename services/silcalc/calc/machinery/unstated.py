"""Warns of a field that is left out, where its worst value would lower the result."""

from collections.abc import Callable
from typing import Any, TypeVar

from msgspec import UNSET, Struct
from msgspec.structs import replace

from silcalc.calc.machinery.component import Component
from silcalc.calc.working import Working

R = TypeVar("R", bound=Struct)
_LISTS = ("subsystems", "channels", "components", "elements")


class Gap(Struct, frozen=True):
    """One kind of field that may be left out."""

    code: str
    message: str
    is_in: Callable[[Any], bool]
    """Whether a subsystem or a component lacks it."""
    worst: dict[str, float]
    """The values to try."""


DANGEROUS_FRACTION = Gap(
    "dangerous_fraction_assumed",
    "Half of the failures in B10 count as dangerous. Makers often state about 75 %, and a higher "
    "share could lower the result. Give dangerous_fraction or b10d.",
    lambda part: (
        isinstance(part, Component) and bool(part.b10) and part.dangerous_fraction is UNSET
    ),
    {"dangerous_fraction": 1.0},
)


def warn_of_gaps(request: R, gaps: list[Gap], level_of: Callable[[R], Any], work: Working) -> None:
    """`level_of` gives a PL, a SIL or a level, of which a higher one is better.

    Where no kind of gap lowers it alone, but all of them do together, each gets its warning.
    """
    present = [gap for gap in gaps if _places(request, gap)]
    if not present:
        return
    level = level_of(request)
    decisive = [gap for gap in present if level_of(_at_worst(request, [gap])) < level]
    if not decisive and len(present) > 1 and level_of(_at_worst(request, present)) < level:
        decisive = present
    for gap in decisive:
        for place in _places(request, gap):
            work.about(place).warn(gap.code, gap.message)


def _places(holder: Struct, gap: Gap) -> list[str]:
    """The names of the parts that have a gap, each after those of the parts that hold it."""
    places = []
    for field in _LISTS:
        for index, part in enumerate(getattr(holder, field, None) or ()):
            name = part.name or f"{field}[{index}]"
            if gap.is_in(part):
                places.append(name)
            places += [f"{name}, {inner}" for inner in _places(part, gap)]
    return places


def _at_worst(part: R, gaps: list[Gap]) -> R:
    changes: dict[str, object] = {}
    for gap in gaps:
        if gap.is_in(part):
            changes |= gap.worst
    for field in _LISTS:
        if inner := getattr(part, field, None):
            changes[field] = [_at_worst(child, gaps) for child in inner]
    return replace(part, **changes)

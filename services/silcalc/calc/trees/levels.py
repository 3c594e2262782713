"""The released path of `calc.defence.levels`."""

from silcalc.calc.defence.levels import (
    CriticalFunction,
    DefenceLevel,
    InitiatingEvent,
    ReleaseCategory,
    ReleaseShare,
)

__all__ = ["CriticalFunction", "DefenceLevel", "InitiatingEvent", "ReleaseCategory", "ReleaseShare"]

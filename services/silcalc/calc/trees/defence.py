"""The released path of `calc.defence.chain`."""

from silcalc.calc.defence.chain import (
    DefenceRequest,
    DefenceResult,
    InitiatingEventResult,
    LevelResult,
    LevelTotal,
    assess_defence,
)

__all__ = [
    "DefenceRequest",
    "DefenceResult",
    "InitiatingEventResult",
    "LevelResult",
    "LevelTotal",
    "assess_defence",
]

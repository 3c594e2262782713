"""The released path of `calc.defence.initiator`."""

from silcalc.calc.defence.initiator import (
    InitiatorEvent,
    InitiatorRequest,
    InitiatorResult,
    split_initiator,
)

__all__ = ["InitiatorEvent", "InitiatorRequest", "InitiatorResult", "split_initiator"]

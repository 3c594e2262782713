"""The methods, and which of them a group takes."""

from silcalc.calc.sif.engine.methods.base import CalculationMethod, needs_timeline
from silcalc.calc.sif.engine.methods.iec import Iec61508, KoshaX77
from silcalc.calc.sif.engine.methods.isa import IsaTr84, Simplified
from silcalc.calc.sif.engine.methods.time_dependent import TimeDependent
from silcalc.calc.sif.model import Group, Sif

DEFAULT = Iec61508()
TIME_DEPENDENT = TimeDependent()
METHODS: dict[str, CalculationMethod] = {
    method.name: method for method in (DEFAULT, KoshaX77(), IsaTr84(), Simplified(), TIME_DEPENDENT)
}


def method_for(group: Group, of_function: str | None = None) -> CalculationMethod:
    """The group's own method, or else its function's, or else the simplest that can take it."""
    named, beyond = group.method or of_function, needs_timeline(group)
    method = METHODS[named] if named else TIME_DEPENDENT if beyond else DEFAULT
    if beyond:
        method.admit(*beyond)
    return method


def follows_time(request: object) -> bool:
    """Whether a request is a group or a function whose figure may take work date by date."""
    if isinstance(request, Sif):
        return any(_follows_time(group, request.method or None) for *_, group in request.groups())
    return isinstance(request, Group) and _follows_time(request, None)


def _follows_time(group: Group, of_function: str | None) -> bool:
    named = group.method or of_function
    return METHODS[named].follows_time if named else needs_timeline(group) is not None

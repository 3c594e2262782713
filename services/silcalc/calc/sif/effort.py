"""About how long a function takes to verify, before any of it is calculated."""

from collections.abc import Iterable

from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.engine.methods import TIME_DEPENDENT, follows_time
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import Verification

_OF_A_FUNCTION_S = 3e-4
_OPERATIONS_A_SECOND = 1e9


def seconds_to_verify(sifs: Iterable[Sif]) -> float:
    """On one core, within a factor of about three. A refused function counts little."""
    seconds = 0.0
    for sif in sifs:
        seconds += _OF_A_FUNCTION_S
        try:
            groups = Verification(sif).groups if follows_time(sif) else []
            votes = [
                v for group in groups if group.method.follows_time for v in group.vote.nested()
            ]
            seconds += sum(map(TIME_DEPENDENT.operations, votes)) / _OPERATIONS_A_SECOND
        except RefusalError:
            continue
    return seconds

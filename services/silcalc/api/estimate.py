"""Whether a heavy request is short enough for the worker that is kept for short ones.

A wrong estimate costs time, never a result: the pool moves a job that overruns to its queue.
"""

from typing import Any

from silcalc.api.replies import Asked, read_request
from silcalc.api.route import HTML
from silcalc.api.routes import ROUTES
from silcalc.api.settings import Settings
from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.effort import seconds_to_verify
from silcalc.calc.sif.engine.methods import follows_time
from silcalc.calc.sif.markov import MarkovRequest, seconds_to_solve
from silcalc.calc.sif.model import Group, Sif
from silcalc.calc.sif.uncertainty import DEFAULT_SAMPLES, UncertaintyRequest

SHORT_S = 0.25
SHORT_BODY_BYTES = 64 * 1024
_SEARCH = 50
_SEARCHING = ("sif/advice", "sif/margins", "sif/proof-test-interval", "sif/deferral", "sif/report")
_VERIFICATIONS = {
    **dict.fromkeys((*_SEARCHING, "sif/report/parts", "plant/test-plan"), _SEARCH),
    "plant/review": 6,
    "sif/curve": 3,
}
"""About how many times a route verifies each of its functions, where that is not once."""
_FORMULA_SAMPLES, _TIMED_SAMPLES = 500, 10
"""How many samples take as long as one verification."""
_SMALL_TREE = 40
"""Up to so many events, a tree's diagram stays small however they are entangled."""
_SMALL_XML_BYTES, _SMALL_TABLE_BYTES = 8 * 1024, 32 * 1024


def is_short(asked: Asked, settings: Settings) -> bool:
    """A request that will be refused is short too."""
    route = ROUTES[asked.path]
    if len(asked.body) > SHORT_BODY_BYTES:
        return False
    is_tree = "max_nodes" in route.limits
    if route.files:
        most_bytes = _SMALL_XML_BYTES if is_tree else _SMALL_TABLE_BYTES
        return len(asked.body) <= most_bytes and b"samples" not in asked.query
    try:
        request = read_request(asked, settings)
    except RefusalError:
        return True
    if isinstance(request, MarkovRequest):
        return seconds_to_solve(request) <= SHORT_S
    if is_tree:
        tree = getattr(request, "tree", None) or request
        events = getattr(tree, "events", None) or getattr(tree, "components", None) or ()
        return len(events) <= _SMALL_TREE
    times = _VERIFICATIONS.get(asked.path, _SEARCH if asked.form == HTML else 1)
    if isinstance(request, UncertaintyRequest):
        at_once = _TIMED_SAMPLES if follows_time(request.sif) else _FORMULA_SAMPLES
        times = 1 + (request.samples or DEFAULT_SAMPLES) // at_once
    return times * seconds_to_verify(_functions_in(request)) <= SHORT_S


def _functions_in(request: Any) -> list[Sif]:
    if isinstance(request, Sif):
        return [request]
    if isinstance(request, Group):
        return [Sif(support=[request])]
    if isinstance(request, list):
        return [sif for sif in request if isinstance(sif, Sif)]
    parts = (getattr(request, field, None) for field in ("sif", "sifs", "before", "after"))
    return [sif for part in parts if part is not None for sif in _functions_in(part)]

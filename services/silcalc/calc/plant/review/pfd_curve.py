"""A reviewed function's PFD(t), as it was operated and as it was designed."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from silcalc.calc.plant.review.logs import Logs
from silcalc.calc.plant.review.model import ReviewRequest
from silcalc.calc.plant.review.operated import dates_of, pfd_over_time
from silcalc.calc.plant.review.past import Past, past_of
from silcalc.calc.plant.review.plant import window_of
from silcalc.calc.plant.review.spans import merged
from silcalc.calc.project.functions import designed, in_lots
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.curve import sample_times
from silcalc.calc.sif.sketch import POINTS, Sketch, sketched


class PfdCurve(Struct):
    """Times are in hours from the start of the time reviewed."""

    times: Array
    pfd: Array
    planned: Sketch | None
    """With every test on time from the start; None where that has too many to draw."""
    proof_tests: list[float]
    partial_tests: list[float]
    bypasses: list[float]
    """The start and end of each in turn; with the waits for a repair."""


def pfd_curves(request: ReviewRequest, places: list[int]) -> Iterator[PfdCurve]:
    """The curves of the functions at these places, each of which has a review at low demand."""
    window = window_of(request)
    logs = Logs(request.sifs, request.records, window)
    for lot in in_lots([request.sifs[place] for place in places]):
        outcomes = [past_of(design, logs, window) for design in designed(lot, in_search=True)]
        pasts = [past for past in outcomes if isinstance(past, Past)]
        assert len(pasts) == len(outcomes)
        designs = [(past.design.verification, past.design.result) for past in pasts]
        for past, planned in zip(pasts, sketched(designs, window.span), strict=True):
            yield _curve(past, planned.sketch, window.span)


def _curve(past: Past, planned: Sketch | None, span: float) -> PfdCurve:
    verification, records = past.design.verification, [history.record for history in past.histories]
    others = merged((outage for log in past.others for outage in log.outages()), span)
    edges = np.unique(np.concatenate([[0.0, span], others, *(dates_of(r, span) for r in records)]))
    times, within = sample_times(edges, POINTS, [r.vote.mrt for r in records if r.vote.mrt])
    pfd = np.searchsorted(others, within, "right") % 2.0
    pfd += sum(part.pfd_avg or 0.0 for part in verification.sif.certified)
    for record, group in zip(records, verification.groups, strict=True):
        pfd += pfd_over_time(record, group.method, span, times, within)
    logs = past.logs
    return PfdCurve(
        times=times,
        pfd=np.minimum(pfd, 1.0),
        planned=planned,
        proof_tests=sorted(
            {t for log in logs for t in log.dates(("proof_test", "renewal")) if t >= 0}
        ),
        partial_tests=sorted({t for log in logs for t in log.dates(("partial_test",)) if t >= 0}),
        bypasses=merged((outage for log in logs for outage in log.outages()), span),
    )

"""A group's PFD as it was operated: by the time-dependent model, or else by its formula."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from msgspec import Struct

from silcalc.calc.errors import ImpossibleInputError, LimitError, RefusalError
from silcalc.calc.quadrature import MAX_TESTS, Array, nodes_between
from silcalc.calc.sif.engine.columns import shape_of
from silcalc.calc.sif.engine.methods import TIME_DEPENDENT
from silcalc.calc.sif.engine.methods.base import CalculationMethod, Formula, counted_rates
from silcalc.calc.sif.engine.timeline.recorded import Record, RecordedTimeline
from silcalc.calc.sif.engine.tree import ChannelPath
from silcalc.calc.working import Working

_DATES_TOGETHER = 8000


class Operated(Struct, gc=False):
    """What a group's record comes to."""

    mean: float
    now: float
    method: CalculationMethod


def method_of(record: Record, designed_by: CalculationMethod) -> CalculationMethod:
    """The time-dependent model, where it can take the group."""
    try:
        TIME_DEPENDENT.check(record.vote, Working())
    except ImpossibleInputError:
        return designed_by
    return TIME_DEPENDENT


def operated(
    groups: Sequence[tuple[Record, CalculationMethod]], span: float
) -> list[Operated | RefusalError]:
    """Each record's figures from 0 to `span`, given the method that its group was designed by."""
    found: dict[int, Operated | RefusalError] = {}
    alike: dict[Hashable, list[list[int]]] = defaultdict(lambda: [[]])
    for place, (record, designed_by) in enumerate(groups):
        dates = sum(len(done.dates) for done in record.tests.values())
        if dates > MAX_TESTS:
            found[place] = LimitError(
                "/records", f"{record.vote.name} has over {MAX_TESTS:,} tests."
            )
        elif isinstance(method := method_of(record, designed_by), Formula):
            found[place] = _by_formula(record, method, span)
        else:
            lots = alike[shape_of(record.vote), record.knows_its_age, tuple(record.tests)]
            if not record.vote.flat or record.vote.n > 8 or len(lots[-1]) * dates > _DATES_TOGETHER:
                lots.append([])
            lots[-1].append(place)
    for lot in (lot for lots in alike.values() for lot in lots if lot):
        try:
            timeline = RecordedTimeline([groups[place][0] for place in lot], span)
            figures = zip(
                lot, timeline.means().tolist(), timeline.at_the_end().tolist(), strict=True
            )
            found |= {place: Operated(mean, now, TIME_DEPENDENT) for place, mean, now in figures}
        except LimitError as error:
            found |= dict.fromkeys(lot, error)
    return [found[place] for place in range(len(groups))]


def pfd_over_time(
    record: Record, designed_by: CalculationMethod, span: float, times: Array, within: Array
) -> Array:
    """A record's PFD at these times; `within` says which side of a date is meant."""
    if isinstance(method := method_of(record, designed_by), Formula):
        return _formula_at(record, method, times, within)
    return RecordedTimeline([record], span).of_the_first(times, within)


def dates_of(record: Record, span: float) -> Array:
    """0, `span`, and every date between them at which its PFD jumps."""
    date_lists = [*(done.dates for done in record.tests.values()), *record.bypasses.values()]
    return np.unique(np.concatenate([[0.0, span], *date_lists]).clip(0, span))


def _by_formula(record: Record, method: Formula, span: float) -> Operated:
    times, weights = nodes_between(dates_of(record, span), 0.0, 4)
    moments = np.append(times, span)
    pfd = _formula_at(record, method, moments, moments)
    return Operated(float(pfd[:-1] @ weights), float(pfd[-1]), method)


def _formula_at(record: Record, method: Formula, times: Array, within: Array) -> Array:
    """The PFD(t) whose mean over each cycle is the formula's figure for that cycle's length.

    Where a cycle of T has the mean F(T), that is d(t·F(t))/dt. The channel tested longest ago
    stands for all, and while any is bypassed the others count as if each were needed.
    """
    vote, rates = record.vote, counted_rates(record.vote)
    paths = dict.fromkeys(path for path, _ in record.tests)
    growing, steady = np.max([_waits(record, path, times, within) for path in paths], axis=0)
    before, after = (
        share * _formula(record, method, share * growing, 2 * steady) for share in (0.9999, 1.0001)
    )
    pfd = (after - before) / 0.0002
    if vote.stated.lambda_systematic:
        pfd += vote.stated.lambda_systematic * growing
    off = (np.searchsorted(edges, within, "right") % 2 for edges in record.bypasses.values())
    out = vote.copies * sum(off)
    rest = (vote.n - out) * (rates.du * (growing + steady + vote.mrt) + rates.dd * vote.mttr)
    pfd = np.where(out > vote.n - vote.m, 1.0, np.where(out, np.maximum(rest, pfd), pfd))
    capped: Array = np.minimum(pfd, 1.0)
    return capped


def _formula(record: Record, method: Formula, growing: Any, steady: Any) -> Array:
    figure = method.evaluate(record.vote, counted_rates(record.vote), growing + steady)
    return np.asarray(figure.independent + figure.common)


def _waits(record: Record, path: ChannelPath, times: Array, within: Array) -> tuple[Array, Array]:
    """How long λDU has gone unfound, weighted by rate: since tests, and for want of any."""
    vote = record.vote

    def since(dates: list[float], otherwise: float = 0.0) -> Array:
        last = np.searchsorted(dates, within, "right") - 1
        return np.where(last >= 0, times - np.take(dates or [0.0], last), otherwise)

    growing, steady = np.zeros_like(times), np.zeros_like(times)
    for device in vote.devices:
        done = record.tests.get((path, device.at)) or record.tests[path, device.interval]
        share = device.du / (vote.branches[0].rates.du + 1e-300)
        growing += share * device.partial_coverage * since(done.every)
        growing += share * (device.coverage - device.partial_coverage) * since(done.proof)
        steady += share * (1 - device.coverage) * since(done.renewals, (vote.mission or 0) / 2)
        if device.diagnostic_interval:
            late = device.dd / vote.branches[0].rates.du
            growing += late * since(done.diagnoses[device.diagnostic_interval])
    return growing, steady

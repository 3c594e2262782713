"""What a plant's records show of each function."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from silcalc.calc.errors import ImpossibleInputError, LimitError, RefusalError, suggest
from silcalc.calc.plant.findings import Window
from silcalc.calc.plant.judgement import FunctionReview, Past, judge, past_of
from silcalc.calc.plant.operated import Operated, operated
from silcalc.calc.plant.records import MOST_NAMED, Logs, PlantRecord
from silcalc.calc.plant.times import Moment, hours_at
from silcalc.calc.problems import Problem
from silcalc.calc.project.functions import (
    Designed,
    Refused,
    Sifs,
    Track,
    check_count,
    designed,
    in_lots,
    refused,
    warn_of_unlike_groups,
)
from silcalc.calc.sif.cautious import NOT_CALCULATED, Comparison, with_alternatives
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.group import solve_together
from silcalc.calc.sif.model import Sif
from silcalc.calc.units import LONGEST_H
from silcalc.calc.working import Input, Result, Working

_Outcome = tuple[str | None, FunctionReview] | Refused


class ReviewRequest(Input):
    """A plant's functions, and its records."""

    sifs: Sifs
    """The functions as designed. One that is wrong costs only its own item."""
    since: Moment
    """The start of the time reviewed, in RFC 3339. A bare date is its midnight in UTC."""
    as_of: Moment
    """Its end."""
    records: list[PlantRecord]
    """Tests, renewals, bypasses, failures and demands, in any order. Each group needs its last
    test from before `since` too."""


class ReviewItem(Struct, omit_defaults=True):
    """One function's outcome: a `result` or a `problem`."""

    name: str | None
    """The function's name; null where it has none."""
    result: FunctionReview | None = None
    """Its review."""
    problem: Problem | None = None
    """Why it has none. Pointers lead into the function, or to one of the request's records."""


class ReviewResult(Result):
    """An outcome for each function."""

    items: list[ReviewItem]
    """The outcomes, in the order of the request."""


def review_plant(
    request: ReviewRequest, *, explain: bool = False, track: Track = iter
) -> ReviewResult:
    """Review each function against its records of tests, bypasses, failures and demands.

    The time-dependent model runs on the recorded dates in place of the planned ones. A missing
    record is never a pass. Each function gets a result or a problem of its own.
    """
    work = Working()
    check_count(len(request.sifs), explain, "/sifs")
    window = window_of(request)
    logs = Logs(request.records, window.since, window.span, work)
    warn_of_unlike_groups(request.sifs, work)
    items = []
    for lot in in_lots(track(request.sifs)):
        designs = designed(lot, explain)
        outcomes = list(_reviewed([past_of(design, logs, window) for design in designs], window))
        _warn_of_defaults(designs, outcomes, logs, window)
        for outcome in outcomes:
            if isinstance(outcome, Refused):
                items.append(ReviewItem(outcome.name, problem=outcome.problem))
            else:
                items.append(ReviewItem(*outcome))
    _warn_of_unused(logs, request.sifs, work)
    if any(item.problem for item in items):
        work.warn("functions_refused", "Some items have a problem and no result.")
    return work.close(ReviewResult(items))


def window_of(request: ReviewRequest) -> Window:
    """The time that a request asks about."""
    since = hours_at(request.since, "/since")
    span = hours_at(request.as_of, "/as_of") - since
    if span <= 0:
        raise ImpossibleInputError("/as_of", "as_of must be after since.")
    if span > LONGEST_H:
        raise LimitError("/since", f"At most {LONGEST_H:,.0f} h can be reviewed.")
    return Window(since, span)


def _warn_of_defaults(
    designs: list[Designed | Refused], outcomes: list[_Outcome], logs: Logs, window: Window
) -> None:
    """The records may leave less margin than the design has, so that a default decides."""
    comparisons, sifs = [], []
    for design, outcome in zip(designs, outcomes, strict=True):
        if isinstance(design, Refused) or isinstance(outcome, Refused):
            continue
        verification, review = design.verification, outcome[1]
        comparison = Comparison(
            verification.groups, design.result.groups, verification.criteria, review.warnings
        )
        warned = {warning.code for warning in review.warnings}
        comparison.defaults = [one for one in comparison.defaults if one.code not in warned]
        if review.shortfalls or not (comparison.defaults and verification.target):
            continue
        if verification.target.shortfalls(min(_highest(review) * comparison.growth(), 1.0)):
            groups = {group.at: with_alternatives(group) for group in verification.groups}
            comparisons.append(comparison)
            sifs.append(with_values(verification.sif, groups))
    pasts = [past_of(design, logs, window) for design in designed(sifs, in_search=True)]
    for comparison, outcome in zip(comparisons, _reviewed(pasts, window), strict=True):
        if isinstance(outcome, Refused):
            comparison.warn_of(comparison.defaults, NOT_CALCULATED)
        elif outcome[1].shortfalls:
            consequence = (
                "With the records, the cautious alternatives give "
                f"{_highest(outcome[1]):.3g}, which misses the target."
            )
            comparison.warn_of(comparison.defaults, consequence)


def _highest(review: FunctionReview) -> float:
    return max(review.pfd_avg or 0.0, review.stretched_pfd_avg or 0.0, review.pfh or 0.0, 1e-300)


def _reviewed(pasts: list[Past | Refused], window: Window) -> Iterator[_Outcome]:
    timed = [p for p in pasts if isinstance(p, Past) and p.design.verification.mode == "low"]
    groups = [
        (history.record, group.method)
        for past in timed
        for history, group in zip(past.histories, past.design.verification.groups, strict=True)
    ]
    figures = iter(operated(groups, window.span))
    by_function = {id(past): [next(figures) for _ in past.histories] for past in timed}
    solved = solve_together(late.group for p in pasts if isinstance(p, Past) for late in p.late)
    for past in pasts:
        if isinstance(past, Refused):
            yield past
            continue
        sif = past.design.verification.sif
        try:
            own = _all_figures(by_function.get(id(past), []))
            yield sif.name, judge(past, own, solved, window)
        except RefusalError as error:
            yield refused(sif, error)


def _all_figures(figures: list[Operated | RefusalError]) -> list[Operated]:
    for figure in figures:
        if isinstance(figure, RefusalError):
            raise figure
    return [figure for figure in figures if isinstance(figure, Operated)]


def _warn_of_unused(logs: Logs, sifs: Sequence[Sif | Refused], work: Working) -> None:
    if not (unused := logs.unused()):
        return
    known = [g.name for s in sifs if isinstance(s, Sif) for *_, g in s.groups() if g.name]
    known += [sif.name for sif in sifs if sif.name]
    for place, log in enumerate(unused[:MOST_NAMED]):
        count = len(log.entries) + len(log.faults)
        hint = suggest(log.name, known, 0.8) if place < 5 else ""
        work.warn(
            "record_not_used",
            f"{log.name!r} is in {count} record{'s' * (count != 1)}, but names no group with tests "
            f"of its own, nor a function.{hint}",
        )
    if more := unused[MOST_NAMED:]:
        work.warn("record_not_used", f"So it is with {', '.join(log.name for log in more)}.")

"""The review of all a plant's functions."""

from collections.abc import Iterable, Sequence

from msgspec.structs import asdict

from silcalc.calc.errors import ImpossibleInputError, LimitError, RefusalError
from silcalc.calc.plant.review.excess import versions_of
from silcalc.calc.plant.review.judgement import REPAIRED_IN_TIME, Calculated, judge
from silcalc.calc.plant.review.logs import Logs, UnreadableRecords
from silcalc.calc.plant.review.model import (
    Finding,
    FunctionReview,
    ReviewItem,
    ReviewRequest,
    ReviewResult,
    ReviewSummary,
)
from silcalc.calc.plant.review.operated import Operated, operated
from silcalc.calc.plant.review.overdue import late_groups
from silcalc.calc.plant.review.past import Past, past_of
from silcalc.calc.plant.review.repairs import of_same_day_repairs, with_whole_days
from silcalc.calc.plant.times import Window, hours_at, zone_of
from silcalc.calc.problems import problem_of
from silcalc.calc.project.across import Conflict, compare_across
from silcalc.calc.project.functions import (
    Designed,
    Refused,
    Track,
    check_count,
    designed,
    in_lots,
    refused,
    warn_of_unlike_groups,
)
from silcalc.calc.project.items import count_verdicts
from silcalc.calc.sif.cautious import NOT_CALCULATED, Comparison, with_alternatives
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.engine.methods.base import CalculationMethod
from silcalc.calc.sif.engine.timeline.recorded import Record
from silcalc.calc.sif.group import solve_together
from silcalc.calc.sif.model import Sif
from silcalc.calc.units import LONGEST_H
from silcalc.calc.working import Working


def review_plant(
    request: ReviewRequest,
    *,
    explain: bool = False,
    track: Track = iter,
    unreadable: UnreadableRecords | None = None,
) -> ReviewResult:
    """Review each function against its records of tests, bypasses, failures and demands.

    The time-dependent model runs on the recorded dates in place of the planned ones. A missing
    record is never a pass. Each function gets a result or a problem of its own.

    Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
    Source: silcalc's time-dependent model.
    Range: the period from `since` to `as_of`.
    """
    work = Working()
    check_count(len(request.sifs), explain, "/sifs")
    window = window_of(request)
    logs = Logs(request.sifs, request.records, window, unreadable)
    logs.warn(work)
    warn_of_unlike_groups(request.sifs, work)
    conflicts = compare_across(request.sifs, work)
    items = []
    for lot in in_lots(track(request.sifs)):
        designs = designed(lot, explain)
        reviewed = _reviewed(designs, logs, window)
        _warn_of_defaults(designs, reviewed, logs, window)
        items += reviewed
    _weigh_conflicts(conflicts, items, logs, window)
    _weigh_same_day_repairs(request, items, logs, window)
    if any(item.problem for item in items):
        work.warn("functions_refused", "Some functions have no result. See the problem of each.")
    return work.close(ReviewResult(items, summary_of(items, logs.not_used, logs.has_unplaced)))


def review_some(request: ReviewRequest, places: Iterable[int]) -> list[ReviewItem]:
    """The items of the functions at these places, with no warnings."""
    window = window_of(request)
    logs = Logs(request.sifs, request.records, window)
    return _tried([request.sifs[place] for place in places], logs, window)


def window_of(request: ReviewRequest) -> Window:
    """The time that a request asks about."""
    zone = zone_of(request.time_zone)
    since = hours_at(request.since, "/since", zone)
    span = hours_at(request.as_of, "/as_of", zone) - since
    if span <= 0:
        raise ImpossibleInputError("/as_of", "as_of must be after since.")
    if span > LONGEST_H:
        raise LimitError("/since", f"At most {LONGEST_H:,.0f} h can be reviewed.")
    return Window(since, span, zone)


def summary_of(items: Sequence[ReviewItem], not_used: int, has_unplaced: bool) -> ReviewSummary:
    """The counts. `has_unplaced` says whether a bypass or a failure could not be placed."""
    verdicts = count_verdicts([item.verdict for item in items])
    findings = sum(len(item.result.findings) for item in items if item.result)
    return ReviewSummary(
        **asdict(verdicts),
        findings=findings,
        records_not_used=not_used,
        needs_attention=verdicts.met < len(items) or findings > 0 or has_unplaced,
    )


def _tried(sifs: Sequence[Sif | Refused], logs: Logs, window: Window) -> list[ReviewItem]:
    """The items of other versions of some of the plant's functions."""
    lots = (designed(lot, in_search=True) for lot in in_lots(sifs))
    return [item for designs in lots for item in _reviewed(designs, logs, window)]


def _weigh_conflicts(
    conflicts: dict[int, Conflict], items: list[ReviewItem], logs: Logs, window: Window
) -> None:
    """A function that the worse data of one of its tags would not leave met is unsure."""
    passing = []
    for place, conflict in conflicts.items():
        if review := items[place].result:
            review.warnings += conflict.warnings
            if conflict.tags and review.verdict == "met":
                passing.append((review, conflict))
    again = _tried([conflict.worse_function() for _, conflict in passing], logs, window)
    for (review, conflict), item in zip(passing, again, strict=True):
        if conflict.cannot_be_weighed or item.verdict != "met":
            doubt = conflict.doubt()
            review.verdict = "unsure"
            review.findings.append(Finding(doubt.code, doubt.message, []))


def _weigh_same_day_repairs(
    request: ReviewRequest, items: list[ReviewItem], logs: Logs, window: Window
) -> None:
    """A function that a repair of the whole day would not leave met is unsure."""
    passing = [
        (sif, review)
        for sif, item in zip(request.sifs, items, strict=True)
        if (review := item.result)
        and review.verdict == "met"
        and REPAIRED_IN_TIME in review.assumptions
    ]
    if not (passing and logs.same_day_repairs):
        return
    records = with_whole_days(request.records, logs.same_day_repairs, window)
    again = _tried([sif for sif, _ in passing], Logs(request.sifs, records, window), window)
    for (_, review), item in zip(passing, again, strict=True):
        if item.verdict != "met":
            review.verdict = "unsure"
            review.findings.append(of_same_day_repairs(logs.same_day_repairs, item.result))


def _warn_of_defaults(
    designs: list[Designed | Refused], items: list[ReviewItem], logs: Logs, window: Window
) -> None:
    """The records may leave less margin than the design has, so that a default decides."""
    comparisons, sifs = [], []
    for design, item in zip(designs, items, strict=True):
        if isinstance(design, Refused) or item.result is None:
            continue
        verification, review = design.verification, item.result
        comparison = Comparison(
            verification.groups, design.result.groups, verification.criteria, review.warnings
        )
        warned = {warning.code for warning in review.warnings}
        comparison.defaults = [
            default for default in comparison.defaults if default.code not in warned
        ]
        if review.falls_short or not (comparison.defaults and verification.target):
            continue
        if verification.target.shortfalls(min(_highest(review) * comparison.growth(), 1.0)):
            groups = {group.at: with_alternatives(group) for group in verification.groups}
            comparisons.append(comparison)
            sifs.append(with_values(verification.sif, groups))
    for comparison, item in zip(comparisons, _tried(sifs, logs, window), strict=True):
        if item.result is None:
            comparison.warn_of(comparison.defaults, NOT_CALCULATED)
        elif item.result.falls_short:
            consequence = (
                "With the records, the cautious alternatives give "
                f"{_highest(item.result):.3g}, which misses the target."
            )
            comparison.warn_of(comparison.defaults, consequence)


def _highest(review: FunctionReview) -> float:
    values = (review.judged_pfd_avg, review.stretched_pfd_avg, review.pfh)
    return max(value or 1e-300 for value in values)


def _reviewed(designs: list[Designed | Refused], logs: Logs, window: Window) -> list[ReviewItem]:
    """Groups of one shape are calculated together, so each step is done for all functions."""
    outcomes: list[Calculated | Refused] = []
    records, ends = [], []
    for design in designs:
        past = past_of(design, logs, window)
        if isinstance(past, Refused):
            outcomes.append(past)
        else:
            try:
                function, histories = _to_calculate(past, window)
            except RefusalError as error:
                outcomes.append(refused(past.design.verification.sif, error))
            else:
                outcomes.append(function)
                records += histories
        ends.append(len(records))
    values = operated(records, window.span)
    functions = [outcome for outcome in outcomes if isinstance(outcome, Calculated)]
    solved = solve_together(late.group for function in functions for late in function.late)
    items = []
    for outcome, start, end in zip(outcomes, [0, *ends], ends, strict=False):
        if isinstance(outcome, Refused):
            items.append(ReviewItem(outcome.name, problem=outcome.problem))
            continue
        sif = outcome.past.design.verification.sif
        try:
            found = iter(_all_calculated(values[start:end]))
            outcome.values = [[next(found) for _ in group.records] for group in outcome.versions]
            items.append(ReviewItem(sif.name, judge(outcome, solved, window)))
        except RefusalError as error:
            items.append(ReviewItem(sif.name, problem=problem_of(error)))
    return items


def _to_calculate(
    past: Past, window: Window
) -> tuple[Calculated, list[tuple[Record, CalculationMethod]]]:
    """Each group's record as operated, and those that it is compared with."""
    verification, histories = past.design.verification, past.histories
    function = Calculated(past, list(late_groups(past.design, histories, window)), [], [])
    if verification.mode == "high":
        return function, []
    function.versions = [versions_of(history) for history in histories]
    groups = zip(function.versions, verification.groups, strict=True)
    return function, [
        (record, group.method) for history, group in groups for record in history.records
    ]


def _all_calculated(values: list[Operated | RefusalError]) -> list[Operated]:
    for value in values:
        if isinstance(value, RefusalError):
            raise value
    return [value for value in values if isinstance(value, Operated)]

"""What a review says of a function beside its values."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from math import inf, isfinite

from silcalc.calc.plant.records import EARN_CREDIT, Entry, is_a_place
from silcalc.calc.plant.review.history import Life
from silcalc.calc.plant.review.logs import Log
from silcalc.calc.plant.review.model import Finding
from silcalc.calc.plant.review.spans import covered
from silcalc.calc.plant.review.standing import UNLIKELY, Standing, probability_of
from silcalc.calc.plant.times import DAY_H, Window
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.units import HOURS_PER_YEAR

PARTIAL_GRACE = 1.1
"""A calendar quarter may be a little longer than 2190 h."""
MOST_IDS = 10
"""How many of its records a finding's message names."""
SHORTFALLS = ("bypass_too_long", "past_useful_life")
"""With one of these, a function misses."""
CALCULATION_NOT_VALID = (
    "failed_on_demand", "fails_more_than_assumed", "certified_part_failed", "high_demand",
    "more_demands_than_assumed", "bypass_not_in_pfh", "record_not_placed",
)  # fmt: skip
"""With one of these, a function that would be met is unsure."""


def finding(code: str, message: str, entries: Iterable[Entry] = ()) -> Finding:
    """A finding that names the records behind it."""
    behind = sorted(entries, key=lambda entry: (entry.at, entry.place))
    ids = list(dict.fromkeys(entry.record.id for entry in behind if entry.record.id))
    if ids:
        listed = ", ".join([*ids[:MOST_IDS], "…"] if ids[MOST_IDS:] else ids)
        message += f" See these records: {listed}."
    return Finding(code, message, list(dict.fromkeys(entry.label for entry in behind)))


def of_tests(standing: Standing, window: Window) -> Iterator[Finding]:
    """The tests and renewals that one group, or one device with its own interval, lacks."""
    name, part, entries = standing.name, standing.part, standing.entries.values()
    if standing.is_overdue(window):
        late, due = standing.overdue_by(window), window.due_day(standing.last, part.interval)
        oldest = _not_done_since(entries, standing.last)
        tags = ", ".join(dict.fromkeys(entry.record.tag for entry in oldest if entry.record.tag))
        subject = f"{name} ({tags})" if tags and is_a_place(name) else name
        message = f"{subject} is {_days(late)} overdue: its proof test was due on {due}."
        yield finding("overdue", message, oldest)
    if standing.lacks_a_record:
        yield finding(
            "no_record",
            f"{name} has no proof test or renewal on record by {window.day(0)}. The results "
            "assume a proof test on that day, and may be non-conservative.",
        )
    if not isinstance(part, Vote):
        return
    if part.partial_interval and _relies_on_partial_tests(part):
        idle = window.span - standing.last_of_any
        if inf > idle > PARTIAL_GRACE * part.partial_interval:
            message = (
                f"The partial test of {name} is overdue: it has had no test for {_days(idle)}."
            )
            yield finding(
                "partial_test_overdue", message, _done_at(entries, [standing.last_of_any])
            )
    if part.mission and not part.at:
        yield from of_mission(name, standing.renewed, part.mission, entries, window)


def of_mission(
    name: str, renewed: float, mission: float, entries: Iterable[Entry], window: Window
) -> Iterator[Finding]:
    """A part that is in service past its mission time."""
    if window.is_late(renewed, window.span, mission):
        message = f"{name} was due to be renewed by {window.due_day(renewed, mission)}."
        yield finding("past_mission_time", message, (e for e in entries if e.at == renewed))


def of_late_tests(standing: Standing, window: Window) -> Iterator[Finding]:
    """Each proof test in the time reviewed that was done late, which a PFH no longer shows."""
    interval = standing.part.interval
    cycles = {cycle for dates in standing.tested for cycle in pairwise(dates.proof)}
    if standing.needs_tests:
        for last, done in sorted(cycles):
            if done > 0 and window.is_late(last, done, interval):
                yield finding(
                    "test_was_late",
                    f"{standing.name} was tested {_days(done - window.due(last, interval))} "
                    "late, on "
                    f"{window.day(done)}. The PFH was higher until then.",
                    _done_at(standing.entries.values(), [last, done]),
                )


def of_failures(standing: Standing, window: Window, start: float = 0.0) -> Iterator[Finding]:
    """More DU failures from `start` on than its λDU makes likely."""
    failures, expected = standing.failures(start), standing.rate * (window.span - start)
    count = len(failures)
    if (probability := probability_of(count, expected)) < UNLIKELY:
        yield finding(
            "fails_more_than_assumed",
            f"{standing.name} failed {count} time{'s' * (count > 1)}, but its λDU predicts "
            f"{expected:.2g} failures. The probability of that many or more is {probability:.2g}. "
            "Estimate a new rate from these failures with /v1/failure-rates/from-field.",
            failures,
        )


def of_certified_part(name: str, entries: Iterable[Entry]) -> Iterator[Finding]:
    """A certificate gives no rate to hold a failure against, so each DU failure counts."""
    if failures := [entry for entry in entries if entry.is_du_failure and entry.at >= 0]:
        message = f"{name} has failed, so its certificate's value may not be valid."
        yield finding("certified_part_failed", message, failures)


def of_life(life: Life, entries: Sequence[Entry], window: Window) -> Iterator[Finding]:
    """A device that served past its useful life in the time reviewed."""
    starts = sorted({life.first_record, *life.renewals}) if isfinite(life.first_record) else []
    for start, end in pairwise([*starts, window.span]):
        if end > 0 and window.is_late(start, end, life.useful_life_h):
            yield finding(
                "past_useful_life",
                f"{life.name} was still in service after "
                f"{window.due_day(start, life.useful_life_h)}, the end of its useful life.",
                (entry for entry in entries if entry.at == start),
            )


def of_open_outages(entries: Iterable[Entry], window: Window) -> Iterator[Finding]:
    """Each bypass that is still on, and each failure that is not yet repaired."""
    by_subject: dict[tuple[str, bool], list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.until > window.span:
            by_subject[entry.subject, entry.kind == "bypass"].append(entry)
    for (name, is_bypass), of_subject in by_subject.items():
        since = window.moment(min(entry.at for entry in of_subject))
        if is_bypass:
            yield finding("bypass_open", f"{name} has been bypassed since {since}.", of_subject)
        else:
            yield finding(
                "failure_open", f"{name} has waited for its repair since {since}.", of_subject
            )


def of_outages(entries: Iterable[Entry], added: float, window: Window) -> Iterator[Finding]:
    """The bypasses and repairs behind a miss that are over. Open ones have their own findings."""
    if ended := [entry for entry in entries if window.span >= entry.until > max(entry.at, 0)]:
        message = f"Bypasses and repairs add {added:.3g} to the function's PFDavg."
        yield finding("out_of_service", message, ended)


def of_empty_bypasses(entries: Iterable[Entry]) -> Iterator[Finding]:
    """Each bypass in the time reviewed whose length the record does not tell."""
    if empty := [entry for entry in entries if entry.has_no_length and entry.at > -DAY_H]:
        message = (
            "A bypass has the same start and end, so it adds nothing to the result. If the record "
            "has only dates, it may have lasted 24 h."
        )
        yield finding("bypass_of_no_length", message, empty)


def of_long_bypasses(log: Log, limit: float, window: Window) -> Iterator[Finding]:
    """Each bypass in the time reviewed that lasted longer than the requirements allow.

    Bypasses that touch or overlap are one. One that is still on counts up to now.
    """
    joined: list[list[Entry]] = []
    ends: list[float] = []
    for entry in sorted((e for e in log.entries if e.kind == "bypass"), key=lambda e: e.at):
        if ends and entry.at <= ends[-1]:
            joined[-1].append(entry)
            ends[-1] = max(ends[-1], entry.until)
        else:
            joined.append([entry])
            ends.append(entry.until)
    for entries, end in zip(joined, ends, strict=True):
        first = entries[0]
        hours = round(min(end, window.span) - first.at, 6)
        if end > 0 and hours > limit:
            yield finding(
                "bypass_too_long",
                f"{first.subject} was bypassed for {hours:,.4g} h from {window.day(first.at)}, "
                f"longer than the limit of {limit:g} h.",
                entries,
            )


def of_outages_at_high_demand(entries: Iterable[Entry], window: Window) -> Iterator[Finding]:
    """A PFH has no place for the time in which a device could not act."""
    outages = [entry for entry in entries if entry.until > max(entry.at, 0)]
    if hours := covered(((entry.at, entry.until) for entry in outages), window.span):
        message = f"A bypass was on for {hours:,.4g} h. The PFH does not include that time."
        if any(entry.is_failure for entry in outages):
            message = (
                f"A device could not act for {hours:,.4g} h. The PFH does not include that time."
            )
        yield finding("bypass_not_in_pfh", message, outages)


def of_function(
    log: Log, is_low_demand: bool, per_year: float | None, window: Window
) -> Iterator[Finding]:
    """Those on a function's demands, of which the design assumes so many `per_year`."""
    demands = [entry for entry in log.entries if entry.kind == "demand" and entry.at >= 0]
    count, years = len(demands), window.span / HOURS_PER_YEAR
    for entry in demands:
        if entry.is_failure:
            message = f"The function failed on a demand on {window.day(entry.at)}."
            yield finding("failed_on_demand", message, [entry])
    if is_low_demand and count > max(years, 1):
        yield finding(
            "high_demand",
            f"The function had {count} demands in {years:.3g} years. That is high demand, which "
            "is judged by PFH.",
            demands,
        )
    if per_year is not None and (probability := probability_of(count, per_year * years)) < UNLIKELY:
        yield finding(
            "more_demands_than_assumed",
            f"The function had {count / years:.3g} demands a year, but its design assumes "
            f"{per_year:.3g}. The probability of that many or more is {probability:.2g}.",
            demands,
        )
    yield from (not_placed(entry) for entry in log.unplaced if entry.until >= 0)


def not_placed(entry: Entry) -> Finding:
    """A bypass or a failure that names a function, and equipment that it does not have."""
    message = (
        f"The function has a recorded bypass or failure of {entry.subject!r}, which is not one of "
        "its parts."
    )
    return finding("record_not_placed", message, [entry])


def _relies_on_partial_tests(vote: Vote) -> bool:
    return any(
        device.partial_coverage or device.diagnostic_interval == vote.partial_interval
        for device in vote.devices
    )


def _done_at(entries: Iterable[Entry], dates: list[float]) -> list[Entry]:
    return [entry for entry in entries if entry.at in dates and entry.kind in EARN_CREDIT]


def _not_done_since(entries: Collection[Entry], date: float) -> list[Entry]:
    """The tests of that date, but for those of tags that have had a proof test since."""
    later = (e for e in entries if e.at > date and e.kind in ("proof_test", "renewal"))
    tested = {entry.record.tag for entry in later if entry.record.tag}
    return [entry for entry in _done_at(entries, [date]) if entry.record.tag not in tested]


def _days(hours: float) -> str:
    return f"{hours / 24:,.0f} days" if hours >= 48 else f"{hours:.3g} h"

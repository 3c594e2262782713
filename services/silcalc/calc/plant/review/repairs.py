"""A failure that was found and repaired on one date, with no times of day."""

from collections.abc import Sequence

from msgspec.structs import replace

from silcalc.calc.plant.records import Entry, PlantRecord
from silcalc.calc.plant.review.findings import finding
from silcalc.calc.plant.review.model import Finding, FunctionReview
from silcalc.calc.plant.times import DAY_H, Window


def with_whole_days(
    records: Sequence[PlantRecord], repairs: Sequence[Entry], window: Window
) -> list[PlantRecord]:
    """The records, with each of these repairs as long as it can have been."""
    longest = list(records)
    for entry in repairs:
        longest[entry.place] = replace(entry.record, until=window.moment(entry.at + DAY_H))
    return longest


def of_same_day_repairs(repairs: Sequence[Entry], longest: FunctionReview | None) -> Finding:
    """`longest` is a function's review with the whole days. Its findings tell which matter."""
    findings = longest.findings if longest else []
    named = {label for found in findings for label in found.records or ()}
    message = (
        "A failure was found and repaired on one date, so it adds nothing to the result. If the "
        "repair took the whole day, the target may be missed. Give the times of day."
    )
    return finding("repair_of_no_length", message, (e for e in repairs if e.label in named))

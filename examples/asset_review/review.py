"""Lists the safety functions that need attention, from an asset-management system's exports.

python review.py FOLDER [--url URL] [--today 2027-01-31]
"""

import argparse
import csv
from collections.abc import Iterator
from datetime import date
from pathlib import Path

import msgspec

from silcalc_client import BatchRequest, Client, Group, Sif


def groups_of(function: Sif) -> list[Group]:
    """The function's voted groups."""
    lists = (function.sensors, function.logic_solvers, function.final_elements, function.support)
    return [group for groups in lists for group in groups or ()]


def records(path: Path) -> list[dict[str, str]]:
    """The rows of an export."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def apply_failures(sil: Client, functions: list[Sif], path: Path) -> Iterator[str]:
    """Raise each model's λDU to the field's bound where more failed than the design allows."""
    devices = [device for f in functions for group in groups_of(f) for device in group.elements]
    for record in records(path):
        model = record["model"]
        field = sil.failure_rates_from_field(
            failures=int(record["hidden_failures"]), operating_h=float(record["operating_h"])
        )
        used = [device for device in devices if device.name == model]
        if not used:
            yield f"{model}: has failure records, but is in no function"
        if worse := [device for device in used if field.estimate > device.lambda_du]:
            yield f"{model}: fails more often than assumed; now {field.upper_bound:.2e} per hour"
        for device in worse:
            device.lambda_du = field.upper_bound


def late_tests(
    sil: Client, function: Sif, last_tested: dict[str, date], today: date
) -> Iterator[str]:
    """Assess each group whose test is overdue, as if it were made today."""
    for group in groups_of(function):
        name = group.name or ""
        if name not in last_tested:
            yield f"{name or 'a group with no name'} has no test record"
            continue
        late_h = (today - last_tested[name]).days * 24 - group.proof_test_interval_h
        if late_h > 0:
            answer = sil.sif_deferral(sif=function, group=name, deferred_by_h=late_h)
            days_left = int(((answer.max_deferral_h or 0) - late_h) // 24)
            advice = f"test within {days_left} days" if answer.meets_target else "test it now"
            yield f"{name} is {late_h / 24:.0f} days overdue; {advice}"
            # Groups that are late together share the margin, so the next one sees this delay.
            group.proof_test_interval_h += late_h


def review(sil: Client, folder: Path, today: date) -> Iterator[str]:
    """Everything that needs attention, one line each."""
    functions = msgspec.json.decode(
        (folder / "functions.json").read_bytes(), type=BatchRequest
    ).sifs
    yield from apply_failures(sil, functions, folder / "failures.csv")
    last_tested: dict[str, date] = {}
    for record in records(folder / "tests.csv"):
        tested = date.fromisoformat(record["tested_on"])
        last_tested[record["group"]] = max(tested, last_tested.get(record["group"], tested))

    for function, item in zip(functions, sil.sif_batch(sifs=functions).items, strict=True):
        if not item.result:
            yield f"{item.name}: not verified. {item.problem and item.problem.detail}"
            continue
        if item.result.meets_target is None:
            yield f"{item.name}: has no target"
        elif not item.result.meets_target:
            yield f"{item.name}: misses its target. {' '.join(item.result.shortfalls)}"
        for line in late_tests(sil, function, last_tested, today):
            yield f"{item.name}: {line}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--url", default="http://127.0.0.1:8000")
    parser.add_argument("--today", type=date.fromisoformat, default=date.today())
    arguments = parser.parse_args()
    with Client(arguments.url) as client:
        for finding in review(client, arguments.folder, arguments.today):
            print(finding)

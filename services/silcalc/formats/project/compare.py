"""Two versions of a project: what changed in each function, and what that does to its verdict."""

from collections.abc import Sequence
from typing import Any

from msgspec import Struct, field

from silcalc.calc.project.changes import differences, paired
from silcalc.calc.project.items import Item, MachineItem, Summary
from silcalc.calc.project.model import Project
from silcalc.calc.working import Input, Result, ResultWarning
from silcalc.formats.json.reading import DEFAULT_NESTING, parse
from silcalc.formats.json.schema import convert
from silcalc.formats.project.reading import project_in
from silcalc.formats.project.verify import machinery_of, verified_project
from silcalc.formats.register.verify import Verified

ADDED, REMOVED = "The function is new.", "The function is removed."
NOT_COMPARED = "The function cannot be compared, as one version of it does not match the schema."


class CompareRequest(Input):
    """Two versions of a project. Functions are paired by name, or else by their order."""

    before: Project
    """The project as it is."""
    after: Project
    """The project as it is proposed."""


class ComparedItem(Struct):
    """One function in both versions."""

    name: str | None
    """Its name; null where it has none."""
    changes: list[str]
    """In words, each input that differs. A verdict may change with none, through a shared tag."""
    before: Item | None
    """Its outcome as it is; null for a new function."""
    after: Item | None
    """Its outcome as proposed; null for one that is removed."""


class ComparedMachine(Struct):
    """One function of a machine in both versions."""

    name: str | None
    """Its name; null where it has none."""
    changes: list[str]
    """In words, each input that differs."""
    before: MachineItem | None
    """Its outcome as it is; null for a new function."""
    after: MachineItem | None
    """Its outcome as proposed; null for one that is removed."""


class CompareResult(Result):
    """Every function of either version. The warnings are those of the proposed project."""

    items: list[ComparedItem]
    """In the order of `after`, and then those that are removed."""
    before: Summary
    """The counts as the project is."""
    after: Summary
    """The counts as it is proposed."""
    machinery: list[ComparedMachine] = field(default_factory=list)
    """The same as `items`, for the projects' `machinery`."""


def read_comparison(body: bytes, max_nesting: int = DEFAULT_NESTING) -> CompareRequest:
    """The request, in which a function that is against the schema costs only its own item."""
    data = parse(body, max_nesting)
    if not isinstance(data, dict):
        return convert(data, CompareRequest)
    sides = [side for side in ("before", "after") if side in data]
    projects = {side: project_in(data[side], f"/{side}") for side in sides}
    data.update({side: {} for side in sides})
    convert(data, CompareRequest)  # Refuses a field that is missing, repeated or unknown.
    return CompareRequest(**projects)


def compare_projects(
    request: CompareRequest, *, explain: bool = False, strict: bool = False
) -> CompareResult:
    """Compare two versions of a project, function by function.

    Each item has the changes in words, and the outcome before and after. The result comes as JSON
    or as an HTML report that is headed "Proposed change".
    """
    sides = (request.before, request.after)
    return compared(*(verified_project(side, explain, strict=strict) for side in sides))


def compared(before: Verified, after: Verified) -> CompareResult:
    """The comparison of two projects or registers that are verified."""
    old, new = before.result.items, after.result.items
    items = []
    for was, now in paired([item.name for item in old], [item.name for item in new]):
        changes = _changes(before.sifs, was, after.sifs, now)
        item = ComparedItem(None, changes, _at(old, was), _at(new, now))
        item.name = next(side.name for side in (item.after, item.before) if side)
        items.append(item)
    result = CompareResult(items, before.result.summary, after.result.summary)
    result.machinery = _compared_machinery(before, after)
    result.warnings = list(after.result.warnings)
    removed = sum(item.after is None for item in items)
    removed += sum(machine.after is None for machine in result.machinery)
    if removed:
        message = f"{removed} of the functions are not in the proposed project."
        result.warnings.append(ResultWarning("functions_removed", message))
    return result


def _compared_machinery(before: Verified, after: Verified) -> list[ComparedMachine]:
    old, new = machinery_of(before.result), machinery_of(after.result)
    stated = [(side.project and side.project.machinery) or [] for side in (before, after)]
    items = []
    for was, now in paired([item.name for item in old], [item.name for item in new]):
        changes = _changes(stated[0], was, stated[1], now)
        item = ComparedMachine(None, changes, _at(old, was), _at(new, now))
        item.name = next(side.name for side in (item.after, item.before) if side)
        items.append(item)
    return items


def _at(items: Sequence[Any], place: int | None) -> Any:
    return None if place is None else items[place]


def _changes(old: Sequence[Any], was: int | None, new: Sequence[Any], now: int | None) -> list[str]:
    if was is None or now is None:
        return [ADDED if was is None else REMOVED]
    if old[was] is None or new[now] is None:
        return [NOT_COMPARED]
    if old[was] == new[now]:
        return []
    return [difference.in_words() for difference in differences(old[was], new[now])]

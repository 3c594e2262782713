"""A project's functions, verified each by itself and checked across one another."""

from collections.abc import Sequence
from typing import Any

from msgspec import UNSET, field

from silcalc.calc.doubts import CONFIRMED, GUESSED
from silcalc.calc.errors import RefusalError
from silcalc.calc.machinery.sil import MachinerySilResult
from silcalc.calc.problems import problem_of
from silcalc.calc.project.across import check_across
from silcalc.calc.project.functions import (
    Refused,
    Track,
    check_count,
    names_of,
    warn_of_unlike_groups,
)
from silcalc.calc.project.items import Item, MachineItem, count_verdicts, verdict_of, verified_items
from silcalc.calc.project.model import Project
from silcalc.calc.sif.model import Sif
from silcalc.calc.working import Working
from silcalc.formats.register.verify import RegisterResult, Verified, hold_to_strict, summarise


class ProjectResult(RegisterResult):
    """An outcome for each function of a project. The `summary` counts its `machinery` too."""

    machinery: list[MachineItem] = field(default_factory=list)
    """The outcomes of its `machinery`, in order."""


def machinery_of(result: RegisterResult) -> list[MachineItem]:
    """A project's; a register has none."""
    return result.machinery if isinstance(result, ProjectResult) else []


def verified_project(
    project: Project, explain: bool = False, track: Track = iter, strict: bool = False
) -> Verified:
    """A project's result, with the requests behind it."""
    work = Working()
    stated: Sequence[Sif | Refused] = project.sifs
    check_count(len(stated) + len(project.machinery or ()), explain, "/sifs")
    read = [
        Item(sif.name, problem=sif.problem) if isinstance(sif, Refused) else sif for sif in stated
    ]
    items = list(verified_items(track(read), explain))
    sifs = [sif if isinstance(sif, Sif) else None for sif in stated]
    for item, sif in zip(items, sifs, strict=True):
        if sif:
            item.notes = [note.as_result() for note in sif.notes or ()] or UNSET
            item.doubts = [doubt.as_result() for doubt in sif.doubts or ()]
    warn_of_unlike_groups(stated, work)
    check_across(items, stated, work)
    machinery = [_machine_item(data, explain) for data in project.machinery or ()]
    if not (items or machinery):
        work.warn("no_functions", "The project has no functions.")
    warnings = summarise(items, work).warnings
    if any(item.problem for item in machinery) and not any(item.problem for item in items):
        work.warn("functions_refused", "Some functions have no result. See the problem of each.")
        warnings = work.warnings
    summary = count_verdicts([*map(verdict_of, items), *(item.verdict for item in machinery)])
    result = ProjectResult(summary, items, machinery=machinery, warnings=warnings)
    if project.source and project.source.notes:
        result.notes = project.source.notes
    groups = {place: _groups_of(sif) for place, sif in enumerate(stated) if items[place].problem}
    if project.source and project.source.reading:
        result.reading = CONFIRMED if project.source.reading == CONFIRMED else GUESSED
    verified = Verified(result, sifs, groups=groups, project=project)
    if strict and result.reading == GUESSED:
        hold_to_strict(verified)
    return verified


def _machine_item(data: dict[str, Any], explain: bool) -> MachineItem:
    from silcalc.formats.machine.rating import machine_request, rated  # With it comes its report.

    name = data["name"] if isinstance(data.get("name"), str) else None
    try:
        machine = rated(machine_request(data), explain)
    except RefusalError as error:
        return MachineItem(name, "refused", problem=problem_of(error))
    if isinstance(machine.result, MachinerySilResult):
        return MachineItem(name, machine.verdict, machinery_sil=machine.result)
    return MachineItem(name, machine.verdict, performance_level=machine.result)


def _groups_of(sif: Sif | Refused) -> list[str]:
    return sif.groups if isinstance(sif, Refused) else names_of(sif)

"""A project's report, and that of a change to it."""

from collections.abc import Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.project.changes import Difference, differences, paired
from silcalc.calc.project.functions import Track
from silcalc.formats.machine.page import machine_section
from silcalc.formats.machine.rating import machine_request, rated
from silcalc.formats.project.compare import ADDED, NOT_COMPARED, REMOVED, compared
from silcalc.formats.project.verify import machinery_of
from silcalc.formats.register.forms import register_page
from silcalc.formats.register.verify import Verified
from silcalc.formats.report.frame import framed
from silcalc.formats.report.machine import MachineSection
from silcalc.formats.report.section import FunctionOutcome, Sections, outcome_of
from silcalc.formats.report.table import ReportTable
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import Words, words

ComparedSide = FunctionOutcome | MachineSection


class ComparedFunction(Struct):
    """One function in both versions. A side that lacks it is None."""

    before: ComparedSide | None
    after: ComparedSide | None
    remark: str = ""
    """Why there is no table, where there is none."""
    table: ReportTable | None = None

    @property
    def shown(self) -> ComparedSide:
        """As proposed; or as it is, where it is to be removed."""
        side = self.after or self.before
        assert side
        return side


def project_page(
    verified: Verified, block: TitleBlock, track: Track = iter, in_service: str | None = None
) -> bytes:
    """The report of a project with its machinery, or of a register."""
    machines = _machines(verified, words(block.lang), in_service)
    return register_page(verified, block.over(verified.project), track, machines)


def comparison_page(
    before: Verified, after: Verified, block: TitleBlock, track: Track = iter
) -> bytes:
    """What changes, and then each function that it bears on as it would be."""
    wording, result = words(block.lang), compared(before, after)
    changes, unchanged = [], list[ComparedSide]()
    for of_machinery in (False, True):
        old, new = (_sides(side, of_machinery, wording) for side in (before, after))
        for was, now in paired([name for name, *_ in old], [name for name, *_ in new]):
            sides = (None if was is None else old[was]), (None if now is None else new[now])
            change = _change(*sides, wording)
            if change.remark or change.table:
                changes.append(change)
            else:
                unchanged.append(change.shown)
    block = replace(
        block.of_proposal(before.project, after.project, wording.label("{} (proposal)"))
    )
    for side in (before, after):
        block.note_reading(side.result.reading or None, side.result.unread or [])
    return framed(
        "comparison",
        "Proposed change",
        block,
        result=result,
        changes=changes,
        unchanged=unchanged,
        outcomes=[change.after for change in changes if isinstance(change.after, FunctionOutcome)],
        machines=[change.after for change in changes if isinstance(change.after, MachineSection)],
        sections=Sections(wording, track=track),
    )


def _machines(
    verified: Verified, wording: Words, in_service: str | None = None
) -> list[MachineSection]:
    sections, pairs = [], zip(machinery_of(verified.result), _machinery(verified), strict=True)
    for number, (item, data) in enumerate(pairs, 1):
        if result := item.result:
            machine = rated(machine_request(data), bool(result.steps), in_service)
            sections.append(machine_section(machine, number, wording))
        else:
            name = item.name or wording.label("Machine function {}", number)
            faults = [
                wording.fault(fault) for fault in (item.problem.errors if item.problem else ())
            ]
            sections.append(MachineSection(f"m{number}", name, "refused", faults))
    return sections


_Stated = tuple[str | None, Any, ComparedSide]
"""A function's own name, its request where that could be read, and its outcome."""


def _sides(verified: Verified, of_machinery: bool, wording: Words) -> Sequence[_Stated]:
    if not of_machinery:
        pairs = enumerate(zip(verified.result.items, verified.sifs, strict=True), 1)
        return [(item.name, sif, outcome_of(n, item, sif, wording)) for n, (item, sif) in pairs]
    names = [item.name for item in machinery_of(verified.result)]
    return list(zip(names, _machinery(verified), _machines(verified, wording), strict=True))


def _machinery(verified: Verified) -> list[dict[str, Any]]:
    return (verified.project and verified.project.machinery) or []


def _change(was: _Stated | None, now: _Stated | None, wording: Words) -> ComparedFunction:
    change = ComparedFunction(was[2] if was else None, now[2] if now else None)
    if was is None or now is None:
        change.remark = wording.message(ADDED if was is None else REMOVED)
    elif was[1] is None or now[1] is None:
        change.remark = wording.message(NOT_COMPARED)
    elif was[1] != now[1] and (found := differences(was[1], now[1])):
        headings = [wording.label(heading) for heading in ("Part", "Input", "As it is", "Proposed")]
        change.table = ReportTable(
            headings, [_row(difference, wording) for difference in found], "changes"
        )
    elif (was[2].verdict, was[2].reasons) != (now[2].verdict, now[2].reasons):
        change.remark = wording.label(
            "Its inputs are the same, but its verdict or the reasons differ."
        )
    return change


def _row(difference: Difference, wording: Words) -> list[str]:
    places = [wording.place(name, field, number) for name, field, number in difference.path]
    values = [
        wording.label("not given") if side is None else wording.value(difference.field, side)
        for side in (difference.before, difference.after)
    ]
    field = wording.field_with(difference.field, difference.after or difference.before)
    return [", ".join(places) or wording.label("Function"), field, *values]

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
from silcalc.formats.report.section import Outcome, Sections, outcome_of
from silcalc.formats.report.table import Table
from silcalc.formats.report.title import TitleBlock
from silcalc.formats.report.wording.words import Words, words

Side = Outcome | MachineSection


class Change(Struct):
    """One function in both versions. A side that lacks it is None."""

    before: Side | None
    after: Side | None
    remark: str = ""
    """Why there is no table, where there is none."""
    table: Table | None = None

    @property
    def shown(self) -> Side:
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
    own, result = words(block.lang), compared(before, after)
    changes, unchanged = [], list[Side]()
    for of_machinery in (False, True):
        old, new = (_sides(side, of_machinery, own) for side in (before, after))
        for was, now in paired([name for name, *_ in old], [name for name, *_ in new]):
            sides = (None if was is None else old[was]), (None if now is None else new[now])
            change = _change(*sides, own)
            if change.remark or change.table:
                changes.append(change)
            else:
                unchanged.append(change.shown)
    block = replace(block.of_proposal(before.project, after.project, own.label("{} (proposal)")))
    for side in (before, after):
        block.note_reading(side.result.reading or None, side.result.unread or [])
    return framed(
        "comparison",
        "Proposed change",
        block,
        result=result,
        changes=changes,
        unchanged=unchanged,
        outcomes=[change.after for change in changes if isinstance(change.after, Outcome)],
        machines=[change.after for change in changes if isinstance(change.after, MachineSection)],
        sections=Sections(own, track=track),
    )


def _machines(
    verified: Verified, own: Words, in_service: str | None = None
) -> list[MachineSection]:
    sections, pairs = [], zip(machinery_of(verified.result), _machinery(verified), strict=True)
    for number, (item, data) in enumerate(pairs, 1):
        if result := item.result:
            machine = rated(machine_request(data), bool(result.steps), in_service)
            sections.append(machine_section(machine, number, own))
        else:
            name = item.name or own.label("Machine function {}", number)
            faults = [own.fault(fault) for fault in (item.problem.errors if item.problem else ())]
            sections.append(MachineSection(f"m{number}", name, "refused", faults))
    return sections


_Stated = tuple[str | None, Any, Side]
"""A function's own name, its request where that could be read, and its outcome."""


def _sides(verified: Verified, of_machinery: bool, own: Words) -> Sequence[_Stated]:
    if not of_machinery:
        pairs = enumerate(zip(verified.result.items, verified.sifs, strict=True), 1)
        return [(item.name, sif, outcome_of(n, item, sif, own)) for n, (item, sif) in pairs]
    names = [item.name for item in machinery_of(verified.result)]
    return list(zip(names, _machinery(verified), _machines(verified, own), strict=True))


def _machinery(verified: Verified) -> list[dict[str, Any]]:
    return (verified.project and verified.project.machinery) or []


def _change(was: _Stated | None, now: _Stated | None, own: Words) -> Change:
    change = Change(was[2] if was else None, now[2] if now else None)
    if was is None or now is None:
        change.remark = own.message(ADDED if was is None else REMOVED)
    elif was[1] is None or now[1] is None:
        change.remark = own.message(NOT_COMPARED)
    elif was[1] != now[1] and (found := differences(was[1], now[1])):
        headings = [own.label(heading) for heading in ("Part", "Input", "As it is", "Proposed")]
        change.table = Table(headings, [_row(difference, own) for difference in found], "changes")
    elif (was[2].verdict, was[2].reasons) != (now[2].verdict, now[2].reasons):
        change.remark = own.label("Its inputs are the same, but its verdict or the reasons differ.")
    return change


def _row(difference: Difference, own: Words) -> list[str]:
    places = [own.place(name, field, number) for name, field, number in difference.path]
    values = [
        own.label("not given") if side is None else own.value(difference.field, side)
        for side in (difference.before, difference.after)
    ]
    field = own.field_with(difference.field, difference.after or difference.before)
    return [", ".join(places) or own.label("Function"), field, *values]

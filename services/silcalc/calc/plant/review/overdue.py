"""A design with every overdue interval stretched to its present age."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.plant.review.history import History
from silcalc.calc.plant.times import Window
from silcalc.calc.project.functions import Designed
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.engine.methods.base import Solved
from silcalc.calc.sif.engine.retiming import retimed_group
from silcalc.calc.sif.group import Prepared
from silcalc.calc.working import Working


class Late(Struct, gc=False):
    """An outermost group in which something is overdue."""

    group: Prepared
    """With its intervals stretched."""
    planned: float
    ages: dict[str, float]
    """By the name of what is overdue."""


def late_groups(design: Designed, histories: list[History], window: Window) -> Iterator[Late]:
    """Those of a function's groups."""
    groups = zip(histories, design.verification.groups, design.result.groups, strict=False)
    for history, group, planned in groups:
        late = {
            at: standing
            for at, standing in history.standings.items()
            if standing.is_overdue(window)
        }
        if ages := {at: window.span - standing.last for at, standing in late.items()}:
            yield Late(
                group=_stretched(group, ages),
                planned=pfd_or_pfh(planned),
                ages={f"age of {standing.name}": ages[at] for at, standing in late.items()},
            )


def added_by(late: Late, solved: Solved, work: Working) -> float:
    """How much its lateness adds to its function's figure."""
    group = late.group
    figure = min(group.method.figure(group.vote, group.work, solved).total, 1.0)
    rule = "the result with the test interval extended to the time since the last test"
    work.about(group.vote.name).step("overdue", rule, "as /v1/sif/deferral", late.ages, figure)
    return max(figure - late.planned, 0.0)


def _stretched(group: Prepared, overdue: dict[str, float]) -> Prepared:
    vote, ages = group.vote, dict(overdue)
    # A device that states its group's interval, or is one with another, is as late.
    for nested in (nested for nested in vote.nested() if nested.at in overdue):
        alike = (d for d in nested.devices if d.stated.proof_test_interval_h == nested.interval)
        ages |= {device.at: ages[nested.at] for device in alike}
    by_key = {d.shared: ages[d.at] for d in vote.all_devices() if d.shared and d.at in ages}
    ages |= {d.at: by_key[d.shared] for d in vote.all_devices() if d.shared in by_key}
    stated, longest = retimed_group(vote.stated, "", ages), max(ages.values())
    if vote.mission:
        stated = replace(stated, mission_time_h=max(vote.mission, longest))
    late = group.changed_to(stated)
    for nested in late.vote.nested():
        nested.late_cycle = longest
    return late

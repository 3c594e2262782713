"""The intervals that each piece of equipment could be tested at, and its figure at each."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf

import msgspec
import numpy as np
from msgspec import Struct, field

from silcalc.calc.errors import RefusalError
from silcalc.calc.project.equipment import identity
from silcalc.calc.project.functions import Designed, Track, in_lots, label
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.added_tests import with_group_charged
from silcalc.calc.sif.engine.retiming import Placed, retimed_group
from silcalc.calc.sif.group import Prepared, solve_together


class Use(Struct):
    """A piece of equipment as one function has it."""

    function: int
    group: Prepared
    moved: list[str]
    """The pointers, within the group, of what takes its interval."""
    figures: Array = field(default_factory=lambda: np.empty(0))
    """At each of its equipment's intervals; infinite where the group cannot have that one."""


class Equipment(Struct):
    """An outermost group, in all the functions that have it."""

    name: str
    uses: list[Use] = field(default_factory=list)
    cost: float = 1.0
    intervals: list[float] = field(default_factory=list)
    """Those that it may have, the shortest first."""
    shortest_offered: float = 0.0

    @property
    def inner(self) -> list[str]:
        """The names of the inner groups that take its interval."""
        moved = (v for u in self.uses for v in u.group.vote.nested()[1:] if v.at in u.moved)
        return list(dict.fromkeys(vote.name or "" for vote in moved))

    @property
    def was(self) -> float:
        return min(use.group.vote.interval for use in self.uses)


def equipment_of(designs: dict[int, Designed]) -> dict[str, Equipment]:
    """The plant's equipment, by its identity. A group with no name is its function's own."""
    found: dict[str, Equipment] = {}
    for place, design in designs.items():
        for group in design.verification.groups:
            vote = group.vote
            name = vote.stated.name or f"{label(design.result.name, place)}: {vote.name}"
            key = identity(name)
            if not vote.stated.name and key in found:
                key = identity(name := f"{label(None, place)}: {vote.name}")
            placed = Placed(vote=vote, root=vote, root_at="", follows_time=False)
            moved = list(placed.tested_with())
            pointers = [one.at for one in moved] if any(m.has_tested_devices for m in moved) else []
            found.setdefault(key, Equipment(name)).uses.append(Use(place, group, pointers))
    return found


def work_out_figures(equipment: Sequence[Equipment], track: Track) -> None:
    """Give each use its figures. Uses that are the same in every field are worked out once."""
    for lot in in_lots(track(equipment)):
        alike: dict[tuple[object, ...], tuple[list[Use], list[Prepared | None]]] = {}
        for one in lot:
            for use in one.uses:
                vote = use.group.vote
                key = id(one), msgspec.json.encode((use.group.setting, vote.stated))
                if key not in alike:
                    alike[key] = [], [_at_interval(use, hours) for hours in one.intervals]
                alike[key][0].append(use)
        solved = solve_together(g for _, groups in alike.values() for g in groups if g)
        for uses, groups in alike.values():
            figures = np.full(len(groups), inf)
            for place, group in enumerate(groups):
                with suppress(RefusalError):
                    if group:
                        figures[place] = min(
                            group.method.figure(group.vote, group.work, solved).total, 1
                        )
            vote, possible = uses[0].group.vote, np.isfinite(figures)
            if vote.mode == "high" and not any(one.test_error for one in vote.nested()):
                # A PFH that falls with a longer wait only shows the group lying failed for longer.
                figures[possible] = np.maximum.accumulate(figures[possible])
            for use in uses:
                use.figures = figures


def _at_interval(use: Use, hours: float) -> Prepared | None:
    vote = use.group.vote
    if hours > (vote.mission or inf):
        return None
    stated = retimed_group(vote.stated, "", dict.fromkeys(use.moved, hours))
    try:
        return with_group_charged(use.group, use.group.changed_to(stated))
    except RefusalError:
        return None

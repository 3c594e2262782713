"""What a function's records add to its design's PFDavg.

Outages and lateness each add. What early tests save is never set against an outage, nor against
the lateness of other equipment.
"""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from silcalc.calc.plant.review.history import History
from silcalc.calc.plant.review.operated import Operated
from silcalc.calc.plant.review.spans import Span, covered
from silcalc.calc.sif.engine.timeline.recorded import Record


class Versions(Struct, gc=False):
    """One outermost group's record, and those to compare it with; None where one is not needed."""

    history: History
    without_outages: Record | None
    as_designed: Record | None
    late_alone: Record | None

    @property
    def records(self) -> list[Record]:
        """Those to be calculated, the one as operated first."""
        others = (self.without_outages, self.as_designed, self.late_alone)
        return [self.history.record, *(record for record in others if record)]


class Excess(Struct, gc=False):
    """Two parts of a PFDavg, neither below 0."""

    outages: float
    """From bypasses that the design does not plan, and from waits for a repair."""
    lateness: float
    """From tests and renewals that were not done as designed."""


def versions_of(history: History) -> Versions:
    """Where a group was only ever out as a whole, its hours tell what that adds."""
    without_outages = history.without_outages() if history.is_out_in_part() else None
    if history.follows_the_design():
        return Versions(history, without_outages, None, None)
    return Versions(history, without_outages, history.as_designed(), history.late_alone())


def excess_of(
    groups: Sequence[tuple[Versions, list[Operated]]], others: list[Span], span: float
) -> Excess:
    """Each group comes with the values of its `records`. `others` defeat the whole function."""
    all_defeated, all_planned = list(others), list[Span]()
    in_part = lateness = 0.0
    for versions, values in groups:
        defeated, planned = versions.history.defeated, versions.history.defeated_by_tests()
        all_defeated += defeated
        all_planned += planned
        means: Iterator[float] = (value.mean for value in values)
        in_service = next(means) - _unplanned_share(defeated, planned, span)
        if versions.without_outages:
            with_channels_out, in_service = in_service, next(means)
            in_part += max(with_channels_out - in_service, 0.0)
        if versions.as_designed:
            as_designed = next(means)
            late_alone = next(means) if versions.late_alone else 0.0
            lateness += max(in_service - as_designed, late_alone - as_designed, 0.0)
    return Excess(_unplanned_share(all_defeated, all_planned, span) + in_part, lateness)


def _unplanned_share(defeated: list[Span], planned: list[Span], span: float) -> float:
    if not planned:
        return covered(defeated, span) / span
    return (covered([*defeated, *planned], span) - covered(planned, span)) / span

"""One voted group, from its request to all that it contributes to its function."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

from msgspec import UNSET, Struct, UnsetType, field

from silcalc.calc.common_cause.beta import BetaResult
from silcalc.calc.sif.engine.assumptions import Taken, take_defaults
from silcalc.calc.sif.engine.beta import warn_of_logic_scores
from silcalc.calc.sif.engine.methods import method_for
from silcalc.calc.sif.engine.methods.base import CalculationMethod, Figure, Solved
from silcalc.calc.sif.engine.resolve import resolve
from silcalc.calc.sif.engine.sil_limits import SOURCES, device_limits
from silcalc.calc.sif.engine.spurious_trips import trip_rate
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.sif.model import DemandMode, Group, HftRoute
from silcalc.calc.units import Count, PerHour, Share, SilLevel
from silcalc.calc.working import Working

GroupLimits = tuple[int, int, int | None]
"""The HFT, the SIL by architecture and the stated systematic capability."""
_HUGE = 1e300
"""A formula for many channels can overflow, far outside its range."""


class GroupResult(Struct, gc=False):
    """What one group, or one certified part, contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    subsystem: str
    """`sensors`, `logic_solvers`, `final_elements`, `support` or `certified`."""
    architecture: str | None
    """Its voting; null for a certified part."""
    pfd_avg: Share | None
    """Its average probability of failure on demand; null at high demand."""
    pfh: PerHour | None
    """Its average frequency of dangerous failure; null at low demand."""
    share: Share
    """Its share of the function's PFDavg, or of the PFH at high demand. 0 for an inner group, whose
    result is not a separate term of that sum."""
    common_cause_share: Share | None
    """The share of the group's own PFDavg or PFH that comes from its own common cause; null for a
    certified part."""
    hft: Count | None
    """The lowest hardware fault tolerance of its devices, within the outermost group; null for a
    certified part."""
    sil_architecture: SilLevel
    """The highest SIL that its architecture allows."""
    sil_systematic: SilLevel | None
    """The lowest systematic capability stated in it; null where none is."""
    spurious_trip_rate: PerHour
    """How often it trips the process with no demand."""
    assumptions: list[str]
    """The assumptions made for the function."""
    method: str | None = None
    """The method used for it; null for a certified part."""
    route: str | None = None
    """The architectural constraints applied to it; null for a certified part."""
    groups: "list[GroupResult]" = field(default_factory=list)
    """Its inner groups, each with the results that it would have by itself: first those of
    `groups`, then each channel's own."""
    beta_scoring: BetaResult | UnsetType = UNSET
    """The result of its `beta_scoring`, where it has one."""


class Setting(Struct, gc=False):
    """What a group takes from the function that it stands in."""

    method: str | None = None
    route: HftRoute = "1H"
    mode: DemandMode = "low"
    demands_per_year: float | None = None


class Prepared(Struct, gc=False):
    """A group that is resolved, and that its method has agreed to take."""

    vote: Vote
    method: CalculationMethod
    work: Working
    setting: Setting
    subsystem: str
    """Empty for a group that stands in no function."""
    index: int
    defaults: Taken

    @property
    def at(self) -> str:
        """Its pointer in the function."""
        return f"/{self.subsystem}/{self.index}"

    def changed_to(self, group: Group) -> "Prepared":
        """Another group in its place, whose warnings and working are kept apart."""
        work = Working(subject=self.vote.name)
        other = prepare_group(group, self.setting, work, self.subsystem, self.index)
        if self.vote.late_cycle:
            for vote in other.vote.nested():
                vote.late_cycle = self.vote.late_cycle
        return other


def prepare_group(
    group: Group, setting: Setting, work: Working, subsystem: str = "", index: int = 0
) -> Prepared:
    """Check a group, which is named as the subject of `work`."""
    method = method_for(group, setting.method)
    if work.explain and not setting.method:
        work.take(
            group.method,
            method.name,
            "method",
            "not given; the simplest that can calculate this group",
        )
    vote = resolve(group, setting.mode, setting.route, work, setting.demands_per_year)
    method.check(vote, work)
    if vote.scored or vote.inner:
        warn_of_logic_scores(vote, subsystem, work)
    defaults = take_defaults(vote, subsystem, work)
    return Prepared(vote, method, work, setting, subsystem, index, defaults)


def solve_together(groups: Iterable[Prepared]) -> Solved:
    """The figures of those groups whose method gains by taking many at once."""
    by_method: dict[CalculationMethod, list[Vote]] = defaultdict(list)
    for group in groups:
        by_method[group.method].append(group.vote)
    return {k: v for m, votes in by_method.items() for k, v in m.solve_together(votes).items()}


def assess_group(
    vote: Vote, method: CalculationMethod, subsystem: str, solved: Solved, work: Working
) -> tuple[GroupResult, Figure]:
    """A prepared group's result, with its share still to be set, and the parts of its figure."""
    figure = method.figure(vote, work, solved)
    low, value = vote.mode == "low", figure.total
    if work.explain:
        _explain_sum(figure, "PFDavg" if low else "PFH", method, work)
    if value > 1:
        figure, value = _capped(figure), 1.0
    inner = []
    for inner_vote in vote.inner:
        inner.append(
            assess_group(inner_vote, method, subsystem, solved, work.about(inner_vote.name))[0]
        )
    hft, by_architecture, systematic = _limits(vote, inner, work)
    result = GroupResult(
        name=vote.name or "",
        subsystem=subsystem,
        architecture=vote.stated.architecture,
        pfd_avg=value if low else None,
        pfh=None if low else value,
        share=0.0,
        common_cause_share=figure.common / value if value else 0.0,
        hft=hft,
        sil_architecture=by_architecture,
        sil_systematic=systematic,
        spurious_trip_rate=trip_rate(vote, work),
        assumptions=vote.assumptions,
        method=method.name,
        route=vote.route,
        groups=inner,
    )
    if vote.scored:
        result.beta_scoring = vote.scored
    return result, figure


def _capped(figure: Figure) -> Figure:
    """The same parts, scaled to add up to 1."""
    parts = [min(part, _HUGE) for part in (figure.independent, figure.common, figure.systematic)]
    independent, common, systematic = (part / sum(parts) for part in parts)
    return Figure(independent=independent, common=common, systematic=systematic)


def _limits(vote: Vote, inner: list[GroupResult], work: Working) -> GroupLimits:
    """The lowest limits of its devices and inner groups."""
    limits: list[GroupLimits] = []
    for index, device in enumerate(vote.devices):
        late = device.diagnostic_interval is not None
        _, by_hft = device_limits(device.stated, index, vote.route, vote.mode, work, None, late)
        limits.append((device.hft, by_hft[min(device.hft, 2)], device.stated.systematic_capability))
    for result in inner:
        limits.append((result.hft or 0, result.sil_architecture, result.sil_systematic))
    lowest = reduce(_lower, limits)
    if work.explain:
        inputs = {"HFT": lowest[0]}
        rule = "the weakest device's limit at HFT = N − M"
        if vote.at or not vote.flat:
            inputs |= {f"HFT of {d.label}": d.hft for d in vote.all_devices()}
            rule = "the weakest device's limit at HFT = its smallest minimal cut set's size − 1"
        work.step("SIL by architecture", rule, SOURCES[vote.route], inputs, lowest[1])
    return lowest


def _lower(a: GroupLimits, b: GroupLimits) -> GroupLimits:
    return min(a[0], b[0]), min(a[1], b[1]), lowest_stated((a[2], b[2]))


def lowest_stated(levels: Iterable[int | None]) -> int | None:
    """The lowest of the levels that are stated; None where none is."""
    stated = [level for level in levels if level is not None]
    return min(stated) if stated else None


def _explain_sum(figure: Figure, name: str, method: CalculationMethod, work: Working) -> None:
    parts = {
        "independent": figure.independent,
        "common cause": figure.common,
        "systematic": figure.systematic,
    }
    rule = "sum of the parts, at most 1"
    work.step(name, rule, f"method {method.name}", parts, min(figure.total, 1.0))

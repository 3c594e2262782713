"""What a method is, and what the closed formulas have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from msgspec import Struct
from msgspec.structs import replace

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif import iec_61508
from silcalc.calc.sif.engine.bypass import bypasses_of, share_bypassed
from silcalc.calc.sif.engine.tagging import repeats_a_tag
from silcalc.calc.sif.engine.tree import Rates, Vote
from silcalc.calc.sif.model import Group
from silcalc.calc.working import Working

FIRST_ORDER_LIMIT = 0.1


class Figure(Struct, gc=False):
    """A PFDavg or a PFH in its parts, not yet capped at 1."""

    independent: float
    common: float = 0.0
    systematic: float = 0.0
    left_out: float = 0.0
    """About how much a PFH formula falls short by."""
    down: float = 0.0
    """Beside a time-dependent PFH, the share of the time for which the group lies failed."""

    @property
    def total(self) -> float:
        return self.independent + self.common + self.systematic


Solved = Mapping[int, Figure]
"""Figures that were worked out beforehand, by the identity of their vote."""


class CalculationMethod(ABC):
    """One way to a group's PFDavg or PFH."""

    name: ClassVar[str]
    gives_pfh: ClassVar[bool] = False
    follows_time: ClassVar[bool] = False
    """Whether it works date by date, at a cost that grows with the number of tests."""

    def check_pfh(self) -> None:
        """Refuse high demand, where the method has no figure for it."""
        if not self.gives_pfh:
            raise ImpossibleInputError(
                "/method", f"{self.name} gives no PFH. Use the method iec_61508 or time_dependent."
            )

    def admit(self, at: str, what: str) -> None:
        """Refuse the thing at this pointer, which no formula can take, unless the method can."""
        if not self.follows_time:
            raise ImpossibleInputError(
                at,
                f"{self.name} applies only to identical, separate channels that are tested "
                f"together. Use the method time_dependent for {what}, or name no method.",
            )

    @abstractmethod
    def check(self, vote: Vote, work: Working) -> None:
        """Refuse what the method cannot honour, and warn of what it leaves out by definition."""

    @abstractmethod
    def figure(self, vote: Vote, work: Working, solved: Solved) -> Figure:
        """The figure of a checked vote, with its warnings and its working."""

    @abstractmethod
    def sampled(self, vote: Vote, rows: int) -> Any:
        """The total for each row of a vote whose numbers are columns."""

    def sampling_cost(self, vote: Vote) -> int:
        """How many values one sample takes to evaluate."""
        return len(vote.devices)

    def solve_together(self, votes: Sequence[Vote]) -> Solved:
        """The figures of these votes and their inner ones, where that beats one by one."""
        return {}

    def require_beta(self, vote: Vote) -> None:
        """Refuse redundancy with no β."""
        if vote.m < vote.n and not vote.has_beta:
            raise ImpossibleInputError(
                f"{vote.at}/beta",
                f"beta is required for {vote.stated.architecture}, because common cause is "
                "usually the largest contributor. Give it, or score it with beta_scoring.",
            )

    def refuse_systematic(self, vote: Vote) -> None:
        """Refuse a rate of systematic failures."""
        if vote.stated.lambda_systematic:
            raise ImpossibleInputError(
                f"{vote.at}/lambda_systematic",
                f"{self.name} has no term for systematic failures. The method isa_tr84 has such a "
                "term.",
            )


def needs_timeline(group: Group) -> tuple[str, str] | None:
    """The pointer to something that no formula can take, and what it is."""
    if group.channels:
        return "/channels", "diverse or staggered channels"
    if group.groups:
        return "/groups", "inner groups"
    if group.test_error_probability:
        return "/test_error_probability", "test errors"
    if group.on_detected_failure == "degrade":
        return "/on_detected_failure", "degraded voting"
    for element in group.elements:
        if element.shared:
            return f"/elements/{group.elements.index(element)}/shared", "shared devices"
        if element.tags and len(element.tags) > 1 and repeats_a_tag(group.elements):
            return f"/elements/{group.elements.index(element)}/tags", "a tag in several channels"
    return None


def short_mission(vote: Vote) -> str | None:
    """Words for a mission that ends before some device's first proof test."""
    longest = vote.longest_interval
    if vote.mission is None or vote.mission >= longest:
        return None
    return (
        f"The mission time ({vote.mission:g} h) ends before the first proof test ({longest:g} h). "
        "Enter it in hours: 15 years are 131400 h."
    )


class Formula(CalculationMethod):
    """A closed formula, for identical channels that are tested together."""

    def check(self, vote: Vote, work: Working) -> None:
        if vote.mode == "high":
            self.check_pfh()
        if vote.mission is None:
            return
        if vote.has_imperfect_test:
            if message := short_mission(vote):
                raise ImpossibleInputError("/mission_time_h", message)
        elif not vote.has_useful_life:
            work.unused("mission_time_h", "no device has a proof_test_coverage below 1")

    def figure(self, vote: Vote, work: Working, solved: Solved) -> Figure:
        rates, t = counted_rates(vote), effective_interval(vote)
        hidden, detected = rates.du * t, rates.dd * vote.mttr
        if hidden > FIRST_ORDER_LIMIT or detected > FIRST_ORDER_LIMIT:
            term, size = ("λDU·T", hidden) if hidden > detected else ("λDD·MTTR", detected)
            work.warn(
                "outside_first_order",
                f"{term} is {size:.3g}, but the formulas hold only up to about "
                f"{FIRST_ORDER_LIMIT}, and their result is capped at 1. Use the method "
                "time_dependent.",
            )
        figure = self.evaluate(vote, rates, t)
        self.review(vote, rates, t, figure, work)
        if work.explain:
            _explain_interval(vote, t, work)
            self.explain(vote, rates, t, figure, work)
        if vote.mode == "low" and vote.has_bypass:
            figure.independent += _bypassed(vote, work)
        return figure

    def sampled(self, vote: Vote, rows: int) -> Any:
        figure = self.evaluate(vote, counted_rates(vote), effective_interval(vote))
        return figure.total + (_bypassed(vote, Working()) if vote.mode == "low" else 0.0)

    @abstractmethod
    def evaluate(self, vote: Vote, rates: Rates, t: float) -> Figure:
        """The formula itself, for one channel's `rates` and the effective interval `t`."""

    def review(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        """Warn where another formula shows this figure to be low."""
        return None

    @abstractmethod
    def explain(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        """Record the steps by which `evaluate` came to `figure`."""


def counted_rates(vote: Vote) -> Rates:
    """One channel's rates. A detected failure that trips its channel is no danger."""
    rates = vote.branches[0].rates
    return replace(rates, dd=0.0) if vote.action == "trip" else rates


def effective_interval(vote: Vote) -> float:
    """The T of the formulas: the interval that each share of λDU waits for, weighted by rate."""
    longer = 0.0
    for device in vote.devices:
        device_interval = device.interval
        if vote.partial_interval or vote.mission:
            device_interval = iec_61508.effective_interval(
                du=1.0,
                du_partial=device.partial_coverage,
                du_mission=1 - device.coverage,
                t_partial=vote.partial_interval or 0.0,
                t=device_interval,
                t_mission=vote.mission or 0.0,
            )
        longer = longer + device.du * (device_interval - vote.interval)
        if device.diagnostic_interval:
            longer = longer + device.dd * (device.diagnostic_interval - vote.interval)
    return vote.interval + longer / (vote.branches[0].rates.du + 1e-300)


def _bypassed(vote: Vote, work: Working) -> float:
    bypasses = bypasses_of(vote, vote.branches[0])
    rule, inputs = "test_duration_h / Tproof", dict[str, float]()
    for number, bypass in enumerate(bypasses, 1):
        suffix = f" {number}" if len(bypasses) > 1 else ""
        inputs |= {f"test_duration_h{suffix}": bypass.duration, f"Tproof{suffix}": bypass.interval}
    if len(bypasses) > 1:
        rule = f"Σ {rule}; of bypasses that always end on one date, the longest counts"
    clause = "all channels are bypassed together"
    return work.step("PFD bypassed", rule, clause, inputs, share_bypassed(bypasses))


def _explain_interval(vote: Vote, t: float, work: Working) -> None:
    partial = sum(device.du * device.partial_coverage for device in vote.devices)
    mission = sum(device.du * (1 - device.coverage) for device in vote.devices)
    devices = [device for device in vote.devices if device.interval != vote.interval]
    late = [device for device in vote.devices if device.diagnostic_interval]
    if not (partial or mission or devices or late):
        return
    inputs = {"λDU": vote.branches[0].rates.du, "λpartial": partial, "λmission": mission}
    times = {"Tpartial": vote.partial_interval, "Tproof": vote.interval, "Tmission": vote.mission}
    formula = "(λpartial·Tpartial + (λDU − λpartial − λmission)·Tproof + λmission·Tmission) / λDU"
    for device in devices:
        inputs[f"λown of {device.at[1:]}"] = device.du * (device.coverage - device.partial_coverage)
        times[f"Town of {device.at[1:]}"] = device.interval
    if devices:
        formula += " + Σ λown·(Town − Tproof) / λDU"
    for device in late:
        inputs[f"λlate of {device.at[1:]}"] = device.dd
        times[f"Tlate of {device.at[1:]}"] = device.diagnostic_interval
    if late:
        formula += " + Σ λlate·(Tlate − Tproof) / λDU, where λDU includes each λlate"
    clause = "IEC 61508-6:2010 Annex B, with λDU split by the test that finds it"
    work.step("T", formula, clause, {**inputs, **times}, t)

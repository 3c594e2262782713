"""The result of a function's verification."""

from msgspec import UNSET, Struct, UnsetType

from silcalc.calc.doubts import DEMAND_RATES_DIFFER, TARGET_NOT_READ, Doubt
from silcalc.calc.sif.group import GroupResult
from silcalc.calc.sif.requirements import Check
from silcalc.calc.targets.lopa import LopaResult
from silcalc.calc.targets.risk_graph import RiskGraphResult
from silcalc.calc.units import PerHour, Ratio, Seconds, Share, SilLevel, Years
from silcalc.calc.working import Result


class SubsystemTotal(Struct, gc=False):
    """The sum over one subsystem's groups, and the certified parts that name it."""

    pfd_avg: Share | None
    """Its average probability of failure on demand; null at high demand."""
    pfh: PerHour | None
    """Its average frequency of dangerous failure; null at low demand."""
    share: Share
    """Its share of the function's PFDavg or PFH."""


class SubsystemTotals(Struct, gc=False):
    """A function's PFDavg or PFH by subsystem. It omits certified parts with no `subsystem`."""

    sensors: SubsystemTotal
    """The total of the sensors."""
    logic_solvers: SubsystemTotal
    """The total of the logic solvers."""
    final_elements: SubsystemTotal
    """The total of the final elements."""
    support: SubsystemTotal
    """The total of the support groups, such as power supplies."""


class SifResult(Result):
    """A function's verified SIL, and what limits it."""

    name: str | None
    """The function's name, as given."""
    sil: SilLevel
    """The verified SIL: the lowest of the three limits."""
    meets_target: bool | None
    """Whether every target is met and every check holds. It is null where there is no target, and
    where only `doubts` or a check that lacks an input prevent it from being true."""
    pfd_avg: Share | None
    """Average probability of failure on demand, summed over the groups; null at high demand."""
    rrf: Ratio | None
    """Risk reduction factor, 1/PFDavg; null at high demand or where it is infinite."""
    pfh: PerHour | None
    """Average frequency of dangerous failure, summed over the groups; null at low demand."""
    sil_probability: SilLevel
    """The SIL band that contains the PFDavg or PFH."""
    sil_architecture: SilLevel
    """The highest SIL that every group's architecture allows."""
    sil_systematic: SilLevel | None
    """The lowest systematic capability stated; null where none is."""
    limited_by: str
    """The first of `probability`, `architecture` and `systematic` whose limit equals `sil`."""
    also_limited_by: list[str]
    """The other limits that equal `sil`. They must also rise before the SIL can."""
    dominant_group: str
    """The largest contributor: the group with the largest share of the PFDavg or PFH."""
    required_sil: SilLevel | None
    """The SIL that the targets require: `target_sil`, or the band of `target_rrf` or `target_pfh`
    if higher, or what the LOPA or the risk graph requires. Null where there is no target."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    spurious_trip_rate: PerHour
    """How often the function trips the process with no demand."""
    method: str
    """The function's method; if it names none and all its groups used the same method, that method.
    Each group names its own."""
    route: str
    """The function's architectural constraints. Each group names its own."""
    demand_mode: str
    """`low` or `high`."""
    groups: list[GroupResult]
    """Sensors, logic solvers, final elements, support and certified parts, in that order."""
    subsystems: SubsystemTotals
    """The PFDavg or PFH of each subsystem, and its share."""
    mttf_spurious_years: Years | None = None
    """The mean time to a spurious trip; null where there is none."""
    availability: Share | None = None
    """The share of time for which the process is not shut down by a spurious trip; null with no
    `restart_time_h`."""
    required_rrf: Ratio | UnsetType = UNSET
    """The higher of `target_rrf` and what the LOPA requires; absent with neither."""
    required_pfh: PerHour | UnsetType = UNSET
    """The lower of `target_pfh` and what the LOPA requires; absent with neither."""
    lopa: LopaResult | UnsetType = UNSET
    """The result of the function's `lopa`, with every layer as stated."""
    risk_graph: RiskGraphResult | UnsetType = UNSET
    """The result of its `risk_graph`."""
    checks: list[Check] | UnsetType = UNSET
    """Its requirements and its devices' useful lives; absent where there is nothing to check."""
    response_time_s: Seconds | UnsetType | None = UNSET
    """The sum over the subsystems, each at its slowest channel. It is null where a device states
    none, and absent where none does and there is no limit."""
    doubts: list[Doubt] | UnsetType = UNSET
    """Its open doubts; absent where there are none."""

    @property
    def verdict(self) -> str:
        """`met`, `missed`, `unsure` or `no_target`."""
        if self.meets_target is None:
            may_have_target = any(doubt.code == TARGET_NOT_READ for doubt in self.doubts or ())
            return "unsure" if may_have_target or self.required_sil is not None else "no_target"
        return "met" if self.meets_target else "missed"

    @property
    def is_settled(self) -> bool:
        """Whether it has no doubt, and every check could be made."""
        if self.checks and any(check.holds is None for check in self.checks):
            return False
        return not self.doubts

    @property
    def to_mend(self) -> list[str]:
        """What a change must remove: its shortfalls, and a miss at the stated demand rate."""
        doubts = (doubt for doubt in self.doubts or () if doubt.code == DEMAND_RATES_DIFFER)
        return [*self.shortfalls, *(doubt.message for doubt in doubts)]

    @property
    def assumptions(self) -> list[str]:
        """Those of all its groups, each once."""
        return list(dict.fromkeys(text for group in self.groups for text in group.assumptions))

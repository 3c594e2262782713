"""The request and the result of a test plan."""

from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.plant.records import Records
from silcalc.calc.plant.times import Moment
from silcalc.calc.problems import Problem
from silcalc.calc.project.functions import Sifs
from silcalc.calc.project.model import Project
from silcalc.calc.units import Hours, Interval, Name, PerHour, Ratio, Share, SilLevel, unit
from silcalc.calc.working import Input, Result

Intervals = Annotated[list[Interval], Meta(min_length=1, max_length=24)]
Cost = Annotated[float, unit("any unit of cost")]


class GroupTerms(Input):
    """What testing one group costs, and how often it can be done."""

    name: Name
    """The group's name, as the function or the plan gives it; or one of its tags."""
    cost: Annotated[Cost, Meta(ge=0, le=1e12)] | UnsetType = UNSET
    """The cost of one proof test. Default 1."""
    intervals_h: Intervals | None = None
    """The intervals that it may have. Default: the plant's."""


class PlanRequest(Input):
    """A plant's functions, and the proof-test intervals that the plant can use."""

    sifs: Sifs
    """The functions, with their targets. An invalid function is refused, and the others are still
    calculated."""
    intervals_h: Intervals
    """The intervals to choose from."""
    groups: list[GroupTerms] | None = None
    """The groups whose cost or intervals are not the usual ones."""
    margin: Annotated[Ratio, Meta(ge=1, le=1000)] | UnsetType = UNSET
    """Each PFDavg or PFH, multiplied by this factor, must still meet its target. Default 1."""
    records: Records | None = None
    """The records, as for a review. Each group then gets its `due` date, and the interval of a
    group that fails more often than assumed is not extended. A function whose records contradict
    its calculation is `unsure`."""
    as_of: Moment | None = None
    """The date up to which the records count. Required with `records`."""
    time_zone: Name | None = None
    """The zone of the times that have no offset, as for a review. With none they are in UTC."""


class PlannedGroup(Struct):
    """One group's interval."""

    name: str
    """The group's name, or its place if it has no name. The function's name comes first if the
    group has no name, or if other equipment has the same name."""
    interval_h: Hours
    """The proof-test interval of the plan."""
    was_h: Hours
    """The group's present proof-test interval."""
    inner_groups: list[str]
    """The groups inside it that are tested with it, and so take the same interval."""
    tags: list[str] | UnsetType = UNSET
    """The tags of the devices that take this interval; absent with none."""
    last_test: str | UnsetType | None = UNSET
    """Its last proof test or renewal; null with none on record, and absent with no `records`."""
    due: str | UnsetType | None = UNSET
    """When its next proof test is due under the plan; null and absent as `last_test` is."""


class PlannedFunction(Struct):
    """One function under the plan, as /v1/sif verifies it."""

    name: str
    """Its name, or its place in the request where it has none."""
    pfd_avg: Share | None
    """Its PFDavg; null at high demand."""
    pfh: PerHour | None
    """Its PFH; null at low demand."""
    sil: SilLevel
    """Its verified SIL."""
    meets_target: bool | None
    """Whether it meets its target, with the margin; null if it has no target, or if only its doubts
    prevent that."""
    verdict: str | UnsetType = UNSET
    """`met`, `missed`, `unsure` or `no_target`."""


class Unmet(Struct, omit_defaults=True):
    """A function that misses its target under every plan."""

    name: str
    """Its name, or its place in the request where it has none."""
    why: str
    """Why no plan meets the function's target."""
    problem: Problem | None = None
    """Why the function could not be verified, if it could not. Its groups then keep their
    intervals."""


class PlanResult(Result):
    """An interval for each group."""

    groups: list[PlannedGroup]
    """The outermost groups, each once, in the order in which the functions name them."""
    cost_per_year: Cost
    """The sum of cost · 8760 / interval."""
    was_cost_per_year: Cost
    """The same at the present intervals."""
    optimal: bool
    """Whether no cheaper plan exists; false where the time ran out first."""
    gap: Share
    """The share of `cost_per_year` that a cheaper plan could save at most."""
    unmet: list[Unmet]
    """The functions that miss their target under every plan. If they miss only because of their
    PFDavg or PFH, their groups get the safest interval, which is usually the shortest."""
    functions: list[PlannedFunction]
    """The functions that could be verified, under the plan."""
    project: Project | UnsetType = UNSET
    """The functions with the planned intervals. One that was refused is in it unchanged; if it does
    not match the schema, the project has only its name and a doubt."""

"""The MTTFd of one component, from whichever figure is known of it."""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import rounded
from silcalc.calc.errors import ImpossibleInputError, suggest
from silcalc.calc.machinery.catalogue import ENTRIES, SOURCE, Operations
from silcalc.calc.units import (
    HOURS_PER_YEAR,
    Count,
    Hours,
    Lifetime,
    Name,
    PerHour,
    PerYear,
    Seconds,
    Share,
    Years,
    unit,
)
from silcalc.calc.working import Input, Working

Cycles = Annotated[Operations, Meta(ge=1, le=1e15)]
LONGEST_SOURCE = 1000
Source = Annotated[str, Meta(min_length=1, max_length=LONGEST_SOURCE)]
_FIGURES = ("mttfd_years", "b10d", "b10", "lambda_d", "catalogue", "t10d_years")
_DUTY = ("days_per_year", "hours_per_day", "cycle_time_s")
_MOVES = ("operations_per_year", *_DUTY)


class _FromTheMaker(Input, kw_only=True):
    """As keywords, these come after the fields of every kind of component."""

    dangerous_fraction: Annotated[Share, Meta(ge=1e-3, le=1)] | UnsetType = UNSET
    """The share of the failures in `b10` that are dangerous, which makers call RDF. Default 0.5."""
    mission_time_years: Lifetime | None = None
    """How long the maker's values are valid. The part must be replaced by then."""
    source: Source | None = None
    """Where its values come from. The report prints it."""


class Component(_FromTheMaker):
    """A part, with one of `mttfd_years`, `b10d`, `b10`, `lambda_d`, `t10d_years` and `catalogue`. A
    B10d also needs `operations_per_year`, or the three values of its duty cycle.
    """

    name: Name | None = None
    """Tag or description."""
    quantity: Annotated[Count, Meta(ge=1, le=1_000_000)] | UnsetType = UNSET
    """How many such parts the channel has. Default 1."""
    mttfd_years: Lifetime | None = None
    """Mean time to dangerous failure."""
    b10d: Cycles | None = None
    """Operations until a tenth of the parts have failed dangerously."""
    b10: Cycles | None = None
    """Operations until a tenth have failed in any way. Give its `dangerous_fraction` too."""
    lambda_d: Annotated[PerHour, Meta(ge=1e-15, lt=1)] | None = None
    """Rate of dangerous failures."""
    catalogue: Name | None = None
    """An id from /v1/mttfd/catalogue. `no_data` counts as 10 years."""
    catalogue_case: Literal["worst", "typical"] | UnsetType = UNSET
    """Which value of an electronic catalogue part to use. Default `worst`, a tenth of typical."""
    operations_per_year: Annotated[PerYear, Meta(ge=1e-3, le=1e12)] | None = None
    """Mean number of operations."""
    days_per_year: Annotated[float, unit("days"), Meta(ge=0.01, le=366)] | None = None
    """Days of use in a year."""
    hours_per_day: Annotated[Hours, Meta(ge=0.01, le=24)] | None = None
    """Time in use on such a day."""
    cycle_time_s: Annotated[Seconds, Meta(ge=1e-3, le=1e9)] | None = None
    """Mean time from the start of one operation to the start of the next."""
    t10d_years: Lifetime | None = None
    """The time until a tenth of the parts have failed dangerously, by when it must be replaced."""


class ComponentResult(Struct):
    """What one component contributes."""

    name: str
    """Its name, or its place in the request where it has none."""
    quantity: Count
    """How many such parts the channel has."""
    mttfd_years: Years
    """MTTFd of one such part."""
    share: Share
    """The share of the channel's dangerous failures that these parts cause."""
    operations_per_year: PerYear | None
    """Operations, for a part that wears."""
    t10d_years: Years | None
    """When a part that wears must be replaced."""
    life_years: Years | None = None
    """The shorter of that and its maker's mission time; null with neither."""


def operations_per_year(days_per_year: float, hours_per_day: float, cycle_time_s: float) -> float:
    """n_op = days per year · hours per day · 3600 / cycle seconds.

    >>> operations_per_year(220, 16, 20)
    633600.0
    """
    return days_per_year * hours_per_day * 3600 / cycle_time_s


def mttfd_of_wear(b10d: float, n_op: float) -> float:
    """MTTFd = B10d / (0.1·n_op), in years. It holds only until T10d = B10d / n_op.

    >>> round(mttfd_of_wear(2_000_000, 633_600), 2)
    31.57
    """
    return b10d / (0.1 * n_op)


def rate_component(part: Component, mission_years: float, work: Working) -> ComponentResult:
    """A component's MTTFd, with its name and share still to be set."""
    given = [name for name in _FIGURES if getattr(part, name) is not None]
    if len(given) != 1:
        raise ImpossibleInputError(
            f"/{given[1]}" if given else "",
            f"Give exactly one of {', '.join(_FIGURES)}. For a part with no data, set catalogue "
            "to 'no_data'.",
        )
    result = _rated(part, mission_years, work)
    warn_of_short_life(part.mission_time_years, mission_years, work)
    result.life_years = min(
        filter(None, (result.t10d_years, part.mission_time_years)), default=None
    )
    return result


def warn_of_short_life(stated_years: float | None, mission_years: float, work: Working) -> None:
    """A maker's values hold only for the mission time that the maker states."""
    if stated_years and stated_years < mission_years:
        work.warn(
            "replace_before_mission_ends",
            f"The maker's values are valid for {stated_years:g} years, so the part must be "
            f"replaced by then; the mission is {mission_years:g} years.",
        )


def _rated(part: Component, mission_years: float, work: Working) -> ComponentResult:
    quantity = work.take(part.quantity, 1, "quantity")
    years, b10d = part.mttfd_years or 0.0, part.b10d
    if part.catalogue is not None:
        years, b10d = _look_up(part.catalogue, part, work)
    elif part.catalogue_case is not UNSET:
        work.unused("catalogue_case", "the part is not from the catalogue")
    if part.lambda_d is not None:
        years = 1 / (part.lambda_d * HOURS_PER_YEAR)
        work.step("MTTFd", "1/(λD·8760), in years", SOURCE, {"λD": part.lambda_d}, years)
    if part.b10 is not None:
        share = work.take(part.dangerous_fraction, 0.5, "dangerous_fraction")
        stated = {"B10": part.b10, "RDF": share}
        b10d = work.step("B10d", "B10/RDF", SOURCE, stated, part.b10 / share)
    elif part.dangerous_fraction is not UNSET:
        work.unused("dangerous_fraction", "it applies only to a B10")

    if b10d is None:
        is_moved = part.t10d_years and any(getattr(part, field) is not None for field in _MOVES)
        n_op = _operations(part, work) if is_moved else None
        for field in _MOVES:
            if getattr(part, field) is not None and not is_moved:
                work.unused(field, "the part has no B10d")
        if t10d := part.t10d_years:
            years = work.step("MTTFd", "T10d/0.1", SOURCE, {"T10d_years": t10d}, t10d / 0.1)
            _warn_of_wear(t10d, mission_years, work)
        return ComponentResult("", quantity, years, 0.0, n_op, t10d)

    n_op = _operations(part, work)
    inputs = {"B10d": b10d, "n_op": n_op}
    years = mttfd_of_wear(b10d, n_op)
    work.step("MTTFd", "B10d/(0.1·n_op), in years", SOURCE, inputs, years)
    t10d = work.step("T10d", "B10d/n_op, in years", SOURCE, inputs, b10d / n_op)
    _warn_of_wear(t10d, mission_years, work)
    if part.b10 and part.dangerous_fraction is UNSET and part.b10 / n_op < mission_years <= t10d:
        work.warn(
            "replacement_may_be_needed",
            "Half of the failures in B10 count as dangerous. With a higher share the part may "
            "need replacing within the mission. Give dangerous_fraction or b10d.",
        )
    return ComponentResult("", quantity, years, 0.0, n_op, t10d)


def _warn_of_wear(t10d: float, mission_years: float, work: Working) -> None:
    if rounded(t10d) < mission_years:
        work.warn(
            "replace_before_mission_ends",
            f"The MTTFd holds only if the part is replaced within its T10d of {t10d:.3g} years; "
            f"the mission is {mission_years:g} years.",
        )


def _look_up(key: str, part: Component, work: Working) -> tuple[float, float | None]:
    entry = ENTRIES.get(key)
    if entry is None:
        raise ImpossibleInputError(
            "/catalogue", f"/v1/mttfd/catalogue has no {key!r}.{suggest(key, ENTRIES)}"
        )
    years, note = entry.mttfd_years or 0.0, entry.conditions
    if entry.worst_case_years is None:
        if part.catalogue_case is not UNSET:
            work.unused("catalogue_case", f"{key} has only one value")
    elif work.take(part.catalogue_case, "worst", "catalogue_case") == "worst":
        years, note = (
            entry.worst_case_years,
            f"The worst case is used, which is a tenth of the typical value. {note}",
        )
    work.warn("catalogue_figure", f"{key} is a generic value, not the maker's. {note}")
    name = "B10d" if entry.b10d else "MTTFd"
    work.step(name, "catalogue", SOURCE, {"catalogue": key}, entry.b10d or years)
    return years, entry.b10d


def _operations(part: Component, work: Working) -> float:
    duty = {name: value for name in _DUTY if (value := getattr(part, name)) is not None}
    if part.operations_per_year is not None and not duty:
        return part.operations_per_year
    if part.operations_per_year is None and len(duty) == len(_DUTY):
        return work.step("n_op", "days·hours·3600/cycle", SOURCE, duty, operations_per_year(**duty))
    raise ImpossibleInputError(
        "/operations_per_year",
        f"A part that wears needs either operations_per_year or all of {', '.join(_DUTY)}.",
    )

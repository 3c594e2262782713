"""When diagnostics earn their credit, in both standards. Second-hand, from IFA Report 2/2017."""

from collections.abc import Iterable
from typing import Annotated, Protocol

from msgspec import UNSET, Meta, UnsetType

from silcalc.calc.bands import rounded
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.machinery.component import Component, ComponentResult
from silcalc.calc.units import Fraction, Ratio
from silcalc.calc.working import Working

SOURCE = "IFA Report 2/2017 (secondary)"
TestsPerDemand = Annotated[Ratio, Meta(ge=0, le=1e12)]
ENOUGH_TESTS, FEWEST_TESTS = 100, 25
"""For each demand: what the tables assume, and what category 2 allows with 10 % more PFHd."""
HIGHEST_LIKELY_DC = 0.999
MONTHLY, YEARLY = 12, 1
"""The operations a year that PL e or SIL 3 needs, and those that PL d or SIL 2 needs."""
TEST_RATE_NOT_STATED = (
    "The result holds only with 100 tests for each demand, or with a test at each demand. Give "
    "tests_per_demand or tested_on_demand."
)


class DiagnosedComponent(Component):
    """A component as in /v1/mttfd, with its diagnostic coverage."""

    dc: Fraction | UnsetType = UNSET
    """The share of its dangerous failures that are detected. Default 0."""
    diagnosed_at_rest: bool | UnsetType = UNSET
    """Whether the diagnostics of a part that wears find its faults while it does not move. If not,
    PL e or SIL 3 needs an operation each month, and PL d or SIL 2 one each year. Default false."""


class Tested(Protocol):
    """A subsystem with one functional channel and a test."""

    @property
    def tests_per_demand(self) -> float | None: ...
    @property
    def tested_on_demand(self) -> bool | UnsetType: ...


def tests_per_demand(subsystem: Tested) -> float:
    """A test at each demand counts as enough, and so does a rate that is not stated."""
    stated = subsystem.tests_per_demand
    if subsystem.tested_on_demand and stated is not None and stated < 1:
        raise ImpossibleInputError(
            "/tests_per_demand",
            f"A test at each demand cannot be {stated:g} tests for each demand. Give only one.",
        )
    if subsystem.tested_on_demand or subsystem.tests_per_demand is None:
        return ENOUGH_TESTS
    return rounded(subsystem.tests_per_demand)


def lacks_test_rate(subsystem: Tested) -> bool:
    """Whether nothing says how often it is tested."""
    return subsystem.tests_per_demand is None and not subsystem.tested_on_demand


def warn_of_implausible_dc(part: DiagnosedComponent, name: str, work: Working) -> None:
    """No real diagnostics find every failure."""
    if part.dc and part.dc > HIGHEST_LIKELY_DC:
        work.warn("implausible_dc", f"{name} has a DC above 99.9 %, which no diagnostics achieve.")


def levels_lost_at_rest(
    parts: Iterable[tuple[DiagnosedComponent, ComponentResult]], with_dc: bool = True
) -> tuple[int, ComponentResult | None]:
    """How far the highest PL or SIL falls, as a part shows its faults only when it moves.

    It is 0 where all move each month, 1 where all move each year, and else 2. The part that moves
    least comes with it. Only the parts that have a DC count, or else only those that have none.
    """
    moving = [
        (rounded(result.operations_per_year), result)
        for given, result in parts
        if bool(given.dc) == with_dc and result.operations_per_year and not given.diagnosed_at_rest
    ]
    operations, part = min(moving, key=lambda pair: pair[0], default=(MONTHLY, None))
    return (operations < MONTHLY) + (operations < YEARLY), part


def warn_of_rare_operation(part: ComponentResult, allowed: str, work: Working) -> None:
    """`allowed` is such as "PL d"."""
    work.warn(
        "rarely_operated",
        f"{part.name} operates {part.operations_per_year:.3g} times a year, and its faults are "
        f"detected only when it operates. That allows {allowed}. The highest level needs an "
        "operation each month, and the next one each year.",
    )


def warn_of_undiagnosed_rest(
    parts: Iterable[tuple[DiagnosedComponent, ComponentResult]], below_highest: int, work: Working
) -> None:
    """Rare use gives a part so long an MTTFd that its lack of diagnostics drops out of the DCavg.

    `below_highest` is how many levels the subsystem is below PL e or SIL 3.
    """
    lost, part = levels_lost_at_rest(parts, with_dc=False)
    if part and lost > below_highest:
        work.warn(
            "rarely_operated_without_dc",
            f"{part.name} operates {part.operations_per_year:.3g} times a year, and nothing "
            "detects its faults. The result holds only if those faults can be excluded.",
        )

"""How far each input of a function can move before its target is lost, or gained."""

from collections.abc import Iterator
from math import ceil, exp, floor, inf, log, log10
from typing import Annotated

from msgspec import UNSET, Struct, UnsetType, field

from silcalc.calc.errors import RefusalError
from silcalc.calc.sif.cautious import Outcome, outcome_of
from silcalc.calc.sif.engine.editing import with_values
from silcalc.calc.sif.group import Prepared, assess_group
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.movable import Movable, movable_inputs
from silcalc.calc.sif.study import (
    blocked_by_requirement,
    require_target,
    warn_of_reopened,
    within_sif,
)
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.units import PerHour, Share, unit
from silcalc.calc.working import Input, Result, Working

STRIDE = 4.0
"""The search moves a value by this factor at a time, until the verdict changes."""
DIGITS = 6
MOST_TRIES = 200
_SECANT_TRIES = 10
"""After so many, every other try halves the range, which always ends."""
_BEAR_ON_THE_SFF = ("lambda_du", "diagnostic_interval_h")
FieldValue = Annotated[float, unit("that of the field")]


class MarginsRequest(Input):
    """A function with a target."""

    sif: Sif
    """The function; it needs a target."""


class Margin(Struct):
    """One input, and where it changes the verdict with all else unchanged."""

    pointer: str
    """JSON pointer to the input in the request. The field may be one that was left out."""
    value: FieldValue
    """Its value now, or its default."""
    limit: FieldValue | None
    """The value furthest from it that still meets the target; for a function that misses, the
    nearest that does. Null where no value changes the verdict. For an interval of a function that
    meets its target, it is always the longest."""
    subject: str
    """The group or the device that it belongs to."""
    moves_with: list[str] = field(default_factory=list)
    """The pointers of the same input in the other places of a shared device."""
    other_limit: FieldValue | UnsetType = UNSET
    """The other end of the range that meets the target, where there is one: tests with a bypass can
    also be too frequent. For a function that meets its target, it is the shortest interval."""

    @property
    def looseness(self) -> float:
        """The logarithm of the factor between the value and the nearer limit."""
        limits = [self.limit, self.other_limit or None]
        factors = (
            (limit + 1e-300) / (self.value + 1e-300) for limit in limits if limit is not None
        )
        return min((abs(log(factor)) for factor in factors), default=inf)


class MarginsResult(Result):
    """How far each input can change before the function's verdict changes."""

    meets_target: bool | None
    """As /v1/sif gives it."""
    pfd_avg: Share | None
    """The function's PFDavg; null at high demand."""
    pfh: PerHour | None
    """Its PFH; null at low demand."""
    shortfalls: list[str]
    """Each reason why the function misses its target, in words."""
    margins: list[Margin]
    """Each λDU, β, interval and test coverage. First come those whose limit is the smallest
    factor away from their value."""
    assumptions: list[str]
    """The assumptions of /v1/sif for the function."""


def find_margins(request: MarginsRequest, *, explain: bool = False) -> MarginsResult:
    """Find how far each λDU, β, interval and test coverage can change within the target.

    Each input is varied alone. For a function that misses its target, the limit is the value
    that would meet it.

    Units: each limit has the unit of its field.
    Source and range: as for /v1/sif. The function needs a target.
    """
    work = Working(explain)
    with within_sif():
        verification = Verification(request.sif, explain)
        result = verification.whole_result()
    require_target(result)
    work.adopt(result)
    warn_of_reopened(request.sif, work)
    searches = list(_searches(verification, result))
    margins = sorted((search.margin() for search in searches), key=lambda margin: margin.looseness)
    for margin in margins:
        rule = f"the secant method on the verification, to {DIGITS} digits on the side that meets"
        work.step(margin.pointer, rule, "the target", {"value": margin.value}, margin.limit)
        if margin.other_limit:
            inputs = {"value": margin.value}
            work.step(
                f"{margin.pointer}, other limit", rule, "the target", inputs, margin.other_limit
            )
    untried = dict.fromkeys(s.group.vote.name or "" for s in searches if s.input.needs_mission)
    if untried and not result.to_mend:
        work.warn(
            "coverage_margin_not_found",
            f"The proof tests of {', '.join(untried)} count as perfect. A lower coverage cannot "
            "be tried without mission_time_h, so its limit is null, although a lower coverage may "
            "miss the target.",
        )
    return work.close(
        MarginsResult(
            meets_target=result.meets_target,
            pfd_avg=result.pfd_avg,
            pfh=result.pfh,
            shortfalls=result.shortfalls,
            margins=margins,
            assumptions=result.assumptions,
        )
    )


def tightest_margins(
    verification: Verification, result: SifResult, count: int, digits: int = DIGITS
) -> list[Margin]:
    """The first margins that `find_margins` gives, for a fraction of its work."""
    if result.required_sil is None:
        return []
    found: list[tuple[Margin, _Search]] = []
    # Each margin that is found shortens the later searches, so the slow ones come last.
    searches = _searches(verification, result, digits)
    for search in sorted(searches, key=lambda search: (search.input.either_way, -search.share)):
        margin = search.margin(found[-1][0].looseness if len(found) == count else inf)
        if margin.looseness < inf:
            found = sorted([*found, (margin, search)], key=lambda pair: pair[0].looseness)[:count]
    # A shortened search may have left out the further of two limits.
    return [search.margin() if search.input.either_way else margin for margin, search in found]


def _searches(
    verification: Verification, result: SifResult, digits: int = DIGITS
) -> Iterator["_Search"]:
    for place, group in enumerate(verification.groups):
        for movable in movable_inputs(group):
            yield _Search(verification, result, place, movable, digits)


class _Search:
    """Moves one input. Only its own group is calculated again."""

    def __init__(
        self,
        verification: Verification,
        result: SifResult,
        place: int,
        movable: Movable,
        digits: int,
    ) -> None:
        self.group: Prepared = verification.groups[place]
        self.input, self.share = movable, result.groups[place].share
        self._criteria, self._result, self._place = verification.criteria, result, place
        self._meets_now, self._digits = not result.to_mend, digits
        self._outcomes: dict[float, Outcome | None] = {movable.value: outcome_of(result.groups)}

    def margin(self, within: float = inf) -> Margin:
        """A limit whose looseness is past `within` is not looked for."""
        movable = self.input
        first, *others = (f"/sif{self.group.at}{pointer}" for pointer in movable.pointers)
        now = movable.value
        margin = Margin(first, now, None, movable.subject, others)
        if not self._can_decide():
            return margin
        if self._meets_now:
            margin.limit = self._limit(now, movable.worst, within)
            if movable.either_way:
                margin.other_limit = self._limit(now, movable.best, within) or UNSET
            return margin
        for end in (movable.worst, movable.best) if movable.either_way else (movable.best,):
            gained = Margin(first, now, self._limit(now, end, within), movable.subject, others)
            if movable.either_way and gained.limit:
                gained.other_limit = self._limit(gained.limit, end, inf) or UNSET
            margin = min(margin, gained, key=lambda margin: margin.looseness)
        return margin

    def _can_decide(self) -> bool:
        """False where the function would miss whatever this input did to its group."""
        if self._meets_now:
            return True
        if blocked_by_requirement(self._result):
            return False
        others = outcome_of([g for n, g in enumerate(self._result.groups) if n != self._place])
        if not self.input.pointers[0].endswith(_BEAR_ON_THE_SFF):
            others.highest_sil = outcome_of(self._result.groups).highest_sil
        return not self._criteria.misses_target(others)

    def _limit(self, near: float, end: float, within: float) -> float | None:
        """Walk towards `end` until the verdict changes, and then find where it does."""
        meets_near = self._meets_now or near != self.input.value
        if within < 700:
            reach = exp(within)
            end = min(max(end, near / reach - self.input.step), near * reach + self.input.step)
        while near != end:
            far = self._stride(near, end)
            if self._meets(far) != meets_near:
                good, bad = (near, far) if meets_near else (far, near)
                return self._edge(good, bad)
            near = far
        return None

    def _stride(self, near: float, end: float) -> float:
        """Only a result that may fall and rise again needs small strides."""
        stride = 1.5 if self.input.either_way else STRIDE
        if not (near and end) and not self.input.either_way:
            return end
        return min(near * stride, end) if end > near else max(near / stride, end)

    def _edge(self, good: float, bad: float) -> float:
        """The value with so many digits that is nearest to `bad` and still meets.

        Only such values are tried, so an input that the result is linear in takes two tries. That
        is half of what scipy's root finders take, and each try is a verification.
        """
        upwards, tried = bad > good, [good, bad]
        for count in range(MOST_TRIES):
            low, high = sorted((good, bad))
            guess = self._secant(*tried[-2:]) if count < _SECANT_TRIES or count % 2 else None
            if guess is None or not low <= guess <= high:
                guess = (low + high) / 2
            step = self.input.step or 10.0 ** (floor(log10(guess or high)) + 1 - self._digits)
            nearest = (floor if upwards else ceil)(guess / step)
            around = (nearest, nearest + 1, nearest - 1)
            values = (float(f"{steps * step:.12g}") for steps in around)
            if (value := next((value for value in values if low < value < high), None)) is None:
                break
            tried.append(value)
            good, bad = (value, bad) if self._meets(value) else (good, value)
        return self.input.as_stated(good)

    def _secant(self, first: float, second: float) -> float | None:
        """Where the line through two tries reaches the target, if the probability decides both."""
        before, after = self._excess(first), self._excess(second)
        if before is None or after is None or before == after:
            return None
        return second - after * (second - first) / (after - before)

    def _meets(self, value: float) -> bool:
        outcome = self._outcome(value)
        if outcome is None:
            return False
        return not (
            self._criteria.misses_target(outcome) or self._criteria.trips_too_often(outcome)
        )

    def _excess(self, value: float) -> float | None:
        """Above 0 where the probability misses the target; None where something else does."""
        outcome, target = self._outcome(value), self._criteria.target
        assert target
        if outcome is None or outcome.highest_sil < target.sil:
            return None
        if self._criteria.trips_too_often(outcome):
            return None
        return outcome.total / target.limit - 1

    def _outcome(self, value: float) -> Outcome | None:
        """None where the function cannot be verified with this value, which counts as a miss."""
        if value not in self._outcomes:
            results = list(self._result.groups)
            try:
                stated = with_values(self.group.vote.stated, self.input.values_at(value))
                group = self.group.changed_to(stated)
                results[self._place], _ = assess_group(
                    group.vote, group.method, group.subsystem, {}, group.work
                )
                self._outcomes[value] = outcome_of(results)
            except RefusalError:
                self._outcomes[value] = None
        return self._outcomes[value]

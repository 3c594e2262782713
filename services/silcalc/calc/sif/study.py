"""What the studies of a whole function share. Each takes the function as its field `sif`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from math import floor, log10

from silcalc.calc.doubts import reopened
from silcalc.calc.errors import ImpossibleInputError, RefusalError, suggest
from silcalc.calc.sif.engine.retiming import Placed
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.verify import SifResult, Verification, verify_sif
from silcalc.calc.working import Working

LONGEST_H = 876_000.0
SEARCH = "bisection on the verification, rounded down to six digits"


@contextmanager
def within_sif(at: str = "") -> Iterator[None]:
    """Point the faults of a function, or of its part at a pointer, at it under /sif."""
    try:
        yield
    except RefusalError as error:
        raise error.under(f"/sif{at}") from None


@within_sif()
def verify_within(sif: Sif, explain: bool = False) -> SifResult:
    """`verify_sif`, with faults pointed at under /sif."""
    return verify_sif(sif, explain=explain)


@within_sif()
def verify_in_search(sif: Sif) -> SifResult:
    """The same for one step of a search, whose warnings are not shown."""
    return Verification(sif).result({})


def require_target(result: SifResult) -> None:
    """Refuse to search where there is nothing to meet."""
    if result.required_sil is None:
        raise ImpossibleInputError(
            "/sif/target_sil", "Give target_sil, target_rrf or target_pfh, or a lopa or risk_graph."
        )


def warn_of_reopened(sif: Sif, work: Working) -> bool:
    """A doubt that the design survives may decide at worse values. Says if there is one."""
    doubts = reopened(sif.notes)
    for doubt in doubts:
        work.warn("open_doubt", doubt.message)
    return bool(doubts)


def placed_groups(verification: Verification) -> list[Placed]:
    """Every group of a function, at any depth."""
    placed = (
        Placed(vote=vote, root=group.vote, root_at=group.at, follows_time=group.method.follows_time)
        for group in verification.groups
        for vote in group.vote.nested()
    )
    # With a tag in several channels, an inner group is written out once for each channel.
    return list({group.at: group for group in placed}.values())


def groups_named(groups: list[Placed], names: Iterable[str] | None, at: str) -> list[Placed]:
    """The groups with these names, or with no names the outermost ones."""
    if names is None:
        return [group for group in groups if group.vote is group.root]
    known = [group.name for group in groups]
    for name in (wanted := list(names)):
        if name not in known:
            hint = suggest(name, known) or f" It has {', '.join(known) or 'none'}."
            raise ImpossibleInputError(at, f"The function has no voted group {name!r}.{hint}")
    return [group for group in groups if group.name in wanted]


def upper_bound(groups: Iterable[Placed]) -> float:
    """The longest interval that is searched for these groups."""
    return min(LONGEST_H, *(group.vote.mission or LONGEST_H for group in groups))


def limit_reached(found: float, high: float, work: Working) -> str:
    """What ended a search. It warns unless that was the target."""
    if found < high:
        return "target"
    end = "the end of the search" if high >= LONGEST_H else "the mission time"
    work.warn(
        "target_sets_no_limit",
        f"The target is still met at {high:g} h, {end}. Constant failure rates hold only within "
        "the devices' useful life, so choose the interval by other criteria.",
    )
    return "search_limit" if high >= LONGEST_H else "mission_time"


def blocked_by_requirement(result: SifResult) -> bool:
    """Whether a check fails that no rate or test interval bears on."""
    return any(
        check.holds is False and check.requirement != "max_spurious_trips_per_year"
        for check in result.checks or ()
    )


def blocked_by_design(result: SifResult, sil: int | None = None) -> bool:
    """Whether it misses its required SIL, or this one, for a reason that no interval can mend."""
    if blocked_by_requirement(result):
        return True
    limits = (result.sil_architecture, result.sil_systematic)
    required = sil or result.required_sil or 0
    return any(limit is not None and limit < required for limit in limits)


def longest(meets: Callable[[float], bool], start: float, low: float, high: float) -> float | None:
    """The largest value from `low` to `high` that meets, rounded down to six digits.

    The search walks from `start` to the nearest point where the answer changes.

    >>> longest(lambda x: x < 1000 / 3, 10, 1, 1e6)
    333.333
    """
    good = bad = min(max(start, low), high)
    if meets(good):
        while good < high and meets(bad := min(good * 2, high)):
            good = bad
        if good == high:
            return high
    else:
        while bad > low and not meets(good := max(bad / 2, low)):
            bad = good
        if bad == low:
            return None
    while bad - good > 1e-8 * good:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if meets(middle) else (good, middle)
    digits = 5 - floor(log10(good))
    tidy = round(floor(good * 10.0**digits) / 10.0**digits, digits)
    return tidy if tidy >= low and meets(tidy) else good

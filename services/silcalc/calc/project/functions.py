"""A plant's functions, of which one that is wrong costs only its own item."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Annotated, Any

from msgspec import Meta, Struct, field

from silcalc.calc.errors import LimitError, RefusalError
from silcalc.calc.problems import Problem, problem_of
from silcalc.calc.project.equipment import difference, identity
from silcalc.calc.sif.cautious import warn_of_defaults
from silcalc.calc.sif.engine.measure import pfd_or_pfh
from silcalc.calc.sif.group import solve_together
from silcalc.calc.sif.model import Group, Sif
from silcalc.calc.sif.remembered import Remembered
from silcalc.calc.sif.verify import SifResult, Verification
from silcalc.calc.tags import tag_key
from silcalc.calc.working import Working

MAX_FUNCTIONS = 20_000
MAX_EXPLAINED = 3_000
"""The working of one function is ten times the size of its result."""
AT_ONCE = 1000
"""How many functions may wait for their like groups to be evaluated together."""

Sifs = Annotated[list[Sif], Meta(extra_json_schema={"x-each-answered": True})]
Track = Callable[[Sequence[Any]], Iterable[Any]]
"""Hands on the functions one by one, and may show progress meanwhile."""


class RefusedPart(Struct):
    """A group, a device or a certified part of a function that cannot be taken."""

    name: str
    tags: list[str]
    """Those of all the devices in it."""
    is_device: bool = False
    is_place: bool = False
    """Whether its name is only its place in the function, such as `sensors[0]`."""


class Refused(Struct):
    """A function that cannot be taken. It may stand among a request's `sifs`."""

    name: str | None
    problem: Problem
    groups: list[str] = field(default_factory=list)
    """The names and tags of its parts, as far as they can be told."""
    parts: list[RefusedPart] = field(default_factory=list)
    """Which of them holds which tags, where that is known."""
    readable: Sif | None = None
    """As much of it as is valid. What it says of a tagged device counts against the others."""


class Designed(Struct, gc=False):
    """A function, resolved and verified as it was designed."""

    verification: Verification
    result: SifResult

    @property
    def figure(self) -> float:
        """The sum over its groups, which unlike a PFDavg is not capped."""
        return sum(pfd_or_pfh(group) for group in self.result.groups)


def check_count(count: int, explain: bool, at: str) -> None:
    """Refuse more functions than one request may hold."""
    limit = MAX_EXPLAINED if explain else MAX_FUNCTIONS
    if count > limit:
        scope = " with their working" if explain else ""
        raise LimitError(at, f"There are {count:,} functions; the limit{scope} is {limit:,}.")


def in_lots(functions: Iterable[Any]) -> Iterator[list[Any]]:
    """The functions, `AT_ONCE` at a time."""
    remaining = iter(functions)
    while lot := list(islice(remaining, AT_ONCE)):
        yield lot


def designed(
    sifs: Sequence[Sif | Refused],
    explain: bool = False,
    in_search: bool = False,
    remembered: Remembered | None = None,
) -> list[Designed | Refused]:
    """Each function as designed, with its resolved groups kept.

    A search shows no warnings, and so skips the comparison with the cautious alternatives.
    """
    begun = [_attempt(sif, lambda sif=sif: Verification(sif, explain)) for sif in sifs]
    solve = remembered.solve if remembered else solve_together
    solved = solve(
        g for outcome in begun if isinstance(outcome, Verification) for g in outcome.groups
    )
    designs = [
        _attempt(verification.sif, lambda bound=verification: Designed(bound, bound.result(solved)))
        if isinstance(verification, Verification)
        else verification
        for verification in begun
    ]
    if not in_search:
        warn_of_defaults(
            design.verification.comparison(design.result)
            for design in designs
            if isinstance(design, Designed)
        )
    return designs


def refused(sif: Sif, error: RefusalError) -> Refused:
    """A function with its refusal."""
    return Refused(sif.name, problem_of(error), names_of(sif), readable=sif)


def names_of(sif: Sif) -> list[str]:
    """The names of a function's outermost groups, and the tags of its devices."""
    groups = [group for *_, group in sif.groups()]
    names = [group.name for group in groups if group.name]
    return names + [
        tag for group in groups for device in group.devices() for tag in device.tags or ()
    ]


def warn_of_unlike_groups(sifs: Sequence[Sif | Refused], work: Working) -> None:
    """Warn of one name for two different groups. Those with different tags are two things."""
    by_name: dict[str, list[tuple[int, Group]]] = {}
    for place, sif in enumerate(sifs):
        if isinstance(sif, Sif):
            for *_, group in sif.groups():
                if group.name:
                    by_name.setdefault(identity(group.name), []).append((place, group))
    for namesakes in by_name.values():
        if len(namesakes) > 1 and any(group != namesakes[0][1] for _, group in namesakes):
            _warn_of_namesakes(namesakes, sifs, work)


def _warn_of_namesakes(
    namesakes: list[tuple[int, Group]], sifs: Sequence[Sif | Refused], work: Working
) -> None:
    """Warn of the first difference between two that may be one piece of equipment."""
    by_tags: dict[tuple[str, ...], tuple[int, Group]] = {}
    for place, group in namesakes:
        tags = sorted(tag_key(tag) for device in group.devices() for tag in device.tags or ())
        same = by_tags.setdefault(tuple(tags), (place, group))
        earlier, known = by_tags.get((), same) if tags else namesakes[0]
        if name := difference(known, group):
            work.warn(
                "group_differs",
                f"{group.name} has a different {name} in {label(sifs[place].name, place)} than in "
                f"{label(sifs[earlier].name, earlier)}. It counts as one piece of equipment, but "
                "each function uses its own values for it.",
            )
            return


def label(name: str | None, place: int) -> str:
    """A function's name, or else its place in the request."""
    return name or f"sifs[{place}]"


def _attempt(sif: Sif | Refused, step: Callable[..., Any]) -> Any:
    if isinstance(sif, Refused):
        return sif
    try:
        return step()
    except RefusalError as error:
        return refused(sif, error)

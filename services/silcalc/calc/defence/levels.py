"""The levels of defence that stand against an initiating event, as a request gives them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.trees.model.tree import Logic, Place, Tree
from silcalc.calc.units import Fraction, Frequency, Name, Share, unit
from silcalc.calc.working import Input, Working

SOURCE = "a conference talk on quantifying IAEA INSAG-10's levels (docs/defence-in-depth.md)"
LevelNumber = Annotated[int, unit("level of defence from 1 to 5")]
_KINDS = ("probability", "gate", "heat_removal_systems", "release_categories")
_MEAN_RISK = "Σ frequency · individual risk / Σ frequency"


class ReleaseCategory(Input):
    """One outcome of core damage."""

    frequency_per_year: Frequency
    """How often it occurs. Together the categories must cover all core damage."""
    containment_fails: bool | UnsetType = UNSET
    """Whether the containment fails in it. Default true."""
    individual_risk: Fraction | UnsetType = UNSET
    """An individual's probability of harm, given this release. Level 5 needs it."""
    name: Name | None = None
    """What it is."""


class CriticalFunction(Input):
    """A critical safety function other than heat removal."""

    systems: Annotated[list[Name], Meta(min_length=1)]
    """The gates of the systems that each provide it. It is lost when all have failed."""
    name: Name | None = None
    """What it is."""


class DefenceLevel(Input):
    """Give one of `probability`, `gate`, `heat_removal_systems` and `release_categories`."""

    level: Annotated[LevelNumber, Meta(ge=1, le=5)] | UnsetType = UNSET
    """Its number; entries with one number are that level's layers. Default: the next."""
    name: Name | None = None
    """What it is."""
    probability: Fraction | UnsetType = UNSET
    """The probability that it fails, given that all before it have."""
    gate: Name | UnsetType = UNSET
    """The gate or event of `tree` that is its failure."""
    heat_removal_systems: Annotated[list[Name], Meta(min_length=1)] | UnsetType = UNSET
    """Gates, in the order in which the systems are called on. Each is a layer of level 3."""
    safety_functions: list[CriticalFunction] | UnsetType = UNSET
    """With `heat_removal_systems`: the other functions, of which the loss of any one fails every
    layer."""
    release_categories: Annotated[list[ReleaseCategory], Meta(min_length=1)] | UnsetType = UNSET
    """They give level 4, and with their risks level 5 too, unless `level` picks one."""


class InitiatingEvent(Input):
    """An initiating event and its defences."""

    levels: Annotated[list[DefenceLevel], Meta(min_length=1)]
    """Its levels, in order."""
    name: Name | None = None
    """What it is."""
    frequency_per_year: Frequency | UnsetType = UNSET
    """Where levels 1 and 2 cannot be told apart, how often both fail. Each takes the square root,
    up to once a year, and `levels` starts at 3."""


class ReleaseShare(Struct):
    """What one release category adds to level 5."""

    name: str
    """Its name, or its place in the list where it has none."""
    share: Share
    """Its frequency times its individual risk, over the sum of those."""


@dataclass
class Barrier:
    """A level, or one layer of it: a given conditional probability, or else a gate."""

    level: int
    name: str | None
    factor: float = 1.0
    gate: str | None = None
    rule: str = "given"
    is_both: bool = False
    """Whether it is part of levels 1 and 2, which cannot be told apart."""
    shares: Sequence[ReleaseShare] = ()


def barriers_of(event: InitiatingEvent, tree: Tree, at: str, work: Working) -> list[Barrier]:
    """The event's levels, numbered and with their layers built into the tree."""
    barriers = []
    if event.frequency_per_year is not UNSET:
        barriers = _first_two(event.frequency_per_year, work)
    least = len(barriers) + 1
    for index, given in enumerate(event.levels):
        place = Place(f"{at}/levels/{index}")
        if sum(getattr(given, kind) is not UNSET for kind in _KINDS) != 1:
            raise place.refuse(f"A level needs exactly one of {', '.join(_KINDS)}.")
        if given.safety_functions is not UNSET and given.heat_removal_systems is UNSET:
            raise place.refuse("safety_functions needs heat_removal_systems.", "/safety_functions")
        last = barriers[-1].level if barriers else 0
        default = _next_number(given, last, len(event.levels) - index)
        number = work.take(given.level, default, f"levels[{index}]: level")
        if not max(last, least) <= number <= 5:
            detail = (
                f"Level {number} cannot follow level {last}. Number the levels 1 to 5, in order."
            )
            raise place.refuse(detail, "/level")
        if given.release_categories is not UNSET:
            if number == last:
                raise place.refuse(f"Level {number} would count twice.", "/release_categories")
            barriers += _releases(given, given.release_categories, number, place, work)
        elif given.heat_removal_systems is not UNSET:
            barriers += _layers(given, given.heat_removal_systems, number, tree, place)
        elif given.gate is not UNSET:
            barriers.append(Barrier(number, given.name, gate=tree.need(given.gate, place, "/gate")))
        else:
            barriers.append(Barrier(number, given.name, given.probability or 0.0))
    contained = any(
        barrier.level == 4 and (barrier.gate or barrier.factor < 1) for barrier in barriers
    )
    for mean in (
        barrier.factor for barrier in barriers if contained and barrier.rule == _MEAN_RISK
    ):
        work.warn(
            "levels_taken_as_independent",
            f"Level 5, {mean:.3g}, is already an individual's risk over all core damage. The "
            "method also multiplies it by level 4, so p(Df) of level 5 understates that risk.",
        )
    return barriers


def _first_two(frequency: float, work: Working) -> list[Barrier]:
    if frequency <= 1:
        half, rule = sqrt(frequency), "√(initiating frequency)"
        return [Barrier(level, None, half, rule=rule, is_both=True) for level in (1, 2)]
    work.warn(
        "frequency_not_split",
        f"{frequency:g} a year cannot be split into two probabilities. Level 1 takes it all, as a "
        "frequency, and level 2 is 1.",
    )
    return [Barrier(1, None, frequency, rule="the frequency", is_both=True), Barrier(2, None)]


def _next_number(given: DefenceLevel, last: int, entries_left: int) -> int:
    if given.release_categories is not UNSET:
        return max(last + 1, 4)
    # Entries that levels 4 and 5 cannot take are further layers of level 3.
    if given.heat_removal_systems is not UNSET or (last == 3 and entries_left > 2):
        return 3
    return last + 1


def _layers(
    given: DefenceLevel, systems: list[str], number: int, tree: Tree, place: Place
) -> Iterator[Barrier]:
    if number != 3:
        raise place.refuse("heat_removal_systems are the layers of level 3.", "/level")
    lost = []
    for index, function in enumerate(given.safety_functions or ()):
        for position, system in enumerate(function.systems):
            tree.need(system, place, f"/safety_functions/{index}/systems/{position}")
        lost.append(tree.make(Logic("and", function.systems), place))
    for index, system in enumerate(systems):
        tree.need(system, place, f"/heat_removal_systems/{index}")
        name = f"{given.name}: {system}" if given.name else system
        yield Barrier(3, name, gate=tree.make(Logic("or", [system, *lost]), place))


def _releases(
    given: DefenceLevel, categories: list[ReleaseCategory], number: int, place: Place, work: Working
) -> Iterator[Barrier]:
    if number < 4:
        raise place.refuse("release_categories give levels 4 and 5.", "/level")
    if not (total := sum(category.frequency_per_year for category in categories)):
        raise place.refuse("The categories' frequencies are all 0.", "/release_categories")
    failing = [
        category
        for index, category in enumerate(categories)
        if work.take(
            category.containment_fails, True, f"release_categories[{index}]: containment_fails"
        )
    ]
    share = sum(category.frequency_per_year for category in failing) / total
    risks = [category.individual_risk is not UNSET for category in categories]
    if number == 4:
        rule = "Σ frequency where containment fails / Σ frequency"
        yield Barrier(4, given.name, share, rule=rule)
        if not any(risks):
            return
        if given.level is not UNSET:
            work.unused("individual_risk", "this entry is level 4 alone")
            return
    if not all(risks):
        below = f"/release_categories/{risks.index(False)}/individual_risk"
        raise place.refuse("Level 5 needs every category's individual_risk.", below)
    contributions = [
        category.frequency_per_year * (category.individual_risk or 0) for category in categories
    ]
    shares = [
        ReleaseShare(
            category.name or f"release_categories[{index}]",
            contributions[index] / (sum(contributions) or 1),
        )
        for index, category in enumerate(categories)
    ]
    yield Barrier(5, given.name, sum(contributions) / total, rule=_MEAN_RISK, shares=shares)

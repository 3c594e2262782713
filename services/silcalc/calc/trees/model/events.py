"""Basic events and their common-cause groups, as requests give them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from msgspec import UNSET, Meta, UnsetType
from msgspec.structs import asdict

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.modes import INSTANT_H
from silcalc.calc.plausible import LOWEST_LIKELY_RATE
from silcalc.calc.quadrature import Array
from silcalc.calc.sif.model import DEFAULT_MTTR_H
from silcalc.calc.trees.model.groups import (
    GroupModel,
    check_factors,
    shares,
    subsets,
    warn_of_no_total_failure,
)
from silcalc.calc.trees.model.probability import (
    EventProbability,
    all_dates,
    dates_of_tests,
    failing,
    tested,
)
from silcalc.calc.trees.model.tree import Place, Tree, house
from silcalc.calc.units import Duration, Fraction, Interval, Name, Rate
from silcalc.calc.working import Input, Working


class BasicEvent(Input):
    """A failure. Give one of `probability`, `failure_rate` and `house`."""

    name: Name
    """The name by which it is used."""
    label: Annotated[str, Meta(max_length=2000)] | None = None
    """A description, which comes back with its importance."""
    probability: Fraction | UnsetType = UNSET
    """A constant probability of being failed."""
    failure_rate: Rate | UnsetType = UNSET
    """A constant rate, from new. Alone, it is a part that is never repaired."""
    mttr_h: Duration | UnsetType = UNSET
    """The mean time to restore it once the failure is known: at once, or for a tested part at its
    next test. Default for a tested part: 8."""
    proof_test_interval_h: Interval | UnsetType = UNSET
    """The time between the tests, if only a test reveals the failure."""
    first_test_h: Duration | UnsetType = UNSET
    """The time of the first test. Default: one interval."""
    house: bool | UnsetType = UNSET
    """A switch: true for an event that has occurred, false for one that cannot."""


class CommonCauseGroup(Input):
    """Identical parts that one cause can fail together. Give `beta`, or `model` and `factors`."""

    name: Name
    """The shared event appears in results as this name with ` (common cause)`."""
    members: Annotated[list[Name], Meta(min_length=2)]
    """The events. They must be identical, except for `first_test_h`."""
    beta: Fraction | UnsetType = UNSET
    """The share of each member's rate, or probability, that is common to all."""
    model: Literal["mgl", "alpha", "phi"] | UnsetType = UNSET
    """A model in which each subset of up to 10 members may fail together."""
    factors: Annotated[list[Fraction], Meta(min_length=1)] | UnsetType = UNSET
    """For `mgl`, ρ2, ρ3, …; for `alpha`, α1, α2, …; for `phi`, φ1, φ2, …. The rest are 0."""


@dataclass(frozen=True)
class _Model:
    """An event with its defaults taken. Equal models are of like parts."""

    probability: float | None = None
    rate: float = 0.0
    mttr: float | None = None
    interval: float | None = None

    def share(self, share: float, dates: Array | None) -> EventProbability:
        if self.probability is not None:
            return share * self.probability
        if self.interval and dates is not None:
            return tested(share * self.rate, self.interval, dates, self.mttr or 0.0)
        if self.mttr is not None and self.mttr < INSTANT_H:
            return 0.0
        return failing(share * self.rate, 1 / self.mttr if self.mttr else 0.0)


def add_events(
    tree: Tree,
    events: Sequence[BasicEvent],
    field: str,
    groups: Sequence[CommonCauseGroup] | None,
    mission: float | UnsetType,
    work: Working,
) -> float:
    """Define the events, which stand at `field`. Gives the mission time, or 0 where none counts."""
    for index, event in enumerate(events):
        _check_fields(event, Place(f"/{field}/{index}"))
    timed = next((event.name for event in events if event.failure_rate is not UNSET), None)
    if timed and mission is UNSET:
        detail = f"mission_time_h is required, as {timed!r} has a failure rate."
        raise ImpossibleInputError("/mission_time_h", detail)
    if mission is not UNSET and not timed:
        work.unused("mission_time_h", "no event depends on time")
    end = mission if timed and mission is not UNSET else 0.0

    models: dict[str, _Model] = {}
    dates: dict[str, Array] = {}
    for index, event in enumerate(events):
        work.subject, place = event.name, Place(f"/{field}/{index}")
        if event.label:
            tree.labels[event.name] = event.label
        if event.house is not UNSET:
            tree.define(event.name, house(event.house), place)
            continue
        models[event.name] = model = _model(event, work)
        if model.interval:
            first = work.take(event.first_test_h, model.interval, "first_test_h")
            dates[event.name] = dates_of_tests(first, model.interval, end)
        tree.define(event.name, model.share(1, dates.get(event.name)), place)
    work.subject = None

    for index, group in enumerate(groups or ()):
        place = Place(f"/common_cause_groups/{index}")
        model = _shared_model(tree, group, models, place)
        by_size = _shares(group, place, work)
        # A test of any member reveals the common failure.
        causes = {
            members: model.share(
                by_size[len(members)],
                all_dates([dates[name] for name in members], end) if model.interval else None,
            )
            for members in subsets(group.members, list(by_size))
        }
        tree.split(causes, group.name, place)
    return end


def _shares(group: CommonCauseGroup, place: Place, work: Working) -> dict[int, float]:
    by_beta = group.beta is not UNSET
    if by_beta == bool(group.model) or by_beta == bool(group.factors):
        raise place.refuse(f"{group.name!r} needs beta, or else model and factors.", "/beta")
    model: GroupModel = group.model or "beta"
    factors, count = group.factors or [group.beta or 0.0], len(group.members)
    check_factors(model, count, factors, place)
    by_size = shares(model, count, factors)
    if not any(share for size, share in by_size.items() if size > 1):
        work.warn(
            "no_common_cause",
            f"The common-cause share of {group.name!r} is 0, which is not realistic.",
        )
    if not by_beta:
        warn_of_no_total_failure(group.name, count, by_size, work)
    return by_size


def _check_fields(event: BasicEvent, place: Place) -> None:
    given = {name for name, value in asdict(event).items() if value is not UNSET}
    if len(given & {"probability", "failure_rate", "house"}) != 1:
        raise place.refuse(
            f"{event.name!r} needs exactly one of probability, failure_rate and house."
        )
    for name, needed in (
        ("mttr_h", "failure_rate"),
        ("proof_test_interval_h", "failure_rate"),
        ("first_test_h", "proof_test_interval_h"),
    ):
        if name in given and needed not in given:
            raise place.refuse(f"{event.name!r} has {name}, which needs {needed}.", f"/{name}")


def _model(event: BasicEvent, work: Working) -> _Model:
    if event.probability is not UNSET:
        return _Model(probability=event.probability)
    model = _Model(rate=event.failure_rate or 0.0)
    if model.rate < LOWEST_LIKELY_RATE:
        work.warn("implausible_rate", "Its failure_rate is lower than any real device's.")
    if event.proof_test_interval_h is not UNSET:
        mttr = work.take(event.mttr_h, DEFAULT_MTTR_H, "mttr_h")
        return replace(model, mttr=mttr, interval=event.proof_test_interval_h)
    if event.mttr_h is UNSET:
        return model
    if event.mttr_h < INSTANT_H:
        work.warn("instant_repair", "With an mttr_h of 0 and no test, it is never failed.")
    return replace(model, mttr=event.mttr_h)


def _shared_model(
    tree: Tree, group: CommonCauseGroup, models: dict[str, _Model], place: Place
) -> _Model:
    """The members' model. They leave `models`, so that none can be in two groups."""
    found = []
    for index, name in enumerate(group.members):
        below = f"/members/{index}"
        if tree.need(name, place, below) not in models:
            raise place.refuse(f"{name!r} is not a basic event, or is already in a group.", below)
        found.append(models.pop(name))
        if found[-1] != found[0]:
            raise place.refuse(
                f"{name!r} is not identical to {group.members[0]!r}. For diverse parts, write the "
                "common cause as an event of its own.",
                below,
            )
    return found[0]

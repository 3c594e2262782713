"""The caller's own Markov model, with periodic tests."""

from collections import defaultdict
from typing import Annotated

import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType

from silcalc.calc.bands import ratio, rounded, sil_of_pfd
from silcalc.calc.errors import ImpossibleInputError, LimitError, suggest
from silcalc.calc.exponential import BITS, Propagator
from silcalc.calc.plausible import warn_of_short_time
from silcalc.calc.quadrature import Array
from silcalc.calc.units import (
    Count,
    Duration,
    Fraction,
    Hours,
    Interval,
    Name,
    PerHour,
    Ratio,
    Share,
    SilLevel,
)
from silcalc.calc.working import Input, Result, Working

MAX_STATES = 256
MAX_TESTS = 20_000
_SOURCE = "multi-phase Markov model"


class State(Input):
    """One state of the system."""

    name: Name
    """Its name."""
    failed: bool
    """Whether the system would fail on a demand in this state."""
    initial_probability: Fraction | UnsetType = UNSET
    """The probability of starting here. Default: the first state has all of it."""


class Transition(Input):
    """A constant rate from one state to another. Rates between the same two add up."""

    source: Name
    """The state left."""
    target: Name
    """The state entered."""
    rate: Annotated[PerHour, Meta(ge=0, le=1e6)]
    """How fast; a repair's rate is 1/MTTR."""


class Move(Input):
    """What a test does to one state."""

    source: Name
    """The state that the test finds."""
    target: Name
    """The state that it leaves the system in."""
    probability: Fraction | UnsetType = UNSET
    """The probability that it does; otherwise the state stays. Default 1."""


class PeriodicTest(Input):
    """A test that recurs and takes no time."""

    interval_h: Interval
    """Time between tests."""
    moves: Annotated[list[Move], Meta(min_length=1)]
    """Its effects, all at once."""
    name: Name | None = None
    """Tag or description."""
    first_h: Duration | UnsetType = UNSET
    """When it is first made. Default: `interval_h`."""


class MarkovRequest(Input):
    """States, rates and periodic tests."""

    states: Annotated[list[State], Meta(min_length=2)]
    """The states; up to 256."""
    transitions: Annotated[list[Transition], Meta(min_length=1)]
    """The rates between them."""
    horizon_h: Interval
    """The time to average over, from the start."""
    tests: list[PeriodicTest] | None = None
    """The tests. Those due at the same time act in this order."""
    points: Annotated[Count, Meta(ge=2, le=10_000)] | UnsetType = UNSET
    """Evenly spaced times of the curve; each test adds two. Default 200."""


class StateResult(Struct):
    """How likely one state is."""

    name: str
    """Its name."""
    average_probability: Share
    """The share of the horizon spent in it."""
    final_probability: Share
    """The probability of being in it at the end, before any test due then."""


class MarkovResult(Result):
    """The model's unavailability. In the curve a test's time appears twice: before, then after."""

    pfd_avg: Share
    """The share of the horizon spent in failed states."""
    rrf: Ratio | None
    """1/PFDavg; null where it is infinite."""
    sil: SilLevel
    """The SIL band that contains `pfd_avg`. It is not a verified SIL."""
    failure_frequency: PerHour
    """The mean rate of going from working to failed, by transitions and by tests."""
    peak_pfd: Share
    """The highest value among `pfd`."""
    states: list[StateResult]
    """The states, in the order given."""
    time_h: list[Hours]
    """The curve's times."""
    pfd: list[Share]
    """The probability of a failed state at each."""


def solve_markov(request: MarkovRequest, *, explain: bool = False) -> MarkovResult:
    """Solve your own Markov model with periodic tests, by matrix exponential.

    Units: rates are per hour, times are in hours, and fractions run from 0 to 1.
    Source: a multi-phase Markov model, p(t) = p·exp(Qt) between tests.
    Range: constant rates, tests that take no time, and up to 256 states.
    """
    work, horizon = Working(explain), request.horizon_h
    index = _index(request.states)
    failed = np.array([state.failed for state in request.states], dtype=float)
    state = _initial(request.states, work)
    rates = np.zeros((len(index), len(index)))
    for place, transition in enumerate(request.transitions):
        rates[_ends(transition, index, f"/transitions/{place}")] += transition.rate
    tests = request.tests or []
    jumps = [_jump(test, index, f"/tests/{place}", work) for place, test in enumerate(tests)]
    due = _due(tests, horizon, work)
    _warn_of_unreached(request.states, state, sum(jumps, rates), work)

    points = np.linspace(0, horizon, work.take(request.points, 200, "points"))[1:-1]
    stops = sorted({0.0, horizon, *due, *(rounded(time) for time in points.tolist())})
    propagator = Propagator(rates, horizon)
    tick, by_tests = 0, 0.0
    into_failed = [(1 - failed) * (jump @ failed) for jump in jumps]
    times, curve = [], []
    for time in stops:
        reached = round(time / horizon * 2**BITS)
        state, tick = propagator.advance(state, reached - tick), reached
        times.append(time)
        curve.append(min(float(state @ failed), 1.0))
        if time in due:
            for place in due[time]:
                by_tests += float(state @ into_failed[place])
                state = state @ jumps[place]
            times.append(time)
            curve.append(min(float(state @ failed), 1.0))

    average = np.minimum(propagator.hours_spent() / horizon, 1.0)
    pfd = min(float(average @ failed), 1.0)
    frequency = float((average * (1 - failed)) @ rates @ failed) + by_tests / horizon
    inputs = {"states": len(index), "test dates": len(due), "horizon_h": horizon}
    work.step("PFDavg", "mean of p(t)·failed, p(t) = p·exp(Qt) between tests", _SOURCE, inputs, pfd)
    work.step("failure frequency", "mean flow from working to failed", _SOURCE, inputs, frequency)
    states = list(map(StateResult, index, average.tolist(), np.minimum(state, 1.0).tolist()))
    return work.close(
        MarkovResult(
            pfd, ratio(1, pfd), sil_of_pfd(pfd), frequency, max(curve), states, times, curve
        )
    )


def seconds_to_solve(request: MarkovRequest) -> float:
    """On one core, within a factor of about three."""
    states, tests = len(request.states), request.tests or ()
    stops = (request.points or 200) + sum(request.horizon_h / test.interval_h for test in tests)
    return stops * (5e-5 + 4e-9 * states**2) + 1e-8 * states**3


def _index(states: list[State]) -> dict[str, int]:
    if len(states) > MAX_STATES:
        raise LimitError("/states", f"There are {len(states)} states; the limit is {MAX_STATES}.")
    index: dict[str, int] = {}
    for place, state in enumerate(states):
        if index.setdefault(state.name, place) != place:
            raise ImpossibleInputError(f"/states/{place}/name", f"{state.name!r} is given twice.")
    if not any(state.failed for state in states):
        raise ImpossibleInputError("/states", "No state is failed, so the PFD would be 0.")
    return index


def _initial(states: list[State], work: Working) -> Array:
    initial = np.array([state.initial_probability or 0.0 for state in states])
    if all(state.initial_probability is UNSET for state in states):
        work.take(UNSET, states[0].name, "initial state", "the first")
        initial[0] = 1.0
    if abs(initial.sum() - 1) > 1e-9:
        raise ImpossibleInputError(
            "/states", f"The initial probabilities add up to {initial.sum():g}, not 1."
        )
    return initial


def _ends(link: Transition | Move, index: dict[str, int], at: str) -> tuple[int, int]:
    for field, name in (("source", link.source), ("target", link.target)):
        if name not in index:
            detail = f"There is no state {name!r}.{suggest(name, index)}"
            raise ImpossibleInputError(f"{at}/{field}", detail)
    if link.source == link.target:
        raise ImpossibleInputError(f"{at}/target", "The target is the source; it would do nothing.")
    return index[link.source], index[link.target]


def _jump(test: PeriodicTest, index: dict[str, int], at: str, work: Working) -> Array:
    jump = np.zeros((len(index), len(index)))
    for place, move in enumerate(test.moves):
        here = f"{at}/moves/{place}"
        source, target = _ends(move, index, here)
        jump[source, target] += work.take(move.probability, 1.0, f"{here[1:]}/probability")
        if rounded(jump[source].sum()) > 1:
            raise ImpossibleInputError(here, f"The moves from {move.source!r} add up to over 1.")
    found: Array = jump + np.diag(np.maximum(1 - jump.sum(axis=1), 0.0))
    return found


def _due(tests: list[PeriodicTest], horizon: float, work: Working) -> dict[float, list[int]]:
    count = sum(horizon / test.interval_h for test in tests)
    if count > MAX_TESTS:
        raise LimitError("/tests", f"{count:,.0f} tests fall due; the limit is {MAX_TESTS:,}.")
    due = defaultdict(list)
    for place, test in enumerate(tests):
        first = work.take(test.first_h, test.interval_h, f"tests/{place}/first_h")
        warn_of_short_time(f"tests/{place}/interval_h", test.interval_h, work)
        if first > horizon:
            work.warn("horizon_before_test", f"The horizon ends before tests/{place} is first due.")
        for time in np.arange(first, horizon, test.interval_h).tolist():
            if rounded(time) < rounded(horizon):
                due[rounded(time)].append(place)
    return dict(due)


def _warn_of_unreached(states: list[State], initial: Array, links: Array, work: Working) -> None:
    reached = initial > 0
    for _ in states:
        reached = reached | (reached @ links > 0)
    if names := [state.name for state, seen in zip(states, reached, strict=True) if not seen]:
        work.warn(
            "state_never_reached",
            f"No transition leads to {', '.join(names)}. Check whether a rate is missing.",
        )

"""Failure modes in series: the probabilities of their states at given times."""

from functools import reduce
from typing import Literal

import numpy as np

from silcalc.calc.modes import HiddenMode, NumberOrArray, either, repaired
from silcalc.calc.quadrature import Array, Times
from silcalc.calc.sif.engine.timeline.calendar import Calendar
from silcalc.calc.sif.engine.timeline.failure_modes import Mode
from silcalc.calc.sif.engine.timeline.state_probabilities import (
    DEAD,
    OK,
    OUT,
    StateProbabilities,
    joined,
)

View = Literal["states", "failures", "tests"]
"""The states alone; with the rates of failure between them; or with what a test's errors do."""


class ModeBlock:
    """Modes in series, and the times for which they are bypassed."""

    def __init__(
        self, modes: list[Mode], calendar: Calendar, ages: Array | None, bypass: Array | None = None
    ) -> None:
        """`ages` are those that the figure is averaged over, where the calendar asks for that."""
        self.modes = [mode for mode in modes if np.count_nonzero(mode.size)]
        self.errors = [mode for mode in self.modes if mode.kind == "error"]
        self._calendar, self._ages, self._bypass = calendar, ages, bypass
        self._detected = [mode for mode in self.modes if mode.kind == "detected"]
        self._hidden = [(mode, self._follow(mode)) for mode in self.modes if mode.kind == "hidden"]

    def state_probabilities(self, times: Times, view: View) -> StateProbabilities[int]:
        """The block's state probabilities at these times."""
        unseen = [
            followed.across(times) if followed else self._never_found(mode, times)
            for mode, followed in self._hidden
        ]
        if view != "tests":
            unseen += [np.minimum(self._size(error, times), 1.0) for error in self.errors]
        if self._bypass is not None:
            bypassed = self._bypass.searchsorted(times.within, "right") % 2
            unseen.append(bypassed.astype(np.float64))
        dead = reduce(either, unseen) if unseen else 0.0
        state_probabilities: StateProbabilities[int] = {
            (OK, OK, False): 1 - dead,
            (DEAD, DEAD, False): dead,
        }
        if self._detected:
            age = None if self._calendar.repeats else times
            by_mode = [
                repaired(self._size(mode, times), mode.repair, age) for mode in self._detected
            ]
            state_probabilities[OUT, OUT, False] = state_probabilities[OK, OK, False] * reduce(
                either, by_mode
            )
            state_probabilities[OK, OK, False] = (
                state_probabilities[OK, OK, False] - state_probabilities[OUT, OUT, False]
            )
        if view == "failures":
            du = sum(mode.size for mode, _ in self._hidden)
            state_probabilities[OK, DEAD, True] = state_probabilities[OK, OK, False] * du
            if self._detected:
                state_probabilities[OK, OUT, True] = state_probabilities[OK, OK, False] * sum(
                    m.size for m in self._detected
                )
                state_probabilities[OUT, DEAD, True] = state_probabilities[OUT, OUT, False] * du
        if view == "tests":
            for error in self.errors:
                state_probabilities = joined(state_probabilities, _after_a_test(error, times), max)
        return state_probabilities

    def _follow(self, mode: Mode) -> HiddenMode | None:
        """A hidden mode date by date; None where `_never_found` gives it."""
        if self._ages is not None and mode.wait.found_by == "no test":
            return None
        period = self._calendar.horizon if self._calendar.repeats else None
        return HiddenMode(mode.size, mode.dates, mode.repair, period)

    def _never_found(self, mode: Mode, times: Times) -> NumberOrArray:
        assert self._ages is not None
        return -np.expm1(-mode.size * self._ages)

    def _size(self, mode: Mode, times: Times) -> NumberOrArray:
        return mode.size


def _after_a_test(error: Mode, times: Times) -> StateProbabilities[int]:
    """A test clears the last one's error, and may make its own."""
    probability, tested = np.minimum(error.size, 1.0), np.isin(times.starts, error.dates)
    return {
        (OK, OK, False): 1 - probability,
        (OK, DEAD, False): probability * tested,
        (DEAD, DEAD, False): probability * ~tested,
    }
